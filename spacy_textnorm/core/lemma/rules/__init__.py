"""Edit rules that lead from a word to its lemma, and the choice of a rule by the word's ending."""

"""Part-of-speech tags, lemmas and morphemes.

`lexicon` gives a word's analyses: its lemma under each tag that it may have. Where those lemmas
differ, as for "saw", `_tagger` chooses by the context. `lemmatizer` joins the two.
`universal` turns a word and its Penn tag into its universal part of speech and features.
"""

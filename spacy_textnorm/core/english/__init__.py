"""What only English has: Penn tags, inflection, morphemes and contractions.

`words` gives a word's analyses, which are its lemma under each tag that it may have. `tagging`
chooses its tag from the context. `lemmas` uses the tagger's scores to choose among lemmas that
differ, as those of "saw" do. General code gets these engines from `core.engines`.
"""

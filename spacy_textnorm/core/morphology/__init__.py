"""The tagger and lemmatizer that are trained on a treebank, in any language.

One model file has the annotations, what the treebank and a lexicon say of each word, and two
networks. The first chooses a word's annotation, and the second ranks its possible lemmas. A model
of a large treebank has a third, which helps the first where that is unsure.
"""

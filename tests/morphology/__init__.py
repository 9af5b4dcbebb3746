"""Tests of the tagger and lemmatizer that are trained on a treebank."""

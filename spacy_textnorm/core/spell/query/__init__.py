"""Corrects a search query against the texts that it searches.

A query has little grammar, and is about a known catalogue. So a word that the catalogue lacks is
presumed wrong, and the catalogue's counts choose among the candidates. `terms` finds the words that
may change, `readings` lists what each may stand for, and `lattice` scores all the ways to read the
whole query (Cucerzan and Brill 2004). `corrector` is the entry point.
"""

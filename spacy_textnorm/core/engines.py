"""Returns the tagger and the lemmatizer of a language. The fronts get their engines from here."""

from functools import cache

from .english.lemmas.lemmatizer import Lemmatizer, shared_lemmatizer
from .english.tagging.tagger import Tagger, shared_tagger
from .languages.rule_tables import language_name
from .lemma.own_lemmas import OwnLemmas
from .options import boolean

__all__ = ["Lemmatizer", "Tagger", "lemmatizer_for", "tagger_for"]


@cache
def tagger_for(language: str) -> Tagger:
    language_name(language, "tagger", only="english")
    return shared_tagger()


def lemmatizer_for(
    language: str, exceptions: OwnLemmas = None, keep_names: bool = False
) -> Lemmatizer:
    if boolean("keep_names", keep_names) or exceptions is not None:
        language_name(language, "lemmatizer", only="english")
        return Lemmatizer(exceptions, keep_names=keep_names)
    return _default_lemmatizer(language)


@cache
def _default_lemmatizer(language: str) -> Lemmatizer:
    """Checks each language only once, since `token._.morphemes` calls this for every token."""
    language_name(language, "lemmatizer", only="english")
    return shared_lemmatizer()

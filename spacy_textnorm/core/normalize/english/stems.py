"""The step that replaces English words by Porter's stems."""

from functools import cache

from ...english.words.analyzer import shared_analyzer
from ...options import boolean
from ...stem.porter import uncached_stemmer
from ..stages.kinds import Step, each_word

# Porter's rules get these plurals wrong.
_PLURAL_ENDINGS = ("ases", "eses", "ises", "oses", "uses", "yses", "men")


def stem(mode: str = "NLTK_EXTENSIONS", base_forms: bool = False) -> Step:
    """`base_forms` also conflates what Porter's rules do not: gas and gases, rapid and rapidly."""
    stemmer = uncached_stemmer(mode)
    if not boolean("base_forms", base_forms):
        return each_word(stemmer, "ud")
    return each_word(lambda word: stemmer(_base_form(word)), "ud")._replace(
        plain=stemmer,
        special=lambda word, role: stemmer(_base_form(word)),
        listed=_irregular_plurals(),
        endings=(*_PLURAL_ENDINGS, "ly"),
    )


def _base_form(word: str) -> str:
    lexicon, word = shared_analyzer().lexicon, word.lower()
    if lexicon.strength(word, "n"):  # "cola" and "weekly" are nouns in their own right.
        return word
    if word in _irregular_plurals() or word.endswith(_PLURAL_ENDINGS):
        return lexicon.lemma(word, "NNS")
    return word[:-2] if word.endswith("ly") and lexicon.strength(word[:-2], "a") else word


@cache
def _irregular_plurals() -> set[str]:
    """Returns the lexicon's irregular plurals, except those that are also verbs, like "lives"."""
    lexicon = shared_analyzer().lexicon
    return {
        form
        for form, lemmas in lexicon.listed.items()
        if "NNS" in lemmas and not lexicon.strength(form.removesuffix("s"), "v")
    }

"""Finds a word's lemma for a given part of speech, as WordNet's Morphy and NLTK's lemmatizer do.

Morphy removes an ending, and keeps the result if it is a lemma of that part of speech. This module
also checks whether the word is an inflection at all, and guesses for an unknown word. It never
respells a word. Universal Dependencies' conventions, such as "person" for "people", belong to
`lemmatizer`.
"""

from functools import cache, lru_cache

import regex

from ...io.files import DATA, read_sections
from ...native._text import check_text, folded
from ..tags import PART_OF, tags_named
from ..words.analyzer import shared_analyzer
from ..words.inflection import RULES_OF, lemma_candidates
from ..words.lexicon import STRENGTHS, TITLE, in_case_of
from .lemmatizer import shared_lemmatizer

_WORD = regex.compile(r"[\p{L}\p{M}]+(?:-[\p{L}\p{M}]+)*")
_TAGS_OF_FORMS_IN_S = {"NNS", "NNPS", "VBZ"}
_OPEN_CLASSES = {*PART_OF, "NNP"}
_COMPARED = {"JJR", "JJS", "RBR", "RBS"}
_ENDINGS_OF_NAMES = ("as", "is", "os", "us")  # Few new plurals end so, but "thanos" does.
_UNATTESTED = 1  # the strength of a lemma that WordNet lists but no tagged text has
_STRAY = 2  # the strength of a lemma with only one or two occurrences
_MUCH_STRONGER = 2  # This difference in strength is about nine times as many occurrences.
_MIN_INFLECTION_LENGTH = 3


@lru_cache(50_000)
def uninflected(word: str, pos: str) -> str:
    """Removes a word's inflection for one part of speech, and keeps the word's case.

    >>> uninflected("Geese", "n"), uninflected("forest", "a"), uninflected("Wales", "n")
    ('Goose', 'forest', 'Wales')
    """
    form = folded(check_text(word))
    tags = [tag for tag in tags_named(pos) if tag in PART_OF]
    if not tags or not _WORD.fullmatch(form) or (word != form and _is_name(word)):
        return word
    part = PART_OF[tags[0]]
    lemma = _listed()[part].get(form) or _lemma(form, part, [t for t in tags if t in RULES_OF])
    if lemma == form:
        return word
    return lemma.capitalize() if word == form.capitalize() else in_case_of(word, lemma)


def _is_name(word: str) -> bool:
    """Whether a capitalized word is a name: "Wales" and "James" are, but not "Cats" or "Kurds"."""
    analyzer = shared_analyzer()
    return analyzer.ranked(word, None)[0][0] == "NNP" or analyzer.is_mostly_name(word)


def _lemma(form: str, part: str, tags: list[str]) -> str:
    """Returns the strongest lemma that the form may be an inflection of, under the given tags."""
    lexicon = shared_analyzer().lexicon
    listed = lexicon.listed.get(form, {})
    irregular = [listed[tag] for tag in tags if listed.get(tag, form) != form]
    if len(form) < _MIN_INFLECTION_LENGTH or not (irregular or _may_be_regular(form, part)):
        return form
    regular = [stem + end for tag in tags for stem, end in lemma_candidates(form, tag)]
    if part == "n" and irregular and _spells_out(form, irregular[0]):
        irregular = []
    found = irregular + [lexicon.uninflect(form, tag) for tag in tags] + regular
    known = [lemma for lemma in found if lemma != form and lexicon.strength(lemma, part)]
    if not known:
        return _guess(form, part, tags)
    best = max(known, key=lambda lemma: lexicon.strength(lemma, part))
    return form if _is_own_lemma(form, best, part, best in irregular) else best


def _is_base_form(word: str) -> bool:
    """Whether a word is usually an uninflected noun, verb, adjective or adverb."""
    return all(tag in PART_OF and tag != "NNS" for tag in shared_analyzer().usual_tags(word)[:1])


def _spells_out(form: str, lemma: str) -> bool:
    """Whether the treebank's lemma expands an abbreviation, as "minute" does for "mins"."""
    letters = iter(lemma)
    return len(lemma) > len(form) and all(letter in letters for letter in form.removesuffix("s"))


def _may_be_regular(form: str, part: str) -> bool:
    """Whether the word is used like a regular inflection, or is too rare to tell."""
    lexicon, usual = shared_analyzer().lexicon, shared_analyzer().usual_tags(form)
    if _COMPARED.intersection(usual):
        return True
    if part == "r":  # Most adverbs take no ending, so "offer" is not a form of "off".
        return False
    if part == "a":  # Likewise, "customer" is not a form of "custom".
        return not lexicon.words.get(form) & STRENGTHS and lexicon.case(form) < TITLE
    # "was" and "does" are not plural nouns.
    if part == "n" and shared_lemmatizer().out_of_context(form) in ("be", "have", "do"):
        return False
    if not usual or _TAGS_OF_FORMS_IN_S.intersection(usual):
        return True
    is_closed_class = form.endswith("s") and not _OPEN_CLASSES.intersection(usual)  # "his"
    return lexicon.case(form) < TITLE and not is_closed_class  # "kansas" is a name.


def _is_own_lemma(form: str, lemma: str, part: str, is_irregular: bool) -> bool:
    """Whether a form that could be an inflection of `lemma` is better taken as its own lemma.

    NLTK takes the shorter of two lemmas. So does this, unless their strengths say otherwise.
    """
    own, other = (shared_analyzer().lexicon.strength(word, part) for word in (form, lemma))
    if not own:
        return False
    if part in "ar":  # WordNet has the adverb "later", and no rule that leads to "late".
        return len(form) <= len(lemma) or (part == "r" and not is_irregular)
    if is_irregular:  # "people" and "lay" are unchanged, but "men" and "saw" are not.
        return own > _STRAY and len(form) <= len(lemma) and other < own + _MUCH_STRONGER
    looks_singular = form.endswith(("ics", "us", "is"))  # "physics", "genus"
    if looks_singular or not form.endswith(("s", "ed", "ing", "men")):  # "rebound" is not "rebind"
        return own >= other
    return own >= other + _MUCH_STRONGER + (other > _UNATTESTED)  # "species", "thanks"


def _guess(form: str, part: str, tags: list[str]) -> str:
    """Guesses a lemma that the lexicon lacks, as for "selfies" and "texted"."""
    analyzer = shared_analyzer()
    lexicon, usual = analyzer.lexicon, analyzer.usual_tags(form)
    analyses = lexicon.analyses(form)
    tag = next((tag for tag in usual[:1] or tags if tag in tags and tag in analyses), None)
    if tag is None or part in "ar" or lexicon.words.get(form) & STRENGTHS:
        return form
    lemma = lexicon.uninflect(form, tag)
    strengths = (lexicon.strength(analyses[t], PART_OF[t]) for t in analyses if t in PART_OF)
    if not usual and any(strengths):  # It is a known word with another part of speech.
        return form
    is_attested = bool(analyzer.usual_tags(lemma)) and lexicon.case(lemma) < TITLE
    if not is_attested and (usual or form.endswith(_ENDINGS_OF_NAMES)):
        return form
    return lemma if _is_base_form(lemma) else form


@cache
def _listed() -> dict[str, dict[str, str]]:
    sections = read_sections(DATA / "morphy.txt")
    return {
        part: {entry.split("=")[0]: entry.split("=")[-1] for entry in " ".join(lines).split()}
        for part, lines in sections.items()
    }

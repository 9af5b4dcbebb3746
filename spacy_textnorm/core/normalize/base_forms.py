"""Steps that replace words by their lemmas, or by Snowball's stems."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from ..edits import Edit
from ..engines import installed_lemmatizer, is_installed
from ..languages.packages import missing
from ..native._text import folded
from ..options import boolean
from ..stem.snowball import uncached_stemmer
from ..tokens._scanner import TokenRule
from .stages.kinds import WORDS, Step, each_word, tokens_of

_CACHED_WORDS = 1 << 15


def stem(language: str) -> Step:
    return _each_whole_word(uncached_stemmer(language, "step stem"))


def lemmatize(context: bool = True, language: str = "english") -> Step:
    """Without `context`, a word has the same lemma wherever it stands and whatever its case."""
    if not is_installed(language, "lemma"):
        raise missing("lemmas", language, "step lemmatize")
    lemmatizer = installed_lemmatizer(language)

    @lru_cache(_CACHED_WORDS)  # A shared scan remembers few words that are not in ASCII.
    def alone(word: str) -> str:
        return lemmatizer.out_of_context(word.lower()).lower()

    def step(text: str) -> Iterator[Edit]:
        tokens = tokens_of(text, "ud", language)
        lemmas = lemmatizer.in_context([word for _, _, word, _ in tokens])
        open_end = -1  # where the last word ends, if its lemma would run into another
        for (start, end, word, rule), lemma in zip(tokens, lemmas):
            if rule in WORDS:
                is_clitic = rule != TokenRule.WORD and text[start - 1 : start].isalpha()
                is_attached = (is_clitic or start == open_end) and lemma[0].isalpha()
                yield start, end, " " * is_attached + (lemma.lower() if word.islower() else lemma)
                open_end = end if lemma[-1].isalpha() and not word[-1].isalpha() else -1  # l'eau

    return step if boolean("context", context) else _each_whole_word(alone)


def _each_whole_word(rewrite: Callable[[str], str]) -> Step:
    """Leaves alone a number, and a clitic such as "l'" or "-moi", which would run into its host."""
    return each_word(
        lambda word: rewrite(word) if word[0].isalpha() and folded(word[-1]) != "'" else word
    )

"""python -m training.common_words: writes the most common words of each language in wordfreq.

They are used to identify the language of a text.
"""

from collections.abc import Iterator
from itertools import islice
from textwrap import fill

from wordfreq import available_languages, get_frequency_dict

from spacy_textnorm.core.io.files import DATA

_WORDS_PER_LANGUAGE = 200
# A word that is this many times as common in English is a quotation, like "the" in Dutch text.
_QUOTED_RATIO = 10
_SPACY_CODES = {"fil": "tl", "sh": "hr"}
_HEADER = """\
# The commonest words of each language, case-folded, under spaCy's code for the language.
# `python -m training.common_words` takes them from wordfreq 3.1.1, by Robyn Speer. CC BY-SA 4.0.
"""


def commonest(language: str) -> Iterator[str]:
    english = get_frequency_dict("en", "small")
    for word, share in get_frequency_dict(language, "small").items():
        is_word = word[0].isalpha() and not any(c.isdigit() or c in "'." for c in word)
        if is_word and english.get(word, 0) < _QUOTED_RATIO * share:
            yield word


def table() -> str:
    sections = {
        _SPACY_CODES.get(language, language): islice(commonest(language), _WORDS_PER_LANGUAGE)
        for language in available_languages("small")
    }
    return _HEADER + "".join(
        f"\n[{code}]\n{fill(' '.join(words), 100)}\n" for code, words in sorted(sections.items())
    )


if __name__ == "__main__":
    (DATA / "common_words.txt").write_text(table(), "utf-8")

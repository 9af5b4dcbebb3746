"""python -m training.bert: records how the installed `tokenizers` classifies each character.

Its Unicode tables differ in version from Python's, and our ids match only if we use the same ones.
"""

import json
from collections.abc import Callable, Iterable
from itertools import groupby
from textwrap import fill
from typing import Any
from unicodedata import category

import regex
from tokenizers import Tokenizer

from spacy_textnorm.core.io.files import DATA
from spacy_textnorm.core.subword import hugging_face
from spacy_textnorm.core.subword.models import BYTE_LETTERS

_ASSIGNED = regex.compile(r"[^\p{Cn}\p{Cs}\p{Co}\p{Unified_Ideograph}\uac00-\ud7a3|]")
CHARACTERS = _ASSIGNED.findall("".join(map(chr, range(0x110000))))
_HEADER = """\
# How Hugging Face's tokenizers classes characters, as ranges of code points.
# `python -m training.bert` measures it.
"""


def _encoder(document: dict[str, Any]) -> Any:
    return Tokenizer.from_str(json.dumps(document)).compile().encode


def _normalized(**switches: bool) -> dict[str, str]:
    """Returns BERT's normalization of each character, decoded from a byte-level vocabulary."""
    off = dict.fromkeys(("clean_text", "handle_chinese_chars", "strip_accents", "lowercase"), False)
    document = hugging_face.bpe_document([chr(BYTE_LETTERS[byte]) for byte in range(256)], [], None)
    encode = _encoder(document | {"normalizer": {"type": "BertNormalizer", **off, **switches}})
    results = bytes(list(encode("|".join(CHARACTERS)).ids)).decode().split("|")
    return dict(zip(CHARACTERS, results, strict=True))


def _ranges(characters: Iterable[str]) -> str:
    runs = groupby(enumerate(map(ord, characters)), key=lambda item: item[1] - item[0])
    spans = ([code for _, code in run] for _, run in runs)
    return " ".join(f"{s[0]:X}" + f"-{s[-1]:X}" * (len(s) > 1) for s in spans)


def _pairs(theirs: dict[str, str], pythons: Callable[[str], str]) -> str:
    differing = (c + result for c, result in theirs.items() if result != pythons(c))
    return " ".join(":".join(f"{ord(c):X}" for c in item) for item in differing)


def main() -> None:
    encode = _encoder(hugging_face.wordpiece_document(["[UNK]", "a"], False) | {"normalizer": None})
    bare, lowered = _normalized(strip_accents=True), _normalized(lowercase=True)
    sections = {
        "punctuation": _ranges(
            c for c in sorted([*CHARACTERS, "|"]) if len(encode(f"a{c}a").ids) == 3
        ),
        "controls": _ranges(c for c, clean in _normalized(clean_text=True).items() if not clean),
        "accents": _ranges(c for c in CHARACTERS if not bare[c]),
        "decomposed": _ranges(c for c in CHARACTERS if bare[c] != c),
        "small letters of newer capitals": _pairs(lowered, str.lower),
        "parts of newer letters": _pairs(
            {c: parts for c, parts in bare.items() if parts not in ("", c)},
            lambda c: c if category(c) == "Cn" else bare[c],
        ),
    }
    body = (
        f"\n[{name}]\n{fill(text, 100, break_on_hyphens=False)}\n"
        for name, text in sections.items()
    )
    (DATA / "bert.txt").write_text(_HEADER + "".join(body))


if __name__ == "__main__":
    main()

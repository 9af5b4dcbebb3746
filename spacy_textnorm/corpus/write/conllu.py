"""Results as CoNLL-U."""

import json
import os
import re
from collections.abc import Iterator
from functools import lru_cache
from unicodedata import normalize
from urllib.parse import quote

import numpy as np

from ..annotated import AnnotatedText
from ..records import Record
from ._rows import Column, rows
from .fields import encoded

_FORM_TO_XPOS = ("text", "lemma", "pos", "tag")
_ID_UNSAFE = re.compile(r"[\s:%]")


def as_conllu(record: Record, doc: AnnotatedText) -> Iterator[bytes]:
    if not doc.sentences:
        return
    name = f"{_as_id(record.source)}-{record.line}" + f".{record.place}" * bool(record.place)
    offset = record.offset or 0
    if record.is_chunk or not offset:
        yield encoded(_opening(record, name))
    text, last_end = doc.text, len(doc.text)
    is_joined = [end < last_end and not text[end].isspace() for end in doc.tokens["end"].tolist()]
    spelled = [
        Column("", doc.tokens["text"], _field),
        Column("", ["" if joined else " " for joined in is_joined]),
    ]
    words = _word_columns(doc, is_joined, offset)
    for (first, last), (start, _) in zip(doc.sentences, doc.spans):
        yield encoded(f"# sent_id = {name}-{offset + start}\n# text = ")
        yield rows(spelled, b"", first, last).rstrip(b" ") + b"\n"
        yield rows(words, b"\n", first, last) + b"\n"


def _opening(record: Record, name: str) -> str:
    known = (record.fields or {}).get("id", name)
    known = f"{known}-{record.offset}" if record.is_chunk else known
    others = {k: v for k, v in (record.fields or {}).items() if v != record.text and k != "id"}
    fields = f"# fields = {json.dumps(others)}\n" if others else ""
    return f"# newdoc id = {_field(str(known))}\n{fields}"


def _word_columns(doc: AnnotatedText, is_joined: list[bool], offset: int) -> list[Column]:
    tokens = doc.tokens
    words, blanks = tokens["text"], ["_"] * len(is_joined)
    firsts, lasts = np.array(doc.sentences).T
    numbers = np.arange(1, len(words) + 1) - firsts.repeat(lasts - firsts)
    misc = ["SpaceAfter=No|" if joined else "" for joined in is_joined]
    if (fixed := tokens.get("correction", words)) != words:
        for i in (i for i, (word, meant) in enumerate(zip(words, fixed)) if word != meant):
            misc[i] = f"CorrectForm={_misc_value(fixed[i])}|{misc[i]}"
    stems = [Column("Stem=", tokens["stem"], _misc_value)] if "stem" in tokens else []
    return [
        Column("", numbers.astype(np.int64)),
        *(Column("\t", tokens.get(name, blanks), _field) for name in _FORM_TO_XPOS),
        Column("\t", tokens.get("morph", blanks), _features),
        Column("\t_\t_\t_\t", misc),
        *stems,
        Column("|" * len(stems) + "TokenRange=", tokens["start"] + offset),
        Column(":", tokens["end"] + offset),
    ]


@lru_cache(1)
def _as_id(source: str) -> str:
    """An id holds no space or slash, and no two paths give the same one."""
    path = _ID_UNSAFE.sub(lambda found: quote(found[0]), source.replace(os.sep, "/"))
    return normalize("NFC", path.replace("/", ":"))


def _field(text: str) -> str:
    return " ".join(text.split()) or "_"


@lru_cache(1000)
def _features(morph: str) -> str:
    """CoNLL-U sorts them whatever their case, so Number is before NumForm. spaCy does not."""
    return "|".join(sorted(morph.split("|"), key=str.lower)) or "_"


def _misc_value(text: str) -> str:
    text = normalize("NFC", text)  # a stem may end where an accent now joins its letter
    return _field(text).replace("\\", "\\\\").replace("|", "\\p").replace(" ", "\\s")

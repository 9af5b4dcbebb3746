"""Results as plain text."""

from ..annotated import AnnotatedText
from ..records import Record


def as_text(record: Record, doc: AnnotatedText) -> str:
    """The normalized or else the corrected text. A row, a line or a chunk gets one line."""
    text = doc.results.get("normalized", doc.results.get("corrected", doc.text))
    if record.offset is None or record.is_chunk:
        return " ".join(text.splitlines()) + "\n"
    if "normalized" in doc.results and text:  # it is trimmed, and the next piece must not touch it
        return text.rstrip() + (record.text[len(record.text.rstrip()) :] or "\n")
    return text + "\n" * (record.needs_break and text[-1:] not in ("", "\n", "\r"))


def as_tagged_text(record: Record, doc: AnnotatedText) -> str:
    """Tokens as word/TAG, which NLTK's `str2tuple` reads. A sentence gets a line, or else a row."""
    words = ("_".join(word.split()) for word in doc.tokens["text"])
    tags = (tag or pos for tag, pos in zip(doc.tokens["tag"], doc.tokens["pos"]))
    tagged = [f"{word}/{tag}" for word, tag in zip(words, tags)]
    if record.offset is None or record.is_chunk:
        return " ".join(tagged) + "\n"
    return "".join(" ".join(tagged[first:last]) + "\n" for first, last in doc.sentences)

"""Docs in batches, so that a component's model stays in the processor's cache while it is used."""

from collections.abc import Iterable, Iterator

from spacy.tokens import Doc

# This is large enough to amortize loading a model into the CPU cache, and small enough that the
# Docs stay there too.
BATCH_CHARACTERS = 100_000


def batches(docs: Iterable[Doc], max_docs: int) -> Iterator[list[Doc]]:
    """Yields batches that end at `max_docs` Docs or at BATCH_CHARACTERS characters.

    If reading a Doc fails, the Docs before it are yielded first. Inside a memory zone nothing is
    read ahead, since the zone may end and free a Doc's words before the caller asks for that Doc.
    """
    batch: list[Doc] = []
    size = 0
    try:
        for doc in docs:
            batch.append(doc)
            if len(doc):
                last = doc[-1]
                size += last.idx + len(last)
            is_full = size >= BATCH_CHARACTERS or len(batch) >= max_docs
            if is_full or doc.vocab.in_memory_zone:  # type: ignore[attr-defined]
                yield batch
                batch, size = [], 0
    except Exception:
        yield batch
        raise
    yield batch

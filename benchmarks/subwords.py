"""python -m benchmarks.subwords TEXT: pieces needed at 8,000, as a multiple of SentencePiece's.

Both learn from nine paragraphs in ten, and are measured on the tenth.
"""

import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from nltk_ext.tokenize import BPETokenizer, UnigramTokenizer

from .common.timing import paragraphs
from .speed import sentencepiece_model

SIZE = 8000
TRAINERS: dict[str, Callable[[list[str]], Any]] = {
    "BPE": lambda texts: BPETokenizer.train(texts, SIZE),
    "byte-level BPE": lambda texts: BPETokenizer.train(texts, SIZE, byte_level=True),
    "Unigram": lambda texts: UnigramTokenizer.train(texts, SIZE),
}


def pieces_needed(train: Callable[[list[str]], Any], path: Path) -> int:
    texts = paragraphs(path)
    tool = train([text for i, text in enumerate(texts) if i % 10])
    return sum(len(tool.encode(text)) for text in texts[::10])


def _peer(kind: str, texts: list[str]) -> Any:
    model = sentencepiece_model(texts, kind, SIZE)
    return import_module("sentencepiece").SentencePieceProcessor(model_proto=model)


def main(path: str) -> None:
    for name, train in TRAINERS.items():
        peer = partial(_peer, name.split()[-1].lower())
        ours, theirs = (pieces_needed(trainer, Path(path)) for trainer in (train, peer))
        print(f"{name:16}{ours / theirs:.3f} ({ours:,} pieces)")


if __name__ == "__main__":
    main(*sys.argv[1:])

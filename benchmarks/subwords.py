"""python -m benchmarks.subwords TEXT: pieces needed at 8,000, as a multiple of SentencePiece's.

Both learn from nine paragraphs in ten, and are measured on the tenth.
"""

import sys
from importlib import import_module
from pathlib import Path

from nltk_ext.tokenize import BPETokenizer, UnigramTokenizer

from .speed import sentencepiece_model
from .timing import paragraphs


def main(path: str) -> None:
    texts = paragraphs(Path(path))
    seen, unseen = [text for i, text in enumerate(texts) if i % 10], texts[::10]
    for name, kind, ours in (
        ("BPE", "bpe", BPETokenizer.train(seen, 8000)),
        ("byte-level BPE", "bpe", BPETokenizer.train(seen, 8000, byte_level=True)),
        ("Unigram", "unigram", UnigramTokenizer.train(seen, 8000)),
    ):
        model = sentencepiece_model(seen, kind, 8000)
        peer = import_module("sentencepiece").SentencePieceProcessor(model_proto=model)
        mine, theirs = (sum(len(tool.encode(text)) for text in unseen) for tool in (ours, peer))
        print(f"{name:16}{mine / theirs:.3f}")


if __name__ == "__main__":
    main(*sys.argv[1:])

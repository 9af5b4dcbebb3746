"""Reads and writes tokenizer.json. An unsupported setting that affects the ids raises an error.

We write version 1.0, which every release of `tokenizers` reads, and read 1.0 and 2.0.
"""

from dataclasses import dataclass, field
from typing import Any

from ..options import whole_number
from ._pretokenizer import Pretokenizer
from .added import AddedToken, AddedTokens
from .bert import BertCleaning
from .lengths import Padding, Truncation
from .models import SPACE, BytePairs, Model, Unigrams, WordPieces
from .normalizers import FORMS, Normalizer, NormalizerChain, UnicodeForm

Json = dict[str, Any]
_GPT2_SPLIT = r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+"
_BYTES = {"type": "ByteLevel", "add_prefix_space": False, "trim_offsets": True, "use_regex": True}
_BLANKS = {"type": "WhitespaceSplit"}
_METASPACE = {"type": "Metaspace", "replacement": SPACE, "prepend_scheme": "always", "split": True}
_WORD_END = {"Regex": r"(?<=\S)(?=\s|\z)"}


class Unsupported(ValueError):
    def __init__(self, feature: str) -> None:
        super().__init__(f"it uses {feature}, which spacy-textnorm does not support")


@dataclass
class TokenizerSpec:
    """The settings of a tokenizer.json. `before` and `after` are the ids to put around a text."""

    model: Model
    pretokenizer: int
    prefix_space: bool = False
    normalizer: Normalizer | None = None
    added: dict[str, int] = field(default_factory=dict)
    special: set[int] = field(default_factory=set)
    # Added tokens are matched first in the raw text, and then in the rest after it is normalized.
    as_typed: AddedTokens = field(default_factory=AddedTokens)
    as_normalized: AddedTokens = field(default_factory=AddedTokens)
    before: list[int] = field(default_factory=list)
    after: list[int] = field(default_factory=list)
    truncation: Truncation | None = None
    padding: Padding | None = None


def _document(model: Json, **parts: Any) -> Json:
    blank = dict.fromkeys(
        ("truncation", "padding", "normalizer", "pre_tokenizer", "post_processor", "decoder")
    )
    return {"version": "1.0", "added_tokens": [], **blank, **parts, "model": model}


def bpe_document(pieces: list[str], merges: list[tuple[str, str]], end_of_word: str | None) -> Json:
    """Returns the tokenizer.json of a BPE model. Without `end_of_word` it is byte-level.

    `tokenizers` attaches its suffix to a word's last letter. To make the end of a word a separate
    symbol, a normalizer appends the symbol's first letter, and the suffix is the rest.
    """
    model: Json = {
        "type": "BPE",
        "dropout": None,
        "continuing_subword_prefix": None,
        "fuse_unk": False,
    }
    # Releases before 0.20 require each merge to be one string. No piece contains a space.
    joined = [" ".join(pair) for pair in merges]
    tables = {"vocab": {piece: i for i, piece in enumerate(pieces)}, "merges": joined}
    if end_of_word is None:
        model |= {"unk_token": None, "end_of_word_suffix": None, **tables}
        return _document(model, pre_tokenizer=_BYTES, decoder=_BYTES)
    return _document(
        {**model, "unk_token": pieces[0], "end_of_word_suffix": end_of_word[1:] or None, **tables},
        normalizer={"type": "Replace", "pattern": _WORD_END, "content": end_of_word[0]},
        pre_tokenizer=_BLANKS,
        decoder={"type": "BPEDecoder", "suffix": end_of_word},
    )


def wordpiece_document(pieces: list[str], lowercase: bool) -> Json:
    model = {"type": "WordPiece", "unk_token": pieces[0], "continuing_subword_prefix": "##"}
    cleaning = {"clean_text": True, "handle_chinese_chars": True, "strip_accents": None}
    return _document(
        {**model, "max_input_chars_per_word": 100, "vocab": {p: i for i, p in enumerate(pieces)}},
        normalizer={"type": "BertNormalizer", **cleaning, "lowercase": lowercase},
        pre_tokenizer={"type": "BertPreTokenizer"},
        decoder={"type": "WordPiece", "prefix": "##", "cleanup": False},
    )


def unigram_document(scored: list[tuple[str, float]]) -> Json:
    return _document(
        {"type": "Unigram", "unk_id": 0, "byte_fallback": False, "vocab": scored},
        pre_tokenizer={"type": "Sequence", "pretokenizers": [_BLANKS, _METASPACE]},
        decoder=_METASPACE,
    )


def read_spec(document: Json) -> TokenizerSpec:
    if document["version"] not in ("1.0", "2.0"):
        raise Unsupported(f"format version {document['version']}")
    model = document["model"]
    for name in ("dropout", "byte_fallback", "ignore_merges"):
        if model.get(name):
            raise Unsupported(name)
    kind = model.get("type") or _kind_by_fields(model)
    readers = {"BPE": _read_bpe, "WordPiece": _read_wordpiece, "Unigram": _read_unigram}
    if kind not in readers:
        raise Unsupported(f"the model {kind}")
    spec = readers[kind](
        model, document.get("normalizer") or {}, document.get("pre_tokenizer") or {}
    )
    if not all(type(number) is int for number in spec.model.vocabulary.values()):
        raise ValueError("an id is not a whole number")
    if pieces := document.get("piece_normalizer"):
        if pieces.get("type") != "PrefixSpace" or spec.pretokenizer != Pretokenizer.GPT2:
            raise Unsupported(_named("piece_normalizer", pieces))
        spec.prefix_space = True
    _read_added(spec, document.get("added_tokens") or [])
    spec.before, spec.after = _read_template(document.get("post_processor") or {})
    _read_lengths(spec, document.get("truncation"), document.get("padding"))
    return spec


def _kind_by_fields(model: Json) -> str:
    """Infers the model type, which older files such as those of GPT-2, BERT and T5 omit."""
    return "BPE" if "merges" in model else "Unigram" if "unk_id" in model else "WordPiece"


def _read_lengths(spec: TokenizerSpec, truncation: Json | None, padding: Json | None) -> None:
    if truncation:
        max_length = whole_number("max_length", truncation["max_length"])
        if truncation.get("strategy") != "OnlySecond":  # OnlySecond applies only to pairs of texts.
            spec.truncation = Truncation(max_length, truncation.get("direction") == "Left")
    if padding:
        is_fixed = padding["strategy"] != "BatchLongest"
        spec.padding = Padding(
            whole_number("pad_id", padding["pad_id"]),
            whole_number("Fixed", padding["strategy"]["Fixed"]) if is_fixed else None,
            whole_number("pad_to_multiple_of", padding.get("pad_to_multiple_of") or 1),
            padding.get("direction") == "Left",
        )


def _named(role: str, part: Json) -> str:
    inner = [p.get("type") for key in ("normalizers", "pretokenizers") for p in part.get(key, ())]
    kind = f"{part.get('type', '')}{inner or ''}"
    return f"the {role} {kind}" if kind else role if part else f"no {role}"


def _read_bpe(model: Json, normalizer: Json, splitter: Json) -> TokenizerSpec:
    for name in ("continuing_subword_prefix", "fuse_unk"):
        if model.get(name):
            raise Unsupported(f"{name} in BPE")
    vocabulary, suffix = model["vocab"], model.get("end_of_word_suffix") or ""
    merges = [
        (a, b) for a, b in (m.split(" ") if isinstance(m, str) else m for m in model["merges"])
    ]
    unknown = vocabulary[model["unk_token"]] if model.get("unk_token") else None
    if (
        splitter == _BLANKS
        and normalizer.get("pattern") == _WORD_END
        and len(normalizer["content"]) == 1
    ):
        pairs = BytePairs(vocabulary, merges, False, normalizer["content"] + suffix, unknown)
        return TokenizerSpec(pairs, Pretokenizer.WHITESPACE)
    if suffix:
        raise Unsupported("end_of_word_suffix")
    is_old = splitter.get("type") == "ByteLevel" and splitter.get("use_regex", True)
    pattern = splitter.get("pattern", {}).get("Regex")
    is_new = (
        model.get("byte_level") and isinstance(pattern, dict) and pattern["pattern"] == _GPT2_SPLIT
    )
    is_new = (
        is_new and not splitter.get("invert") and splitter.get("behavior", "Isolated") == "Isolated"
    )
    if not (is_old or is_new):
        raise Unsupported(_named("pre_tokenizer", splitter) + ", with a pattern other than GPT-2's")
    pairs = BytePairs(vocabulary, merges, True, "", unknown)
    prefix_space = bool(splitter.get("add_prefix_space", is_old))
    return TokenizerSpec(pairs, Pretokenizer.GPT2, prefix_space, _read_normalizer(normalizer))


def _read_normalizer(normalizer: Json) -> Normalizer | None:
    if not normalizer:
        return None
    if normalizer["type"] in FORMS:
        return UnicodeForm(normalizer["type"])
    if normalizer["type"] == "Sequence":
        return NormalizerChain(
            [step for step in map(_read_normalizer, normalizer["normalizers"]) if step is not None]
        )
    if normalizer["type"] != "BertNormalizer":
        raise Unsupported(_named("normalizer", normalizer))
    lower, accents = normalizer["lowercase"], normalizer["strip_accents"]
    switches = normalizer["clean_text"], normalizer["handle_chinese_chars"]
    return BertCleaning(*switches, lower if accents is None else accents, lower)


def _read_wordpiece(model: Json, normalizer: Json, splitter: Json) -> TokenizerSpec:
    pretokenizers = {
        "BertPreTokenizer": Pretokenizer.BERT,
        "WhitespaceSplit": Pretokenizer.WHITESPACE,
    }
    if splitter.get("type") not in pretokenizers:
        raise Unsupported(_named("pre_tokenizer", splitter))
    vocabulary = model["vocab"]
    options = str(model["continuing_subword_prefix"]), int(model["max_input_chars_per_word"])
    pieces = WordPieces(vocabulary, vocabulary[model["unk_token"]], *options)
    return TokenizerSpec(
        pieces, pretokenizers[splitter["type"]], normalizer=_read_normalizer(normalizer)
    )


def _read_unigram(model: Json, normalizer: Json, splitter: Json) -> TokenizerSpec:
    cleaning = _read_normalizer(normalizer)  # This call rejects most SentencePiece files.
    if splitter.get("pretokenizers") != [_BLANKS, _METASPACE]:
        raise Unsupported(_named("pre_tokenizer", splitter) + " with Unigram")
    unigrams = Unigrams(model["vocab"], model["unk_id"])
    return TokenizerSpec(unigrams, Pretokenizer.WHITESPACE, normalizer=cleaning)


def _read_added(spec: TokenizerSpec, tokens: list[Json]) -> None:
    # The key says whether the tokens are normalized.
    found: dict[bool, dict[str, AddedToken]] = {False: {}, True: {}}
    next_id = max(spec.model.vocabulary.values(), default=-1) + 1
    for token in tokens:
        text, is_normalized = token["content"], bool(token.get("normalized"))
        if token.get("single_word") or token.get("control"):
            raise Unsupported(f"the added token {text!r} with single_word or control")
        if is_normalized and isinstance(spec.model, BytePairs) and spec.model.end_of_word:
            raise Unsupported(f"the normalized added token {text!r} with a mark for a word's end")
        # Like `tokenizers`, ignore the id in the file. In version 1.0 it may already be in use.
        spec.added[text] = spec.model.vocabulary.get(text, next_id)
        next_id = max(next_id, spec.added[text] + 1)
        spec.special |= {spec.added[text]} if token.get("special") else set()
        added = AddedToken(spec.added[text], bool(token.get("lstrip")), bool(token.get("rstrip")))
        if is_normalized and spec.normalizer is not None:
            text = spec.normalizer.apply(text)
        if not text:
            raise Unsupported(f"the added token {token['content']!r}, of which nothing is left")
        found[is_normalized].setdefault(text, added)
    spec.as_typed, spec.as_normalized = map(AddedTokens, found.values())


def _read_template(processor: Json) -> tuple[list[int], list[int]]:
    """Returns the special ids that go before and after a text's ids."""
    kind = processor.get("type", "ByteLevel")
    if kind == "ByteLevel":
        return [], []
    if kind in ("BertProcessing", "RobertaProcessing"):
        return [processor["cls"][1]], [processor["sep"][1]]
    if kind == "Sequence":
        before: list[int] = []
        after: list[int] = []
        for opening, closing in map(_read_template, processor["processors"]):
            before, after = opening + before, after + closing
        return before, after
    if kind != "TemplateProcessing":
        raise Unsupported(_named("post_processor", processor))
    sides: list[list[int]] = [[]]
    for item in processor["single"]:
        if "Sequence" in item or "seq" in item:
            sides.append([])
        else:
            sides[-1] += (
                item.get("ids") or processor["special_tokens"][item["SpecialToken"]["id"]]["ids"]
            )
    before, after = sides
    return before, after

import json
import pickle
import unicodedata
from collections import Counter
from itertools import pairwise

import pytest
import spacy
import tokenizers
from hypothesis import given
from hypothesis import strategies as st

from nltk_ext.tokenize import BPETokenizer, UnigramTokenizer, WordPieceTokenizer
from tests.helpers import MESSY, ROOT, pipeline

CORPUS = [(ROOT / name).read_text("utf-8") for name in ("LICENSE", "examples/notes.txt")]
TRAINED = {
    "bpe": BPETokenizer.train(CORPUS, 400),
    "bpe_": BPETokenizer.train(CORPUS, 400, end_of_word="_"),
    "bytes": BPETokenizer.train(CORPUS, 500, byte_level=True),
    "wordpiece": WordPieceTokenizer.train(CORPUS, 400),
    "uncased": WordPieceTokenizer.train(CORPUS, 400, lowercase=True),
    "unigram": UnigramTokenizer.train(CORPUS, 300),
}
TEXTS = MESSY | st.sampled_from([*CORPUS, "a▁b ▁ <unk> </w> _ x\x1cy\x85z  \n 're ½"])


def as_json(tokenizer, folder):
    tokenizer.save(folder / "saved.json")
    return json.loads((folder / "saved.json").read_bytes())


def ready(theirs):
    """From version 1.0, which needs Python 3.11, their tokenizer is compiled before use."""
    return theirs.compile() if hasattr(theirs, "compile") else theirs


def both(kind, document, folder):
    (folder / "t.json").write_text(json.dumps(document))
    return kind.load(folder / "t.json"), tokenizers.Tokenizer.from_file(str(folder / "t.json"))


@pytest.mark.parametrize("name", TRAINED)
def test_hugging_face_gives_our_ids(name, tmp_path):
    ours, theirs = both(type(TRAINED[name]), as_json(TRAINED[name], tmp_path), tmp_path)
    theirs = ready(theirs)

    @given(TEXTS.filter(lambda text: all(c < "\u0800" or c in "漢字。’“”▁" for c in text)))
    def check(text):
        assert ours.encode(text) == list(theirs.encode(text).ids)

    check()


@pytest.mark.parametrize("name", ["bytes", "uncased"])
@pytest.mark.parametrize("resaved", [False, True])
def test_gpt2_and_bert_files_load_in_both_versions(name, resaved, tmp_path):
    document = as_json(TRAINED[name], tmp_path)
    size = len(document["model"]["vocab"])
    flags = {
        "single_word": False,
        "lstrip": False,
        "rstrip": False,
        "normalized": False,
        "special": True,
    }
    document["added_tokens"] = [
        {"id": size + i, "content": c, **flags} for i, c in enumerate(["[CLS]", "[SEP]"])
    ]
    if name == "uncased":
        document["post_processor"] = {
            "type": "BertProcessing",
            "cls": ["[CLS]", size],
            "sep": ["[SEP]", size + 1],
        }
    ours, theirs = both(type(TRAINED[name]), document, tmp_path)
    if resaved:
        ours, theirs = both(type(ours), json.loads(theirs.to_str()), tmp_path)
    text = "The Café's [SEP]software, 漢  is FREE[CLS]"
    assert ours.encode(text) == list(ready(theirs).encode(text).ids)
    assert [text[a:b] for a, b in ours.span_tokenize(text)][-1] == "[CLS]"
    assert "[SEP]" not in ours.decode(ours.encode(text), skip_special_tokens=True)


@pytest.mark.parametrize(
    "change, named",
    [
        ({"normalizer": {"type": "Nmt"}}, "normalizer Nmt"),
        ({"pre_tokenizer": {"type": "Digits"}}, "pre_tokenizer Digits"),
        ({"piece_normalizer": {"type": "Metaspace"}}, "piece_normalizer Metaspace"),
        ({"model": {"type": "WordLevel"}}, "WordLevel"),
        ({"model": {"type": "BPE", "byte_fallback": True}}, "byte_fallback"),
        ({"version": "3.0"}, "version 3.0"),
        ({"model": []}, "not a valid tokenizer.json"),
    ],
)
def test_what_we_lack_is_refused_by_name(change, named, tmp_path):
    (tmp_path / "t.json").write_text(json.dumps(as_json(TRAINED["bytes"], tmp_path) | change))
    with pytest.raises(ValueError, match=named):
        BPETokenizer.load(tmp_path / "t.json")


@given(TEXTS)
def test_bytes_restore_any_text(text):
    assert TRAINED["bytes"].decode(TRAINED["bytes"].encode(text)) == text


@given(TEXTS, st.sampled_from(list(TRAINED)))
def test_each_piece_has_a_span_in_order(text, name):
    spans = list(TRAINED[name].span_tokenize(text))
    assert len(spans) == len(TRAINED[name].tokenize(text))
    assert all(0 <= a <= b <= len(text) for a, b in spans) and spans == sorted(
        spans, key=lambda s: s[0]
    )


@pytest.mark.parametrize("name", ["bpe", "wordpiece", "unigram"])
def test_known_words_decode_and_their_spans_spell_them(name):
    tokenizer, text = pickle.loads(pickle.dumps(TRAINED[name])), "the softest  permissions"
    assert tokenizer.decode(tokenizer.encode(text)) == "the softest permissions"
    assert "".join(text[a:b] for a, b in tokenizer.span_tokenize(text)) == "thesoftestpermissions"


def textbook_merges(corpus, wanted):
    words = [([*word, "_"], count) for word, count in Counter(corpus).items()]
    merges = []
    for _ in range(wanted):
        pairs = Counter()
        for symbols, count in words:
            for pair in pairwise(symbols):
                pairs[pair] += count
        if not pairs:
            break
        merges.append(best := max(pairs, key=pairs.get))
        for symbols, _ in words:
            for i in range(len(symbols)):
                if tuple(symbols[i : i + 2]) == best:
                    symbols[i : i + 2] = ["".join(best)]
    return merges


@given(st.lists(st.text("abc", min_size=1, max_size=7), min_size=1, max_size=12))
def test_incremental_counts_give_the_textbooks_merges(corpus):
    assert BPETokenizer.train(iter(corpus), merges=12, end_of_word="_").merges == textbook_merges(
        corpus, 12
    )


def test_explain_shows_the_merges_in_order():
    steps = BPETokenizer.train(["low lower lowest"], merges=3).explain("lower")
    assert [(step.pair, step.pieces[0]) for step in steps] == [
        (("l", "o"), "lo"),
        (("lo", "w"), "low"),
        (("low", "e"), "lowe"),
    ]


def test_training_is_deterministic_and_fills_the_vocabulary(capsys):
    again = UnigramTokenizer.train(iter(CORPUS), 300, progress=True)
    assert again.vocabulary == TRAINED["unigram"].vocabulary and len(again.vocabulary) == 300
    assert "Pruning" in capsys.readouterr().err
    with pytest.raises(ValueError, match="single characters alone"):
        WordPieceTokenizer.train(CORPUS, 10)


def test_the_vocabulary_travels_in_a_saved_pipeline(tmp_path):
    TRAINED["bytes"].save(tmp_path / "t.json")
    pipeline("subwords", path=str(tmp_path / "t.json")).to_disk(tmp_path / "nlp")
    (tmp_path / "t.json").unlink()
    doc = spacy.load(tmp_path / "nlp")("the softest word")
    assert [token._.subwords for token in doc] == [
        TRAINED["bytes"].tokenize(w) for w in ("the", " softest", " word")
    ]


def test_merges_are_written_as_every_release_reads_them(tmp_path):
    assert all(
        merge.count(" ") == 1 for merge in as_json(TRAINED["bytes"], tmp_path)["model"]["merges"]
    )


def test_tokens_that_were_added_plainly_match_in_any_case(tmp_path):
    _, theirs = both(WordPieceTokenizer, as_json(TRAINED["uncased"], tmp_path), tmp_path)
    theirs.add_tokens(["Covid", "café"])
    ours, theirs = both(WordPieceTokenizer, json.loads(theirs.to_str()), tmp_path)
    text = "the COVID19 Cafés"
    assert ours.encode(text) == list(ready(theirs).encode(text).ids)
    assert {"COVID", "Café"} < {text[a:b] for a, b in ours.span_tokenize(text)}


@pytest.mark.parametrize("form", ["NFC", "NFKC"])
@pytest.mark.parametrize("name", ["bytes", "wordpiece", "unigram"])
def test_a_unicode_normalizer(name, form, tmp_path):
    document = as_json(TRAINED[name], tmp_path) | {"normalizer": {"type": form}}
    ours, theirs = both(type(TRAINED[name]), document, tmp_path)
    text = "the ﬁle cafe\u0301 ½ ㄱㅏ soft"
    assert ours.encode(text) == list(ready(theirs).encode(text).ids)
    spans = list(ours.span_tokenize(text))
    assert len(spans) == len(ours.encode(text)) and spans[-1][1] == len(text)


@pytest.mark.skipif(tokenizers.__version__ < "1", reason="older releases have other tables")
@pytest.mark.parametrize("name", ["wordpiece", "uncased"])
def test_berts_ids_agree_on_every_character(name, tmp_path):
    letters = [c for c in map(chr, range(0x20000)) if unicodedata.category(c) not in ("Cs", "Lo")]
    document = as_json(TRAINED[name], tmp_path)
    for letter in letters:
        document["model"]["vocab"].setdefault("##" + letter, len(document["model"]["vocab"]))
    ours, theirs = both(WordPieceTokenizer, document, tmp_path)
    text = " ".join(f"a{letter}a" for letter in letters)
    assert ours.encode(text) == list(ready(theirs).encode(text).ids)


def added(content, lstrip=False, rstrip=False, normalized=False):
    flags = {"lstrip": lstrip, "rstrip": rstrip, "normalized": normalized, "single_word": False}
    return {"content": content, "special": False, **flags}


STRIPPING = [added("<a>", rstrip=True), added("<b>", lstrip=True), added("<c>", True, True, True)]
SPACES = [added("  ", normalized=True), added("   ", normalized=True), added("\n")]
CUT = {"max_length": 5, "strategy": "LongestFirst", "stride": 0, "direction": "Right"}
PAD = {
    "direction": "Right",
    "pad_to_multiple_of": None,
    "pad_id": 1,
    "pad_type_id": 0,
    "pad_token": "!",
}
BYTES = {"type": "ByteLevel", "add_prefix_space": True, "trim_offsets": True}
BART = {**BYTES, "type": "RobertaProcessing", "cls": ["<s>", 2], "sep": ["</s>", 3]}


@pytest.mark.skipif(
    tokenizers.__version__ < "1", reason="older releases strip white space otherwise"
)
@pytest.mark.parametrize("resaved", [False, True])
@pytest.mark.parametrize(
    "change",
    [
        {"added_tokens": STRIPPING},
        {"added_tokens": SPACES},
        {"added_tokens": STRIPPING + SPACES, "pre_tokenizer": BYTES},
        {"truncation": CUT, "padding": {**PAD, "strategy": "BatchLongest"}},
        {"truncation": CUT, "padding": {**PAD, "strategy": {"Fixed": 7}}, "post_processor": BART},
        {
            "truncation": CUT | {"direction": "Left"},
            "padding": PAD
            | {"strategy": "BatchLongest", "pad_to_multiple_of": 4, "direction": "Left"},
            "post_processor": {"type": "Sequence", "processors": [BYTES, BART]},
        },
    ],
)
def test_files_in_the_styles_of_bart_and_neox_give_their_ids(change, resaved, tmp_path):
    document = as_json(TRAINED["bytes"], tmp_path) | change
    numbered = enumerate(document["added_tokens"], len(TRAINED["bytes"].vocabulary))
    document["added_tokens"] = [{"id": number, **token} for number, token in numbered]
    ours, theirs = both(BPETokenizer, document, tmp_path)
    if resaved:
        ours, theirs = both(BPETokenizer, json.loads(theirs.to_str()), tmp_path)
    theirs = ready(theirs)

    @given(
        st.lists(st.sampled_from(["<a>", "<b>", "<c>", " ", "  ", "\n", "\x1c", "the"])).map(
            "".join
        )
    )
    def check(text):
        for special in (True, False):
            assert ours.encode(text, special) == list(
                theirs.encode(text, add_special_tokens=special).ids
            )
        whole = ours.encode(text, False, truncation=False, padding=False)
        assert len(whole) == len(ours.tokenize(text)) == len(list(ours.span_tokenize(text)))

    check()


def test_an_old_unigram_file_is_refused_for_its_normalizer(tmp_path):
    """T5's names no model, and has SentencePiece's table of characters."""
    model = {"unk_id": 0, "vocab": [["<unk>", 0.0]]}
    document = {"version": "1.0", "normalizer": {"type": "Precompiled"}, "model": model}
    (tmp_path / "tokenizer.json").write_text(json.dumps(document))
    with pytest.raises(ValueError, match="the normalizer Precompiled"):
        UnigramTokenizer.load(tmp_path / "tokenizer.json")

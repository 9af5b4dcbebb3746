"""The one parser of CoNLL-U, against the `conllu` package and on what gold data must refuse."""

import conllu as reference
import pytest

from spacy_textnorm.compare.gold import read_gold
from spacy_textnorm.core.treebank import conllu
from spacy_textnorm.core.treebank.sentences import read_treebank


def line(number, form, misc="_", features="_"):
    return f"{number}\t{form}\t{form.lower()}\tX\tFW\t{features}\t_\tdep\t_\t{misc}\n"


FRENCH = (
    "# newdoc id = a\n"
    + line(1, "Il")
    + line("1.1", "vient")
    + line("2-3", "du", "SpaceAfter=No")
    + line(2, "de")
    + line(3, "le")
    + line(4, "suud", "CorrectForm=sud", "Typo=Yes")
)


def test_tokens_and_words():
    sentence = conllu.parse_block(1, FRENCH.splitlines())
    tokens = [(t.form, [w.form for w in ws], t.has_space_after) for t, ws in sentence.tokens()]
    assert tokens == [("Il", ["Il"], True), ("du", ["de", "le"], False), ("suud", ["suud"], True)]
    assert [word.misc.get("CorrectForm") for word in sentence.rows if word.is_typo] == ["sud"]
    assert sentence.has_comment("newdoc") and not sentence.has_comment("newpar")


def test_training_and_scoring_read_a_fused_token_as_one_word(tmp_path):
    rows = [("1-2", "du", "_"), (1, "de", "ADP"), (2, "le", "DET")]
    rows += [("3-4", "don't", "_"), (3, "do", "AUX"), (4, "n't", "PART")]
    (path := tmp_path / "a.conllu").write_text(
        "".join(f"{number}\t{form}\t_\t{pos}" + "\t_" * 6 + "\n" for number, form, pos in rows)
    )
    ((_, words),), (example,) = read_treebank(path), read_gold(path)
    assert [(word.form, word.pos, word.space) for word in words] == [
        *(("du", "ADP", True), ("do", "AUX", False), ("n't", "PART", True))
    ]
    assert example.text == "du don't"
    assert example.parts == {(0, 2): "_", (3, 5): "AUX", (5, 8): "PART"}


def test_a_treebank_reads_as_in_the_reference_parser(data):
    path = data / "dev/fr.conllu.gz"
    ours = list(conllu.parse_file(path))
    theirs = reference.parse("\n\n".join("\n".join(sentence.lines) for sentence in ours))
    assert len(ours) > 100
    assert [[w.form for _, words in sentence.tokens() for w in words] for sentence in ours] == [
        [word["form"] for word in sentence if isinstance(word["id"], int)] for sentence in theirs
    ]


@pytest.mark.parametrize(
    "ids, message",
    [
        ([1, 3], ":2: expected word 2, and found 3"),
        ([1, 2, 2], ":3: expected word 3, and found 2"),
        (["1-2", 1], ":1: expected word 1, and found 1-2"),
        (["1-2", 1, 3], ":1: expected word 1, and found 1-2"),
        ([1, "2-1", 2], ":2: expected word 2, and found 2-1"),
        ([f"1-{10**30}", 1], ":1: expected word 1"),
        (["a"], ":1: the line must begin with an id"),
    ],
)
def test_gold_data_must_be_numbered_rightly(ids, message, tmp_path):
    (path := tmp_path / "a.conllu").write_text("".join(line(number, "a") for number in ids))
    with pytest.raises(ValueError, match=message):
        read_gold(path)


def test_a_comment_that_stands_apart_is_the_next_sentences(tmp_path):
    sentence = line(1, "Hi") + "\n"
    (path := tmp_path / "a.conllu").write_text(f"{sentence}# newpar\n\n{sentence}{sentence}")
    assert [example.text for example in read_gold(path)] == ["Hi\n\nHi Hi"]

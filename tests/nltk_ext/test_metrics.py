import math
import random

import jiwer
import nltk
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nltk_ext.metrics import (
    align,
    distance_table,
    edit_distance,
    edit_distance_align,
    group_variants,
    word_error_rate,
)
from nltk_ext.normalize import Normalizer
from spacy_textnorm.core.distance import _rows

SHORT = st.text("abcé漢", max_size=12)
COSTS = st.sampled_from([0, 0.5, 1, 1.5, 2, 3])


def textbook(a, b, sub=lambda x, y: 1, ins=lambda y: 1, delete=lambda x: 1, mode="global", match=0):
    free = mode != "global"
    table = [[0] * (len(b) + 1) for _ in range(len(a) + 1)]
    for i in range(len(a) + 1):
        for j in range(len(b) + 1):
            options = [0] if (i == j == 0) or (free and not (i and j)) or mode == "local" else []
            if i:
                options.append(table[i - 1][j] + delete(a[i - 1]))
            if j:
                options.append(table[i][j - 1] + ins(b[j - 1]))
            if i and j:
                x, y = a[i - 1], b[j - 1]
                options.append(table[i - 1][j - 1] + (match if x == y else sub(x, y)))
            table[i][j] = min(options)
    return table


def mutated(chance, text, edits):
    letters = list(text)
    for _ in range(edits):
        at = chance.randrange(len(letters))
        letters[at : at + chance.randint(0, 2)] = chance.choices("abcd", k=chance.randint(0, 2))
    return "".join(letters)


@given(SHORT, SHORT, COSTS, st.booleans())
def test_distance_is_nltks(a, b, cost, swaps):
    assert edit_distance(a, b, cost, swaps) == nltk.edit_distance(a, b, cost, swaps)
    assert edit_distance(list(a), tuple(b), cost, swaps) == nltk.edit_distance(a, b, cost, swaps)


@given(st.text("ab", max_size=70), st.text("abc", max_size=70), COSTS)
def test_distance_is_the_textbook_tables(a, b, cost):
    assert edit_distance(a, b, cost) == textbook(a, b, lambda x, y: cost)[-1][-1]


@given(SHORT, SHORT, COSTS, st.booleans(), st.integers(0, 6))
def test_a_cutoff_caps_the_distance(a, b, cost, swaps, cutoff):
    full = edit_distance(a, b, cost, swaps)
    assert edit_distance(a, b, cost, swaps, cutoff=cutoff) == (
        full if full <= cutoff else cutoff + 1
    )


@pytest.mark.parametrize("length", [63, 64, 65, 255, 256, 257, 513, 1500, 4500])
@pytest.mark.parametrize("edits", [3, 60, 2000])
def test_bit_parallel_strips_and_bands_agree_with_the_plain_table(length, edits):
    chance = random.Random(length + edits)
    a = "".join(chance.choices("abcd", k=length))
    b = mutated(chance, "x" + a + "y", min(edits, length // 2))
    unit = align(a, b).cost
    assert edit_distance(a, b) == edit_distance(b, a) == unit
    assert edit_distance(a, b, 2) == align(a, b, substitution_cost=2).cost
    assert [edit_distance(a, b, cutoff=unit + more) for more in (-1, 0, 1)] == [unit] * 3


@pytest.mark.skipif(nltk.__version__.startswith("3.9"), reason="NLTK 3.9 breaks ties otherwise")
@given(SHORT, SHORT, COSTS)
def test_alignment_cells_are_nltks(a, b, cost):
    assert edit_distance_align(a, b, cost) == nltk.edit_distance_align(a, b, cost)


@given(SHORT, SHORT, st.sampled_from(["global", "overlap", "local"]))
def test_weighted_alignments_reach_the_textbook_optimum(a, b, mode):
    def sub(x, y):
        return abs(ord(x) - ord(y)) % 5 / 2

    costs = {"substitution_cost": sub, "insertion_cost": {"a": 0.5}, "deletion_cost": 2}
    found = align(a, b, mode=mode, **costs)
    match = 0 if mode == "global" else -1
    table = textbook(a, b, sub, lambda y: 0.5 if y == "a" else 1, lambda x: 2, mode, match)
    ends = {
        "global": [table[-1][-1]],
        "overlap": table[-1] + [row[-1] for row in table],
        "local": [cell for row in table for cell in row],
    }
    assert -found.score == min(ends[mode])
    sources = [op for op in found.operations if op.kind != "insert"]
    targets = [op for op in found.operations if op.kind != "delete"]
    assert [op.source_index for op in sources] == list(range(*found.source_span))
    assert [op.target for op in targets] == list(b[slice(*found.target_span)])
    if mode == "global":
        assert list(distance_table(a, b, **costs)) == table


@pytest.mark.parametrize("mode", ["global", "overlap", "local"])
def test_tracing_in_parts_gives_the_full_tables_path(mode, monkeypatch):
    chance = random.Random(5)
    a = "".join(chance.choices("abcd", k=700))
    b = mutated(chance, a[100:], 150)
    whole = align(a, b, mode=mode)
    monkeypatch.setattr(_rows, "BLOCK_CELLS", 50)
    assert align(a, b, mode=mode) == whole


@given(*[st.lists(st.sampled_from("abcd"), min_size=1, max_size=14).map(" ".join)] * 2)
def test_error_rate_and_its_counts_are_jiwers(said, heard):
    ours, theirs = word_error_rate(said, heard), jiwer.process_words(said, heard)
    assert ours == pytest.approx(theirs.wer)
    for count in ("hits", "substitutions", "deletions", "insertions"):
        assert getattr(ours, count) == getattr(theirs, count)


def test_error_rate_of_words_and_of_a_corpus():
    said, heard = ["a b c", "d"], ["a c", "d e"]
    assert word_error_rate(said, heard) == jiwer.wer(said, heard) == 0.5
    assert word_error_rate(["a", "b", "c"], ["b", "c", "d"]).insertions == 1
    assert word_error_rate("", "a b") == 2
    with pytest.raises(ValueError, match="2 sentences"):
        word_error_rate(said, ["a b"])


@pytest.mark.parametrize("cost", [-1, math.nan, {("a", "b"): -1}, lambda x, y: math.nan])
def test_bad_costs_are_refused(cost):
    with pytest.raises(ValueError, match="negative or NaN"):
        align("a", "b", substitution_cost=cost)


def test_bad_inputs_are_refused():
    with pytest.raises(ValueError, match="negative or NaN"):
        edit_distance("a", "b", -1)
    with pytest.raises(ValueError, match="too large"):
        distance_table("a" * 10**5, "b" * 10**5)
    with pytest.raises(ValueError, match="too large"):
        edit_distance(range(20_000), range(20_000, 0, -1), transpositions=True)
    with pytest.raises(TypeError, match="hashable"):
        edit_distance([[1]], [[2]])
    with pytest.raises(TypeError, match="NoneType"):
        edit_distance(None, "a")


def test_a_table_keeps_text_as_text():
    table = distance_table(["<b>"], ["\x1b[2J"])
    assert "<b>" not in table._repr_html_() and "\x1b" not in str(table)


def test_variants_are_grouped_under_the_commonest():
    names = ["hewlet packard", "Hewlett-Packard", "Oracle", "HEWLETT PACKARD", "Hewlett-Packard"]
    groups = group_variants(names)
    assert [(group.canonical, len(group)) for group in groups] == [
        ("Hewlett-Packard", 3),
        ("Oracle", 1),
    ]


@pytest.mark.parametrize(
    "pair", [("Iran", "Iraq"), ("Gambia", "Zambia"), ("Apollo 11", "Apollo 12")]
)
def test_near_names_that_differ_stay_apart(pair):
    assert len(group_variants(pair)) == 2


@given(st.text("ab", min_size=7, max_size=16), st.text("ab", min_size=7, max_size=16))
def test_the_index_finds_every_pair_within_tolerance(a, b):
    is_near = edit_distance(a, b) <= min(len(a), len(b)) // 5
    assert len(group_variants([a, b])) == (1 if is_near else 2)


def test_a_string_beside_a_list_of_sentences_is_a_corpus_of_one():
    assert word_error_rate(["a b"], "a c") == word_error_rate("a b", ["a c"]) == 0.5


def test_one_word_utterances_are_sentences_on_request():
    said, heard = ["yes", "no", "stop"], ["no", "stop", ""]
    rate = word_error_rate(said, heard, sentences=True)
    assert (rate, rate.substitutions, rate.deletions) == (jiwer.wer(said, heard), 2, 1)
    with pytest.raises(ValueError, match="3 sentences"):
        word_error_rate(said, ["yes"], sentences=True)


@pytest.mark.parametrize(
    "normalize",
    [
        "transcript",
        ["numbers_to_digits", "casefold"],
        Normalizer("transcript"),
        Normalizer("transcript").normalize,
        lambda text: text.lower().replace("twenty one", "21").split(),
    ],
)
@pytest.mark.parametrize(
    "heard", ["twenty one dogs", ["twenty", "one", "dogs"], ["twenty one dogs"]]
)
def test_both_sides_are_normalized(normalize, heard):
    assert word_error_rate("21 Cats", heard, normalize=normalize) == 0.5


@pytest.mark.parametrize(
    "said, options, message",
    [
        ("a", {"normalize": True}, "such as .transcript"),
        ("a", {"normalize": len}, "the result of normalize"),
        ([1, 2], {"normalize": "transcript"}, "only strings"),
        ("a", {"sentences": "yes"}, "sentences"),
    ],
)
def test_bad_options_of_the_error_rate_are_named(said, options, message):
    with pytest.raises(TypeError, match=message):
        word_error_rate(said, "a", **options)


@pytest.mark.parametrize(
    "said, heard",
    [
        ([" yes", " no"], ["yes", "no"]),
        (["yes\n", "no"], ["yes", "no", " "]),
        ([[" a", "b "], ["c"]], ["a b", " c "]),
    ],
)
def test_white_space_round_a_word_is_no_error(said, heard):
    assert word_error_rate(said, heard) == 0

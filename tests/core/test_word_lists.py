import pytest

from spacy_textnorm.core.io.wordlists import Entries
from spacy_textnorm.core.options import read_pairs, word_list


@pytest.mark.parametrize(
    "name, content",
    [
        ("a.txt", "# mine\nfoo\nbar\n"),
        ("a.txt", "foo 12\nbar\t3\n"),
        ("a.txt", "  12 foo\n   3 bar\n"),
        ("a.txt", "foo, bar"),
        ("a.txt", '"foo",\n"bar",\n'),
        ("a.txt", "['foo', 'bar']"),
        ("a.csv", "word,count\nfoo,3\nbar,1\n"),
        ("a.csv", "id;term;note\n1;foo;x\n2;bar;y\n"),
        ("a.json", '["foo", "bar"]'),
        ("a.json", '{"foo": 3, "bar": 1}'),
        ("a.dic", "2\nfoo/SM\nbar po:noun\n"),
    ],
)
def test_a_word_list_as_people_have_it(name, content, tmp_path):
    (tmp_path / name).write_text(content)
    assert word_list("words", tmp_path / name) == ["foo", "bar"]


def test_phrases_keep_their_numbers_and_commas(tmp_path):
    (path := tmp_path / "a.txt").write_text("Route 66\nWashington, D.C.\n")
    assert word_list("phrases", path, Entries.PHRASES) == ["Route 66", "Washington, D.C."]


@pytest.mark.parametrize("name, content", [("a.json", '[{"a": 1}]'), ("a.csv", "a,b\nc,d\n")])
def test_what_is_no_word_list_is_refused(name, content, tmp_path):
    (tmp_path / name).write_text(content)
    with pytest.raises(ValueError, match=name):
        word_list("words", tmp_path / name)


def test_json_with_comments_is_not_read_as_lines(tmp_path):
    (path := tmp_path / "cspell.json").write_text('// mine\n{"words": ["foo"]}')
    with pytest.raises(ValueError, match="not valid JSON"):
        word_list("words", path)


def test_a_table_in_json(tmp_path):
    (path := tmp_path / "a.json").write_text('{"a": "b", "c": "d"}')
    assert read_pairs("table", path) == [("a", "b"), ("c", "d")]

"""Ordinary files give their right records, and whatever a release read rightly is still read so."""

import json
import warnings

import pytest

from tests.corpus.ordinary_files import FILES, KINDS, LISTS
from tests.corpus.readings import entries_of, reading, records_of, write
from tests.helpers import ROOT

# Null stands for a file that the release refused or misread.
RELEASED = {
    path.parent.name: json.loads(path.read_text("utf-8"))
    for path in sorted(ROOT.glob("tests/stored/*/readings.json"))
}


def check_remarks(said, remark):
    assert remark in said and bool(said) == bool(remark)


def test_no_file_hides_another_of_its_name():
    assert len(FILES | LISTS) == sum(map(len, (*KINDS, LISTS)))


@pytest.mark.parametrize("name", FILES)
def test_a_file_gives_its_records(name, tmp_path, capsys):
    file = FILES[name]
    records = records_of(write(tmp_path / name, file.content), file.options)
    assert [record.text for record in records] == file.texts
    check_remarks(capsys.readouterr().err, file.remark)


@pytest.mark.parametrize("name", [name for name in FILES if FILES[name].reference])
def test_the_records_are_those_of_a_reference_parser(name, tmp_path):
    file = FILES[name]
    theirs = file.reference(path := write(tmp_path / name, file.content))
    assert [row["text"] for row in theirs] == file.texts
    for record, row in zip(records_of(path, file.options), theirs, strict=True):
        if len(row) > 1:  # the reference gives more than the text
            cells = list(record.fields.values())
            has_index = name == "r-row-names.tsv"  # which pandas keeps apart
            assert cells[has_index:] == list(row.values())
        assert record.text == row["text"]


@pytest.mark.parametrize("name", LISTS)
def test_a_list_gives_its_entries(name, tmp_path):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert entries_of(write(tmp_path / name, LISTS[name].content)) == LISTS[name].texts
    check_remarks("".join(str(warning.message) for warning in caught), LISTS[name].remark)


@pytest.mark.filterwarnings("ignore:.*can be read two ways")
@pytest.mark.parametrize(
    "version, name",
    [(version, name) for version, found in RELEASED.items() for name in found if found[name]],
)
def test_what_a_release_read_rightly_is_still_read_so(version, name, tmp_path):
    now = reading(tmp_path / name, (FILES | LISTS)[name], name in LISTS)
    assert now == RELEASED[version][name]

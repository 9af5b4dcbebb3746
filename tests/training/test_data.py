"""`make data`, with tiny local repositories and archives in the place of the public ones."""

import gzip
import io
import json
import re
import struct
import subprocess
import sys
import tarfile
import zipfile

import pytest

from tests.helpers import ROOT
from tests.training.repositories import RECOGNIZERS, SPOKEN, TREEBANK, make_host, row
from training.data import pins, spelling, trigrams, uses, word_lists, written
from training.data.catalogue import makers
from training.data.checksums import checksum, content_of, pinned_checksums
from training.data.fetching import DataError, Downloads
from training.data.prepare import prepare


def bare(number, form, misc="_"):
    return "\t".join([str(number), form, *"_______", misc]) + "\n"


def collection(documents, queries):
    rows = [{"text": text, "relevant": relevant} for text, relevant in queries.items()]
    return json.dumps({"documents": documents, "queries": rows})


FORMS = (
    "# newdoc id = a\n"
    + "".join([bare(1, "Teh"), bare("2-3", "cat's"), bare(2, "cat"), bare(3, "'s")])
    + "".join(
        [bare(4, "here", "SpaceAfter=No"), bare(5, "."), "\n# newpar\n", bare(1, "Fine"), "\n"]
    )
)
ARTICLE = row(1, "Mice") + "\n# newpar\n" + row(1, "run") + "\n"
EXPECTED = {
    **{f"dev/{name}.conllu.gz": TREEBANK for name in "ewt gum zh de fr ja th".split()},
    **{f"dev/{name}.conllu.gz": FORMS for name in "es it pt nl ru pl sv tr".split()},
    "dev/craft.conllu.gz": ARTICLE,
    "dev/legal.spans.jsonl.gz": '{"text": "We agree. \\nSo ordered.", "sentences": [[11, 22]]}\n'
    * 4,
    "dev/tweets.conllu.gz": f"# newdoc\n{bare(1, 'so')}{bare(2, 'fun')}\n{bare(1, 'lol')}\n",
    "dev/noun-verb.conll.gz": row(1, "Run"),
    "dev/fiction.prose.txt": "This is plain prose of three short lines.\n",
    "dev/software.prose.txt": "This is plain prose of three short lines.\n",
    "dev/birkbeck.words.tsv": "alot\ta lot\n",
    "dev/toefl.words.tsv": "".join(f"teh{n}\tthe\n" for n in range(2, 7)),
    "dev/holbrook.sentences.tsv": "My siter.\tMy sister.\n",
    "dev/jfleg.sentences.tsv": "I don't knwo (yet).\tI don't know (yet).\n",
    "dev/peps.sentences.tsv": (
        "We recievedddd the one old file here.\tWe receive the one old file here.\n"
    ),
    "dev/realword.sentences.tsv": "I am form here.\tI am from here.\n",
    "dev/confusions.sentences.tsv": (
        "One is much bigger then anything else.\tOne is much bigger than anything else.\n"
    ),
    "dev/web.sentences.tsv": "Teh cat's here.\tThe cat's here.\n",
    "speed.txt.gz": "Café news\n\nMore\n\nFellow\n\ncitizens\n\nTeh cat's here.\n\nFine",
    **{
        f"porter/porter_{name}.txt.gz": name
        for name in ("martin_output", "nltk_output", "original_output", "vocabulary")
    },
    "train/ewt.conllu.gz": TREEBANK,
    "train/craft.conllu.gz": ARTICLE,
    "train/masc.tagged.txt.gz": "# newdoc id = a.txt\nHi_UH\n\n",
    "train/toefl.words.tsv": "teh7\tthe\n",
    "train/wikipedia.words.tsv": "caffe\tcafé\n",
    "train/written/wikipedia-1.txt.xz": "This is here twice.\n",
    "train/written/wikipedia-2.txt.xz": "This one is new.\n",
    "train/written/oanc.txt.xz": "One whole document on a line\n",
    "train/written/software.txt.xz": (
        "Run the `tool` now please.\nThe cell of a table\nA heading of five words\n"
    ),
    "train/written/dialogue.txt.xz": "Find me a good table.\n",
    "uses/cranfield.search.json.gz": collection(
        {1: "wing\n  flow .", 2: "a\nc"}, {"what flow .": [2], "what wing .": [1]}
    ),
    "uses/medline.search.json.gz": collection({1: "fatty  \nacids ."}, {"acids.": [1]}),
    "uses/npl.search.json.gz": collection({1: "bits"}, {"BITS": [1]}),
    **dict.fromkeys(
        (f"uses/{code}.questions.json.gz" for code in ("de", "es", "ru", "th", "zh")),
        collection({n: f"Text {n}" for n in range(3)}, {"Why 0?": [0], "Why 2?": [2]}),
    ),
    "uses/spoken.tsv": "".join(f"{kind}\tone\t1\n{kind}\tthree\t3\n" for kind in SPOKEN),
    "uses/earnings.calls.json.gz": json.dumps(
        [{"reference": 'Good "day.', "recognized": RECOGNIZERS}]
    ),
}
PINNED = {name: checksum(text.encode()) for name, text in EXPECTED.items()}


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    return make_host(folder), folder.as_uri()


def make(folder, host, *names, pinned=PINNED):
    every = makers(Downloads(folder / "downloads", *host))
    prepare(folder, {name: every[name] for name in names or EXPECTED}, pinned)


def offline(host):
    return host[0], host[1] + "/nowhere"


def test_every_corpus_is_made_and_a_second_run_fetches_nothing(tmp_path, host, capsys):
    make(tmp_path, host)
    assert {name: content_of(tmp_path / name).decode() for name in EXPECTED} == EXPECTED
    assert capsys.readouterr().out.count("fetching") == len(pins.COMMITS)
    (tmp_path / "downloads").rename(tmp_path / "gone")
    make(tmp_path, offline(host))
    assert capsys.readouterr().out == ""


def test_the_hash_that_git_uses_by_default_does_not_matter(tmp_path, host, monkeypatch):
    monkeypatch.setenv("GIT_DEFAULT_HASH", "sha256")
    test_a_resumed_run_leaves_out_the_lines_of_earlier_files(tmp_path, host)


def test_each_file_has_a_checksum_and_each_source_a_row_in_the_docs(tmp_path, host):
    names = set(makers(Downloads(tmp_path, *host)))
    assert names == set(pinned_checksums())
    assert {n for n in names - set(EXPECTED) if not n.startswith(("lists/", "languages/"))} == {
        "train/english.3gram.arpa.xz",
        "golden_rules.jsonl",
    }
    page = (ROOT / "docs/corpora.md").read_text("utf-8")
    repositories = (commit.repository for commit in (pins.COMMITS | pins.LANGUAGE_COMMITS).values())
    assert not [name for name in repositories if name.rpartition("/UD_")[2] not in page]
    assert not [
        name for name in names if re.match(r"[a-z]+", name.rpartition("/")[2])[0] not in page
    ]


@pytest.mark.parametrize(
    "left", [b"", b"\x1f\x8b\x08", gzip.compress(b"other", mtime=0), b"\x1f\x8b\x08" + bytes(30)]
)
def test_a_damaged_file_is_made_again_from_what_was_fetched(tmp_path, host, left):
    make(tmp_path, host, "dev/de.conllu.gz")
    (tmp_path / "dev/de.conllu.gz").write_bytes(left)
    make(tmp_path, offline(host), "dev/de.conllu.gz")
    assert content_of(tmp_path / "dev/de.conllu.gz").decode() == TREEBANK


def test_a_fetch_that_failed_is_named_and_then_resumed(tmp_path, host):
    with pytest.raises(DataError, match=r"git fetch failed in .*German-GSD"):
        make(tmp_path, offline(host), "dev/de.conllu.gz")
    (part,) = (tmp_path / "downloads").iterdir()
    (part / "shallow.lock").touch()  # as git leaves it when it is killed
    make(tmp_path, host, "dev/de.conllu.gz")
    assert (tmp_path / "dev/de.conllu.gz").exists() and not part.exists()


def test_a_resumed_run_leaves_out_the_lines_of_earlier_files(tmp_path, host):
    make(tmp_path, host, name := "train/written/oanc.txt.xz")
    assert content_of(tmp_path / name).decode() == EXPECTED[name]


def test_a_line_that_an_evaluation_set_has_is_dropped(tmp_path, host, monkeypatch):
    (dropped := tmp_path / "dropped").write_text(
        f"wikipedia-2.txt.xz {written.digest('This one is new.')}\n"
    )
    monkeypatch.setattr(written, "_DROPPED", dropped)
    assert written.WrittenCorpus(Downloads(tmp_path, *host)).lines("wikipedia-2.txt.xz") == []


def test_a_file_with_the_wrong_checksum_is_set_aside(tmp_path, host):
    names = "dev/de.conllu.gz", "dev/fr.conllu.gz"
    with pytest.raises(DataError, match=r"differ from .*de\.conllu\.gz\.rejected$"):
        make(tmp_path, host, *names, pinned=PINNED | {names[0]: "0"})
    assert [(tmp_path / name).exists() for name in names] == [False, True]


@pytest.mark.parametrize(
    "part, code, message", [("dev/de", 1, "git fetch failed"), ("nothing", 2, "no file's path")]
)
def test_the_command_reports_a_failure_plainly(tmp_path, part, code, message):
    command = [
        sys.executable,
        "-m",
        "training.data",
        tmp_path,
        part,
        "--base-url",
        tmp_path.as_uri(),
    ]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == code and message in done.stderr and "Traceback" not in done.stderr


def test_the_typos_of_the_real_treebank_come_out_as_pinned(data):
    class Treebank:
        def paths(self, pattern):
            return ["dev/ewt.conllu.gz"]

        def text(self, path):
            return content_of(data / path).decode()

    lines = ("\t".join(map(str.strip, pair)) + "\n" for pair in spelling.marked_typos(Treebank()))
    assert checksum("".join(lines).encode()) == pinned_checksums()["dev/web.sentences.tsv"]


def tarred(files):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w:gz") as tar:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            tar.addfile(member, io.BytesIO(content))
    return data.getvalue()


def debian_package(folder, files):
    members = {
        "debian-binary": b"2.0\n",
        "control.tar.gz": tarred({"./control": b"Package: a\n"}),
        "data.tar.gz": tarred(
            {f"./{folder}/{name}": text.encode() for name, text in files.items()}
        ),
    }
    return b"!<arch>\n" + b"".join(
        f"{name:16}{0:<12}{0:<6}{0:<6}{644:<8}{len(data):<10}`\n".encode()
        + data
        + b"\n" * (len(data) % 2)
        for name, data in members.items()
    )


def published(path, content):
    path.write_bytes(content)
    return pins.Archive(path.as_uri(), checksum(content))


def test_an_archive_is_checked_and_kept(tmp_path):
    downloads, archive = Downloads(tmp_path / "downloads", {}, ""), published(tmp_path / "a", b"a")
    with pytest.raises(DataError, match="does not have the checksum"):
        downloads.archive(archive._replace(sha256="0"))
    kept = downloads.archive(archive)
    (tmp_path / "a").unlink()
    assert downloads.archive(archive).read_bytes() == b"a"
    kept.write_bytes(b"")
    with pytest.raises(DataError, match="cannot fetch"):
        downloads.archive(archive)


def test_the_golden_rules_are_read_from_a_wheel(tmp_path, monkeypatch):
    module = 'GOLDEN_EN_RULES = [("Hi. Café.", ["Hi.", "Café."])]\nraise SystemExit'
    with zipfile.ZipFile(wheel := tmp_path / "a.whl", "w") as archive:
        archive.writestr("benchmarks/english_golden_rules.py", module)
    monkeypatch.setattr(uses, "PYSBD", pins.Archive(wheel.as_uri(), checksum(wheel.read_bytes())))
    (line,) = uses.golden_rules(Downloads(tmp_path / "downloads", {}, ""))
    assert json.loads(line)["expected"] == ["Hi.", "Café."]


def test_word_lists_are_read_from_their_archives(tmp_path, monkeypatch):
    empty = {
        n: ""
        for p in ("noun", "verb", "adj", "adv")
        for n in (f"index.{p}", f"data.{p}", f"{p}.exc")
    }
    wordnet = empty | {
        "index.verb": "  1 The licence\nrun v 1\n",
        "verb.exc": "ran run\n",
        "data.verb": "01 38 v 02 go 0 run 0 002 + 07 n 0201 @ 01 v 0000 | move\n",
        "data.noun": "07 18 n 01 runner 0 000 | one who runs\n",
        "cntlist.rev": "run%2:38:00:: 1 5\nrun%2:38:01:: 2 2\n",
    }
    terms = {
        "package/dict/a.txt.gz": gzip.compress(b"# note\nMutex\nx86\n"),
        "package/dict/b": b"no",
    }
    scowl = debian_package("usr/share/dict/scowl", {"english-words.10": "a\ncafé\n"})
    monkeypatch.setattr(pins, "SCOWL", published(tmp_path / "s.deb", scowl))
    monkeypatch.setattr(
        pins, "WORDNET", published(tmp_path / "w.deb", debian_package("usr/share/wordnet", wordnet))
    )
    monkeypatch.setattr(pins, "CSPELL", {published(tmp_path / "c.tgz", tarred(terms)): r"a\..*"})

    def read(maker):
        return json.loads("".join(maker(Downloads(tmp_path / "downloads", {}, ""))))

    assert read(word_lists.scowl) == {"english-words.10": ["a", "café"]}
    assert read(word_lists.software_terms) == ["mutex"]
    assert read(word_lists.wordnet)["v"] == {
        "lemmas": ["run"],
        "counts": {"run": 7},
        "exceptions": [["ran", "run"]],
        "synsets": [[["go", "run"], [["+", "run", "runner"]], " move"]],
    }


def test_a_binary_trigram_model_becomes_arpa_text():
    """It has the words a and b, the bigram "a b" and the trigram "b a b"."""
    tenth = -23027.0  # log 0.1, to the base 1.0001
    table = struct.pack("<65536f", *(tenth * n for n in range(65536)))
    unigrams = b"".join(struct.pack("<ffI", tenth, 0, start) for start in (0, 0, 1))
    bigram, closing = 0 | 2 << 2 | 3 << 18 | 0 << 34, 1 << 34  # word, back-off, probability, start
    model = b"Trie Language Model\x03" + struct.pack("<4I", 2, 1, 1, 0) + table * 3 + unigrams
    model += (bigram | closing << 35).to_bytes(17, "little") + (1 | 4 << 2).to_bytes(13, "little")
    lines = "".join(trigrams.arpa(model + struct.pack("<I", 4) + b"a\0b\0")).splitlines()
    assert [line for line in lines if "\t" in line] == [
        "-1.000\ta\t0.000",
        "-1.000\tb\t0.000",
        "-3.000\ta b\t-2.000",
        "-4.000\tb a b",
    ]

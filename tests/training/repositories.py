"""Tiny local repositories in the place of the public ones, with what `make data` reads."""

import io
import json
import subprocess
import zipfile

from training.data.pins import COMMITS


def row(number, form, head=0, misc="_", lemma="_"):
    return f"{number}\t{form}\t{lemma}\tX\tNN\t_\t{head}\tdep\t_\t{misc}\n"


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in files.items():
            archive.writestr(f"top/{name}", content)
    return data.getvalue()


def talk(*utterances):
    return json.dumps([{"turns": [{"utterance": text} for text in utterances]}])


TREEBANK = (
    "# newdoc id = a\n# text = Teh cat's here.\n"
    + row(1, "Teh", misc="CorrectForm=The", lemma="the")
    + row("2-3", "cat's")
    + row(2, "cat")
    + row(3, "'s")
    + row(4, "here", misc="SpaceAfter=No")
    + row(5, ".")
    + "\n# newpar\n"
    + row(1, "Fine")
    + "\n"
)
CONFUSABLE = "# text = One is much bigger than anything else.\n" + row(1, "One")
PARAGRAPH = "This is plain\nprose of three\nshort lines.\n"
PEP = f"Title\n\n{PARAGRAPH}\nWe %s the one old file here.\n\nIt is in the public domain.\n"
DECISION = {"text": "We agree.\r\nSo ordered.", "annotations": [{"start": 9, "end": 22}]}
COURTS = ("bva", "cyber_crime", "intellectual_property", "scotus")
PORTER = ("martin_output", "nltk_output", "original_output", "vocabulary")
RECOGNIZERS = ("google", "amazon", "microsoft", "speechmatics", "rev/espnet")
SPOKEN = "cardinal ordinal decimal money date time measure telephone electronic whitelist".split()
CALL = 'token|speaker|punctuation\nGood|1|\n<unk>|1|\n"day|1|.\n'
PARAGRAPHS = [{"context": f"\ufeffText {n}", "qas": [{"question": f"Why {n}?"}]} for n in range(3)]

# By source, its files. A list is a file's versions: the second is committed as a mended typo.
FILES = {
    **{
        name: {"xx-ud-dev.conllu": TREEBANK}
        for name in "zh de fr ja es it pt nl ru pl sv tr".split()
    },
    "th": {"th_pud-ud-test.conllu": TREEBANK},
    "ewt": {
        "en_ewt-ud-dev.conllu": TREEBANK,
        "not-to-release/file-lists/files.train": "a.conllu\n",
        "not-to-release/sources/a.conllu": TREEBANK,
    },
    "gum": {
        "en_gum-ud-dev.conllu": TREEBANK,
        "not-to-release/file-lists/files.train": "a d reddit\n",
        **{f"not-to-release/sources/{name}.conllu": CONFUSABLE for name in "ad"},
    },
    "toefl": {
        "Annotations.tsv": "head\n"
        + "".join(f"{n}\t0\tteh{n}\t{kind}\tthe\n" for n in range(1, 8) for kind in ("M", "M2"))
    },
    "jfleg": {
        "data/gec2spellcorrection/extract/test.jfleg.noise": "I do n't knwo ( yet ) .\nBye .\n",
        "data/gec2spellcorrection/extract/test.jfleg": "I do n't know ( yet ) .\nBye .\n",
    },
    "mitton": {
        "DataSets/missp.dat": "$a_lot\nalot\n",
        "DataSets/wikipedia.dat": "$café\ncaffe\n".encode("latin-1"),
        "DataSets/holbrook-tagged.dat": "page 1\nMy <ERR targ=sister> siter </ERR> .\nBye .\n",
    },
    "craft": {
        "articles/ids/craft-ids-train.txt": "1 2",
        "articles/ids/craft-ids-dev.txt": "1",
        "articles/txt/1.copyright": "Creative Commons Attribution",
        "articles/txt/2.copyright": "All rights reserved",
        "articles/txt/1.txt": "Mice\nrun",
        "structural-annotation/dependency/conllu/1.conllu": row(1, "Mice", lemma="mouse")
        + "\n"
        + row(1, "run"),
    },
    "legal": {f"data_set/{court}.json": json.dumps({"a": DECISION}) for court in COURTS},
    "tweets": {
        "en-ud-tweet-dev.conllu": "# id\n" + row(1, "so") + row(2, "fun", 1) + row(3, "lol")
    },
    "noun-verb": {"dev.conll": row(1, "Run"), "test.conll": row(1, "Walk")},
    "litbank": {
        f"original/{name}.txt": "x" * 20_001 + f"\n\n{PARAGRAPH}\nIt goes on" for name in "adh"
    },
    "peps": {
        f"peps/pep-040{n}.rst": [PEP % f"recieve{'d' * n}", PEP % "receive"] for n in range(5)
    },
    "zesch": {
        "experiments.data/src/main/a/en_natural_test.txt": "4\nid\nform\nfrom\n5\nI am form here.\n"
    },
    "wikipedia": {
        "Dataset1/AA/wiki_00": "<doc>\nA title with no stop\nToo short.\nThis  is here twice.\n",
        "Dataset1/AB/wiki_00": b"This is here twice.\nA bad \xff byte here.\nThis one is new.\n",
    },
    "oanc-technical": {"technical/a.txt": "One whole\ndocument on a line"},
    "oanc-written": {"written_2/a.txt": "This one is new."},
    "dialogue": {
        "train/dialogues_001.json": talk("Find me a good table.", "Sure."),
        "train/dialogues_037.json": talk("This file is too large."),
    },
    "keps": {"keps/a.md": "Run *the* `tool` [now](x.md)\nplease.\n\n    no code is ever read\n"},
    "d2l": {"chapter_a/a.md": "| The cell of a table |\n|---|\n"},
    "tldr": {"pages/a.md": "`only code and nothing else`\n"},
    "rust-book": {"src/a.md": "# A heading of five words\n"},
    "nltk": {
        "packages/corpora/masc_tagged.zip": zipped({"a.txt": "Hi_UH\n", "categories.txt": "a"}),
        "packages/corpora/abc.zip": zipped({"a.txt": "Caf\xe9\nnews\n\nMore".encode("latin-1")}),
        "packages/corpora/inaugural.zip": zipped({"a.txt": "Fellow\ncitizens"}),
        "packages/corpora/state_union.zip": zipped({"README": "none"}),
        "packages/stemmers/porter_test.zip": zipped({f"porter_{n}.txt": n for n in PORTER}),
    },
    "smart": {
        "cran/cran.all.1400": ".I 1\n.T\ntitle\n.W\nwing\n  flow .\n.I 2\n.W\na\n.B\nb\n.W\nc\n",
        "cran/cran.qry": ".I 001\n.W\nwhat flow .\n.I 004\n.W\nwhat wing .\n",
        "cran/cranqrel": "1 2 3\n1 1 -1\n2 1 2 \n",
        "med/MED.ALL": ".I 1\r\n.W\r\nfatty  \r\nacids .  \r\n",
        "med/MED.QRY": ".I 1\r\n.W\r\n acids.\r\n",
        "med/MED.REL": "1 0 1 1\r\n",
    },
    "npl": {
        "tests/fixtures/vaswani_npl/corpus/doc-text.trec": "<DOC><DOCNO>1</DOCNO>\nbits\n</DOC>\n",
        "tests/fixtures/vaswani_npl/query-text.trec": "<top>\n<num>1</num><title>\nBITS\n</title>",
        "tests/fixtures/vaswani_npl/qrels": "1 0 1 1\n",
    },
    "xquad": {
        f"xquad.{code}.json": json.dumps({"data": [{"paragraphs": PARAGRAPHS}]})
        for code in ("de", "es", "ru", "th", "zh")
    },
    "earnings": {
        **{f"earnings21/transcripts/nlp_references/{n}.nlp": CALL for n in range(2)},
        **{f"earnings21/output/{name}/0.nlp": f"token|ts\n{name}|1\n" for name in RECOGNIZERS},
    },
    "nemo": {
        f"tests/nemo_text_processing/en/data_inverse_text_normalization/test_cases_{kind}.txt": (
            "one~1\ntwo~2\nthree~3"
        )
        for kind in SPOKEN
    },
}


def make_host(folder):
    """Makes each repository as OWNER/NAME in a folder, and returns the commits to pin."""
    return {
        key: commit._replace(id=_commit(folder / commit.repository, FILES[key]))
        for key, commit in COMMITS.items()
    }


def _commit(folder, files):
    def git(*arguments):
        options = [
            "user.name=test",
            "user.email=test@example.org",
            "commit.gpgsign=false",
            "core.autocrlf=false",
        ]
        command = ["git", *(part for option in options for part in ("-c", option)), *arguments]
        return subprocess.check_output(command, cwd=folder, text=True).strip()

    folder.mkdir(parents=True)
    git("init", "--quiet", "--object-format=sha1")
    versions = {
        name: found if isinstance(found, list) else [found] for name, found in files.items()
    }
    for number, message in zip(range(max(map(len, versions.values()))), ["Begin", "Mend a typo"]):
        for name, contents in versions.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            content = contents[number]
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        git("add", ".")
        git("commit", "--quiet", "-m", message)
    return git("rev-parse", "HEAD")

"""The command's pipeline without spaCy gives the same bytes as the components."""

import io

import pytest
from hypothesis import given

from spacy_textnorm.corpus.records import Record
from spacy_textnorm.corpus.run.job import Job
from spacy_textnorm.corpus.run.plain import PlainAnnotator
from spacy_textnorm.corpus.run.recipe import Recipe, with_installed, with_models
from tests.helpers import MESSY, ROOT, TEXT, python

TEXTS = [
    TEXT,
    (ROOT / "examples/sample.txt").read_text("utf-8"),
    "I dont know, and some times I cant. Alot of teh geese recieved thier childrens' toys.",
    "",
    " \n\t",
    '  Two  spaces.\n\n\u200b \u200b \u200bA\u200bb\xa0c. "Why?" she said \\ \x85\u2028 \x01 ',
]


class WithDocs(Job):
    needs_spacy = True


def assert_same(recipe, texts, output_format="jsonl"):
    records = [Record(text, "a.txt", line) for line, text in enumerate(texts, 1)]
    plain, with_docs = io.BytesIO(), io.BytesIO()
    assert not Job(recipe, output_format).needs_spacy
    Job(recipe, output_format).write(records, plain)
    WithDocs(recipe, output_format).write(records, with_docs)
    assert plain.getvalue() == with_docs.getvalue() != b""


@pytest.mark.parametrize("output_format", ["jsonl", "conllu", "csv", "table", "text"])
@pytest.mark.parametrize("tags", [None, True])
def test_each_format(output_format, tags):
    assert_same(Recipe(tags=tags), TEXTS, output_format)


@pytest.mark.parametrize("step", ["spelling", "stems", "lemmas"])
def test_without_a_step(step):
    assert_same(Recipe(without=(step,), tags=True), TEXTS)


@given(MESSY)
def test_any_text(text):
    assert_same(Recipe(tags=True), [text])


@pytest.mark.parametrize(
    ("language", "text", "tags"),
    [
        ("de", "Die Kinder spielten z. B. im Garten. Es regnete.", True),
        ("ru", "Дети играли в саду. Шёл дождь.", None),
        ("ja", "子供たちは庭で遊んだ。雨が降った。", True),
        ("zh", "孩子们在花园里玩。下雨了。", None),
        ("tr", "Çocuklar bahçede oynadı. Yağmur yağdı.", None),
    ],
)
def test_other_languages(packages, language, text, tags):
    assert_same(with_installed(Recipe(language=language, tags=tags)), [text, *TEXTS])


@pytest.mark.parametrize(
    ("name", "tags"),
    [
        ("extended", True),
        ("extended", None),
        ("second-stage", True),
        ("words", None),
        ("sentences", None),
    ],
)
def test_with_a_users_model(name, tags):
    recipe = with_models(Recipe(tags=tags), [ROOT / f"tests/stored/4/{name}.model"], True)
    assert_same(with_installed(recipe), TEXTS)


def test_its_strings_stay_bounded_and_forgetting_them_changes_nothing(monkeypatch):
    annotator = PlainAnnotator(Recipe())
    (before,) = annotator.annotate([TEXT])
    monkeypatch.setattr("spacy_textnorm.corpus.run.plain.MAX_STRINGS", 2000)
    list(annotator.annotate([" ".join(f"w{i}x{j}" for j in range(500)) for i in range(20)]))
    (after,) = annotator.annotate([TEXT])
    assert len(annotator._strings) < 3000 and after.tokens["lemma"] == before.tokens["lemma"]


LOADED = """
import atexit, sys
from spacy_textnorm.cli import main
atexit.register(lambda: print(*sys.modules))
sys.argv[1:] = {!r}
main()
"""


def test_run_imports_neither_host(tmp_path):
    arguments = ["run", "--tags", str(ROOT / "examples/sample.txt"), "-o", str(tmp_path / "a.csv")]
    loaded = set(python(LOADED.format(arguments)).split())
    assert "numpy" in loaded and not {"spacy", "nltk"} & loaded


def test_a_commit_hook_imports_only_what_its_files_need(tmp_path):
    (tmp_path / "a.py").write_text("# It is fine.\n")
    loaded = set(python(LOADED.format(["check", "--", str(tmp_path / "a.py")])).split())
    unneeded = {"spacy", "nltk", "typer", "pygments", "regex", "pathspec", "multiprocessing"}
    assert "numpy" in loaded and not unneeded & loaded

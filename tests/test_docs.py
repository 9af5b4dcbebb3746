"""The examples in the manual run and print what they say, and its index is up to date."""

import os
import re
from importlib.metadata import distribution

import nltk
import pytest
import spacy
import yaml

import nltk_ext
from nltk_ext import word_tokenize
from nltk_ext.normalize import Normalizer
from tests.helpers import PAGES, ROOT, textnorm
from tools import reference
from tools.api import MAKERS, public_values
from tools.examples import RUNNABLE, blocks, failures


def examples():
    """The blocks of each page, or of each recipe, since a recipe must stand alone."""
    for page in PAGES:
        text = page.read_text("utf-8")
        parts = text.split("\n## ") if page.name == "recipes.md" else [text]
        yield from ((f"{page.stem}-{number}", blocks(part)) for number, part in enumerate(parts))


EXAMPLES = dict(examples())
NEED_PACKAGES = {
    name for name, found in EXAMPLES.items() if 'language="de"' in str(found) and "recipes" in name
}
BLOCKS = [block for found in EXAMPLES.values() for block in found]


def texts_of(language):
    found = [text for kind, text in BLOCKS if kind == language]
    assert found
    return found


def test_every_kind_of_example_has_a_test():
    kinds = {kind for kind, _ in BLOCKS}
    assert kinds <= {*RUNNABLE, "sh", "toml", "yaml", "text"}  # the last is for diagrams


@pytest.mark.parametrize(
    "name", [name for name, found in EXAMPLES.items() if any(b[0] in RUNNABLE for b in found)]
)
def test_examples(name, tmp_path, request):
    if name.startswith("languages-") or name in NEED_PACKAGES:
        request.getfixturevalue("packages")
    assert not failures([block for block in EXAMPLES[name] if block[0] != "python"], tmp_path)


def test_configs():
    for text in texts_of("ini"):
        config = spacy.util.load_config_from_str(text)
        nlp = spacy.util.load_model_from_config(config, auto_fill=True)
        assert nlp("New York")[0].text == "New York"


def test_examples_that_need_a_trained_pipeline(trained, tmp_path):
    for number, text in enumerate(texts_of("python")):
        check = ">>> [token.lemma_ for token in nlp(\"Geese fly\")]\n['goose', 'fly']\n"
        code = "import spacy, spacy_textnorm\n" + text.replace("en_core_web_sm", trained)
        assert not failures([("python", code), ("pycon", check)], tmp_path / str(number))


@pytest.mark.parametrize(
    "example, report",
    [
        (("pycon", ">>> 1 + 1\n3\n"), "Got:\n    2"),
        (("console", "$ echo a\nb\n"), "exit status 0\na"),
        (("console", "$ true\n$ exit 3\n"), "exit status 3"),
    ],
)
def test_a_wrong_example_is_reported(example, report, tmp_path):
    before = os.getcwd()
    assert report in "".join(failures([example], tmp_path)) and os.getcwd() == before


def test_set_up_commands_name_targets_and_extras_that_exist():
    """They make environments and need the network, so here they are only read."""
    pages = "".join(page.read_text("utf-8") for page in PAGES)
    targets = set(re.findall(r"(?:^|`)make ([\w-]+)", "".join(texts_of("sh")), re.M))
    targets |= set(re.findall(r"`make ([\w-]+)", pages))
    defined = re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text("utf-8"), re.M)
    assert {"demo", "test"} <= targets <= set(defined)
    extras = set(",".join(re.findall(r'"\.\[([\w,]+)\]"', pages)).split(","))
    offered = distribution("spacy-textnorm").metadata.get_all("Provides-Extra")
    assert {"parquet", "xlsx"} <= extras <= set(offered)


def test_the_options_for_pyproject_are_obeyed(tmp_path):
    (tmp_path / "pyproject.toml").write_text("".join(texts_of("toml")), "utf-8")
    (tmp_path / "vendor").mkdir()
    (tmp_path / "vendor/a.md").write_text("We recieve it.")
    (tmp_path / "a.md").write_text("TK recieve the colour.")
    assert (
        textnorm("check", "a.md", "vendor", cwd=tmp_path, code=1) == "a.md:1:16: colour -> color\n"
    )


def test_the_hook_for_pre_commit_exists():
    (config,) = map(yaml.safe_load, texts_of("yaml"))
    (hook,) = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text("utf-8"))
    assert config["repos"][0]["hooks"] == [{"id": hook["id"]}]


def test_the_index_is_up_to_date_and_has_every_public_name():
    index = reference.INDEX.read_text("utf-8")
    assert index == reference.index(), "run python -m tools.reference"
    names = [*MAKERS, *(path.rpartition(".")[2] for path, _ in public_values())]
    assert not [name for name in names if f"| `{name}` |" not in index]


def test_the_benchmarks_have_no_empty_cell():
    rows = re.findall(r"^\|.*", (ROOT / "docs/benchmarks.md").read_text("utf-8"), re.M)
    assert rows and not [row for row in rows if re.search(r"\| *\|", row)]


def test_links_lead_somewhere():
    links = [
        (page, to)
        for page in PAGES
        for to in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    ]
    assert links and not [to for page, to in links if not (page.parent / to).exists()]


def test_the_listed_differences_from_nltk_are_true():
    rows = re.findall(
        r"^\| `([^`]+)` \| `([^`]+)` \| `([^`]+)` \|$",
        (ROOT / "docs/moving.md").read_text("utf-8"),
        re.M,
    )
    assert len(rows) > 4
    for text, theirs, ours in rows:
        assert nltk.word_tokenize(text, preserve_line=True) == theirs.split()
        assert word_tokenize(text) == ours.split()


def test_the_listed_differences_from_nltks_lemmatizer_are_true(nltk_data):
    page = (ROOT / "docs/moving.md").read_text("utf-8")
    rows = re.findall(r"^\| .+ \| (.+ \([nvar]\)) \| (.+) \| (.+) \|$", page, re.M)
    assert len(rows) > 4
    for words, *lemmas in rows:
        pairs = re.findall(r"(\w+) \((.)\)", words)
        for package, expected in zip((nltk, nltk_ext), lemmas):
            lemmatize = package.WordNetLemmatizer().lemmatize
            assert ", ".join(lemmatize(*pair) for pair in pairs) == expected


def test_the_listed_search_terms_are_true():
    page = (ROOT / "docs/upgrading.md").read_text("utf-8")
    rows = re.findall(r"^\| `([^`]+)` \| `[^`]+` \| `([^`]+)` \|$", page, re.M)
    assert len(rows) > 3
    for text, terms in rows:
        assert Normalizer("search")(text) == terms.split()

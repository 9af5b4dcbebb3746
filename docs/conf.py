"""Sphinx's settings for `make docs`. The pages are plain Markdown, and read as well without it."""

import re
import shutil
import sys
from pathlib import Path

from sphinx.application import Sphinx

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT))

from spacy_textnorm import __version__  # noqa: E402
from tools import reference  # noqa: E402

project, release = "spacy-textnorm", __version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
# The source folder is the repository's root, so a link means the same here as in a clone.
root_doc = "README"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs", "docs/**"]
myst_heading_anchors = 3
smartquotes_action = "D"  # dashes only, since docstrings quote values to be typed
default_role = "code"
add_module_names = False
autodoc_typehints = "description"
autodoc_typehints_description_target = "documented_params"
napoleon_custom_sections = [("Config", "params_style")]
napoleon_use_ivar = True
toc_object_entries_show_parents = "hide"
html_theme, html_title = "furo", f"{project} {release}"
html_show_copyright = html_copy_source = False


def write_reference(app: Sphinx) -> None:
    """Write the pages that autodoc fills in. Git ignores them."""
    folder = ROOT / "docs/reference"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for name, text in reference.pages():
        (folder / f"{name}.rst").write_text(text + "\n", "utf-8")


def add_navigation(app: Sphinx, name: str, source: list[str]) -> None:
    """Make the menu from the README's table of pages, and link the index to the reference."""
    if name == "README":
        pages = re.findall(r"^\| \[([^]]+)\]\((\S+)\.md\) \|", source[0], re.MULTILINE)
        source[0] += _menu([f"{title} <{path}>" for title, path in pages])
    elif name == "docs/api":
        pages = [f"reference/{page}" for page, _ in reference.pages()]
        source[0] = reference.index(with_links=True) + _menu(pages)


def _menu(entries: list[str]) -> str:
    return "\n".join(["", "```{toctree}", ":hidden:", "", *entries, "```", ""])


def add_front_page(app: Sphinx, error: Exception | None) -> None:
    """A web server opens index.html."""
    if error is None:
        shutil.copy(app.outdir / "README.html", app.outdir / "index.html")


def setup(app: Sphinx) -> None:
    """Connect the three functions above."""
    app.connect("builder-inited", write_reference)
    app.connect("source-read", add_navigation)
    app.connect("build-finished", add_front_page)

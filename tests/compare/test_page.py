"""The report in a real browser.

A second page frames it, works its menus and writes what it sees.
"""

import json
import os
import re
import shutil
import subprocess
from html import escape, unescape

import pytest

from spacy_textnorm.compare import compare

HOSTILE = (
    """<img src=x onerror="document.title='run'"> </script><b>DON'T</b> mail a@example.com. Bye"""
)
DRIVER = """<!doctype html><body>
<iframe style="width:360px;height:700px" srcdoc="%s" onload="
const page = this.contentDocument, seen = {};
const visible = (selector) =>
  [...page.querySelectorAll(selector)].filter((e) => !e.closest('[hidden]'));
const choose = (id, value) => {
  page.getElementById(id).value = value;
  page.getElementById(id).dispatchEvent(new Event('change'));
};
page.querySelectorAll('details').forEach((e) => { e.open = true; });
seen.title = page.title;
seen.images = page.images.length;
seen.text = page.body.textContent.includes('<img src=x');
seen.overflow = page.documentElement.scrollWidth - page.documentElement.clientWidth;
seen.before = visible('.card h3').map((e) => e.textContent);
choose('task', 'words');
choose('tool', 'spacy');
seen.after = visible('.card h3').map((e) => e.textContent);
seen.tools = [...new Set(visible('.bar .name, .tools span').map((e) => e.textContent))].sort();
seen.marked = visible('.case .differs').length > 0;
document.body.textContent = JSON.stringify(seen);
"></iframe>"""


def test_the_page_filters_fits_a_phone_and_keeps_text_as_text(tmp_path):
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if browser is None:
        pytest.skip("needs Chromium on the PATH")
    result = compare([HOSTILE], tasks=["words", "sentences"], only=["spacy", "nltk-tweet"])
    page = result.to_html()
    assert (
        not re.search(r"(src|href)=[\"']|url\(|@import", page)
        and escape(page) in result._repr_html_()
    )
    (tmp_path / "driver.html").write_text(DRIVER % escape(page), "utf-8")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    flags += " disable-component-update disable-sync dump-dom"
    flags += " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [
        browser,
        *(f"--{flag}" for flag in flags.split()),
        f"--user-data-dir={tmp_path / 'profile'}",
    ]
    done = subprocess.run(
        [*command, (tmp_path / "driver.html").as_uri()], capture_output=True, text=True, timeout=120
    )
    assert json.loads(unescape(re.search(r"<body>(\{.*\})", done.stdout)[1])) == {
        "title": "textnorm compare",
        "images": 0,
        "text": True,
        "overflow": 0,
        "before": ["Words", "Sentences"],
        "after": ["Words"],
        "tools": ["spacy", "textnorm"],
        "marked": True,
    }

"""python tools/examples.py PAGE: runs a page's examples on the installed package.

They run in order, in a new folder that has copies of examples/ and configs/. A `pycon` block is a
doctest, and a `python` block must run. In a `console` block, each command after `$ ` must succeed,
and must print the lines under it, if there are any. An `ini` block is saved as config.cfg.

Only the standard library is needed, so that a wheel can be tried where nothing else is installed.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
RUNNABLE = ("pycon", "python", "console", "ini")


def blocks(markdown: str) -> list[tuple[str, str]]:
    """The language and the text of each fenced block."""
    return re.findall(r"^```(\w*)\n(.*?)^```$", markdown, re.MULTILINE | re.DOTALL)


def failures(examples: list[tuple[str, str]], folder: Path) -> list[str]:
    """Runs blocks in an empty folder, with one namespace, and gives a report of each failure."""
    for name in ("examples", "configs"):
        shutil.copytree(ROOT / name, folder / name)
    namespace: dict[str, Any] = {"__name__": "__main__"}
    found: list[str] = []
    before = os.getcwd()
    os.chdir(folder)
    try:
        for language, text in examples:
            if language == "pycon":
                found += _doctest_failures(text, namespace)
            elif language == "python":
                exec(text, namespace)
            elif language == "console":
                found += _command_failures(text)
            elif language == "ini":
                Path("config.cfg").write_text(text, "utf-8")
    finally:
        os.chdir(before)
    return found


def _doctest_failures(text: str, namespace: dict[str, Any]) -> list[str]:
    test = doctest.DocTestParser().get_doctest(text, namespace, "example", None, 0)
    reports: list[str] = []
    doctest.DocTestRunner(verbose=False).run(test, out=reports.append, clear_globs=False)
    namespace.update(test.globs)
    return reports


def _command_failures(text: str) -> Iterator[str]:
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
        done = subprocess.run(
            ["sh", "-c", command],  # on Windows, it is Git's
            env=os.environ | {"PATH": path},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
        if done.returncode or shown not in ("", done.stdout):
            yield f"$ {command}\nexit status {done.returncode}\n{done.stdout}{done.stderr}"


def main(page: str) -> None:
    examples = [block for block in blocks(Path(page).read_text("utf-8")) if block[0] in RUNNABLE]
    with TemporaryDirectory() as folder:
        found = failures(examples, Path(folder))
    if found or not examples:
        sys.exit("\n".join(found) or f"{page} has no examples")
    print(f"{len(examples)} examples of {page} ran on {sysconfig.get_path('platlib')}")


if __name__ == "__main__":
    main(*sys.argv[1:])

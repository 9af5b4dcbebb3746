"""python -m benchmarks.proofreading TYPOS.tsv: `textnorm check` beside codespell, on real programs.

The programs are packages of Python's standard library, on which no threshold was chosen. A real
misspelling is planted in every third comment that has a word for one.
"""

import ast
import io
import random
import re
import subprocess
import sys
import sysconfig
import tempfile
import tokenize
from collections import defaultdict
from functools import partial
from pathlib import Path

from spacy_textnorm.core.options import read_pairs

from .common.timing import ratio

PACKAGES = "collections ctypes dbm html idlelib json re sqlite3 tkinter venv wsgiref xmlrpc"
SMALL_FILE = "json.decoder.py"  # 356 lines
OURS, PEER = ("textnorm", "check", "."), ("codespell", ".")
Place = tuple[str, int]  # a file and a line


def run(folder: Path, tool: str, *arguments: str) -> bytes:
    command = [str(Path(sys.executable).with_name(tool)), *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True).stdout


def reported(folder: Path, command: tuple[str, ...]) -> set[Place]:
    places = re.findall(r"(?m)^\./([\w.]+):(\d+):", run(folder, *command).decode())
    return {(name, int(line)) for name, line in places}


def programs() -> dict[str, str]:
    root = Path(sysconfig.get_path("stdlib"))
    paths = (
        path for package in PACKAGES.split() for path in sorted((root / package).rglob("*.py"))
    )
    names = {".".join(path.relative_to(root).parts): path for path in paths}
    return {name: path.read_text("utf-8") for name, path in names.items() if "test." not in name}


def misspellings(path: Path) -> dict[str, list[str]]:
    """Reads a table of misspellings, and returns them by the word that was meant."""
    typos = defaultdict(list)
    for typed, meant in read_pairs("typos", path):
        if typed.isalpha():
            typos[meant].append(typed)
    return dict(typos)


def with_typos(
    program: str, typos: dict[str, list[str]], chance: random.Random
) -> tuple[str, list[int]]:
    """The program, and the numbers of the lines that have a typo now."""
    lines, numbers = io.StringIO(program).readlines(), []
    for token in tokenize.generate_tokens(io.StringIO(program).readline):
        words = [
            word for word in re.findall(r"(?<= )[a-z]{4,}(?= )", token.string) if word in typos
        ]
        if token.type == tokenize.COMMENT and words and chance.random() < 1 / 3:
            word, (number, column) = chance.choice(words), token.start
            code, comment = lines[number - 1][:column], lines[number - 1][column:]
            typo = chance.choice(typos[word])
            lines[number - 1] = code + comment.replace(f" {word} ", f" {typo} ", 1)
            numbers.append(number)
    return "".join(lines), numbers


def without_strings(program: str) -> str:
    tree = ast.parse(program)
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            node.value = ""
    return ast.dump(tree)


def false_alarms(folder: Path, sources: dict[str, str], *tools: tuple[str, ...]) -> list[float]:
    """Writes the programs as they are, and returns each tool's findings in 10,000 lines."""
    for name, source in sources.items():
        (folder / name).write_text(source, "utf-8")
    lines = sum(source.count("\n") for source in sources.values())
    return [10_000 * len(reported(folder, tool)) / lines for tool in tools]


def plant(folder: Path, sources: dict[str, str], typos: dict[str, list[str]]) -> set[Place]:
    """Writes the programs with typos, and returns the places of those."""
    planted: set[Place] = set()
    chance = random.Random(0)
    for name, source in sources.items():
        text, numbers = with_typos(source, typos, chance)
        (folder / name).write_text(text, "utf-8")
        planted.update((name, number) for number in numbers)
    return planted


def measure_untouched(folder: Path, sources: dict[str, str]) -> None:
    ours, peer = false_alarms(folder, sources, OURS, PEER)
    print(f"findings in 10,000 untouched lines: {ours:.1f} (codespell {peer:.1f})")
    for label, options in (("by default", ()), ("with one worker", ("--workers", "1"))):
        speed = ratio(partial(run, folder, *OURS, *options), partial(run, folder, *PEER))
        print(f"speed {label}: {speed:.2f}x")


def measure_one_file(folder: Path, name: str) -> None:
    """The file has typos, so the speller has its whole work to do."""
    ours, peer = ("textnorm", "check", "--", name), ("codespell", name)
    speed = ratio(partial(run, folder, *ours), partial(run, folder, *peer))
    print(f"speed on {name} alone, as a commit hook runs it: {speed:.2f}x")


def measure_planted(folder: Path, sources: dict[str, str], typos: dict[str, list[str]]) -> None:
    planted = plant(folder, sources, typos)
    ours, peer = (len(reported(folder, tool) & planted) / len(planted) for tool in (OURS, PEER))
    print(f"found, of {len(planted):,} planted typos: {ours:.1%} (codespell {peer:.1%})")
    measure_one_file(folder, SMALL_FILE)
    patch = run(folder, *OURS, "--diff")
    subprocess.run(["git", "apply", "-p0"], input=patch, cwd=folder, check=True)
    changed = sum(
        without_strings((folder / name).read_text("utf-8")) != without_strings(source)
        for name, source in sources.items()
    )
    print(f"files whose code the patch changed: {changed} of {len(sources)}")


def main(path: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        measure_untouched(Path(folder), programs())
        measure_planted(Path(folder), programs(), misspellings(Path(path)))


if __name__ == "__main__":
    main(*sys.argv[1:])

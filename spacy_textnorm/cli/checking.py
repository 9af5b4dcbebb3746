"""What `textnorm check` does. It is apart from the options, so that it can run without Typer."""

import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from .._support.terminal import guarded
from ..core.defaults import MIN_CONFIDENCE
from ..corpus.notices import to_standard_error
from ..corpus.process import starting_up


def only_files_to_check(arguments: list[str]) -> list[str] | None:
    """Returns the files if the command line is `check` with no options, as a commit hook's is.

    Typer takes longer to start than a small file takes to check, and here it has nothing to parse.

    >>> only_files_to_check(["check", "--", "-a.md"]), only_files_to_check(["check", "--diff"])
    (['-a.md'], None)
    """
    if arguments[:2] == ["check", "--"]:
        return arguments[2:]
    is_plain = arguments[:1] == ["check"] and not any(a.startswith("-") for a in arguments)
    return arguments[1:] if is_plain else None


def check_files(
    files: list[str],
    flags: Mapping[str, Any],
    skip: Sequence[str] = (),
    words: Path | None = None,
    ignore: Sequence[str] = (),
    workers: int | None = None,
    diff: bool = False,
    strings: bool = False,
) -> None:
    """Prints the findings or their patch, and exits with 1 if there are any.

    `flags` are those that were given and that override the project's options. Lists add up instead.
    """
    with starting_up():
        from ..core.io.encoding import checked_encoding
        from ..core.spell.corrector import Corrector, model_bytes
        from ..core.spell.custom.own_words import merged, read_own_words
        from ..corpus.check.checker import Checker
        from ..corpus.check.files import files_to_check
        from ..corpus.check.ignoring import Patterns
        from ..corpus.check.report import patch_of, places
        from ..corpus.check.settings import project_settings

    folder, project = project_settings(files)
    options = {**project, **flags}
    model, encoding = options.get("model"), options.get("encoding")
    speller = Corrector(
        model_bytes(model) if model else None,
        merged(project.get("words", []), read_own_words(words)),
        [*project.get("ignore", []), *ignore],
        options.get("dialect"),
        options.get("real_words", True),
        options.get("min_confidence", MIN_CONFIDENCE),
    )
    listed = files_to_check(files, list(skip), Patterns(folder, project.get("skip", [])))
    if not listed and any(map(os.path.isdir, files)):
        to_standard_error("nothing was checked: every file is ignored, skipped or hidden")
    checker = Checker(speller, encoding and checked_encoding(encoding), keeps_text=diff)
    outcome = checker.check(listed, workers)
    for error in outcome.errors:
        to_standard_error(error)
    for checked in outcome.checked:
        if diff:
            guarded(sys.stdout.buffer).write(patch_of(checked, to_standard_error, strings))
        else:
            sys.stdout.writelines(place + "\n" for place in places(checked))
    if outcome.checked or outcome.errors:
        sys.exit(1)

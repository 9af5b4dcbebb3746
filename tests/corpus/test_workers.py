"""The map over other processes, with workers that are forked and with those that start anew."""

import pytest

from tests.helpers import python

MAPPING = """
import threading
from spacy_textnorm.corpus.process import can_fork
from spacy_textnorm.corpus.run.workers import in_workers
if {has_thread}:
    threading.Thread(target=threading.Event().wait, daemon=True).start()
    assert not can_fork()
sizes = [0, 5_000_000, 3, 70_000] * 5
print([len(result) for result in in_workers(bytes, sizes, 3)] == sizes)
print(list(in_workers(bytes, [], 3)))
try:
    list(in_workers(int, ["1", "one"], 2))
except ValueError as error:
    print(error)
"""


@pytest.mark.parametrize("has_thread", [False, True])
def test_results_of_any_size_come_in_order_and_so_do_errors(has_thread):
    in_order, empty, error = python(MAPPING.format(has_thread=has_thread)).splitlines()
    assert (in_order, empty) == ("True", "[]") and "'one'" in error

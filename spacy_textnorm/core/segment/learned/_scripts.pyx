"""Finds runs and clusters for Python code. A run is a stretch of one unspaced script."""

from ...native._text cimport Text, read_text


def runs(string):
    """Returns each run's script, with the offsets of its clusters and of its end."""
    cdef Text text = read_text(string)
    cdef Py_ssize_t i = 0
    cdef Script script
    found = []
    while i < text.length:
        if (script := run_script(text.chars, i)) == SPACED:
            i += 1
            continue
        edges = [i]
        while continues_run(text.chars, i, script):
            i = cluster_end(text.chars, i)
            edges.append(i)
        found.append((<int>script, edges))
    return found

"""Reads Morfologik's dictionaries, which are automata in its format CFSA2."""

from collections.abc import Iterator
from functools import cache

# The first byte of an arc has these flags, and perhaps the index of a common label.
_TARGET_IS_NEXT, _IS_LAST, _IS_FINAL, _LABEL_INDEX = 0x80, 0x40, 0x20, 0x1F
_LABEL_COUNT_AT = 7  # In the header, this byte gives the length of the table of labels after it.
_CONTINUES = 0x80  # A target's address has seven bits in each byte, the lowest first.
WHOLE_WORD = 0xFF  # a count that stands for all of a form's bytes


def strings(data: bytes) -> Iterator[bytes]:
    """Yields every string that the automaton accepts."""
    start = _LABEL_COUNT_AT + 1
    labels, nodes = data[start : start + data[start - 1]], data[start + data[start - 1] :]

    @cache
    def arcs(at: int) -> list[tuple[bytes, int, int]]:
        """Returns a node's arcs: each one's label, whether a string ends there, and its target."""
        found, flags = [], 0
        while not flags & _IS_LAST:
            flags, at = nodes[at], at + 1
            if flags & _LABEL_INDEX:
                label = labels[flags & _LABEL_INDEX]
            else:
                label, at = nodes[at], at + 1
            target, at = (None, at) if flags & _TARGET_IS_NEXT else _address(nodes, at)
            found.append((bytes([label]), flags & _IS_FINAL, target))
        return [(label, ends, at if target is None else target) for label, ends, target in found]

    stack = [(b"", arcs(0)[0][2])]
    while stack:
        prefix, node = stack.pop()
        for label, ends, target in arcs(node):
            if ends:
                yield prefix + label
            if target:
                stack.append((prefix + label, target))


def _address(nodes: bytes, at: int) -> tuple[int, int]:
    """Returns the number that is written at an offset, and the offset after it."""
    address, shift, byte = 0, 0, _CONTINUES
    while byte & _CONTINUES:
        byte, at = nodes[at], at + 1
        address, shift = address | (byte & ~_CONTINUES) << shift, shift + 7
    return address, at


def count_of(letter: int) -> int:
    """A dictionary writes how many bytes to cut off a form as a letter, from "A" for none."""
    return (letter - ord("A")) & WHOLE_WORD

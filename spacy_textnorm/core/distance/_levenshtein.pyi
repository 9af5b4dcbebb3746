from collections.abc import Hashable, Iterable

def edit_distance(
    s1: Iterable[Hashable],
    s2: Iterable[Hashable],
    substitution_cost: float = 1,
    transpositions: bool = False,
    *,
    cutoff: float | None = None,
) -> float:
    """Give the least cost of turning one sequence into another: the Levenshtein distance.

    It gives the answers of NLTK's function of this name, on inputs of any length.

    Args:
        s1: A string, or a sequence of hashable items such as words.
        s2: What to turn it into.
        substitution_cost: The cost of replacing an item. An insertion or a deletion costs 1.
        transpositions: Whether swapping two neighbours costs 1, as in the unrestricted
            Damerau-Levenshtein distance.
        cutoff: The greatest distance that matters to you. It saves most of the work on long inputs.

    Returns:
        The distance, as an int if it is whole. One above `cutoff` is given as `cutoff + 1`.

    Raises:
        TypeError: If an argument is no sequence, or its items are not hashable.
        ValueError: If the cost or the cutoff is negative.

    >>> edit_distance("intention", "execution"), edit_distance("ab", "ba", transpositions=True)
    (5, 1)
    """

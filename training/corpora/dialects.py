"""How British spellings differ from American ones."""

import re
from collections.abc import Iterator, Sequence

Respelling = tuple[str, str]  # a pattern for British letters, and the American ones
REGULAR = [
    *(("our", "or"), ("is", "iz"), ("ys", "yz"), ("re", "er"), ("red", "ered"), ("ll", "l")),
    *(("l", "ll"), ("ae", "e"), ("oe", "e"), ("ence", "ense"), ("ogue", "og"), ("mme", "m")),
    *(("grey", "gray"), ("ould", "old"), ("ough", "ow"), ("scept", "skept"), ("ium", "um")),
    *(("yre", "ire"), ("que", "ck"), ("py", "pa"), ("llery", "lry"), ("os", "oz"), ("ise", "ice")),
]


def respellings(form: str, rules: Sequence[Respelling] = REGULAR) -> list[str]:
    """What one rule makes of a word, and then what two do. Few of the results are words."""
    once = list(_respelled_once(form, rules))
    return [*once, *(again for word in once for again in _respelled_once(word, rules))]


def _respelled_once(form: str, rules: Sequence[Respelling]) -> Iterator[str]:
    for british, american in rules:
        for found in reversed(list(re.finditer(british, form))):
            yield form[: found.start()] + american + form[found.end() :]

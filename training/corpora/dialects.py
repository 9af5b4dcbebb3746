"""How British spellings differ from American ones."""

import re
from collections.abc import Iterator, Sequence

Respelling = tuple[str, str]  # It pairs a British pattern with its American replacement.
REGULAR = [
    *(("our", "or"), ("is", "iz"), ("ys", "yz"), ("re", "er"), ("red", "ered"), ("ll", "l")),
    *(("l", "ll"), ("ae", "e"), ("oe", "e"), ("ence", "ense"), ("ogue", "og"), ("mme", "m")),
    *(("grey", "gray"), ("ould", "old"), ("ough", "ow"), ("scept", "skept"), ("ium", "um")),
    *(("yre", "ire"), ("que", "ck"), ("py", "pa"), ("llery", "lry"), ("os", "oz"), ("ise", "ice")),
]


def respellings(form: str, rules: Sequence[Respelling] = REGULAR) -> list[str]:
    """Returns the results of applying one rule, and then two. Few of them are real words."""
    once = list(_respelled_once(form, rules))
    return [*once, *(again for word in once for again in _respelled_once(word, rules))]


def _respelled_once(form: str, rules: Sequence[Respelling]) -> Iterator[str]:
    for british, american in rules:
        for found in reversed(list(re.finditer(british, form))):
            yield form[: found.start()] + american + form[found.end() :]

"""What a tagger says of one token."""

from typing import NamedTuple


class Annotation(NamedTuple):
    """What spaCy calls a token's `tag_`, `pos_` and `morph`."""

    tag: str
    pos: str
    features: str


SPACE = Annotation("_SP", "SPACE", "")

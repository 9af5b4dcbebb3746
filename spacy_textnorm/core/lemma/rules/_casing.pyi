from enum import IntEnum

from ...native._text import Case

CASE_COUNT: int
UNLISTED_CASE: int

class Recasing(IntEnum):
    LIKE_WORD = 0
    TO_LOWERCASE = 1
    TO_CAPITALIZED = 2
    TO_CAPITALS = 3

class Casing:
    has_dotless_i: bool
    drops_marks: bool
    def __init__(self, has_dotless_i: bool, drops_marks: bool = ...) -> None: ...
    def lowercase(self, word: str) -> str: ...
    def recase(self, lemma: str, how: Recasing, word: str) -> str: ...

def case_of(word: str) -> Case: ...

CONDITIONS: list[str]

class Steps:
    def __init__(
        self,
        steps: list[list[tuple[str, str | None, list[tuple[int, int]], int]]],
        order: list[int],
        irregular: dict[str, str],
        shortest: int,
    ) -> None: ...
    def run(self, word: str, lower: bool, trace: list[tuple[int, int, str]] | None) -> str: ...

def measure(word: str) -> int: ...

class CachedSteps:
    def _use(self, steps: Steps) -> None: ...
    def stem(self, word: str, to_lowercase: bool = True) -> str: ...

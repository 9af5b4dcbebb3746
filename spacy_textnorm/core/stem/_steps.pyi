CONDITIONS: list[str]

class Steps:
    def __init__(
        self,
        steps: list[list[tuple[str, str | None, list[tuple[int, int]], int]]],
        order: list[int],
        irregular: dict[str, str],
        shortest: int,
    ) -> None: ...
    def stem_of(self, word: str) -> str: ...
    def run(self, word: str, lower: bool, trace: list[tuple[int, int, str]] | None) -> str: ...

def measure(word: str) -> int: ...

class CachedSteps:
    def _use(self, steps: Steps) -> None: ...
    def stem(self, word: str, to_lowercase: bool = True) -> str:
        """Give a word's stem.

        Args:
            word: The word.
            to_lowercase: Whether to lowercase it first. The rules match only lowercase letters.

        Returns:
            The stem, which need not be a word.

        Raises:
            TypeError: If `word` is not a string.

        >>> from nltk_ext import PorterStemmer
        >>> PorterStemmer().stem("Ponies")
        'poni'
        """

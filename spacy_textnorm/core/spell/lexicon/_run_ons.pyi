from ._ngrams import LanguageModel

def splits(
    model: LanguageModel, word: str, budget: float, space: float, barred: int
) -> list[tuple[str, ...]]: ...

from ._ngrams import LanguageModel

def splits(
    model: LanguageModel, word: str, budget: float, space: float, unwanted: int
) -> list[tuple[str, ...]]: ...

from ...native._cache import WordCache
from ..lexicon._ngrams import LanguageModel
from ._tokenized_text import TokenizedText

class ConfusionSet:
    def __init__(self, model: LanguageModel, confusables: list[tuple[str, float]]) -> None: ...

def real_word_suspects(
    tokens: TokenizedText, confusables: WordCache[ConfusionSet]
) -> list[int]: ...
def stray_space_suspects(tokens: TokenizedText, cost: float) -> list[tuple[int, str]]: ...

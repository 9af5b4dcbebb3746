from ...native._table import WordTable
from ._ngrams import LanguageModel

def segment(model: LanguageModel, avoided: WordTable, string: str) -> list[str]: ...

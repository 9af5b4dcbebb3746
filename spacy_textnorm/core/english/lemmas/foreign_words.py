"""The common words that show a sentence to be English, or to be in another language."""

from functools import cache

from ...languages.chat import chat_words
from ...languages.identification import common_words
from ...native._table import WordTable
from ._chooser import Origin


@cache
def origins() -> WordTable:
    """Returns the Origin of each language's commonest words. Some, such as "was", are EITHER."""
    english = common_words()["en"]
    others = frozenset().union(*(words for code, words in common_words().items() if code != "en"))
    values = dict.fromkeys(others, Origin.FOREIGN) | dict.fromkeys(english, Origin.ENGLISH)
    shared = (english & others) | chat_words() | {word for word in values if len(word) == 1}
    return WordTable.build(values | dict.fromkeys(shared, Origin.EITHER))

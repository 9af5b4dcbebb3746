"""Learns a speller model from a user's texts and, if they have any, their misspellings."""

import warnings
from collections import Counter, defaultdict
from collections.abc import Iterable
from unicodedata import normalize

from ...options import boolean, each_text, whole_number
from ..channel import edit_rules
from ..confusion_sets import Confusions, with_confusion_sets
from ..custom.counting import Counts, count_words, smoothed
from ..custom.known_errors import read_errors
from ..lexicon._ngrams import WordFlag
from ..model import LexiconEntry, english, pack_model

_LISTED_COST = 1.0  # the channel's cost of a known misspelling
# A known misspelling counts as a word if its count is at least this many times the square root of
# its correction's count.
_SLIPS = 5
# With fewer words than this, or a larger share unknown, a speller changes many correct words.
_MIN_WORDS, _MAX_UNKNOWN_SHARE = 10_000, 0.05


def train(
    texts: Iterable[str],
    errors: Iterable[tuple[str, str]] = (),
    extend: bool = False,
    min_count: int = 2,
) -> bytes:
    """Returns a model file.

    Words that occur fewer than `min_count` times are not accepted, and are never suggested.
    """
    boolean("extend", extend)
    whole_number("min_count", min_count, 1)
    known = read_errors(errors)
    counts, spellings = count_words(each_text("texts", texts))
    if not spellings:
        raise ValueError("the texts hold no words to learn from")
    _warn_if_too_few(counts, extend, min_count)
    # If the texts have a word from a listed phrase, it is wrong only there, as "rub" is in "bath
    # rub".
    listed = known.words + [pair for pair in known.words_in_phrases if counts[pair[:1]] < min_count]
    confusions: Confusions = defaultdict(dict)
    for typed, meant in listed:
        confusions[typed][meant] = _LISTED_COST
        counts[meant,] = max(counts[meant,], min_count)
    grams, entries = smoothed(counts), {}
    for (form,), (cost, backoff) in ((g, v) for g, v in grams.items() if len(g) == 1):
        is_valid = counts[form,] >= min_count and form[0] != "<"
        if form in confusions and not (extend and english().is_valid(form)):
            is_valid &= counts[form,] >= _SLIPS * max(counts[w,] for w in confusions[form]) ** 0.5
        flags = int(WordFlag.VALID | WordFlag.COMMON) if is_valid else 0
        written = _written(form, spellings.get(form), extend)
        entries[form] = LexiconEntry(written, flags, cost, backoff)
    rules = edit_rules.learn((*pair, 1.0) for pair in known.words + known.words_in_phrases)
    for typed, meant in known.phrases.items():
        if typed == meant.replace(" ", ""):  # A run-on is also corrected in running text.
            confusions[typed][meant] = _LISTED_COST
    if not extend:  # The English model has its own edits and confusion sets.
        rules = edit_rules.cheapest(rules, edit_rules.back_off(), _dropped_accents(entries))
        confusions = with_confusion_sets(confusions, entries, rules)
    meta = {"phrases": known.phrases} if known.phrases else {}
    return pack_model(entries, grams, rules, confusions, None, None, extends_english=extend, **meta)


def _written(form: str, spellings: Counter[str] | None, extend: bool) -> str:
    """Returns the spelling of a correction for a typed word that has no capital.

    A language may require a capital, as German nouns do. A domain's word keeps the typed case.
    """
    if extend:
        return "I" + form[1:] if form.partition("'")[0] == "i" else form
    return spellings.most_common(1)[0][0] if spellings else form


def _warn_if_too_few(counts: Counts, extend: bool, min_count: int) -> None:
    """Warns if the speller will not know enough words, by a leave-one-out estimate.

    A word that occurs at most `min_count` times would be unknown if one occurrence were left out.
    """
    words = {gram[0]: n for gram, n in counts.items() if len(gram) == 1 and gram[0][0] != "<"}
    total = sum(words.values())
    rare = (form for form, count in words.items() if count <= min_count)
    unknown = sum(words[form] for form in rare if not (extend and english().is_valid(form)))
    if total < _MIN_WORDS:
        reason = f"it needs at least {_MIN_WORDS:,}"
    elif unknown > _MAX_UNKNOWN_SHARE * total:
        reason = f"about {unknown / total:.0%} of the words of a new text will be unknown to it"
    else:
        return
    warnings.warn(
        f"{total:,} words are too little text to train a safe speller: {reason}, and it may change "
        "correct words. Give it more text, list more `words`, or raise `min_confidence`",
        stacklevel=4,
    )


def _dropped_accents(entries: dict[str, LexiconEntry]) -> dict[edit_rules.EditRule, float]:
    """Returns edit rules for a missing accent, the commonest typo in languages that have them."""
    letters = sorted({letter for form in entries for letter in form if not letter.isascii()})
    bare = ((letter, normalize("NFD", letter)[0]) for letter in letters)
    return {
        edit_rules.EditRule("", plain, "", letter): 3.0 for letter, plain in bare if plain.isascii()
    }

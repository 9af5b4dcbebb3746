"""Steps for transcripts, which write the same speech in many ways."""

import re
from collections.abc import Iterator

from ...edits import Edit
from ...english.words.analyzer import shared_analyzer
from ...english.words.lexicon import CAPITALS
from ...io.wordlists import Entries
from ...native._text import folded
from ...options import WordList, boolean, word_list
from ...tokens._scanner import TokenRule
from ..stages.kinds import Step, tokenizer
from ..stages.words._token_cache import TokenCache
from ..word_lists import listed
from .numbers.vocabulary import vocabulary

_MAX_WORD_LENGTH = 30  # This many characters on each side of a word are searched for its neighbour.
_ADDRESSES = (TokenRule.URL, TokenRule.EMAIL, TokenRule.MENTION, TokenRule.HASHTAG)


def remove_notes() -> Step:
    """Removes a transcriber's notes, such as [laughter], <unk> and (applause).

    Other words in parentheses stay. So does a number in brackets, unless it is a time stamp.
    """
    enclosed = re.compile(
        r"\[[^][\n]{1,80}\]|\{[^{}\n]{1,80}\}|<(?!\s)[^<>\n]{1,80}(?<!\s)>"
        r"|\([^()\n]{1,80}\)|\*[^*\n]{1,80}\*|[♩-♬]+"
    )
    sounds, others = set(listed("notes")), set(listed("words in notes"))

    def is_note(text: str) -> bool:
        words = set(re.findall(r"[^\W\d_]+", text.lower()))
        if text[0] in "(*":
            return bool(words & sounds) and words <= sounds | others
        without_times = re.sub(r"\d+(?::\d\d)+(?:\.\d+)?", "", text)
        return bool(words & sounds) or not any(map(str.isdigit, without_times))

    def step(text: str) -> list[Edit]:
        if text.isascii() and not any(map(text.__contains__, "[{<(*")):
            return []
        return [(*found.span(), "") for found in enclosed.finditer(text) if is_note(found[0])]

    return step


def spell_out() -> Step:
    """Writes titles, signs and addresses as spoken: "mister", "R and D", "example dot com".

    It also expands a pronoun's 's and 'd, judging only by the next word. The tagger could give
    different results for two transcripts of the same words, since their punctuation differs.
    """
    forms, signs = _table("spoken forms"), _table("spoken signs")
    for word in listed("before is or would"):
        forms |= {f"{word}'s": f"{word} is", f"{word}'d": f"{word} would"}
    in_addresses = signs | _table("spoken signs in addresses") | {"1": "one"}
    sign = re.compile("|".join(map(re.escape, signs)))

    def said(rule: int, role: int, word: str) -> str | None:
        lower = folded(word)
        if rule in _ADDRESSES:
            parts = re.findall(r"[^\W\d_]+|\d+|\S", word)
            return " ".join(in_addresses.get(part, part) for part in parts)
        if form := forms.get(lower) or (rule == TokenRule.ABBREVIATION and forms.get(lower[:-1])):
            return form
        if rule == TokenRule.EMOTICON or not sign.search(word):
            return None
        return " ".join(sign.sub(lambda found: f" {signs[found[0]]} ", word).split())

    changes, scan = TokenCache(said, None).changes, tokenizer("english").scan

    def step(text: str) -> Iterator[Edit]:
        last_end = -1
        for start, end, new in changes(scan(text)):
            if new == "street" and _is_saint(text, start, end):
                new = "saint"
            elif text[end - 2] in "'’ʼ" and _is_perfect(text, end):
                new = new.replace(" is", " has").replace(" would", " had")
            is_touching = start == last_end or text[start - 1 : start].isalnum()
            yield start, end, " " * is_touching + new + " " * text[end : end + 1].isalnum()
            last_end = end

    return step


def _table(name: str) -> dict[str, str]:
    entries = (entry.rpartition("=") for entry in listed(name))
    return {written: spoken.replace("_", " ") for written, _, spoken in entries}


def _is_perfect(text: str, end: int) -> bool:
    """Whether 's and 'd are "has" and "had", as in "it's not been"."""
    ahead = re.findall(r"\w+", text[end : end + _MAX_WORD_LENGTH].lower())
    verb = next((word for word in ahead if word not in listed("adverbs before a verb")), "")
    return verb in listed("after has") or (verb == "better" and text[end - 1] in "dD")


def _is_saint(text: str, start: int, end: int) -> bool:
    """Whether "St." precedes a name, and does not follow one."""
    before = ["", *text[max(0, start - _MAX_WORD_LENGTH) : start].split()][-1]
    after = [*text[end : end + _MAX_WORD_LENGTH].split(), ""][0]
    stop_words = listed("stop words")
    if before[:1].isdigit() or (
        before.istitle() and before.isalpha() and before.lower() not in stop_words
    ):
        return False
    return after[:1].isalpha() and after.lower() not in stop_words


def join_letters() -> Step:
    """Joins letters spoken one by one: "I B M" becomes "IBM", and "a U S firm" "a US firm"."""
    # This skips a run's first letter, because a pattern that starts with a space is faster.
    run = re.compile(r" (?<=(?<![\w'’.-])[A-Za-z] )[A-Za-z](?: [A-Za-z])*(?![\w-]|['’](?!s\b))")

    def step(text: str) -> Iterator[Edit]:
        for found in run.finditer(text):
            start = found.start() - 1
            letters = text[start : found.end() : 2]
            first, end = _spelled_part(letters.lower())
            if end - first > 1:
                yield start + 2 * first, start + 2 * end - 1, letters[first:end]

    return step


def _spelled_part(letters: str) -> tuple[int, int]:
    """Trims "a" and "I" from a run's ends if they are words, judging by the lexicon's acronyms."""
    lexicon, count = shared_analyzer().lexicon, len(letters)
    if letters in ("ia", "aa", "ii", "iii"):
        return 0, 0
    if lexicon.case(letters) == CAPITALS:
        return 0, count
    first, end = int(letters[0] in "ai"), count - (letters[-1] in "ai")
    for part in ((first, count), (0, end), (first, end)):
        rest = letters[slice(*part)]
        # "us" is listed only as the pronoun.
        is_acronym = lexicon.case(rest) == CAPITALS or rest == "us"
        if len(rest) < count and (len(rest) < 2 or is_acronym):
            return part
    return 0, count


def remove_disfluencies(add: WordList = None, repeats: bool = True) -> Step:
    """Removes fillers (uh), broken-off words (main-) and, with `repeats`, stutters (I I)."""
    added = word_list("add", add, Entries.FILLERS)
    fillers = "|".join([*listed("fillers"), *map(re.escape, added)])
    filler = rf"(?<![/@#.])(?P<filler>(?i:{fillers}))(?![\w'’/@-]|\.\w),?"
    fragment = r"[^\W\d_]{1,20}-(?=\s|$)(?!\s(?:and|or|to)\s\w+-?\w)"
    short_word = "i|we|you|he|she|they|it|the|a|an|and|but|to|of|my"
    stutter = rf"(?i:(?P<word>{short_word}),?(?= (?P=word)(?![\w'’-])))"
    parts = [filler, *[stutter] * boolean("repeats", repeats)]
    # Looking for fragments is the slow part, so it is skipped unless a hyphen precedes a space.
    patterns = {
        has_fragment: re.compile(rf"(?<![\w'’-])(?:{'|'.join(parts + [fragment] * has_fragment)})")
        for has_fragment in (False, True)
    }
    loose_hyphen = re.compile(r"-(?!\S)")

    def step(text: str) -> Iterator[Edit]:
        is_in_capitals = text.isupper() and " " in text
        for found in patterns[bool(loose_hyphen.search(text))].finditer(text):
            word = found["filler"] or ""
            is_acronym = word[:2].isupper() and len(word) > 1 and not is_in_capitals  # the ER
            is_unit = word in ("mm", "Mm", "Ah") and _follows_number(text, found.start())
            if not (is_acronym or is_unit):
                yield *found.span(), ""

    return step


def _follows_number(text: str, i: int) -> bool:
    before = text[max(0, i - _MAX_WORD_LENGTH) : i].lower().replace("-", " ").split()
    return bool(before) and (before[-1][-1].isdigit() or before[-1] in vocabulary().cardinals)

"""Steps that know English words."""

import math
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ...edits import Edit
from ...english.clitics import full_forms
from ...english.lemmas.lemmatizer import shared_lemmatizer
from ...english.words.analyzer import shared_analyzer
from ...english.words.lexicon import TITLE
from ...io.files import PathLike
from ...languages import chat
from ...native._text import folded
from ...options import boolean, read_pairs, string, whole_number, word_list
from ...sentences.splitter import SentenceSplitter
from ...spell.corrector import Corrector, model_bytes
from ...tokens._scanner import TokenRule
from ..stages.kinds import (
    NOT_NUMERIC,
    SHORTENED,
    WORDS,
    Step,
    Token,
    WordStep,
    each_word,
    tokenizer,
    tokens_of,
)

_DOTTED = re.compile(r"(?:[A-Z]\.)+[A-Z]\.?")
_FINAL_APOSTROPHE = re.compile(r"['’ʼ](?![^\W\d_])")


def smart_case() -> Step:
    """Lowercases sentence-initial capitals and shouting. Names and acronyms keep their case."""
    splitter, lexicon = SentenceSplitter(), shared_analyzer().lexicon

    def step(text: str) -> Iterator[Edit]:
        for offset, stop in splitter.spans(text):
            tokens = tokens_of(text[offset:stop], "ud")
            lemmas = shared_lemmatizer().in_context([word for _, _, word, _ in tokens])
            cased = [
                i for i, t in enumerate(tokens) if t[3] in WORDS and t[2].lower() != t[2].upper()
            ]
            for place, i in enumerate(cased):
                start, end, word, _ = tokens[i]
                if word.islower() or lemmas[i] == "I" == word:
                    continue
                near = [tokens[j][2] for j in cased[max(0, place - 1) : place + 2] if j != i]
                if word.isupper() and len(word) > 1:
                    is_shout = any(other.isupper() and other != "I" for other in near)
                    case = lexicon.case(word)
                    is_common = 0 < case < TITLE and (is_shout or len(word) > 3)
                    is_common |= tokens[i][3] != TokenRule.WORD
                else:
                    is_common = word.istitle() and (lemmas[i].islower() or lemmas[i] == "I")
                if is_common:
                    yield offset + start, offset + end, word.lower()

    return step


def expand_contractions(ambiguous: bool = True) -> Step:
    """Without `ambiguous` it is faster, and leaves 's and 'd, which need the whole sentence."""
    boolean("ambiguous", ambiguous)
    scan = tokenizer("english", "ud").scan

    def step(text: str) -> Iterator[Edit]:
        tokens = scan(text)
        forms = full_forms(tokens, ambiguous)
        spans = tokens.spans() if forms else []
        for i, form in sorted(forms.items()):
            start, end = spans[i]
            is_attached = i > 0 and spans[i - 1][1] == start
            is_quoted = i - 1 not in forms and text[start - 1] in "\"'(“‘["
            yield start, end, " " * (is_attached and not is_quoted) + form

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterable[Edit]:
        for _, _, word, rule in tokens:
            if rule in SHORTENED and folded(word) != "'s":  # A possessive needs no second scan.
                return step(text)
        return ()

    return step if ambiguous else WordStep(edits, "ud", rules=WORDS)


_REPEATS_ON_PURPOSE = re.compile(
    r"""
    (?i: [ivxlcdm]+ | www | .*\d.* )  # viii, www, 1000s
    | (?i: l?x{0,3}v?i{0,3} (?:th|rd|[abc]) )  # VIIIth, iiib
    | [IVXLC]+[a-z]  # VIIIe
    | [A-Z]{3,4}s  # AAAs
    """,
    re.VERBOSE,
)


def squeeze_repeats(most: int = 2) -> Step:
    """Shortens a letter typed three or more times: to a word if possible, or else to `most`."""
    whole_number("most", most, 1)
    speller = Corrector()

    def squeezed(word: str) -> str:
        if known := list(filter(speller.check, chat.squeezed_spellings(word))):
            return min(known, key=lambda option: speller.rarity(option) or math.inf)
        return chat.shortened_runs(word, most)

    def rewrite(word: str) -> str:
        if not chat.is_drawn_out(word) or (word.isupper() and len(word) <= 4):  # AAA, IEEE
            return word
        is_code = _REPEATS_ON_PURPOSE.fullmatch(word)
        return word if is_code and not word.lower().startswith("mmm") else squeezed(word)

    return each_word(rewrite)


def equivalences(
    table: Mapping[str, str] | PathLike | None = None, built_in: bool = True, ambiguous: bool = True
) -> Step:
    """Replaces each member of an equivalence class by its standard form.

    A lowercase member matches in any case. The built-in classes are in data/chat.txt. Rules also
    remove the dots of U.S.A., and restore the g of walkin'. Without `ambiguous`, it skips built-in
    members that differ only in case from a name or a letter: "r", "eva", "msg" and "walkin".
    """
    exact: dict[str, str] = {}
    any_case: dict[str, str] = {}
    if boolean("built_in", built_in):
        for each in chat.chat_spellings():
            (exact if each.is_case_sensitive else any_case).setdefault(each.typed, each.standard)
    if not boolean("ambiguous", ambiguous):  # "vs." is skipped along with "vs", for consistency.
        any_case = {key: form for key, form in any_case.items() if key.strip(".'") not in exact}
        exact = {}
    for member, form in own_table(table).items():
        exact.pop(member, None)
        (any_case if member == member.lower() else exact)[" ".join(member.split())] = form

    def rewritten(word: str, has_mark: bool) -> tuple[str, bool]:
        """Returns a word's standard form, and whether it replaces the next apostrophe too."""
        lower, is_clipped = folded(word), False
        form = exact.get(word, any_case.get(lower))
        if form is None and built_in:
            if ambiguous and "." in word and _DOTTED.fullmatch(word):
                form = word.replace(".", "")
            elif lower.endswith(("in", "in'")):
                is_bare = word.isalpha() and not has_mark
                if not is_bare or (ambiguous and word.islower()):  # The name Darin is left alone.
                    form = shared_analyzer().lexicon.with_final_g(lower)
                    is_clipped = bool(form) and has_mark
        if form is None:
            return word, False
        is_title = word[0].isupper() and word[1:].islower() and word not in exact
        return form[:1].upper() + form[1:] if is_title else form, is_clipped

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        for start, end, word, _ in tokens:
            is_quoted = text.endswith(("'", "‘"), 0, start)
            has_mark = bool(_FINAL_APOSTROPHE.match(text, end)) and not is_quoted
            spaced = " ".join(word.split())
            form, takes_mark = rewritten(spaced, has_mark)
            if form != spaced:
                yield start, end + takes_mark, form

    spellings = [*exact, *any_case]
    return WordStep(
        edits,
        phrases=tuple(member for member in spellings if not member.isalpha()),
        rules=NOT_NUMERIC,  # A member that contains a digit is matched as a phrase.
        special=lambda word, role: rewritten(word, False)[0],
        listed={folded(member) for member in spellings},
        endings=("in",) if ambiguous else (),
    )


def own_table(option: Mapping[str, str] | PathLike | None) -> dict[str, str]:
    if isinstance(option, str | os.PathLike):
        return dict(read_pairs("table", option))
    if option is not None and not isinstance(option, Mapping):
        raise TypeError(f"table must map each spelling to its form, or be a path, not {option!r}")
    members = word_list("table", option)
    return {member: string("each form in table", (option or {})[member]) for member in members}


def correct(model: bytes | PathLike | None = None, **options: Any) -> Step:
    """Corrects spelling. It takes the speller's options."""
    speller = Corrector(model if isinstance(model, bytes | None) else model_bytes(model), **options)
    return lambda text: ((c.start, c.end, c.corrected) for c in speller.corrections(text))

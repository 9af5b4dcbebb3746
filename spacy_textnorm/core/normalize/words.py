"""Steps that know English words."""

import os
import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from typing import Any

from ..edits import Edit
from ..io.files import DATA, PathLike, read_sections
from ..io.wordlists import Entries
from ..lemma.lemmatizer import english
from ..lemma.lexicon import TITLE
from ..native._text import folded
from ..options import WordList, boolean, read_pairs, string, whole_number, word_list
from ..sentences.splitter import SentenceSplitter
from ..spell.corrector import Corrector, model_bytes
from ..stem.porter import Porter
from ..tokens._scanner import TokenRule
from ..tokens.clitics import full_forms
from ..tokens.tokenizer import Tokenizer
from .characters import Step
from .removal import tokenizer, tokens_of

TAGS = ("[EMOTICON+]", "[EMOTICON-]", "[EMOTICON]")
_DOTTED = re.compile(r"(?:[A-Z]\.)+[A-Z]\.?")
_RUN = re.compile(r"([^\W\d_])\1\1.*?(?!\1)")  # \1{2,} would take memory for each letter
_WORDS = (TokenRule.WORD, TokenRule.CLITIC, TokenRule.CONTRACTION)


@cache
def listed(name: str) -> list[str]:
    return " ".join(read_sections(DATA / "normalize.txt")[name]).split()


def smart_case() -> Step:
    """Lowers a capital that only opens a sentence, or shouts. Names and acronyms keep theirs."""
    splitter, lexicon = SentenceSplitter(), english().lexicon

    def step(text: str) -> Iterator[Edit]:
        for offset, stop in splitter.spans(text):
            tokens = list(tokens_of(text[offset:stop], "english", "ud"))
            lemmas = english().in_context([word for _, _, word, _ in tokens])
            cased = [
                i for i, t in enumerate(tokens) if t[3] in _WORDS and t[2].lower() != t[2].upper()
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


def remove_stopwords(add: WordList = None, keep: WordList = None, negations: bool = False) -> Step:
    """`negations=True` removes "not" and its kin too."""
    stop = {*listed("stop words"), *map(folded, word_list("add", add, Entries.STOP_WORDS))}
    stop |= set(listed("negations")) if boolean("negations", negations) else set()
    stop -= set(map(folded, word_list("keep", keep, Entries.STOP_WORDS)))

    def step(text: str) -> Iterator[Edit]:
        tokens = list(tokens_of(text, "english", "treebank"))
        gone = False
        for i, (start, end, word, rule) in enumerate(tokens):
            near = [token[2] for token in tokens[max(0, i - 1) : i + 2]]
            # In "the US" and "IT jobs", capitals among small letters mark an acronym.
            is_acronym = len(word) > 1 and word.isupper() and any(map(str.islower, near))
            if folded(word) in stop and not is_acronym and not _is_cannot(tokens, i):
                yield start, end, ""
                gone = True
                continue
            if gone and rule in _WORDS and folded(word) == "n't":
                yield start, end, "NOT" if word.isupper() else "not"
            gone = False

    return step


def _is_cannot(tokens: list[tuple[int, int, str, int]], i: int) -> bool:
    """Whether a token is the first half of a word such as "cannot" or "gonna"."""
    following = tokens[i + 1] if i + 1 < len(tokens) else None
    return bool(following and following[0] == tokens[i][1] and following[2].isalpha())


def remove_disfluencies(add: WordList = None, repeats: bool = True) -> Step:
    """Fillers (uh), words broken off (main-) and, with `repeats`, stutters of short words (I I)."""
    added = word_list("add", add, Entries.FILLERS)
    fillers = "|".join([*listed("fillers"), *map(re.escape, added)])
    filler = rf"(?<![\w'’/@#.-])(?![A-Z]{{2}})(?i:{fillers})(?![\w'’/@-]|\.\w)(?<!\d mm),?"
    fragment = r"(?<![\w'’-])[^\W\d_]{1,20}-(?=\s|$)(?!\s(?:and|or|to)\s\w+-?\w)"
    stutter = (
        r"(?<![\w'’-])(?i:(i|we|you|he|she|they|it|the|a|an|and|but|to|of|my),?(?= \1(?![\w'’-])))"
    )
    parts = [filler, fragment, *[stutter] * boolean("repeats", repeats)]
    pattern = re.compile("|".join(parts))
    return lambda text: ((*found.span(), "") for found in pattern.finditer(text))


def expand_contractions() -> Step:
    def step(text: str) -> Iterator[Edit]:
        tokens = tokenizer("english", "ud").scan(text)
        spans, forms = tokens.spans(), full_forms(tokens)
        for i, form in sorted(forms.items()):
            start, end = spans[i]
            is_attached = i > 0 and spans[i - 1][1] == start
            is_quoted = i - 1 not in forms and text[start - 1] in "\"'(“‘["
            yield start, end, " " * (is_attached and not is_quoted) + form

    return step


def squeeze_repeats(most: int = 2) -> Step:
    """Shortens a letter typed three times or more: to a word if one results, else to `most`."""
    whole_number("most", most, 1)
    speller = Corrector()

    def squeezed(word: str) -> str:
        pieces = _RUN.split(word)
        if len(pieces) <= 9 and len(word) < 200:
            choices = ([p, p * 2] if i % 2 else [p] for i, p in enumerate(pieces))
            options = map("".join, product(*choices))
            if known := [option for option in options if speller.check(option)]:
                return min(known, key=speller.rarity)
        return _RUN.sub(lambda run: run[0][:most], word)

    def step(text: str) -> Iterator[Edit]:
        for start, end, word, rule in tokens_of(text, "english") if _RUN.search(text) else ():
            is_code = re.fullmatch(
                r"(?i)[ivxlcdm]+|www|.*\d.*", word
            ) and not word.lower().startswith("mmm")
            if rule == TokenRule.WORD and _RUN.search(word) and not is_code:
                if not (word.isupper() and len(word) <= 4):  # AAA, IEEE
                    yield start, end, squeezed(word)

    return step


def tag_emoticons(emoji: bool = True) -> Step:
    """[EMOTICON+], [EMOTICON-] or [EMOTICON]. With `emoji`, also the faces of clear feeling."""
    boolean("emoji", emoji)
    names = ("positive emoticons", "negative emoticons")
    tags = {face.lower(): tag for name, tag in zip(names, TAGS) for face in listed(name)}

    def step(text: str) -> Iterator[Edit]:
        last = -1
        for start, end, word, rule in tokens_of(text, "english"):
            if rule == TokenRule.EMOTICON or (
                emoji and rule == TokenRule.EMOJI and word[0] in tags
            ):
                tag = tags.get(folded(word) if rule == TokenRule.EMOTICON else word[0], TAGS[2])
                before = " " * (start > 0 and start != last and not text[start - 1].isspace())
                after = " " * (end < len(text) and (text[end].isalnum() or text[end] > "\u2100"))
                yield start, end, before + tag + after
                last = end if after else -1

    return step


def equivalences(table: Mapping[str, str] | PathLike | None = None, built_in: bool = True) -> Step:
    """Each member of a class becomes the form that stands for it. One in lower case matches any."""
    exact: dict[str, str] = {}
    any_case: dict[str, str] = {}
    for entry in listed("equivalences") if boolean("built_in", built_in) else ():
        form, _, members = entry.replace("_", " ").partition("=")
        for member in members.split(","):
            (exact if member[0] == "!" else any_case)[member.lstrip("!")] = form
    for member, form in own_table(table).items():
        exact.pop(member, None)
        (any_case if member == member.lower() else exact)[" ".join(member.split())] = form
    scan = Tokenizer(style="web", phrases=[m for m in (*exact, *any_case) if not m.isalpha()]).scan

    def step(text: str) -> Iterator[Edit]:
        tokens = scan(text)
        for (start, end), word in zip(tokens.spans(), tokens.words()):
            word = " ".join(word.split())
            form = exact.get(word, any_case.get(folded(word)))
            if form is None and built_in and _DOTTED.fullmatch(word):
                form = word.replace(".", "")
            if form is None and built_in and folded(word).endswith(("in", "in'")):
                has_mark = text[end : end + 1] in ("'", "’", "ʼ") and text[
                    start - 1 : start
                ] not in (
                    "'",
                    "‘",
                )
                if word.islower() or has_mark or not word.isalpha():  # not the name Darin
                    form = english().lexicon.with_final_g(folded(word))
                    end += bool(form) and has_mark and not text[end + 1 : end + 2].isalpha()
            if form is not None:
                is_title = word[0].isupper() and word[1:].islower() and word not in exact
                yield start, end, form[:1].upper() + form[1:] if is_title else form

    return step


def own_table(option: Mapping[str, str] | PathLike | None) -> dict[str, str]:
    if isinstance(option, str | os.PathLike):
        return dict(read_pairs("table", option))
    if option is not None and not isinstance(option, Mapping):
        raise TypeError(f"table must map each spelling to its form, or be a path, not {option!r}")
    members = word_list("table", option)
    return {member: string("each form in table", (option or {})[member]) for member in members}


def correct(model: bytes | PathLike | None = None, **options: Any) -> Step:
    """Takes the speller's options."""
    speller = Corrector(model if isinstance(model, bytes | None) else model_bytes(model), **options)
    return lambda text: ((c.start, c.end, c.corrected) for c in speller.corrections(text))


def stem(mode: str = "NLTK_EXTENSIONS") -> Step:
    stemmer = Porter(mode).stem
    return lambda text: (
        (start, end, stemmer(word))
        for start, end, word, rule in tokens_of(text, "english", "ud")
        if rule == TokenRule.WORD
    )


def lemmatize() -> Step:
    def step(text: str) -> Iterator[Edit]:
        tokens = list(tokens_of(text, "english", "ud"))
        lemmas = english().in_context([word for _, _, word, _ in tokens])
        for (start, end, word, rule), lemma in zip(tokens, lemmas):
            if rule in _WORDS:
                is_attached = rule != TokenRule.WORD and text[start - 1 : start].isalpha()
                is_attached &= lemma[0].isalpha()
                yield (
                    start,
                    end,
                    " " * is_attached + (lemma if not word.islower() else lemma.lower()),
                )

    return step

"""The tagger's tags, and the parts of speech that users may name."""

from functools import cache

import regex

# These tags can distinguish lemmas. They are Penn tags, plus HAS for the 's that means "has", and X
# for addresses and word fragments. Every other tag has the same lemma as one of these.
LEMMA_TAGS = [
    *("NN", "NNS", "NNP", "NNPS", "VB", "VBP", "VBZ", "VBD", "VBN", "VBG"),
    *("JJ", "JJR", "JJS", "RB", "RBR", "RBS", "HAS", "MD", "POS", "PRP", "PRP$"),
    *("DT", "IN", "TO", "CC", "CD", "WP", "UH", ".", "X"),
]
SAME_LEMMA_AS = {
    **dict.fromkeys(("PDT", "WDT"), "DT"),
    **dict.fromkeys(("WRB", "RP"), "RB"),
    **dict.fromkeys((",", ":", "``", "''", "(", ")"), "."),
    **dict.fromkeys(("FW", "LS", "SYM", "$", "#"), "X"),
    "WP$": "WP",
    "EX": "PRP",
}
TAGS = [*LEMMA_TAGS, *SAME_LEMMA_AS]  # The model refers to them by index.

# This maps the tags of later treebanks and of spaCy to those of the Penn Treebank and NLTK.
PENN_SPELLING = {
    **dict.fromkeys(("-LRB-", "-LSB-", "-LCB-"), "("),
    **dict.fromkeys(("-RRB-", "-RSB-", "-RCB-"), ")"),
    **dict.fromkeys(("ADD", "AFX", "GW", "XX", "_SP", "-NONE-"), "X"),
    "HYPH": ":",
    "NFP": "SYM",
}
PENN = [{"HAS": "VBZ", "X": "NN"}.get(tag, tag) for tag in TAGS]  # what `pos_tag` gives for each

NOUNS, VERBS = ("NN", "NNS"), ("VB", "VBP", "VBZ", "HAS", "VBD", "VBN", "VBG")
ADJECTIVES, ADVERBS = ("JJ", "JJR", "JJS"), ("RB", "RBR", "RBS")
PARTS = {"n": NOUNS, "v": VERBS, "a": ADJECTIVES, "r": ADVERBS}
PART_OF = {tag: part for part, tags in PARTS.items() for tag in tags}
UNIVERSAL = {
    "NOUN": NOUNS,
    "PROPN": ("NNP", "NNPS"),
    "VERB": VERBS,
    "AUX": (*VERBS, "MD"),
    "ADJ": ADJECTIVES,
    "ADV": ADVERBS,
    "PRON": ("PRP", "PRP$", "WP", "DT"),
    "DET": ("DT", "PRP$"),
    "PART": ("POS", "RB", "TO"),
    "ADP": ("IN",),
    "SCONJ": ("IN",),
    "CCONJ": ("CC",),
    "CONJ": ("CC",),
    "NUM": ("CD",),
    "INTJ": ("UH",),
    "PUNCT": (".",),
    "SPACE": ("X",),
}
# The twelve tags of Petrov, Das and McDonald (2012), which NLTK calls "universal".
_PETROV = {
    "NOUN": "NN NNS NNP NNPS",
    "VERB": "VB VBP VBZ VBD VBN VBG MD",
    "ADJ": "JJ JJR JJS",
    "ADV": "RB RBR RBS WRB",
    "PRON": "PRP PRP$ WP WP$",
    "DET": "DT PDT WDT EX",
    "ADP": "IN",
    "NUM": "CD",
    "CONJ": "CC",
    "PRT": "POS RP TO",
    ".": ". , : `` '' ( ) $ #",
    "X": "FW LS SYM UH",
}
PETROV_OF = {tag: coarse for coarse, tags in _PETROV.items() for tag in tags.split()}

TAGS_BY_NAME: dict[str, tuple[str, ...]] = {
    **{tag: (SAME_LEMMA_AS.get(tag, tag),) for tag in TAGS},
    **{tag: (SAME_LEMMA_AS.get(ours, ours),) for tag, ours in PENN_SPELLING.items()},
    **PARTS,
    **UNIVERSAL,
    "PRT": UNIVERSAL["PART"],
    "s": ADJECTIVES,
    "VBZ": ("VBZ", "HAS"),
}


def tags_named(pos: str) -> tuple[str, ...]:
    """Returns our tags for a WordNet letter, a Penn tag or a universal tag."""
    if not isinstance(pos, str) or pos not in TAGS_BY_NAME:
        raise ValueError(
            f"unknown part of speech {pos!r}: give a WordNet letter (n, v, a, s, r), "
            "a Penn tag such as VBD, or a UD tag such as NOUN"
        )
    return TAGS_BY_NAME[pos]


# The Penn Treebank tags punctuation by its spelling, but the network learned from the web treebank,
# which tags it by its function. A token that matches a pattern can only have that pattern's tags.
_MARKS = {
    r"\.{2,}|…+|[;:]|[-\p{Pd}−]+": ":",
    r"[\p{Sentence_Terminal}។៕།༎]+": ".",
    r"[,，、،]": ",",
    r"``?|[“‘„‚«‹「『]": "``",
    r"''|[”»›」』]": "''",
    r'"': "`` ''",
    r"'": "POS `` ''",
    r"[’ʼ´]": "POS ''",
    r"\p{Ps}|-L[RSC]B-": "(",
    r"\p{Pe}|-R[RSC]B-": ")",
    r"\p{Sc}+": "$",
    r"#": "#",
    r"%": "NN",
    r"&": "CC",
    r"@": "IN SYM",
    r"\+": "CC SYM",
    r"[^\p{L}\p{N}\s]+": "SYM",
}
_TAGS_OF_MARK = [tags.split() for tags in _MARKS.values()]


@cache
def _marks() -> regex.Pattern[str]:
    """Compiles the pattern on first use, since every spaCy pipeline imports this module."""
    return regex.compile("|".join(f"({pattern})" for pattern in _MARKS))


def tags_of_mark(token: str) -> list[str]:
    """Returns the tags that a punctuation mark or a symbol can have, and no tags for a word.

    >>> tags_of_mark(";"), tags_of_mark("?!"), tags_of_mark("€"), tags_of_mark("'s")
    ([':'], ['.'], ['$'], [])
    """
    found = _marks().fullmatch(token)
    return _TAGS_OF_MARK[found.lastindex - 1] if found and found.lastindex else []

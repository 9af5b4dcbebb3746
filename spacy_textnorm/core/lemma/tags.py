"""The tagger's tags, and the parts of speech that users may name."""

# Penn's tags, with HAS for the 's that means "has". The model refers to them by number.
TAGS = [
    *("NN", "NNS", "NNP", "NNPS", "VB", "VBP", "VBZ", "VBD", "VBN", "VBG"),
    *("JJ", "JJR", "JJS", "RB", "RBR", "RBS", "HAS", "MD", "POS", "PRP", "PRP$"),
    *("DT", "IN", "TO", "CC", "CD", "WP", "UH", ".", "X"),
]
_MERGED = {
    **dict.fromkeys(("PDT", "WDT"), "DT"),
    **dict.fromkeys(("WRB", "RP"), "RB"),
    **dict.fromkeys((",", ":", "``", "''", "(", ")", "-LRB-", "-RRB-", "HYPH", "NFP"), "."),
    **dict.fromkeys(("FW", "LS", "SYM", "ADD", "AFX", "GW", "XX", "$", "#", "_SP"), "X"),
    "WP$": "WP",
    "EX": "PRP",
}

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
NAMED: dict[str, tuple[str, ...]] = {
    **{tag: (tag,) for tag in TAGS},
    **{tag: (ours,) for tag, ours in _MERGED.items()},
    **PARTS,
    **UNIVERSAL,
    "s": ADJECTIVES,
    "VBZ": ("VBZ", "HAS"),
}


def tags_named(pos: str) -> tuple[str, ...]:
    """Our tags for a WordNet letter, a Penn tag or a Universal Dependencies tag."""
    if not isinstance(pos, str) or pos not in NAMED:
        raise ValueError(
            f"unknown part of speech {pos!r}: give a WordNet letter (n, v, a, s, r), "
            "a Penn tag such as VBD, or a UD tag such as NOUN"
        )
    return NAMED[pos]

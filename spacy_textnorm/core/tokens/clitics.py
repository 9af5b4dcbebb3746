"""Writes clitics and contractions out in full."""

from ..lemma.lemmatizer import english
from ._scanner import Rule, Tokens

# The full forms that depend on context, by clitic and lemma.
_BY_LEMMA = {
    ("s", "be"): "is",
    ("s", "have"): "has",
    ("s", "we"): "us",
    ("d", "would"): "would",
    ("d", "have"): "had",
}
_AINT = {"i": "am", **dict.fromkeys(("you", "we", "they"), "are")}


def full_forms(tokens: Tokens) -> dict[int, str]:
    """The full form of each piece of a contraction, by token number. A possessive has none."""
    words, rules = tokens.words(), tokens.rules()
    pieces = {i for i, rule in enumerate(rules) if rule in (Rule.CLITIC, Rule.CONTRACTION)}
    forms = {i: norm for i, norm in tokens.norms.items() if i in pieces and norm.isalpha()}
    doubtful = [i for i in pieces if i not in forms and words[i][-1] in "sSdD"]
    if doubtful:
        spelled = list(words)
        for i in doubtful:
            spelled[i] = "'" + words[i][-1]
        lemmas = english().in_context(spelled)
        for i in doubtful:
            if form := _BY_LEMMA.get((words[i][-1].lower(), lemmas[i])):
                forms[i] = form
    for i in forms:
        if words[i].lower() == "ai" and i:
            forms[i] = _AINT.get(words[i - 1].lower(), "is")
        is_head = i + 1 in pieces and rules[i] == Rule.CONTRACTION
        if words[i].isupper() and (words[i + 1] if is_head else words[i - 1] * 2)[1:].isupper():
            forms[i] = forms[i].upper()
        elif is_head and words[i].lstrip("'’")[:1].isupper():
            forms[i] = forms[i].capitalize()
    return forms

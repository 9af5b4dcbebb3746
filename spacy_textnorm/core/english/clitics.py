"""Expands clitics and contractions to their full forms."""

from ..tokens._scanner import TokenRule, Tokens
from .lemmas.lemmatizer import shared_lemmatizer
from .words.analyzer import shared_analyzer

# These full forms depend on the context. They are keyed by clitic and lemma.
_BY_LEMMA = {
    ("s", "be"): "is",
    ("s", "have"): "has",
    ("s", "we"): "us",
    ("d", "would"): "would",
    ("d", "have"): "had",
}
_AINT = {"i": "am", **dict.fromkeys(("you", "we", "they"), "are")}
_ASKING = ("what", "where", "when", "why", "how", "who")
_WISHES = ("like", "love", "prefer", "rather", "be", "have")  # Before these, 'd is "would".
_MAX_SUBJECT_WORDS = 4


def full_forms(tokens: Tokens, ambiguous: bool = True) -> dict[int, str]:
    """Returns the full form of each piece of a contraction, by token index.

    A possessive has none. 's and 'd have one only with `ambiguous`, which runs the tagger.
    """
    words, rules = tokens.words(), tokens.rules()
    pieces = {
        i for i, rule in enumerate(rules) if rule in (TokenRule.CLITIC, TokenRule.CONTRACTION)
    }
    forms = {i: norm for i, norm in tokens.norms.items() if i in pieces and norm.isalpha()}
    doubtful = [i for i in pieces if i not in forms and words[i][-1] in "sSdD"]
    if doubtful and ambiguous:
        spelled = list(words)
        for i in doubtful:
            spelled[i] = "'" + words[i][-1]
        lemmas = shared_lemmatizer().in_context(spelled)
        for i in doubtful:
            if form := _by_construction(spelled, i) or _BY_LEMMA.get(
                (words[i][-1].lower(), lemmas[i])
            ):
                forms[i] = form
    for i in forms:
        if words[i].lower() == "ai" and i:
            forms[i] = _AINT.get(words[i - 1].lower(), "is")
            if [word.lower() for word in words[i + 2 : i + 3]] in (["got"], ["been"], ["seen"]):
                forms[i] = "has" if forms[i] == "is" else "have"
        # The case is preserved: WON'T gives WILL NOT, and Won't gives Will not.
        is_head = i + 1 in pieces and rules[i] == TokenRule.CONTRACTION
        if words[i].isupper() and (words[i + 1] if is_head else words[i - 1] * 2)[1:].isupper():
            forms[i] = forms[i].upper()
        elif is_head and words[i].lstrip("'’ʼ")[:1].isupper():
            forms[i] = forms[i].capitalize()
    return forms


def _by_construction(words: list[str], i: int) -> str | None:
    """Handles constructions that the tagger seldom saw: "'d better" and "where'd you go"."""
    clitic, ahead = (
        words[i].lower(),
        [word.lower() for word in words[i + 1 : i + 2 + _MAX_SUBJECT_WORDS]],
    )
    if clitic == "'d" and ahead[:1] in (["better"], ["best"]):
        return "had"
    if not i or words[i - 1].lower() not in _ASKING:
        return None
    tags = [(shared_analyzer().usual_tags(word) or ["NNP"])[0] for word in ahead]
    is_pronoun = ahead[:1] in (["this"], ["that"]) or tags[:1] in (["PRP"], ["NNP"])
    if not is_pronoun and tags[:1] not in (["DT"], ["PRP$"]):
        return None
    # The word after "the" or "your" is a noun, even if it looks like a verb: "what's your take?"
    first = 1 if is_pronoun else 2
    for word, tag in zip(ahead[first:], tags[first:]):
        if tag in ("VB", "VBP") or (clitic == "'d" and word in _WISHES):
            if clitic == "'s":
                return None if word in ("like", "love") else "does"
            return "would" if word in _WISHES else "did"
        if tag not in ("NN", "NNS", "NNP", "RB", "JJ"):
            return "had" if clitic == "'d" and tag == "VBN" else None
    return "did" if clitic == "'d" else None

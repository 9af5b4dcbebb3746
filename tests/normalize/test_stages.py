"""Word steps share a scan and a cache, and their short cuts change no result."""

import weakref
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nltk_ext.normalize import Normalizer
from nltk_ext.tokenize import WordTokenizer
from spacy_textnorm.core.normalize.stages._token_cache import TokenCache
from spacy_textnorm.core.normalize.stages.tokens import TokenStage
from spacy_textnorm.core.normalize.steps import STEPS, tags_of
from spacy_textnorm.core.tokens.tokenizer import Tokenizer
from tests.helpers import MESSY

ORDERS = st.lists(st.sampled_from([name for name in STEPS if name != "substitute"]), max_size=5)
OPTIONS = {
    "urls_to_tags": ("remove_urls", {"replacement": "[URL]"}),
    "numbers_to_tags": ("remove_numbers", {"replacement": "a NUM"}),
    "marks_to_spaces": ("remove_punctuation", {"replacement": " "}),
    "own_table": ("equivalences", {"table": {"sao paulo": "SP", "cats": "the IT", "saw": ""}}),
    "names": ("remove_stopwords", {"keep_names": True, "add": ["5", "e-mail"]}),
    "stop_marks": ("remove_stopwords", {"add": ["$", "%", "?"]}),
    "no_periods": ("remove_punctuation", {"abbreviations": True}),
    "sure_contractions": ("expand_contractions", {"ambiguous": False}),
    "base_forms": ("stem", {"base_forms": True}),
    "first_stemmer": ("stem", {"mode": "ORIGINAL_ALGORITHM"}),
}
_BY_WORD = "casefold strip_accents equivalences stem squeeze_repeats search".split()
_BY_WORD += ["split_compounds", "spelling_variants", "whitespace"]
WORD_STEPS = st.lists(
    st.sampled_from([*OPTIONS, *_BY_WORD, *(name for name in STEPS if "remove_" in name)]),
    min_size=2,
    max_size=7,
)
_TRICKY = """The Who vitamin A a I US IT's Isn't cannot its dont and/or walkin' 'em w/o e-mail imma
anti-U.S. s NUM [URL] xD São Paulo cats saw Colour , . ( ) " / - - 5 $5
2nd No. J. gases % +""".split()
TRICKY = st.lists(st.sampled_from([*_TRICKY, *[" "] * 25, "\n"]), max_size=20).map("".join)


@given(MESSY | TRICKY, ORDERS.map(tuple) | WORD_STEPS)
@settings(max_examples=600)
def test_the_short_cuts_agree_with_annotate(text, steps):
    made = Normalizer([OPTIONS.get(step, step) for step in steps])
    result = made.annotate(text)
    assert made.normalize(text) == result.text
    tags = [tag for step in made._core.settings["steps"] for tag in tags_of(step)]
    assert made(text) == WordTokenizer("web", phrases=tags).tokenize(result.text)


@pytest.mark.parametrize(
    "steps, scans",
    [
        (["remove_urls", "casefold", "equivalences", "remove_stopwords", "stem"], 1),
        ([("remove_numbers", {"replacement": "<N>"}), "strip_accents", "remove_symbols"], 1),
        (["stem", "lemmatize", "remove_punctuation", "squeeze_repeats"], 2),
        (["casefold", "strip_accents"], 0),
    ],
)
def test_word_steps_in_a_row_share_a_scan(steps, scans):
    stages = Normalizer(steps)._core._stages
    assert sum(isinstance(stage, TokenStage) for stage in stages) == scans


@pytest.mark.parametrize(
    "steps, text, result",
    [
        (["remove_punctuation"], "C++/Java, 50%, (more) U.S./UK", "C++ Java 50% more U.S. UK"),
        (["remove_punctuation"], "है,और", "है और"),
        (["remove_stopwords"], 'He said "the cat"', 'said "cat"'),
        (["remove_stopwords"], "and/or his/her", "and/or his/her"),
        (["remove_stopwords"], "The US Army (WHO) SAID IT WAS", "US Army (WHO) SAID"),
        (["remove_stopwords", "remove_punctuation"], "(it), cats (the dogs).", "cats dogs"),
        (["remove_punctuation", "stem"], "J. Smith, plan J.", "J. smith plan j"),
        (["remove_urls", "strip_accents", "own_table"], "São Paulo", "SP"),
        (["stop_marks"], "Pay $5 or 5% now?!", "Pay 5 5 now!"),
        (["urls_to_tags", "casefold"], "[URL] A a.com", "[URL] a [URL]"),
    ],
)
def test_word_steps_heed_their_context(steps, text, result):
    assert Normalizer([OPTIONS.get(step, step) for step in steps]).normalize(text) == result


def test_the_cache_of_tokens_starts_again_when_it_is_full():
    made = Counter()
    tokens = TokenCache(lambda rule, role, token: made.update([token]), None)
    scan = Tokenizer().scan
    tokens.changes(scan("first first"))
    assert made["first"] == 1
    tokens.changes(scan(" ".join(f"w{number}" for number in range(70_000)) + " first"))
    assert made["first"] == 2


def test_a_normalizer_and_its_caches_go_as_soon_as_it_is_dropped():
    normalizer = Normalizer("search")
    normalizer(normalizer.annotate("The cats").text)
    stage = weakref.ref(normalizer._core._last_scan)
    del normalizer
    assert stage() is None


def test_a_removal_is_listed_under_the_step_that_made_it():
    result = Normalizer(["remove_stopwords", "remove_punctuation", "stem"]).annotate("To the, cats")
    assert result.changes == [
        ("remove_stopwords", "To the", "", 0, 6),
        ("remove_punctuation", ", ", "", 6, 8),
        ("stem", "cats", "cat", 8, 12),
    ]

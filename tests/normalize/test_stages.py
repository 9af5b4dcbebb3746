"""Word steps share a scan and a cache, and their short cuts change no result."""

import weakref
from collections import Counter
from functools import reduce

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nltk_ext.normalize import Normalizer
from nltk_ext.tokenize import WordTokenizer
from spacy_textnorm.core.normalize.stages.words._token_cache import TokenCache
from spacy_textnorm.core.normalize.stages.words.shared import SharedStage
from spacy_textnorm.core.normalize.stages.words.stage import WordStage
from spacy_textnorm.core.normalize.steps import ENGLISH_STEPS, STEPS, read_steps, tags_of
from spacy_textnorm.core.tokens.tokenizer import Tokenizer
from tests.helpers import MESSY

ORDERS = st.lists(
    st.sampled_from([name for name in ENGLISH_STEPS if name != "substitute"]), max_size=5
)
OPTIONS = {
    "urls_to_tags": ("remove_urls", {"replacement": "[URL]"}),
    "numbers_to_tags": ("remove_numbers", {"replacement": "a NUM"}),
    "marks_to_spaces": ("remove_punctuation", {"replacement": " "}),
    "own_table": ("equivalences", {"table": {"sao paulo": "SP", "cats": "the IT", "saw": ""}}),
    "names": ("remove_stopwords", {"keep_names": True, "add": ["5", "e-mail"]}),
    "stop_marks": ("remove_stopwords", {"add": ["$", "%", "?"]}),
    "no_periods": ("remove_punctuation", {"abbreviations": True}),
    "sure_contractions": ("expand_contractions", {"ambiguous": False}),
    "sure_equivalences": ("equivalences", {"ambiguous": False}),
    "marks_to_letters": ("equivalences", {"table": {",": "the", "flows": "fig", "heat": "I"}}),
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


_NEIGHBOURS = """flows heat figs fig no of the the it a A I Will Smith Of Party colour follow-up
pre- x-ray r ok ppl em vitamin 500 1.5 -5 we're It's US , , . . ! : ( ) " ' # @ $ - /""".split()
_GAPS = st.sampled_from([*[" "] * 8, *[""] * 4, "  ", "\n", " \n", "\t", "\u200b"])
CROWDED = st.lists(st.tuples(st.sampled_from(_NEIGHBOURS), _GAPS).map("".join), max_size=14)


@given(st.lists(CROWDED.map("".join) | TRICKY | MESSY, min_size=8, max_size=8), WORD_STEPS)
@settings(max_examples=300)
def test_steps_that_share_a_scan_give_what_they_give_one_after_another(texts, names):
    steps = read_steps([OPTIONS.get(name, name) for name in names])
    steps = [step for step in steps if not tags_of(step)]  # a tag is known only to its normalizer
    together, alone = Normalizer(steps), [Normalizer([step]) for step in steps]
    for text in texts:
        result = reduce(lambda text, step: step.normalize(text), alone, text)
        assert together.normalize(text) == result
        assert together(text) == WordTokenizer("web").tokenize(result)


@pytest.mark.parametrize(
    "steps, text, result",
    [
        (["remove_symbols", "remove_punctuation"], "Send her back!#sad", "Send her back sad"),
        (["remove_stopwords", "remove_punctuation"], "heat flows  through it, and", "heat flows"),
        (["remove_stopwords", "remove_punctuation"], "see fig the. 5 cats", "see fig. 5 cats"),
        (["stem", "remove_punctuation"], "he figged. 5 cats", "he fig. 5 cat"),
        (["split_compounds", "names"], "take b-vitamin a daily", "take b vitamin a daily"),
        (["remove_stopwords", "equivalences", "remove_stopwords"], "cats 'the em  eat", "cats eat"),
    ],
)
def test_a_shared_scan_sees_what_one_step_does_to_the_next(steps, text, result):
    normalizer = Normalizer([OPTIONS.get(step, step) for step in steps])
    assert normalizer.normalize(text) == normalizer.annotate(text).text == result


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
    assert sum(isinstance(stage, SharedStage | WordStage) for stage in stages) == scans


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

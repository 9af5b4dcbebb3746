import pickle

import pytest
import spacy
from hypothesis import given

from nltk_ext.spell import SpellCorrector
from tests.helpers import MESSY, pipeline

TITLES = [
    *["Round Toilet Seat in White", "18-Volt Cordless Drill Kit", "Ryobi Brad Nailer"] * 20,
    *["Survival Backpack", "Stainless Steel Dishwasher", "Bath Tub Faucet"] * 10,
    *["Ceiling Fan with Light", "Frying Pan with Lid", "Brass Pipe Nipple"] * 10,
]


@pytest.fixture(scope="module", params=[True, False], ids=["extended", "alone"])
def shop(request):
    return SpellCorrector.train(TITLES, extend=request.param)


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("survival babkpack", "survival backpack"),
        ("ryobbi nailer", "ryobi nailer"),
        ("toiled seat", "toilet seat"),
        ("cordlessdrill 18v", "cordless drill 18v"),
        ("whitetoiletseat", "white toilet seat"),
        ("cordlesdrill", "cordless drill"),
        ("dish washer", "dishwasher"),
        ("ceiling ban", "ceiling fan"),
        ("frying ban", "frying pan"),
        ("Cordles DRIL,  1/2in.", "Cordless DRILL,  1/2in."),
        ("cordles l drill", "cordless l drill"),
        ("tub/fauce", "tub/faucet"),
    ],
)
def test_a_query_is_taken_to_be_about_the_catalogue(shop, typed, meant):
    assert shop.correct_query(typed) == meant


@pytest.mark.parametrize(
    "query",
    [
        "",
        "  ",
        "dril-771 18v 2x4 fann5 1-1/2in",
        "brad nailers",
        "ceiling fans",
        "red shoes for men",
        "www.ryobbi.com drill_kitt",
        "pls drill",
        "洗衣机 😀",
    ],
)
def test_codes_plurals_and_distant_words_stay(shop, query):
    assert shop.correct_query(query) == query


@given(MESSY)
def test_nothing_with_a_digit_changes(query):
    def with_digits(text):
        return [chunk for chunk in text.split() if any(map(str.isdigit, chunk))]

    assert with_digits(SpellCorrector().correct_query(query)) == with_digits(query)


def test_counts_decide_between_candidates():
    for first, second in (("grout", "trout"), ("trout", "grout")):
        counts = {first: 900, second: 3}
        for speller in (
            SpellCorrector(words=counts),
            SpellCorrector.train([f"{first}."] * 900 + [f"{second}."] * 3, extend=True),
        ):
            assert speller.correct_query("frout") == first


def test_a_correct_word_does_not_become_one_with_an_obscene_sense():
    speller = SpellCorrector.train(TITLES, extend=True)
    assert speller.correct_query("pipe ripple, pipe nippel") == "pipe ripple, pipe nipple"


def test_the_english_speller_corrects_a_query_too():
    assert SpellCorrector().correct_query("iphone chrager 20w") == "iphone charger 20w"


def test_the_options_apply():
    def corrected(**options):
        return SpellCorrector.train(TITLES, extend=True, **options).correct_query("toiled seet")

    assert corrected() == "toilet seat"
    assert corrected(ignore=["toiled"]) == corrected(words=["toiled"]) == "toiled seat"
    assert corrected(min_confidence=1) == "toiled seet"
    with pytest.raises(TypeError):
        SpellCorrector().correct_query(None)


LOG = [
    ("bath rub", "bath tub"),
    ("ic emaker", "ice maker"),
    ("under layment for tile", "underlayment for tile"),
    ("18 v drill", "18v drill"),
    ("kwikfit hinje", "quickfit hinge"),
    ("ryobi", "ryobi"),
    ("wall e", "wall e"),
    ("wall e", "wall e"),
    ("wall e", "walleye"),
]


@pytest.mark.parametrize(
    "typed, meant",
    [
        *LOG[:-1],
        ("White Bath  Rub fauce", "White Bath  Tub faucet"),
        ("foam under layment", "foam underlayment"),
        ("hinje", "hinge"),
        ("ryobbi", "ryobi"),
        ("spice rub", "spice rub"),
    ],
)
def test_errors_of_several_words(typed, meant, tmp_path):
    SpellCorrector.train([*TITLES, *["Spice Rub"] * 9], LOG, extend=True).save(tmp_path / "model")
    speller = pickle.loads(pickle.dumps(SpellCorrector.load(tmp_path / "model")))
    assert speller.correct_query(typed) == meant


@pytest.mark.parametrize("pair", [("", "a"), ("a b", " "), ("a",), "ab", ("a" * 50, "a")])
def test_a_bad_pair_is_named(pair):
    with pytest.raises(ValueError, match="errors"):
        SpellCorrector.train(TITLES, [pair])


def test_the_component(tmp_path):
    SpellCorrector.train(TITLES, LOG, extend=True).save(tmp_path / "model")
    pipeline("speller", model=str(tmp_path / "model"), queries=True).to_disk(tmp_path / "nlp")
    doc = spacy.load(tmp_path / "nlp")("toiled seat and dish washer 18v")
    assert doc._.corrected == "toilet seat and dishwasher 18v"
    assert [(c.typed, c.start) for c in doc._.corrections] == [("toiled", 0), ("dish washer", 16)]
    assert doc[0]._.correction == doc[0]._.suggestions[0] == "toilet" and not doc[1]._.misspelled

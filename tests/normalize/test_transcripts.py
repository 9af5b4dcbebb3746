from decimal import Decimal
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nltk_ext.normalize import Normalizer
from spacy_textnorm.core.normalize.english.numbers.units import currencies, measures

transcript = Normalizer("transcript").normalize


@pytest.mark.parametrize(
    "texts",
    [
        "$5.2 million|five point two million dollars|$5,200,000|5.2 million dollars|$5.2M",
        "25%|twenty-five percent|25 per cent|TWENTY FIVE PERCENT",
        "no 1|no one",
        "the 2nd try|the second try",
        "in 2019|in twenty nineteen|in two thousand and nineteen",
        "July 4th, 1776|July 4, 1776|july fourth seventeen seventy six",
        "the 4th of July|4 July|the fourth of july",
        "3:30 p.m.|3.30pm|three thirty p m|half past three PM",
        "5 km/h|five kilometres per hour|5 kph",
        "2 1/2 hours|two and a half hours|2.5 hrs",
        "-4°C|–4 °C|minus four degrees celsius",
        "555-0199|five five five oh one nine nine",
        "Q3, 5G, COVID-19|q three five g covid nineteen",
        "Mr. and Mrs. Li, Dr. No|mister and missus li doctor no|Mr and Mrs Li Dr No",
        "St. John of Main St.|saint john of main street",
        "year-over-year R&D|year over year r and d",
        "we can't, it's OK|we cannot it is okay|We can not; it is ok.",
        "she's gone, he'd better, I'd go|she has gone he had better i would go",
        "gonna|going to",
        "IBM is a U.S. firm|i b m is a u s firm|I.B.M. is a US firm",
        "Am I a fool?|am i a fool",
        "jo2@example.com|j o two at example dot com",
        "www.example.org/a|w w w dot example dot org slash a",
        "Um, well, uh, yes|well yes|UM WELL UH YES",
        "[laughter] yes (applause) <unk> [inaudible 00:12] *sighs*|yes",
        "the colour café|The color cafe.",
    ],
)
def test_ways_to_write_the_same_speech_become_one(texts):
    assert len(set(map(transcript, texts.split("|")))) == 1


@pytest.mark.parametrize(
    "texts",
    [
        "15|50|1.5|1 5|1/5|1:05|–15|015|15%|$15|€15|15th|15 million|1-5|<15|>15|15²",
        "twenty five|twenty, five|two five|twenty fifth|twenty point five|two hundred five",
        "5 mW|5 MW|5 Mb|5 MB|5 mm|5 Mm|5 m|5M|five mm of|five of|5 Ah|5 mg|5 Mg|5 Kb|5 KB|5",
        "£5|5 lb|$0.50|€0.50|$50|$5.05|$5.50",
        "5'|5\"|5|5'5\"|55",
        "1e5|1e-5|version 3.1|version 3.10|1.2.3|12.3",
        "3 a.m.|3 p.m.|3:30|330|1/11/2020|11/1/2020|1990s|1990",
        "see [1]|see [2]|see|see (not this)",
        "C|C++",
    ],
)
def test_different_values_stay_different(texts):
    assert not [
        (a, b) for a, b in combinations(texts.split("|"), 2) if transcript(a) == transcript(b)
    ]


def test_no_two_units_become_one():

    seen = {}
    for units in (measures(), currencies()):
        for symbol, unit in units.by_symbol.items():
            assert seen.setdefault(transcript(f"5 {symbol}"), unit.names[0]) == unit.names[0]


AMOUNT = st.tuples(
    st.decimals(-(10**4), 10**4, places=2) | st.integers(-120, 120).map(Decimal),
    st.sampled_from([("", 1), (" thousand", 10**3), (" million", 10**6)]),
    st.sampled_from(["", "%", " km", " kg", " dollars", " euros"]),
)


@given(st.lists(AMOUNT, min_size=2, max_size=20))
def test_the_form_of_an_amount_tells_its_value(amounts):
    to_words, seen = Normalizer(["numbers_to_words"]).normalize, {}
    for number, (scale, factor), unit in amounts:
        written = f"{number:,}{scale}{unit}"
        for text in (written, to_words(written)):
            value = number * factor, unit
            assert seen.setdefault(transcript(text), value) == value


@pytest.mark.parametrize(
    "step, text, result",
    [
        (
            "remove_notes",
            "So [laughs] we (clears throat) won (by far) [3].",
            "So we won (by far) [3].",
        ),
        ("remove_notes", "a < b and c > d ♪♪", "a < b and c > d"),
        (
            "spell_out",
            "Prof. Li vs. AT&T, e.g. a-b@c.io",
            "professor Li versus AT and T, for example a dash b at c dot io",
        ),
        ("join_letters", "a U S firm, I B M's A I, am I a", "a US firm, IBM's AI, am I a"),
        (
            "remove_disfluencies",
            "um the ER had 5 mm, five mm, 2 Ah",
            "the ER had 5 mm, five mm, 2 Ah",
        ),
    ],
)
def test_steps(step, text, result):
    assert Normalizer([step]).normalize(text) == result

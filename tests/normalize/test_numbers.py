import pytest
from hypothesis import given
from hypothesis import strategies as st

from nltk_ext.normalize import Normalizer
from spacy_textnorm.core.normalize.english.numbers.saying import ordinal_ending
from spacy_textnorm.core.normalize.english.numbers.units import measures

to_digits = Normalizer(["numbers_to_digits"]).normalize
to_words = Normalizer(["numbers_to_words"]).normalize
standard = Normalizer(["standardize_numbers"]).normalize


@pytest.mark.parametrize(
    "spoken, written",
    [
        # Cardinals
        ("zero", "0"),
        ("Twenty-five cats and SIXTEEN dogs", "25 cats and 16 dogs"),
        ("a hundred and one, hundred and five, fifteen hundred", "101, 105, 1500"),
        ("between one hundred and two hundred", "between 100 and 200"),
        ("one million two million three thousand", "1 million 2003000"),
        ("eight billion people, half a million cars", "8 billion people, 500000 cars"),
        ("five million", "5000000"),
        ("three lakh rupees", "₹300000"),
        ("minus five, negative two, ten minus five", "-5, -2, 10 minus 5"),
        ("page one, one or two, one hour, one cat", "page 1, 1 or 2, 1 hour, one cat"),
        ("two three days, ten fifteen minutes, fifty-fifty", "2 3 days, 10 15 minutes, 50-50"),
        ("twenty\nfive or twenty, five", "20\n5 or 20, 5"),
        ("room two twenty-one, two twenty dollar bills", "room 221, 2 $20 bills"),
        ("five g", "5G"),
        ("one million, twelve thousand, two hundred and five, six", "1012205, 6"),
        ("one, two; one in five; ten eleven twelve", "1, 2; 1 in 5; 10 11 12"),
        # Ordinals
        ("the twenty-first century, the second floor", "the 21st century, the 2nd floor"),
        ("her hundredth win, a hundred and third", "her 100th win, 103rd"),
        ("a thirty second ad, the thirty-second day", "a 30 second ad, the 32nd day"),
        pytest.param(
            "thirty-second clips",
            "30-second clips",
            marks=pytest.mark.xfail(reason="only the meaning tells this from an ordinal"),
        ),
        ("fiscal twenty twenty first quarter", "fiscal 2020 first quarter"),
        # Decimals and fractions
        ("three point one four, point oh five, one point twenty-five", "3.14, 0.05, 1.25"),
        ("at this point five left", "at this point 5 left"),
        ("version one point two point three", "version 1.2.3"),
        ("two thirds, three quarters of it, one-fifth", "2/3, 3/4 of it, 1/5"),
        ("the last three quarters of it", "the last 3 quarters of it"),
        ("two and a half years, three and three quarters", "2.5 years, 3 3/4"),
        # Years, dates and times
        ("nineteen eighty-four, twenty oh five, two thousand and ten", "1984, 2005, 2010"),
        ("the nineteen nineties, the eighties", "the 1990s, the 80s"),
        ("March third twenty twenty, June twenty twenty one", "March 3, 2020, June 2021"),
        ("June thirty two thousand nineteen", "June 30, 2019"),
        ("on may first we may first go", "on may 1 we may first go"),
        ("the second of July", "the 2nd of July"),
        ("three thirty p.m., four a m, one o'clock", "3:30 p.m., 4 am, 1 o'clock"),
        ("half past two, a quarter to one, at ten oh five", "2:30, 12:45, at 10:05"),
        ("this quarter to five from three", "this quarter to 5 from 3"),
        # Money, percentages and measures
        ("twenty-five dollars and ten cents, a dollar fifty", "$25.10, $1.50"),
        ("two point five billion euros, 3 million dollars", "€2.5 billion, $3 million"),
        ("he lost five pounds and paid ten pounds twenty", "he lost 5 pounds and paid £10.20"),
        ("a million and a half euros in 2007 euros", "€1.5 million in 2007 euros"),
        ("five to six dollars, fifty cents", "5 to 6 dollars, 50 cents"),
        ("twelve percent, one per cent, 5 percent", "12%, 1%, 5%"),
        ("sixty miles per hour, minus five degrees Celsius", "60 mph, -5°C"),
        ("nine meters per second squared, ten square kilometres", "9 m/s², 10 km²"),
        ("a twenty-five-year-old's five-kilometer run", "a 25-year-old's 5 km run"),
        ("one million dollars and thirty-five cents", "$1000000.35"),
        ("two point five billion euros and five cents", "€2500000000.05"),
        ("5 dollars and 10 cents", "$5.10"),
        ("nineteen ninety nine dollars, forty nine ninety five euros", "$19.99, €49.95"),
        ("twenty thirty dollars; four or five dollars", "20 30 dollars; 4 or 5 dollars"),
        # Ranges that share a scale
        ("four or five hundred people", "400 or 500 people"),
        ("between five and ten thousand; 4 or five hundred", "between 5000 and 10000; 400 or 500"),
        ("two to three thousand dollars", "2000 to 3000 dollars"),
        ("two hundred to three hundred thousand", "200000 to 300000"),
        ("two or three hundred million", "200 or 300 million"),
        ("from fifty to two hundred; five to ten million", "from 50 to 200; 5 to 10 million"),
        # Hundreds without their word
        ("four thousand six twenty five dollars", "$4625"),
        ("one million two fifty thousand; twelve thousand and four oh five", "1250000; 12405"),
        ("in two thousand nine twenty percent left", "in 2009 20% left"),
        # Parts of a scale
        ("a quarter of a million; a quarter million dollars", "250000; $250000"),
        ("three quarters of a billion; a half million", "750000000; 500000"),
        ("a million and a quarter; a third of a million", "1.25 million; a third of 1 million"),
        ("two and half thousand; 2 and a half million", "2.5 thousand; 2.5 million"),
        (
            "in 2019 and a half of it; five and half of them",
            "in 2019 and a half of it; 5 and half of them",
        ),
        ("half a hundred men; half a hundred dollars", "50 men; $50"),
        ("a quarter of a hundred; the last half a hundred", "25; the last 50"),
        ("an eighth of a million", "125000"),
        ("the last quarter of a million sales", "the last quarter of 1 million sales"),
        # Strings of digits
        ("eight hundred five five five oh one nine nine", "800 5550199"),
        ("call five five five oh one double nine", "call 5550199"),
        ("double oh seven", "007"),
    ],
)
def test_numbers_to_digits(spoken, written):
    assert to_digits(spoken) == written


@pytest.mark.parametrize(
    "text",
    [
        "No one had a second try.",
        "one of them, the one, a blue one, one's own, one day, one by one, no one percent",
        "First, wait a second. Second, take a third of it.",
        "a few hundred people, hundreds of them, thanks a million, a high five",
        "oh oh oh, oh one more, a quarter, a dollar, half of it, to the point",
        "one.com, two@example.org, non-zero, someone",
    ],
)
def test_what_is_no_number_is_left_alone(text):
    assert to_digits(text) == to_words(text) == text


@pytest.mark.parametrize(
    "text",
    [
        "two to ten thousand",
        "pick one to two hundred",
        "two, three hundred",
        "four or five hundred and fifty",
        "two or three fifths",
        "two thousand three fifty dollars",
        "twelve fifty dollars",
        "a thousand and a half",
    ],
)
def test_words_whose_value_is_unsure_stay_words(text):
    assert to_digits(text) == text


@pytest.mark.parametrize(
    "written, spoken",
    [
        ("0, 21, 1,000,100", "zero, twenty-one, one million one hundred"),
        ("3.14, .5, -5, 007", "three point one four, point five, minus five, zero zero seven"),
        ("1st, 22nd, 1,000th", "first, twenty-second, one thousandth"),
        ("1984, in 1066, 1066", "nineteen eighty-four, in ten sixty-six, one thousand sixty-six"),
        ("1914-1918", "nineteen fourteen to nineteen eighteen"),
        ("the 1990s, the '80s", "the nineteen nineties, the eighties"),
        ("1/2, 2¾, 24/7", "one half, two and three quarters, twenty-four slash seven"),
        ("$1, $5.50, £0.05", "one dollar, five dollars and fifty cents, five pence"),
        (
            "$1.5m, 20 EUR, a $5 bill",
            "one point five million dollars, twenty euros, a five dollar bill",
        ),
        ("$5-10 million, 3%", "five to ten million dollars, three percent"),
        ("1 km, 5km/h, 3 sq ft", "one kilometer, five kilometers per hour, three square feet"),
        ("5 MW, 5 mW, 20°C", "five megawatts, five milliwatts, twenty degrees Celsius"),
        ("3/4 oz, 9 m/s²", "three quarters of an ounce, nine meters per second squared"),
        (
            '5\'10", 12" wide, "room 12"',
            'five feet ten inches, twelve inches wide, "room twelve"',
        ),
        (
            "3:05 pm, 12:00, 9 a.m., 16:9",
            "three oh five pm, twelve o'clock, nine a.m., sixteen to nine",
        ),
        ("Mar. 3, 2020; 2 May", "March third, twenty twenty; the second of May"),
        ("2020-03-05; 3/5/2020", "March fifth, twenty twenty; three, five, twenty twenty"),
        ("5 may be, 5 in all, in 2019 A new", "five may be, five in all, in twenty nineteen A new"),
        ("555-0199, 500-1000", "five five five, zero one nine nine, five hundred to one thousand"),
        ("415 555-0142", "four one five, five five five, zero one four two"),
        ("020 7946 0958", "zero two zero, seven nine four six, zero nine five eight"),
        ("06 12 34 56 78", "zero six, one two, three four, five six, seven eight"),
        ("call us on 555 1234", "call us on five five five, one two three four"),
        ("1-800-FLOWERS", "one, eight zero zero-FLOWERS"),
        ("dial 999; a 911 call", "dial nine nine nine; a nine one one call"),
        ("911 people", "nine hundred eleven people"),
        ("call 100 people", "call one hundred people"),
        ("10 000 km, 1\u202f500", "ten thousand kilometers, one thousand five hundred"),
        ("$5 to $10 million", "five to ten million dollars"),
        ("¾ million", "three quarters of a million"),
        ("B2, H2O, #1, v1.2.3", "B two, H two O, number one, v one point two point three"),
        *((text, text) for text in ("a.com/5 x2@example.org file2.txt @u2",)),
    ],
)
def test_numbers_to_words(written, spoken):
    assert to_words(written) == spoken


def test_both_ways_keep_offsets():
    source = "It cost twenty-five dollars in May."
    result = Normalizer(["numbers_to_digits", "numbers_to_words"]).annotate(source)
    assert result.text == source
    assert [(c.before, c.after, source[c.start : c.end]) for c in result.changes] == [
        ("twenty-five dollars", "$25", "twenty-five dollars"),
        ("$25", "twenty-five dollars", "twenty-five dollars"),
    ]


WHOLE = st.integers(0, 3000) | st.integers(0, 10**23) | st.integers(0, 18).map(lambda n: 5 * 10**n)
DECIMAL = st.builds(
    "{}.{}".format, st.integers(0, 99_999), st.text("0123456789", min_size=1, max_size=6)
)
SMALL = st.integers(2, 999_999)
SYMBOLS = sorted({u.symbols[0] for u in measures().by_symbol.values() if u.is_abbreviated})
WRITTEN = st.one_of(
    WHOLE.map(str),
    SMALL.map("-{}".format),
    DECIMAL,
    st.integers(1, 10**7).map(lambda n: f"{n}{ordinal_ending(n)}"),
    st.text("0123456789", min_size=1, max_size=30).map("0{}".format),
    st.builds("{}{}".format, st.sampled_from("$€£¥"), SMALL),
    st.builds("${}.{:02}".format, st.integers(1, 999_999), st.integers(1, 99)),
    st.builds("${}.{} billion".format, st.integers(1, 999), st.integers(1, 99)),
    st.builds(
        lambda n, s: f"{n}{' ' * (s[0] not in '%°')}{s}", SMALL | DECIMAL, st.sampled_from(SYMBOLS)
    ),
    st.integers(3, 10).flatmap(lambda n: st.integers(1, n - 1).map(f"{{}}/{n}".format)),
    st.builds("{}:{:02} pm".format, st.integers(1, 12), st.integers(1, 59)),
    st.builds("June {}, {}".format, st.integers(1, 30), st.integers(1500, 2099)),
)


@given(WRITTEN)
def test_numbers_go_to_words_and_back(written):
    spoken = to_words(written)
    assert not any(map(str.isdigit, spoken))
    assert to_digits(spoken) == written


@pytest.mark.parametrize(
    "written, result",
    [
        ("$1.5m, $0.50, €0.50", "1500000 dollars, 50 cents, 0.5 euros"),
        ("$5-10 million; 2-3 hundred", "5000000 to 10000000 dollars; 200 to 300"),
        (
            "$5 to $10m; between 1 and 2 thousand",
            "5000000 to 10000000 dollars; between 1000 and 2000",
        ),
        ("5 to 900 million; 5 and 10 million", "5 to 900 million; 5 and 10 million"),
        ("in Q3 to $5 million", "in Q 3 to 5000000 dollars"),
        ("from $500 to $2 million", "from 500 dollars to 2000000 dollars"),
        ("1 1/4 million; $2½ billion", "1250000; 2500000000 dollars"),
        ("1,000; 2½; 6.40%; 3.10", "1000; 2.5; 6.4 percent; 3.10"),
        ("March 3rd, the 3rd of March, 03:00 P.M.", "March 3, 3 March, 3 pm"),
        ("(555) 123-4567, 2017 2018 2019 2020", "5551234567, 2017 2018 2019 2020"),
    ],
)
def test_standardize_numbers(written, result):
    assert standard(written) == result

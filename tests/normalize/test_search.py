import pytest

from nltk_ext.normalize import Normalizer


@pytest.mark.parametrize(
    "text, terms",
    [
        ("boundary-layer input/output and/or pre- x-rays", "boundari layer input output pre x ray"),
        ("3/4 2024-01-05 a.com/a-b e-mail", "3/4 2024-01-05 a.com/a-b email"),
        ("x + y = z § 5% $3 -> ★ +/- C++/Java", "x y z 5 3 c++ java"),
        ("colour color, organised organized", "color color organ organ"),
        ("gas gases, crisis crises, rapid rapidly, cola", "ga ga crisi crisi rapid rapid cola"),
        ("U.S. u.s. US Fig. 2", "us us us fig 2"),
        ("The Who", "the who"),
        ("I saw The Who. The band played", "saw the who band play"),
        ("Doctor Who met Will Smith in May", "doctor who met will smith may"),
        ("Will Smith left. Will you? May I? May 5", "will smith left may 5"),
        ("vitamin A, hepatitis a, an A-frame, a cat", "vitamin a hepat a a frame cat"),
        ("World War I ended, and I left", "world war i end left"),
        ("WHO", "who"),
        ("U.S.-led anti-US IT jobs", "us led anti us it job"),
        ("A Study Of The Flow In A Pipe", "studi flow pipe"),
        ("THE FLOW OF AIR IN A PIPE", "flow air pipe"),
        ("Who's there? It's John's; we can't", "john not"),
        ("#love#happy Total:$20 Wow!@bob", "love happi total 20 wow bob"),
        ("a-$5 5%,100% 1,$200 win!!#sad", "5 5 100 1 200 win sad"),
        ('1/2in, 1-1/2 in. or 2 3/4" (1½ft)', "1/2 1-1/2 2-3/4 1-1/2 ft"),
        ("2x4x8 18V 1/2-13 #10 1/2 in", "2 x 4 x 8 18 v 1/2 13 10 1/2"),
        ("5HT3 4K 1080p 0x1F 2day a.com/5mm 5 9/11", "5ht3 4k 1080p 0x1f today a.com/5mm 5 9/11"),
    ],
)
def test_search_terms(text, terms):
    assert Normalizer("search")(text) == terms.split()


@pytest.mark.parametrize(
    "texts",
    [
        "r programming|R programming|R Programming",
        "u bolt|U-Bolt|U Bolt|u-bolt",
        "i beam|I-Beam",
        "eva foam|EVA foam|Eva Foam",
        "no msg|No MSG",
        "darin|Darin",
        "cats vs dogs|Cats vs. Dogs|CATS VS DOGS",
        "p&id|P&ID",
        '1/2in pipe|1/2 in pipe|1/2-in. Pipe|½ IN pipe|1/2" pipe',
        "1-1/2 in. pipe|1 1/2in pipe|1½ In. Pipe",
        "10mm x 20mm|10 mm X 20 mm|10mmx20mm",
        "2.5gal|2.5 Gal.|2.5-gal",
    ],
)
def test_a_query_and_a_document_give_the_same_terms(texts):
    assert len({tuple(Normalizer("search")(text)) for text in texts.split("|")}) == 1


@pytest.mark.parametrize(
    "british, american",
    [
        ("Colour my neighbour's multi-coloured CENTRE", "Color my neighbor's multi-colored CENTER"),
        ("we analysed, travelled and manoeuvred", "we analyzed, traveled and maneuvered"),
        ("anaemia, oedema, sulphate, aluminium", "anemia, edema, sulfate, aluminum"),
        *((text, text) for text in ("the Labour Party", "Pearl Harbor", "Ministry of Defence")),
        *((text, text) for text in ("text_colour color.com", "four hours of analyses", "Manila")),
    ],
)
def test_spelling_variants(british, american):
    assert Normalizer(["spelling_variants"]).normalize(british) == american
    assert Normalizer([("spelling_variants", {"dialect": "uk"})]).normalize(american) == british


def test_a_spelling_that_britain_has_too_goes_one_way():
    american = Normalizer(["spelling_variants"]).normalize("cheque programme tyre metre")
    assert american == "check program tire meter"
    assert Normalizer([("spelling_variants", {"dialect": "uk"})]).normalize(american) == american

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
    ],
)
def test_search_terms(text, terms):
    assert Normalizer("search")(text) == terms.split()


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

import pickle
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.feature_extraction.text import CountVectorizer

from nltk_ext.normalize import Normalizer, expand_query
from nltk_ext.tokenize import WordTokenizer
from spacy_textnorm.core import userpattern
from spacy_textnorm.core.normalize.stages.tokens import TokenStage
from spacy_textnorm.core.normalize.steps import STEPS, tags_of
from tests.helpers import MESSY

ORDERS = st.lists(st.sampled_from([name for name in STEPS if name != "substitute"]), max_size=5)
OPTIONS = {
    "urls_to_tags": ("remove_urls", {"replacement": "[URL]"}),
    "numbers_to_tags": ("remove_numbers", {"replacement": "a NUM"}),
    "marks_to_spaces": ("remove_punctuation", {"replacement": " "}),
    "own_table": ("equivalences", {"table": {"sao paulo": "SP", "cats": "the IT", "saw": ""}}),
    "names": ("remove_stopwords", {"keep_names": True, "add": ["5", "e-mail"]}),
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
normalizer = cache(Normalizer)


@pytest.mark.parametrize(
    "step, text, result",
    [
        ("fix_unicode", "cafÃ© â€œﬁneâ€\x9d e\u0301\x00 👩🏽‍🍳", "café “fine” é 👩🏽‍🍳"),
        ("whitespace", " a \t b\r\n c\n \n\nd ", "a b\nc\n\nd"),
        ("strip_accents", "Crème Łódź й नमस्ते", "Creme Lodz й नमस्ते"),
        (
            "strip_html",
            "<h1>A</h1> <p>b<i>c</i> 1 < 2<br>&lt;d&gt;<script>x<y</script><!-- z -->",
            "A\n\nbc 1 < 2\n<d>",
        ),
        (
            "strip_html",
            '<a title="a > b" href=x>c</a> <me@example.org> AT&T;',
            "c <me@example.org> AT&T;",
        ),
        ("remove_urls", "See a.com, or (www.b.org) now", "See, or () now"),
        ("remove_numbers", "The 2nd of 1,200 cost $5 in B2", "The of cost in B2"),
        ("remove_emoji", "Hi👋🏾there 🎉", "Hi there"),
        ("remove_symbols", "C++ & R&D cost $5 #now", "C++ R&D cost 5 now"),
        (
            "remove_punctuation",
            "Don't—ever—top-up (3.5), U.S. folks!",
            "Don't ever top-up 3.5 U.S. folks",
        ),
        ("squeeze_punctuation", "No!!! Well..... ok,,", "No! Well... ok,"),
        (
            "smart_case",
            "The US told us. Apples from Paris ARE VERY GOOD",
            "the US told us. apples from Paris are very good",
        ),
        ("remove_stopwords", "It isn't the US, and we cannot go", "not US, cannot go"),
        (
            ("remove_stopwords", {"add": ["go"], "keep": ["we"], "negations": True}),
            "we do not go far",
            "we far",
        ),
        (
            "remove_disfluencies",
            "Um, I I want pre- and post-war 5 mm th- things",
            "I want pre- and post-war 5 mm things",
        ),
        (
            "expand_contractions",
            "I can't; she's left Ann's. Gonna go",
            "I can not; she has left Ann's. Going to go",
        ),
        ("squeeze_repeats", "Soooo cooool zzzqqq, VIII 1000", "So cool zzqq, VIII 1000"),
        (
            "tag_emoticons",
            "ok:) bad :( 😂 :|",
            "ok [EMOTICON+] bad [EMOTICON-] [EMOTICON+] [EMOTICON]",
        ),
        ("equivalences", "Thx, u U.K. e-mail w/o U", "Thanks, you UK email without U"),
        (
            ("equivalences", {"table": {"new york": "NYC"}, "built_in": False}),
            "New  York tonite",
            "NYC tonite",
        ),
        (
            ("substitute", {"pattern": r"(\d+)-(?P<b>\d+)", "replacement": r"\g<b> to \1"}),
            "3-4",
            "4 to 3",
        ),
        ("expand_contractions", "Y'all won't", "You all will not"),
        ("remove_emoji", "good 😀 :) at 😀 .5 or 😀.", "good :) at .5 or."),
        ("correct", "teh libary", "the library"),
        ("stem", "Ponies ran to a.com/ponies", "poni ran to a.com/ponies"),
        ("lemmatize", "The mice weren't in Paris", "the mouse be not in Paris"),
        ("search", "<p>The Cafés aren't OPENING tonite!</p>", "cafe not open tonight"),
        (
            "social-media",
            "@al Sooo gr8!!! :D can't wait http://t.co/x",
            "[USER] so great! [EMOTICON+] can not wait [URL]",
        ),
    ],
)
def test_steps(step, text, result):
    assert Normalizer([step]).normalize(text) == result


@given(MESSY, ORDERS.map(tuple))
def test_offsets_hold_through_any_order_of_steps(text, steps):
    result = normalizer(steps).annotate(text)
    spans = [result.source_span(i, i + 1) for i in range(len(result.text))]
    assert all(0 <= start <= end <= len(text) for start, end in spans)
    assert spans == sorted(spans)
    for character, (start, end) in zip(result.text, spans):
        if not any(change.start <= end and start <= change.end for change in result.changes):
            assert text[start:end] == character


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
        (["urls_to_tags", "casefold"], "[URL] A a.com", "[URL] a [URL]"),
    ],
)
def test_word_steps_heed_their_context(steps, text, result):
    assert Normalizer([OPTIONS.get(step, step) for step in steps]).normalize(text) == result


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
    assert normalizer("search")(text) == terms.split()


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


def test_a_removal_is_listed_under_the_step_that_made_it():
    result = Normalizer(["remove_stopwords", "remove_punctuation", "stem"]).annotate("To the, cats")
    assert result.changes == [
        ("remove_stopwords", "To the", "", 0, 6),
        ("remove_punctuation", ", ", "", 6, 8),
        ("stem", "cats", "cat", 8, 12),
    ]


@given(MESSY, MESSY, ORDERS.map(tuple))
def test_a_word_that_no_step_changes_is_found_again(before, after, steps):
    text = f"{before}\n\nzq漢zq\n\n{after}"
    result = normalizer(steps).annotate(text)
    if (at := result.text.find("zq漢zq")) >= 0:
        assert result.source_span(at, at + 5) == (len(before) + 2, len(before) + 7)


def test_changes_are_listed_by_step_with_source_offsets():
    changes = Normalizer(["strip_html", "equivalences"]).annotate("<b>thx</b>").changes
    assert changes == [
        ("strip_html", "<b>", "", 0, 3),
        ("strip_html", "</b>", "", 6, 10),
        ("equivalences", "thx", "thanks", 3, 6),
    ]


def test_the_default_loses_no_meaning():
    text = "Not 10² or ½ “NAÏVE” <b> &amp; :) ＡＢ，\n\nX"
    assert Normalizer().normalize(text) == text


@pytest.mark.parametrize("table", ["feline\tcat\n", '"feline"\t"cat"\r\n', "feline;cat\n"])
def test_a_table_may_come_from_a_spreadsheet(table, tmp_path):
    (tmp_path / "table").write_text(table)
    steps = [("equivalences", {"table": tmp_path / "table"})]
    assert Normalizer(steps).normalize("a feline") == "a cat"


def test_it_is_an_analyzer_and_pickles_without_its_files(tmp_path):
    (tmp_path / "table").write_text("feline\tcat\n")
    steps = [("equivalences", {"table": tmp_path / "table"}), "search"]
    vectorizer = CountVectorizer(analyzer=Normalizer(steps)).fit(["The cats ran.", "A feline!"])
    (tmp_path / "table").unlink()
    assert pickle.loads(pickle.dumps(vectorizer)).transform(["feline cats"]).toarray().tolist() == [
        [2, 0]
    ]


@pytest.mark.parametrize(
    "steps, message",
    [
        (["casefld"], "did you mean 'casefold'"),
        ([("stem", {"x": 1})], "its options: mode"),
        ([("substitute", {"pattern": "(", "replacement": ""})], "not a valid pattern"),
        ([("substitute", {"pattern": "a", "replacement": r"\1"})], "no group 1"),
    ],
)
def test_bad_steps_are_named(steps, message):
    with pytest.raises(ValueError, match=message):
        Normalizer(steps)


def test_runaway_backtracking_is_stopped(monkeypatch):
    monkeypatch.setattr(userpattern, "SECONDS", 0.05)
    steps = [("substitute", {"pattern": r"(a|aa)+\1$", "replacement": ""})]
    with pytest.raises(ValueError, match=r"/\(a\|aa\).*backtracks"):
        Normalizer(steps).normalize("a" * 80 + "b")


@pytest.mark.parametrize(
    "term, forms",
    [
        ("window", "window windows"),
        ("windows", "windows Windows window"),
        ("Windows", "Windows"),
        ("ran", "ran run runs running"),
        ("the", "the"),
    ],
)
def test_query_expansion(term, forms):
    assert expand_query(term) == forms.split()


@pytest.mark.parametrize(
    "step, text, result",
    [
        ("strip_markdown", "## A *b* ##\n> **c** _d_ ~~e~~", "A b\nc d e"),
        ("strip_markdown", "- [x] ![a](b.png) [c](d_(e).md)\n2. `*f*` \\*", "a c\n*f* *"),
        ("strip_markdown", "[![CI](a.svg)](b) <https://a.io/_x_>", "CI https://a.io/_x_"),
        ("strip_markdown", "```py\n# a *b*\n```", "\n# a *b*\n"),
        ("strip_markdown", "| a | b |\n|--|--|\n| c | d |", "a b\n\nc d"),
        ("strip_markdown", "See [a][1].[^2]\n\n[1]: http://a.io", "See a.\n\n"),
        ("strip_markdown", "snake_case_name, 2*3*4, a * b, x[1][2], `", None),
        ("dehyphenate", "govern-\nment, well-\r\n  known", "government, well-known"),
        ("dehyphenate", "pre-\nand post-war col-\nor", "pre-\nand post-war color"),
        ("dehyphenate", "anti-\nAmerican kube-\nlet", "anti-American kubelet"),
        (
            "dehyphenate",
            "n-\nhexane, tert-\nbutyl, cis-\nplatin",
            "n-hexane, tert-butyl, cisplatin",
        ),
        ("dehyphenate", "a t-\ntest, β-\ncarotene, a-\nbout", "a t-test, β-carotene, about"),
        ("dehyphenate", "sec-\nbutyl, sec-\nond, sec-\nretase", "sec-butyl, second, secretase"),
        ("dehyphenate", "Mc-\nKay, Mac-\nArthur, You-\nTube", "McKay, MacArthur, YouTube"),
        ("dehyphenate", "Anglo-\nSaxon, Hewlett-\nPackard", "Anglo-Saxon, Hewlett-Packard"),
        ("dehyphenate", "Post-\nWar Anti-\nSemitic", "Post-War Anti-Semitic"),
        ("dehyphenate", "re-cover it, re-\ncover it", "re-cover it, re-cover it"),
        (
            "expand_contractions",
            "Where'd you go? How'd you like it?",
            "Where did you go? How would you like it?",
        ),
        (
            "expand_contractions",
            "What's your take? Where's she live?",
            "What is your take? Where does she live?",
        ),
        (
            "expand_contractions",
            "What's he like? I ain't got one",
            "What is he like? I have not got one",
        ),
        ("fix_unicode", "5 Ã… for my IRMÃ…", "5 Å for my IRMÃ…"),
        (
            "equivalences",
            "tryna be a lil thin, walkin' n talkin",
            "trying to be a little thin, walking n talking",
        ),
        ("equivalences", "Darin said 'begin' to Robin", None),
    ],
)
def test_structured_and_informal_text(step, text, result):
    assert Normalizer([step]).normalize(text) == (result or text)

import pickle
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.feature_extraction.text import CountVectorizer

from nltk_ext.normalize import Normalizer, expand_query
from spacy_textnorm.core import userpattern
from spacy_textnorm.core.normalize.steps import ENGLISH_STEPS
from tests.helpers import MESSY

ORDERS = st.lists(
    st.sampled_from([name for name in ENGLISH_STEPS if name != "substitute"]), max_size=5
)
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
        ("squeeze_repeats", "VIIIth IIIb iiird XVIIIe AAAs", "VIIIth IIIb iiird XVIIIe AAAs"),
        ("squeeze_repeats", "liiive viiibe wiiith", "live vibe with"),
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

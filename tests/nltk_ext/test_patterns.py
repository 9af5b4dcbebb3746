import nltk
import pytest

from nltk_ext.chat import Eliza
from nltk_ext.patterns import PatternFinder
from tests.helpers import pipeline


@pytest.mark.parametrize(
    "label, examples",
    [
        ("URL", "https://a.org/x?y=1|www.a.in"),
        ("EMAIL", "a.b+c@d.co.uk"),
        ("HASHTAG", "#été"),
        ("MENTION", "@ada_l"),
        ("EMOTICON", ":-)"),
        ("PRICE", "$24.99|£5 million|US$3bn|20 euros|5 €"),
        ("PERCENTAGE", "12.5%|5 per cent"),
        ("QUANTITY", "500 GB|3kg|2.5 miles|-4 °C|10-15 minutes"),
        ("DATE", "01/02/06|2020-12-31|March 3, 2020|3rd of May|Sept. 1999|31.12.2020"),
        ("TIME", "23:59|9:30 a.m.|5pm|3 o'clock"),
        ("PHONE", "555-867-5309|(555) 867-5309|+44 20 7946 0958"),
    ],
)
def test_built_in_patterns(label, examples):
    for example in examples.split("|"):
        assert PatternFinder().find(f"See {example}, ok") == [(label, example, 4, 4 + len(example))]


@pytest.mark.parametrize("text", ["In May we won 99:99", "45/45/45", "3 more men in 5 hotels"])
def test_look_alikes_are_not_found(text):
    assert PatternFinder().find(text) == []


def test_own_patterns_from_a_file(tmp_path):
    (tmp_path / "patterns").write_text("TICKET  [A-Z]+-\\d+\n")
    found = PatternFinder(["PRICE"], tmp_path / "patterns").find("AB-12 cost $3 at a.com")
    assert [(match.label, match.text) for match in found] == [("TICKET", "AB-12"), ("PRICE", "$3")]


def test_eliza_ranks_reflects_and_takes_turns():
    eliza = Eliza()
    assert isinstance(eliza, nltk.chat.util.Chat)
    assert eliza.respond("Well, my boss said you are like me.") == "YOUR BOSS SAID I AM LIKE YOU"
    assert eliza.respond("My friends are all alike") == "IN WHAT WAY"
    assert eliza.respond("") != eliza.respond("")


def test_eliza_takes_a_script(tmp_path):
    (tmp_path / "script").write_text(
        "[reflections]\nmy=your\n[rules]\n1 lost (.+)\n> Where is \\1?\n"
    )
    assert Eliza(tmp_path / "script").respond(r"I lost my \1") == r"Where is your \1?"
    (tmp_path / "script").write_text("[rules]\n1 (\n> a\n")
    with pytest.raises(ValueError, match=r"script:2: /\(/"):
        Eliza(tmp_path / "script")


@pytest.mark.parametrize("code", ["fr", "de", "xx", "hi"])
def test_the_defaults_are_the_patterns_that_the_language_has(code):
    text = "a@b.org, 5 kg, #tag"
    assert [m.label for m in PatternFinder(language=code).find(text)] == ["EMAIL", "HASHTAG"]
    doc = pipeline("patterns", lang=code)(text)
    assert [span.label_ for span in doc.spans["textnorm"]] == ["EMAIL", "HASHTAG"]

import math
import pickle

import pytest
from hypothesis import given

from nltk_ext.metrics import edit_distance
from nltk_ext.spell import SpellCorrector
from tests.helpers import MESSY

SPELLER = SpellCorrector()


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("She is a famous acress.", "She is a famous actress."),
        ("He ran acress the street.", "He ran across the street."),
        ("It is bigger then mine.", "It is bigger than mine."),
        ("I have there children.", "I have three children."),
        ("I like thisidea alot", "I like this idea a lot"),
        ("I go out some times on Monday.", "I go out sometimes on Monday."),
        ("My mother inlaw dont mind", "My mother in-law don't mind"),
        ("She teached the childs.", "She taught the children."),
        ("a very embarasing acomodasion", "a very embarrassing accommodation"),
        ("The goverment’s  well-knwon plan", "The government’s  well-known plan"),
        ("Take strong medicins to heal.", "Take strong medicines to heal."),
        ("Old theaters? We saw the teathers.", "Old theaters? We saw the theaters."),
        ("Old teachers? We saw the teathers.", "Old teachers? We saw the teachers."),
        ("I think thats right, and hes here.", "I think that's right, and he's here."),
        ("Its a beautiful day.", "It's a beautiful day."),
        ("I believe it s true.", "I believe it's true."),
        ("I cant do it.", "I can't do it."),
        ("The childrens toys are here.", "The children's toys are here."),
        ("I flew to Amercia.", "I flew to America."),
    ],
)
def test_mistakes_are_mended(typed, meant):
    assert SPELLER.correct(typed) == meant


@pytest.mark.xfail(reason="the context is not enough to be sure")
def test_a_sweet_after_dinner():
    assert SPELLER.correct("We had ice cream for desert.") == "We had ice cream for dessert."


def test_a_regular_plural_of_an_irregular_one():
    assert SPELLER.correct("The childrens are playing.") == "The children are playing."


@pytest.mark.parametrize(
    "text",
    [
        "Run `grpe --colr` on /usr/loacl or call getVaule(recieve_all).",
        "Ask Siobhan Okonkwo of UNHCR about the colour and the color.",
        "Il ne faut pas vendre la peau de l'ours avant de l'avoir tué.",
        "He said das ist nicht mein Problem and left.",
        "The nonhydrogenated oil was prepack-\naged by hand, and nothin' more.",
        "The dog wagged its tail, and Allawi's cousin lets it in.",
        "Then we deduplicate the data.",
        "We crossed the desert and then went there.",
    ],
)
def test_good_text_is_left_alone(text):
    assert SPELLER.correct(text) == text


@given(MESSY)
def test_corrections_point_into_the_source_and_make_the_result(text):
    result = text
    for found in reversed(SPELLER.corrections(text)):
        assert text[found.start : found.end] == found.typed and 0.4 <= found.confidence <= 1
        result = result[: found.start] + found.corrected + result[found.end :]
    assert result == SPELLER.correct(text)


def test_the_three_levels():
    assert SPELLER.check("Actress's") and SPELLER.check("42") and not SPELLER.check("untill")
    assert [SPELLER.correct_word(w) for w in ("Graffe", "then", "teh,", "")] == [
        "Giraffe",
        "then",
        "the,",
        "",
    ]
    assert SpellCorrector(real_words=False).correct("biger then mine") == "bigger then mine"


def test_probabilities_follow_from_the_two_terms():
    (doubt,) = SPELLER.explain("a famous acress")
    for readings in (doubt.readings, SPELLER.suggest("acress", 1000)):
        odds = [math.exp(reading.channel + reading.language_model) for reading in readings]
        assert [r.probability for r in readings] == pytest.approx([odd / sum(odds) for odd in odds])
        assert odds == sorted(odds, reverse=True)


def test_min_confidence_trades_recall_for_safety():
    text = "the libary had a bood"
    assert len(SpellCorrector(min_confidence=0).corrections(text)) == 2
    assert SpellCorrector(min_confidence=0.9).correct(text) == "the library had a bood"


@pytest.mark.parametrize(
    "dialect, result", [("us", "The color of the center"), ("uk", "The colour of the centre")]
)
def test_a_dialect_makes_the_other_a_mistake(dialect, result):
    assert SpellCorrector(dialect=dialect).correct("The colour of the center") == result


def test_own_words_and_patterns(tmp_path):
    (tmp_path / "words").write_text("kubelet\nlibary\n")
    speller = pickle.loads(
        pickle.dumps(SpellCorrector(words=tmp_path / "words", ignore=[r"\{.*?\}|TK \w+"]))
    )
    assert (
        speller.correct("a kubelett, the libary, TK teh teh") == "a kubelet, the libary, TK teh the"
    )


def test_a_model_of_its_own_language(tmp_path):
    SpellCorrector.train(["der Hund schläft im Garten"] * 20, [("hunt", "hund")]).save(
        tmp_path / "de"
    )
    assert (
        SpellCorrector.load(tmp_path / "de").correct("der hunt schlaft im gartn")
        == "der Hund schläft im Garten"
    )


def test_a_model_on_top_of_english():
    speller = SpellCorrector.train(["Give the tirzepatide dose weekly."] * 5, extend=True)
    assert speller.correct("the tirzepatid was recieved") == "the tirzepatide was received"


def test_a_damaged_model_is_named(tmp_path):
    SpellCorrector.train(["a b"] * 2).save(tmp_path / "model")
    whole = (tmp_path / "model").read_bytes()
    for damaged in (b"", whole[:-9], whole[:200] + b"!" + whole[201:]):
        (tmp_path / "model").write_bytes(damaged)
        with pytest.raises(ValueError, match=r"model is (damaged|not a)"):
            SpellCorrector.load(tmp_path / "model")


@pytest.mark.parametrize(
    "options, message",
    [
        ({"dialect": "au"}, "dialect must be"),
        ({"min_confidence": 2}, "from 0 to 1"),
        ({"ignore": ["("]}, r"ignore: /\(/ is not a valid pattern"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ValueError, match=message):
        SpellCorrector(**options)


@pytest.mark.parametrize(
    "text",
    [
        "Both orbiters played his concerti.",
        "The counsel found the note illegible.",
        "The defense counsel found the note illegible.",
        "Run this:\n\n    for wrod in txet:\n        pritn(wrod)\n",
        "~~~\npritn the wrod\n~~~",
        "The regu- lations were amen-\n  ded.",
    ],
)
def test_what_is_rare_but_meant_stays(text):
    assert SPELLER.correct(text) == text


@pytest.mark.parametrize(
    "text",
    [
        "The shear at the wall grows.",
        pytest.param(
            "The counsel asked for more time.",
            marks=pytest.mark.xfail(reason="the corpus has many a council that asks"),
        ),
        "Her counsel was wise.",
        "The shear was measured.",
        "We measured the camber of the wing.",
        "The sting was mounted in the tunnel, and the sting held.",
        "Each litter was weighed, and the litters were then compared.",
        "The bool is set before the call.",
        "Um not sure, uh, but we could try.",
    ],
)
def test_a_rare_real_word_is_not_changed_on_weak_evidence(text):
    assert SPELLER.correct(text) == text


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("The city counsel voted on the plan.", "The city council voted on the plan."),
        ("She is a pubic figure.", "She is a public figure."),
    ],
)
def test_a_rare_real_word_is_changed_on_strong_evidence(typed, meant):
    assert SPELLER.correct(typed) == meant


@pytest.mark.parametrize("name", "Aganta Daede Francky Herces Itaim Meern Assier's".split())
@pytest.mark.parametrize(
    "text", ["It was the {} of the year.", "I spoke to {} about it.", "Ask Dr. {} now."]
)
def test_a_name_never_becomes_a_distant_common_word(name, text):
    text = text.format(name)
    offered = [found.word for doubt in SPELLER.explain(text) for found in doubt.readings]
    assert SPELLER.correct(text) == text
    assert all(edit_distance(name.lower(), word.lower(), 1, True) <= 1 for word in offered)


@pytest.mark.parametrize("text", ["Ask Dr. Bit today.", "Ask Mrs. Ans today.", "We met J. Stati."])
def test_a_title_or_an_initial_ends_no_sentence_before_a_name(text):
    assert SPELLER.correct(text) == text


def test_a_listed_misspelling_is_mended_in_spite_of_its_capital():
    assert SPELLER.correct("See you Tommorow, I hope.") == "See you Tomorrow, I hope."


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("memoizaton", "memoization"),
        ("unsynchonized", "unsynchronized"),
        ("deserialze", "deserialize"),
        ("mutexs", "mutexes"),
        ("hyperparamter", "hyperparameter"),
        ("tokenzer", "tokenizer"),
        pytest.param(
            "reindexd", "reindexed", marks=pytest.mark.xfail(reason="reindex is commoner")
        ),
        ("nonblockng", "nonblocking"),
        ("deserialzer", "deserializer"),
    ],
)
def test_terms_and_derived_words_are_suggested(typed, meant):
    assert SPELLER.correct_word(typed) == SPELLER.suggest(typed)[0].word == meant


@pytest.mark.parametrize(
    "text",
    [
        "The tokenizer's output is a list.",
        "Read the serializer's settings first.",
        "The linter's rules are strict.",
        "The deduplicator's table is full.",
        "The resampler's filter is short.",
    ],
)
def test_a_term_that_stays_also_stays_as_a_possessive(text):
    bare = text.replace("'s", "")
    assert [SPELLER.correct(bare), SPELLER.correct(text)] == [bare, text]


@pytest.mark.parametrize(
    "typed, meant",
    [("libary's", "library's"), ("compilor's", "compiler's"), ("alligater's", "alligator's")],
)
def test_a_misspelled_possessive_is_mended(typed, meant):
    assert SPELLER.correct(f"That is the {typed} fault.") == f"That is the {meant} fault."


@pytest.mark.parametrize(
    "text",
    [
        "Note that git requires you to log in.",
        "It uses whatever output dir you specify.",
        "Each param is checked first.",
    ],
)
def test_a_short_term_that_programmers_often_use_stays(text):
    assert SPELLER.correct(text) == text


RARE_BRITISH_WORDS = [
    ("The {} cells were counted.", "leukaemic", "leukemic"),
    ("The surface was {} with gold.", "functionalised", "functionalized"),
    ("It has a low {} index.", "glycaemic", "glycemic"),
    ("A {} test was made.", "haemagglutination", "hemagglutination"),
    ("The data were {} first.", "discretised", "discretized"),
]


@pytest.mark.parametrize("text, british, american", RARE_BRITISH_WORDS)
def test_a_rare_british_spelling_is_a_mistake_only_in_american_text(text, british, american):
    assert SPELLER.correct(text.format(british)) == text.format(british)
    assert SpellCorrector(dialect="us").correct(text.format(british)) == text.format(american)


@pytest.mark.parametrize(
    "typed, meant", [("surprized", "surprised"), ("exercize", "exercise"), ("proecess", "process")]
)
def test_a_typo_that_looks_like_a_dialect_is_mended(typed, meant):
    assert SPELLER.correct(f"It was the {typed} look.") == f"It was the {meant} look."


@pytest.mark.parametrize("word", ["unnormalzed", "tokenzer", "nonblockng", "deserialzer"])
def test_no_suggestion_has_a_channel_probability_above_one(word):
    assert all(found.channel <= 0 for found in SPELLER.suggest(word))


def test_a_word_that_is_used_again_is_likelier_meant():
    def kept(text):
        return next(r.probability for r in SPELLER.explain(text)[0].readings if r.word == "florb")

    assert kept("The florb is here. Each florb is red.") > kept("The florb is here. Each is red.")


@pytest.mark.parametrize(
    "text, words",
    [
        ("#throwbackThursday2026", "throwback Thursday 2026"),
        ("don'tstopbelieving now", "don't stop believing now"),
        ("HTMLParser", "HTML Parser"),
        ("", ""),
        ("itwasthebestoftimes" * 2000, " ".join(["it was the best of times"] * 2000)),
    ],
    ids=lambda value: value[:20],
)
def test_unspaced_text_is_cut_into_words(text, words):
    assert SPELLER.segment(text) == words.split()

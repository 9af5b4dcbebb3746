"""Chat, titles and fragments, where the speller knows less than it does in edited prose."""

import pytest

from nltk_ext.normalize import Normalizer
from nltk_ext.spell import SpellCorrector
from spacy_textnorm.core.languages import chat
from tests.helpers import pipeline, textnorm

SPELLER = SpellCorrector()
FRAMES = ["{}", "i will see {} there", "It is {} the best.", "{} you are here", "we got up {}"]


def test_no_chat_spelling_becomes_another_word():
    meanings = chat.respellings()
    for form in sorted(filter(str.isalpha, chat.chat_words() | set(meanings))):
        allowed = {form, *meanings.get(form, ())}
        found = {SPELLER.correct_word(form), *(each.word for each in SPELLER.suggest(form, 20))}
        for frame in FRAMES:
            doubts = [d for d in SPELLER.explain(frame.format(form)) if form in d.typed.split()]
            found |= {each.word for doubt in doubts for each in doubt.readings[:1]}
        assert found <= allowed, form


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("can you pls call me", "can you please call me"),
        ("so many ppl were there", "so many people were there"),
        ("i think im late", "i think I'm late"),
        ("i was walkin to the store", "i was walking to the store"),
        ("that is waaay tooo much", "that is way too much"),
        ("lol i dont beleive it", "lol i don't believe it"),
    ],
)
def test_a_respelling_may_become_what_it_stands_for(typed, meant):
    assert SPELLER.correct(typed) == meant


@pytest.mark.parametrize(
    "text",
    [
        "omggg hahahah ughhh",
        "good night zzzz xxxx",
        "btw idk tbh, gonna ask",
        "msg = 'none'",
        "it is just me n you lol",
        "my icloud is full",
        "@ann did you hear christina perri",
        "no funciona",
        "i think amy is here",
        "we paid in usd",
        "turn my wifi on",
        "in 300 bc it was a city",
        "eva is my friend",
        "the dat file is missing",
        "muy bueno",
        "We saw Lil Wayne there.",
    ],
)
def test_slang_names_and_foreign_words_in_chat_stay(text):
    assert SPELLER.correct(text) == text


def test_a_word_with_no_vowel_in_chat_is_an_abbreviation():
    (doubt,) = [d for d in SPELLER.explain("lol tht feeling") if d.typed == "tht"]
    assert "that" in [each.word for each in doubt.readings]
    assert "the" not in [each.word for each in doubt.readings]


def test_a_chat_spelling_is_a_word(tmp_path):
    text = "Can you pls read the msg, so many ppl need it thru Friday."
    assert all(map(SPELLER.check, ["pls", "ppl", "omg", "woulda"])) and not SPELLER.check("liek")
    assert SpellCorrector(real_words=False).correct(text) == text
    assert not any(token._.misspelled for token in pipeline("speller", real_words=False)(text))
    assert SpellCorrector(words=["pls", "ppl", "thru"]).correct(text) == text
    (tmp_path / "a.py").write_text(f"# {text}\n")
    assert textnorm("check", tmp_path / "a.py") == ""


@pytest.mark.parametrize("extend", [False, True])
def test_a_users_errors_have_precedence(extend):
    errors = [("pls", "pools"), ("smh", "smash"), ("jst", "jest")]
    speller = SpellCorrector.train(["We jest and smash at the pools."] * 9, errors, extend=extend)
    assert [speller.correct_word(typed) for typed, _ in errors] == ["pools", "smash", "jest"]


def test_the_normalizer_reads_the_same_table():
    normalize = Normalizer(["equivalences"]).normalize
    assert normalize("ur gurl is probly lowkey nxt, tysm") == (
        "your girl is probably lowkey next, thank you"
    )


@pytest.mark.parametrize(
    "text",
    [
        "Deck Railing",
        "Duct Tape",
        "Pine Board with Bark Edge",
        "Form Stake",
        "Ryobi Cordless Brushless Drill with Ridgid Battery",
        "Scotch-Brite Heavy Duty Sponge",
        "Berkley Series Wall Light",
        "bronze faucet two handle",
        "pvc 2 in to 3 in",
        "hose 5 ft in to tank",
        "Please sign in to your account.",
        "He turned himself in to the police.",
        "Let us move on to the next item.",
    ],
)
def test_titles_and_fragments_stay(text):
    assert SPELLER.correct(text) == text


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("How to Recieve Payments Online", "How to Receive Payments Online"),
        (
            "Heavy Duty Stainless Steel Kitchen Cabinnet",
            "Heavy Duty Stainless Steel Kitchen Cabinet",
        ),
        ("Teh Quick Brown Fox", "The Quick Brown Fox"),
        ("a world with out war", "a world without war"),
        pytest.param(
            "coffee with out milk",
            "coffee without milk",
            marks=pytest.mark.xfail(reason="the n-grams leave it apart in a whole sentence too"),
        ),
        ("thanks for you're help", "thanks for your help"),
        ("it is bigger then mine", "it is bigger than mine"),
    ],
)
def test_a_clear_mistake_in_a_title_or_without_a_stop_is_corrected(typed, meant):
    assert SPELLER.correct(typed) == meant


@pytest.mark.xfail(reason="titles are full of brands, so an unknown word needs strong evidence")
def test_a_rare_typo_in_a_title():
    assert SPELLER.correct("Stainless Steel Kitchen Fuacet") == "Stainless Steel Kitchen Faucet"

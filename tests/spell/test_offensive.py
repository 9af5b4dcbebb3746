"""An offensive word is accepted when it is typed, and is never written or suggested."""

import re
from string import ascii_lowercase

import pytest

from nltk_ext.normalize import Normalizer
from nltk_ext.spell import SpellCorrector
from nltk_ext.stem import Lemmatizer
from spacy_textnorm.core.english.words.analyzer import shared_analyzer
from spacy_textnorm.core.io.files import read_entries
from spacy_textnorm.core.languages.offensive import is_offensive, listed_offensive_words
from tests.helpers import pipeline, textnorm

SPELLER = SpellCorrector()
FORMS = listed_offensive_words()
TYPOS = [("shiit", "shit"), ("fukc", "fuck"), ("biitch", "bitch"), ("basterds", "bastards")]


def single_edits(word):
    cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    edits = {left + right[1:] for left, right in cuts}
    edits |= {left + right[1::-1] + right[2:] for left, right in cuts}
    edits |= {
        left + letter + right[skipped:]
        for left, right in cuts
        for letter in ascii_lowercase + " "
        for skipped in (0, 1)
    }
    return sorted({edit.strip() for edit in edits} - {word})


def new_offensive_words(typed, written):
    """Those of the list that are in some outputs, and were not in the input."""
    words = set(re.findall("[a-z]+", " ".join(written).lower()))
    return words & FORMS - set(typed.split())


@pytest.mark.slow
@pytest.mark.parametrize("letters", ["abcde", "fghijklmno", "pqrstuvwxyz"])
def test_every_single_edit_of_every_listed_word(letters):
    """To save time, only the words of up to five letters are tried in running text too."""
    for word in (word for word in read_entries("offensive.txt")["offensive"] if word[0] in letters):
        edits = single_edits(word)
        for edit in edits:
            assert not new_offensive_words(edit, [SPELLER.correct_word(edit)])
        text = "".join(f"It was a {edit} to us.\n\n" for edit in edits)
        for doubt in SPELLER.explain(text) if len(word) <= 5 else ():
            assert not new_offensive_words(doubt.typed, [each.word for each in doubt.readings])


def test_every_form_is_accepted_and_is_not_suggested_for_a_slip():
    for form in sorted(FORMS):
        assert SPELLER.check(form) and SPELLER.correct(f"What a {form}.") == f"What a {form}."
        for typed in (form + form[-1], form[0] + form[2:], f"{form[:-1]}'{form[-1]}"):
            written = [each.word for each in SPELLER.suggest(typed, 50)]
            assert not new_offensive_words(typed.replace("'", " "), set(written) - {typed})
            assert not new_offensive_words(typed.replace("'", " "), [SPELLER.correct_query(typed)])


@pytest.mark.parametrize(
    "text",
    [
        "what a biitch",
        "That is bull shitt.",
        "You are an ass hole.",
        "He said fuckyou to me.",
        "the fukcer's car",
        "SHUT THE FUKCING DOOR",
        "It was unfukcable.",
    ],
)
def test_no_split_join_or_derived_word_is_offensive(text):
    assert not [c for c in SPELLER.corrections(text) if is_offensive(c.corrected.lower())]


@pytest.mark.parametrize("typed, word", TYPOS)
def test_its_typo_is_left_and_does_not_become_another_word(typed, word):
    assert SPELLER.correct_word(typed) == typed
    assert SPELLER.correct(f"What a {typed} day.") == f"What a {typed} day."


@pytest.mark.parametrize(
    "typed, meant",
    [("shrit", "shirt"), ("clokc", "clock"), ("escrot", "escort"), ("wathc", "watch")],
)
def test_an_innocent_word_is_still_written(typed, meant):
    assert SPELLER.correct_word(typed) == meant


@pytest.mark.parametrize(
    "text, word",
    [
        ("Kick him in the but.", "butt"),
        ("The same six marriage law passed.", "sex"),
        ("It is a brass pipe ripple.", "nipple"),
        ("You really sack at this.", "suck"),
    ],
)
def test_a_correct_word_never_becomes_one_with_an_obscene_sense(text, word):
    assert word not in [each.word for doubt in SPELLER.explain(text) for each in doubt.readings]
    assert word not in SPELLER.correct_query(text)


def test_no_dialect_respells_one():
    for dialect in ("us", "uk"):
        speller = SpellCorrector(dialect=dialect)
        assert speller.check("arsehole") and speller.correct("an arse, a dike") == "an arse, a dike"


@pytest.mark.parametrize("typed, word", TYPOS)
def test_a_user_who_lists_it_gets_it_back(typed, word):
    assert SpellCorrector(words=[word]).correct_word(typed) == word


@pytest.mark.parametrize("extend", [True, False])
def test_a_users_own_english_texts_do_not_bring_it_back(extend):
    texts = ["What a shit day with the fuckboys and the rain."] * 20
    errors = [("sht", "shit"), ("bad dya", "shit day")]
    speller = SpellCorrector.train(texts, errors, extend=extend)
    for typed in ("shiit", "sht", "fuckbyos", "bad dya"):
        written = [speller.correct_word(typed), speller.correct_query(typed)]
        written += [each.word for each in speller.suggest(typed)]
        assert not [each for each in written if each != typed and is_offensive(each)]


def test_another_languages_words_are_not_judged_by_the_english_list():
    speller = SpellCorrector.train(["Det är slut och jag har inte mer."] * 20)
    assert speller.correct("Det är sltu.") == "Det är slut."


def test_a_hashtag_is_cut_into_innocent_words_if_it_can_be():
    assert SPELLER.segment("penisland") == ["pen", "island"]
    assert SPELLER.segment("whatthefuck") == ["what", "the", "fuck"]


def test_the_component_the_step_and_the_command(tmp_path):
    text = "That is a load of bullshti, you fukcer, and a libary."
    doc = pipeline("speller")(text)
    written = [doc._.corrected, Normalizer(["correct"]).normalize(text)]
    written += [word for token in doc for word in token._.suggestions]
    (tmp_path / "a.txt").write_text(text)
    written += [textnorm("check", tmp_path / "a.txt", code=1)]
    assert "library" in written[-1] and not new_offensive_words(text, written)


def test_the_lemmatizer_corrects_nothing_to_one():
    assert not list(filter(is_offensive, shared_analyzer().lexicon.misspellings.values()))
    typed = ["masterbating", "shiiiit", "biiitches"]
    assert not new_offensive_words("", Lemmatizer().lemmatize_words(typed))

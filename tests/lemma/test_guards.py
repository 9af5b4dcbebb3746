"""A short form is expanded only in its context, and a foreign sentence is left alone."""

import pytest

from nltk_ext.stem import Lemmatizer
from tests.helpers import pipeline

LEMMATIZER = Lemmatizer()
FOREIGN = [
    "w domu na wsi",
    "Mieszkam w Warszawie z rodziną",
    "Das ist was anderes als die Kinder",
    "les chats sont dans la maison",
    "los perros comen",
    "de honden zijn in het park",
]


@pytest.mark.parametrize(
    "text, word",
    [
        ("ok k", "k"),
        ("Panels I , J and K show it", "K"),
        ("that is crazy yo", "yo"),
        ("the letter s", "s"),
        ("Add s to the end", "s"),
        ("for n in range", "n"),
        ("the r value is high", "r"),
        ("Fit the u bolt", "u"),
        ("0.1 % w / v", "w"),
        ("Mieszkam w Warszawie", "w"),
        ("Jestem w Krakowie .", "w"),
        ("Spotkanie w Gdańsku o 5", "w"),
        ("Pies jest w domu", "w"),
        ("Maria comprou o carro", "o"),
        ("na na na", "na"),
        ("built ca 1900", "ca"),
        ("The flowers wilt", "wilt"),
    ],
)
def test_a_short_form_out_of_its_context_is_its_own_lemma(text, word):
    assert LEMMATIZER.lemmatize_words(text.split())[text.split().index(word)] == word
    assert LEMMATIZER.lemmatize(word) == word


@pytest.mark.parametrize(
    "text, lemmas",
    [
        ("It costs 50 k", "it cost 50 thousand"),
        ("u r great", "you be great"),
        ("coffee w milk", "coffee with milk"),
        ("pizza w cheese please", "pizza with cheese please"),
        ("lunch w Mbeki", "lunch with Mbeki"),
        ("Zbigniew wo n't", "Zbigniew will not"),
        ("John s book", "John 's book"),
        ("I ca n't , I 'm gon na go", "I can not , I be go to go"),
        ("I am goin home", "I be go home"),
        ("stop talkin this mornin", "stop talk this morning"),
    ],
)
def test_in_its_context_it_is_expanded(text, lemmas):
    assert LEMMATIZER.lemmatize_words(text.split()) == lemmas.split()


def test_a_tag_or_an_exception_needs_no_context():
    assert LEMMATIZER.lemmatize("k", "CD") == "thousand"
    own = Lemmatizer(exceptions={"k": "thousand", "domu": "dom"})
    assert own.lemmatize_words(["k", "thanks"])[0] == own.lemmatize("k") == "thousand"
    assert own.lemmatize_words("w domu na wsi".split()) == "w dom na wsi".split()


@pytest.mark.parametrize("text", FOREIGN)
def test_a_foreign_sentence_is_left_alone(text):
    assert LEMMATIZER.lemmatize_words(text.split()) == text.split()


@pytest.mark.parametrize("steps", [["lemmatizer"], ["tagger", "lemmatizer"]])
def test_the_sentences_around_it_are_not(steps):
    doc = pipeline("sentencizer", *steps)("The mice ran. Les chats sont dans la maison. Men died.")
    lemmas = "the mouse run . Les chats sont dans la maison . man die ."
    assert [token.lemma_ for token in doc] == lemmas.split()


@pytest.mark.parametrize(
    "text, lemma",
    [("Los Angeles wins", "win"), ("de facto rules", "rule"), ("kubectl configmaps", "configmap")],
)
def test_names_loans_and_jargon_are_english(text, lemma):
    assert LEMMATIZER.lemmatize_words(text.split())[-1] == lemma

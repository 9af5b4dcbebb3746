"""Words that are mostly nouns, where they are verbs and where they are not. A star marks each."""

import pytest

from nltk_ext import pos_tag


def marked_tags(text):
    tagged = pos_tag(text.replace("*", "").split())
    return {tag for word, (_, tag) in zip(text.split(), tagged) if word[0] == "*"}


@pytest.mark.parametrize(
    "text",
    [
        "We need to *water the lawn",
        "They plan to *fence the garden .",
        "He offered to *chair the meeting .",
        "It is time to *milk the cows .",
        "*review and *merge the patch",
        "*Review and *merge the patch .",
        "*Butter the pan and *heat the oven .",
        "*Cache the result .",
        "Please *phone your mother .",
        "*Map keys to values .",
    ],
)
def test_an_infinitive_or_an_imperative_is_a_verb(text):
    assert marked_tags(text) == {"VB"}


@pytest.mark.parametrize(
    "text",
    [
        "*Water is wet .",
        "*Test results are in .",
        "It was due to *water damage .",
        "They were sent to *prison .",
        "Access to *water and *oil is scarce .",
        "I go to *bed every night .",
    ],
)
def test_a_noun_in_a_like_place_is_a_noun(text):
    assert marked_tags(text) == {"NN"}


@pytest.mark.parametrize(
    "text, tag",
    [
        ("The dog *barks .", "VBZ"),
        ("Georgia *lives in Leeds .", "VBZ"),
        ("The baby *naps after lunch .", "VBZ"),
        ("Her old car *leaks oil .", "VBZ"),
        ("The committee *plans a new vote .", "VBZ"),
        ("Does the new kettle that you bought last week *leak ?", "VB"),
        ("The dog *barks woke us .", "NNS"),
        ("Their *lives in Leeds were quiet .", "NNS"),
        ("The committee *plans were rejected .", "NNS"),
    ],
)
def test_the_rest_of_the_sentence_shows_which_word_is_its_verb(text, tag):
    assert marked_tags(text) == {tag}

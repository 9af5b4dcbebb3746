"""The shipped networks, and a step of their training, beside the same arithmetic in NumPy."""

import math

import numpy as np
import pytest

from nltk_ext.spell import SpellCorrector
from spacy_textnorm.core.english.tagging.tagger import shared_tagger
from spacy_textnorm.core.english.tags import VERBS
from spacy_textnorm.core.learn.network import Examples, NetworkTrainer, Schedule
from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.models.finding import find_model
from spacy_textnorm.core.morphology.model import open_model
from spacy_textnorm.core.native._table import WordTable
from spacy_textnorm.core.sentences import splitter
from spacy_textnorm.core.spell import model as speller
from spacy_textnorm.core.spell.context._context_network import NETWORK_REACH, class_row
from spacy_textnorm.core.spell.context._tokenized_text import Separator, TokenizedText
from spacy_textnorm.core.spell.lexicon._ngrams import LanguageModel


def english_model(**settings):
    """The English tagger's model, with other settings for its second stage."""
    file = find_model("tagger", language="en")
    meta = file.meta | {"second_stage": file.meta["second_stage"] | settings}
    return open_model(modelfile.pack("tagger", meta, file.arrays, file.version))


def logits(file, features):
    """relu(the sum of the features' embeddings + bias) @ output + bias."""
    arrays = file.arrays
    rows = WordTable(arrays["rows"]).look_up_all(np.array(features, np.uint64))
    summed = arrays["embeddings"][rows[rows > 0]].sum(0) * file.meta["scale"]
    return np.append(np.maximum(summed + arrays["hidden_bias"], 0), 1) @ arrays["output"]


@pytest.mark.parametrize(
    "text",
    [
        "Thanks for that We left",
        "i was there... then it rained",
        "Best regards John Smith",
        "it is ok. so what",
    ],
)
def test_the_splitters_probabilities(text):
    file = find_model("sentences", language="en")
    extractor = splitter.feature_extractor(*splitter.open_model(file)[:3])
    found = {offset: probability for offset, probability, _ in extractor.decisions(text)}
    examples = extractor.examples(text, {start for start, _ in extractor.spans(text)})
    assert examples
    for offset, _, features, _ in examples:
        no_cut, cut = logits(file, features)
        assert found[offset] == pytest.approx(1 / (1 + math.exp(no_cut - cut)), rel=1e-3)


@pytest.mark.parametrize(
    "text",
    [
        "they *back that plan *as *well *as *that *one",
        "*light *work can *still *cost *like gold",
        "we *run *round *about *that *fast *track",
    ],
)
def test_the_taggers_choices(text):
    """Each marked word has several tags and one lemma, so the networks alone choose.

    A verb gets a bonus, and the second stage must be heard wherever it would change the answer.
    """
    words, tagger = text.replace("*", "").split(), english_model(margin=1e9).tagger
    tags = [tag for tag, _, _ in tagger.labels[1:]]
    rows = tagger.logits(words)[:, 1:] + [0.5 * (tag in (*VERBS, "MD")) for tag in tags]
    for marked, (_, tag), row in zip(text.split(), shared_tagger().compiled.tag(words), rows):
        assert marked[0] != "*" or tag == tags[row.argmax()]


def test_the_logits_of_the_taggers_window():
    model, words = english_model(margin=0), "We run round that Zxqv track .".split()
    for found, row in zip(model.tagger.logits(words), model.tagger.features(words), strict=True):
        expected = logits(model.file, row)
        assert found == pytest.approx(expected - expected[0], abs=1e-3)


def test_a_step_of_adagrad():
    examples = Examples(np.array([[5, 6, 7]], np.uint64), np.array([1]))
    trainer = NetworkTrainer(examples, classes=3, units=8, min_count=1)
    embeddings, output, rate = trainer.embeddings.copy(), trainer.output.copy(), 0.1
    hidden = np.append(np.maximum(embeddings.sum(0), 0), 1)  # the bias and the three features
    error = np.exp(hidden @ output) / np.exp(hidden @ output).sum() - [0, 1, 0]
    gradients = np.tile(output[:-1] @ error * (hidden[:-1] > 0), (4, 1)), np.outer(hidden, error)
    trainer.fit(examples, Schedule(epochs=1, rate=rate, dropout=0))
    for before, after, gradient in zip(
        (embeddings, output), (trainer.embeddings, trainer.output), gradients
    ):
        squares = 0.1 + (gradient**2).mean(1, keepdims=True)
        assert after == pytest.approx(before - rate * gradient / np.sqrt(squares), abs=1e-6)


class ContextOracle:
    """The speller's network and topic vectors, over a text's list of words and separators."""

    TOPIC_REACH = 14

    def __init__(self, text):
        self.model = speller.english()
        self.arrays, (self.scale, self.topic_scale) = (
            self.model.file.arrays,
            self.model.file.meta["scales"],
        )
        self.language_model = LanguageModel([self.model.ngrams], [1.0])
        self.tokens = TokenizedText(self.language_model, text)
        self.items = self.tokens.items()
        self.places = [at for at, item in enumerate(self.items) if isinstance(item, str)]

    def own_rows(self, word):
        """As a neighbour and as a candidate, or 0."""
        place = WordTable(self.arrays["fit_places"]).get(word)
        return self.arrays["fit_records"][place : place + 2].tolist()

    def side(self, items):
        rows = []
        for item in [*items, *[Separator.CUT] * NETWORK_REACH][:NETWORK_REACH]:
            if rows and rows[-1] in (Separator.SENTENCE_EDGE, Separator.CUT):
                item = rows[-1]
            rows.append(
                item if isinstance(item, int) else self.own_rows(item)[0] or class_row(item)
            )
        return rows

    def score(self, i, word):
        at, arrays = self.places[i], self.arrays
        rows = self.side(self.items[:at][::-1]) + self.side(self.items[at + 1 :])
        summed = sum(arrays["fit_neighbours"][row, k].astype(int) for k, row in enumerate(rows))
        hidden = np.maximum(summed + arrays["fit_hidden_bias"].view(np.int16), 0)
        row = self.own_rows(word)[1] or class_row(word)
        return (
            self.scale * (hidden @ arrays["fit_candidates"][row])
            + arrays["fit_candidate_bias"][row]
        )

    def topic(self, i, word):
        def vector(word):
            return self.arrays["fit_topics"][self.own_rows(word)[1]].astype(int)

        near = (at for j, at in enumerate(self.places) if 0 < abs(i - j) <= self.TOPIC_REACH)
        around = [v for at in near if (v := vector(self.items[at])).any()]
        return self.topic_scale * (sum(around) @ vector(word)) / math.sqrt(1 + len(around))


def test_the_context_networks_scores():
    oracle = ContextOracle(
        'The actors of a well-known troupe (from Zxqvia) left the stage at 9, and said "no". '
        "Then the army began its long march over the zxqving hills; nobody saw them again"
    )
    words = ["its", "troop", "Troupe", "zxqved", "Zxqvia"]
    for i in range(oracle.tokens.count):
        expected = [(oracle.score(i, word), oracle.topic(i, word)) for word in words]
        found = oracle.model.network.scores(oracle.tokens, i, i, words)
        assert np.array(found) == pytest.approx(np.array(expected), abs=1e-3)


def test_a_real_word_is_found_wherever_a_batch_of_words_ends():
    speller = SpellCorrector()
    for words in range(240, 270):
        before = "Yes. " * words
        assert speller.correct(before + "It is bigger then mine.") == (
            before + "It is bigger than mine."
        )


@pytest.mark.parametrize(
    "text, suited, other",
    [
        ("it actors stage theatre ballet", "troupe", "troop"),
        ("it army cavalry soldiers infantry", "troop", "troupe"),
        ("it chocolate cream cake sugar", "dessert", "desert"),
        ("it sand dunes arid valley", "desert", "dessert"),
    ],
)
def test_the_topic_vectors_know_a_words_subject(text, suited, other):
    oracle = ContextOracle(text)
    assert oracle.topic(0, suited) > oracle.topic(0, other) + 1


@pytest.mark.parametrize(
    "text, i, kind",
    [
        ("She is a famous acress of the stage.", 4, ""),
        ("The soldiers march form the hills.", 3, "real_word_"),
    ],
)
def test_a_candidates_cost_is_the_weighted_sum_of_its_features(text, i, kind):
    oracle = ContextOracle(text)
    (doubt,) = (d for d in SpellCorrector().explain(text) if d.start == oracle.tokens.span(i)[0])
    weights = [
        getattr(oracle.model.weights, kind + name)
        for name in ("unigram", "ngrams", "network", "topic")
    ]

    def cost(word):
        unigram = oracle.language_model.entry(word)[1]
        ngrams = oracle.tokens.cost(i, i, [word]) - unigram
        return np.dot(weights, [unigram, ngrams, -oracle.score(i, word), -oracle.topic(i, word)])

    first, *others = (r for r in doubt.readings if r.word != doubt.typed and " " not in r.word)
    assert others
    for other in others:
        lead = first.language_model - other.language_model
        assert lead == pytest.approx(cost(other.word) - cost(first.word), abs=1e-3)

"""A trained tagger and lemmatizer, beside their definitions in plain Python and NumPy."""

from collections import Counter, defaultdict
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_textnorm.core.engines import lemmatizer_for
from spacy_textnorm.core.learn.network import NO_LABEL, Examples, NetworkTrainer, Schedule
from spacy_textnorm.core.lemma.rules._edits import EditRule, rule_between
from spacy_textnorm.core.morphology.training.sources import from_files
from spacy_textnorm.core.morphology.words.inventory import values_of
from tests.morphology.treebanks import GERMAN, german_bytes
from tests.oracles.test_networks import logits

TREEBANK = [word for sentence in from_files([GERMAN]) for word in sentence]
STEMS = st.sampled_from("Tasch kauf geles gemal Gartenhäus Vögel Flieg x Ø 12".split())
NEW_WORDS = st.builds(str.__add__, STEMS, st.sampled_from(["", "e", "en", "er", "t", "te"]))
SENTENCES = st.lists(
    st.sampled_from([w.form for w in TREEBANK]) | NEW_WORDS, min_size=1, max_size=9
)


@pytest.fixture(scope="module")
def lemmatizer():
    return lemmatizer_for("de", model=german_bytes())


@given(words=SENTENCES)
def test_the_annotation_is_the_likeliest_that_has_the_likeliest_part(lemmatizer, words):
    model = lemmatizer.model
    heads, ends = model.inventory.heads, np.cumsum(model.inventory.sizes)
    chosen = lemmatizer.tagger.annotate_words(words)
    for number, features in zip(chosen, model.tagger.features(words)):
        scores = np.split(logits(model.file, features), ends[:-1])
        log_probabilities = [head - np.logaddexp.reduce(head) for head in scores]

        def terms(annotation, log_probabilities=log_probabilities):
            values = values_of(annotation)
            classes = (["", *own].index(values.get(name, "")) for name, own in heads)
            return [head[at] for head, at in zip(log_probabilities, classes)]

        best = max((own[0], sum(own)) for own in map(terms, model.inventory.annotations[1:]))
        ours = terms(model.inventory.annotations[number])
        assert (ours[0], sum(ours)) == pytest.approx(best, abs=1e-3)


@given(words=SENTENCES)
def test_the_lemma_is_the_candidate_with_the_highest_score(lemmatizer, words):
    model = lemmatizer.model
    arrays = {n.removeprefix("ranker_"): a for n, a in model.file.arrays.items() if "ranker" in n}
    ranker = SimpleNamespace(arrays=arrays, meta={"scale": model.file.meta["ranker_scale"]})
    scores = defaultdict(dict)
    tags = lemmatizer.tagger.annotate_words(words)
    for index, lemma, prior, features in model.chooser.candidates(model.tagger.read(words), tags):
        wrong, right = logits(ranker, features)
        scores[index][lemma] = prior + right - wrong
    lemmas = lemmatizer.in_context(words)
    for index, own in scores.items():
        assert own[lemmas[index].lower()] == pytest.approx(max(own.values()), abs=1e-3)


def by_endings(word, examples, longest):
    """Witten and Bell's interpolation of P(lemma | ending), from the longest ending down."""
    probabilities, weight = Counter(), 1.0
    rules = [(form, rule_between(form, lemma)) for form, lemma in examples]
    for length in range(min(longest, len(word)), -1, -1):
        ending = word[len(word) - length :]
        counts = Counter(
            rule
            for form, rule in rules
            if form.endswith(ending) and len(rule[2]) <= length and word.startswith(rule[0])
        )
        for rule, count in counts.items():
            probabilities[EditRule(*rule).apply(word)] += (
                weight * count / (counts.total() + len(counts))
            )
        weight *= len(counts) / (counts.total() + len(counts)) if counts else 1
    return probabilities


@pytest.mark.parametrize("word", ["taschen", "hosen", "wände", "tische", "gabeln", "geister"])
def test_a_rules_probability(lemmatizer, word):
    model, wanted = lemmatizer.model, ("NN", "NOUN", "Case=Acc|Gender=Fem|Number=Plur")
    nouns = [w for w in TREEBANK if w.pos == "NOUN"]
    by_part = by_endings(word, {(w.form.lower(), w.lemma.lower()) for w in nouns}, 7)
    alike = {(w.form.lower(), w.lemma.lower()) for w in nouns if w.features == wanted[2]}
    by_features = by_endings(word, alike, 4)
    tags = np.array([model.inventory.numbers[wanted]], np.uint16)
    found = model.chooser.candidates(model.tagger.read([word]), tags)
    penalty = model.file.meta["invention_penalty"]
    assert len(found) > 1 and penalty > 0
    known = {word, *(each.lower() for w in TREEBANK for each in (w.form, w.lemma))}
    for _, lemma, prior, _ in found:  # The compiled code leaves out the least of the weights.
        expected = (by_part[lemma] + by_features[lemma]) / 2 - penalty * (lemma not in known)
        assert prior == pytest.approx(expected, abs=0.02)


def test_each_head_is_a_softmax_and_learns_only_from_its_labels():
    features = np.array([[5], [6]] * 50, np.uint64)
    examples = Examples(features, np.array([[0, NO_LABEL, 2], [1, NO_LABEL, 0]] * 50))
    trainer = NetworkTrainer(examples, [2, 4, 3], units=16, min_count=1)
    untrained = trainer.output[:, 2:6].copy()
    trainer.fit(examples, Schedule(epochs=10, rate=0.05, dropout=0))
    heads = np.split(trainer.predict(features[:2]), [2, 6], axis=1)
    assert all(head.sum(axis=1) == pytest.approx(1) for head in heads)
    assert heads[0].argmax(axis=1).tolist() == [0, 1] and heads[2].argmax(axis=1).tolist() == [2, 0]
    assert (trainer.output[:, 2:6] == untrained).all()

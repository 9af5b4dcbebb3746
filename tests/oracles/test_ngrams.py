"""The trigram model, as it is estimated and as it is looked up, beside its two formulas."""

import math
import random
from collections import Counter
from itertools import product

import pytest

from spacy_textnorm.core.learn.corpus import Corpus
from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.spell.context._tokenized_text import TokenizedText
from spacy_textnorm.core.spell.custom.counting import DISCOUNT
from spacy_textnorm.core.spell.lexicon._ngrams import LanguageModel, WordFlag
from spacy_textnorm.core.spell.model import LexiconEntry, SpellerModel, pack_model
from spacy_textnorm.core.spell.training import ngrams
from spacy_textnorm.core.spell.training.basic import train

WORDS = ["cat", "dog", "saw", "the"]
VOCABULARY = ["<s>", "</s>", *WORDS]


def compiled(entries, grams):
    packed = pack_model(entries, grams, {}, {}, extends_english=False)
    return SpellerModel(modelfile.unpack(packed, "speller")).ngrams


def random_model(chance):
    """Some n-grams, each with a cost and a back-off, and the compiled model of them."""
    grams = {}
    for gram in (g for order in (1, 2, 3) for g in product(VOCABULARY, repeat=order)):
        if len(gram) == 1 or (gram[:-1] in grams and chance.random() < 0.5):
            grams[gram] = chance.randrange(1, 99) / 10, chance.randrange(30) / 10
    entries = {w: LexiconEntry(w, WordFlag.VALID, *grams[w,]) for w in VOCABULARY}
    return grams, compiled(entries, grams)


def backed_off(grams, gram):
    """Katz (1987): an n-gram's own cost, or its history's back-off and the shorter one's cost."""
    if gram in grams:
        return grams[gram][0]
    return grams.get(gram[:-1], (0, 0))[1] + backed_off(grams, gram[1:])


def trigram_at(words, i):
    return tuple(words[max(0, i - 2) : i + 1])


@pytest.mark.parametrize("shares", [[1.0], [0.7, 0.3], [0.6, 0.3, 0.1]])
def test_looking_up(shares):
    chance = random.Random(0)
    tables, models = zip(*(random_model(chance) for _ in shares))
    mixture = LanguageModel(list(models), shares)

    def cost(words, places):
        grams = [trigram_at(words, i) for i in places]
        return -sum(
            math.log(sum(s * math.exp(-backed_off(t, g)) for s, t in zip(shares, tables)))
            for g in grams
        )

    for _ in range(300):
        words, other = chance.choices(WORDS, k=5), chance.choices(WORDS, k=chance.randint(1, 2))
        assert mixture.phrase_cost(words) == pytest.approx(cost(words, range(5)))
        at, tokens = chance.randrange(5), TokenizedText(mixture, " ".join(words) + ".")
        changed = ["<s>", *words[:at], *other, *words[at + 1 :], "</s>"]
        affected = range(at + 1, min(len(changed), at + len(other) + 3))
        assert tokens.cost(at, at, other) == pytest.approx(cost(changed, affected))


def test_estimating(monkeypatch):
    """Ney, Essen and Kneser (1994): each count gives up a little, to the order below."""
    monkeypatch.setattr(ngrams, "_SPOKEN_WORDS", 1e-9)
    chance = random.Random(0)
    sentences = [chance.choices(WORDS, [1, 2, 4, 8], k=chance.randint(1, 5)) for _ in range(25)]
    marked = [["<s>", *words, "</s>"] for words in sentences]
    counts = Counter(g for s in marked for n in (2, 3) for g in zip(*(s[i:] for i in range(n))))
    unigrams = dict(zip(VOCABULARY, [0.1, 0.2, 0.05, 0.1, 0.2, 0.35]))

    def probability(gram):
        if len(gram) == 1:
            return unigrams[gram[0]]
        followers = [count for other, count in counts.items() if other[:-1] == gram[:-1]]
        if not followers:
            return probability(gram[1:])
        own, left_over = max(0, counts[gram] - ngrams._DISCOUNT), ngrams._DISCOUNT * len(followers)
        return (own + left_over * probability(gram[1:])) / sum(followers)

    entries = {w: LexiconEntry(w, WordFlag.VALID, -math.log(p)) for w, p in unigrams.items()}
    speech = dict.fromkeys(
        [("</s>",), ("the",), ("cat",), ("the", "cat"), ("the", "cat", "</s>")], (-1, 0)
    )
    model = LanguageModel(
        [compiled(*ngrams.estimate(entries, Corpus.of(sentences), speech))], [1.0]
    )
    for words in product(["<s>", *WORDS], WORDS, [*WORDS, "</s>"]):
        found = model.phrase_cost(words) - model.phrase_cost(words[:2])
        assert found == pytest.approx(-math.log(probability(words)), abs=0.15)  # three roundings


def test_a_users_model():
    """The same formula. Here nothing is pruned, and the unigrams are the texts' own."""
    chance = random.Random(1)
    sentences = [chance.choices(WORDS, [1, 2, 4, 8], k=chance.randint(1, 5)) for _ in range(25)]
    marked = [["<s>", *words, "</s>"] for words in sentences]
    counts = Counter(g for s in marked for n in (1, 2, 3) for g in zip(*(s[i:] for i in range(n))))

    def probability(gram):
        if len(gram) == 1:
            return counts[gram] / sum(map(len, marked))
        followers = [count for other, count in counts.items() if other[:-1] == gram[:-1]]
        if not followers:
            return probability(gram[1:])
        own, left_over = max(0, counts[gram] - DISCOUNT), DISCOUNT * len(followers)
        return (own + left_over * probability(gram[1:])) / sum(followers)

    trained = train([" ".join(words) + "." for words in sentences])
    model = LanguageModel([SpellerModel(modelfile.unpack(trained, "speller")).ngrams], [1.0])
    trigrams = list(product(["<s>", *WORDS], WORDS, [*WORDS, "</s>"]))
    assert any(gram[1:] not in counts for gram in trigrams)  # so both back-offs are used
    for words in trigrams:
        found = model.phrase_cost(words) - model.phrase_cost(words[:2])
        assert found == pytest.approx(-math.log(probability(words)), abs=0.15)

"""A toy language that no window of words can tag, and a model of it that has a second stage."""

import random
from functools import cache
from unittest.mock import patch

from spacy_textnorm.core.morphology.training import plan
from spacy_textnorm.core.morphology.training.trainer import Trainer
from spacy_textnorm.core.morphology.training.word_classes import WordClasses
from spacy_textnorm.core.treebank.sentences import Word

SIGNS = {"to": ("VERB", "_"), "an": ("NOUN", "Number=Sing"), "two": ("NOUN", "Number=Plur")}
FILLERS = "very much so now".split()


def sentence(chance):
    """The tag of "walk" depends on a sign, which is five to eight words before or after it."""
    sign = chance.choice(list(SIGNS))
    fillers = chance.choices(FILLERS, k=chance.randint(4, 7))
    words = [
        Word(sign, "_", pos="PART"),
        *(Word(filler, "_", pos="ADV") for filler in fillers),
        Word("walk", "_", pos=SIGNS[sign][0], features=SIGNS[sign][1]),
    ]
    return words[:: chance.choice([1, -1])]


def train():
    """Trains as for a large treebank. The sentences are all separate."""
    chance = random.Random(0)
    sentences = [sentence(chance) for _ in range(2000)]
    classes = {word: WordClasses(cluster=1 + (word in SIGNS)) for word in [*SIGNS, *FILLERS]}
    recurrent = plan._RECURRENT._replace(width=16, units=16, epochs=10, batch=100, rate=0.02)
    with patch.multiple(plan, _LARGE_TREEBANK=0, _RECURRENT=recurrent):
        return Trainer(sentences, "xx", None, word_classes=classes).train(sentences)


model_bytes = cache(train)

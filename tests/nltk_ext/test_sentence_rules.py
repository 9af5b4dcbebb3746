"""Each rule decides the gap of its own example."""

import pytest

from nltk_ext.tokenize import SentenceTokenizer
from spacy_textnorm.core.sentences.gaps._gaps import RULES


@pytest.mark.parametrize("number", range(len(RULES)), ids=[rule[0] for rule in RULES])
def test_a_rules_example(number):
    name, example, options, asks_model = RULES[number]
    text, gap = example.replace("¦", ""), example.index("¦")
    tokenizer = SentenceTokenizer(**options)
    assert [RULES[rule][0] for at, _, rule in tokenizer._core._decisions(text) if at == gap] == [
        name
    ]
    (decision,) = (found for found in tokenizer.explain(text) if found.start == gap)
    assert decision[0] == ("model" if asks_model else name) and text[gap] in decision[1]
    assert (gap in dict(tokenizer.span_tokenize(text))) == (decision.probability >= 0.5)


def test_rules_have_names_of_their_own():
    assert len({rule[0] for rule in RULES}) == len(RULES)

"""Scores any tool's tags and lemmas against a treebank, from raw text."""

from collections import Counter
from collections.abc import Callable
from typing import Any

import spacy

from spacy_textnorm.core.treebank.sentences import UNLABELLED, Sentence, spans_of, text_of

from ..common.figures import Figures

CONTENT = {"NOUN", "VERB", "ADJ", "ADV", "AUX"}
Answers = dict[int, tuple[str, str, str]]  # a part of speech, features and a lemma, by offset


def by_pipeline(nlp: spacy.Language, text: str) -> Answers:
    return {t.idx: (t.pos_, str(t.morph) or UNLABELLED, t.lemma_) for t in nlp(text)}


def by_udpipe(peer: Any, model: Any, text: str) -> Answers:
    tokenizer, found = model.newTokenizer("presegmented;ranges"), {}
    tokenizer.setText(text)
    while tokenizer.nextSentence(sentence := peer.Sentence()):
        model.tag(sentence, "")
        fused = {token.idFirst: token for token in sentence.multiwordTokens}
        for word in list(sentence.words)[1:]:
            if "TokenRange" in (token := fused.get(word.id, word)).misc:
                found[token.getTokenRangeStart()] = (
                    word.upostag,
                    word.feats or UNLABELLED,
                    word.lemma,
                )
    return found


def accuracy_of(answer: Callable[[str], Answers], sentences: list[Sentence]) -> Figures:
    """Scores from raw text, without punctuation. A multiword token counts as its first word."""
    right: Counter[str] = Counter()
    total: Counter[str] = Counter()
    for sentence in sentences:
        found, is_inside = answer(text_of(sentence)), False
        for word, (start, _) in zip(sentence, spans_of(sentence)):
            pos, features, lemma = found.get(start, ("", "", ""))
            checks = {"parts": pos == word.pos}
            checks["features"] = set(features.split("|")) == set(word.features.split("|"))
            if word.pos in CONTENT and word.lemma != UNLABELLED:
                checks["lemmas"] = lemma.lower().split(" ")[0] == word.lemma.lower()
            if word.pos != "PUNCT" and not is_inside:
                total.update(checks.keys())
                right.update(name for name, is_right in checks.items() if is_right)
            is_inside = word.is_continued
    return {name: 100 * right[name] / count for name, count in total.items()}

"""Scorers, so that `spacy evaluate` reports on the components."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from spacy.scorer import Scorer as SpacyScorer
from spacy.tokens import Token
from spacy.training import Example

from .attributes import corrections
from .base import Scorer


def score_sentences(examples: Iterable[Example], **options: Any) -> dict[str, Any]:
    """Returns precision, recall and F1 for whole sentences, as for spaCy's sentencizer."""
    scores = SpacyScorer.score_spans(
        examples, "sents", has_annotation=lambda doc: doc.has_annotation("SENT_START"), **options
    )
    return {name: value for name, value in scores.items() if name != "sents_per_type"}


def score_lemmas(examples: Iterable[Example], **options: Any) -> dict[str, Any]:
    """Returns the accuracy of the lemmas."""
    return SpacyScorer.score_token_attr(examples, "lemma", **options)


def score_tags(examples: Iterable[Example], **options: Any) -> dict[str, Any]:
    """Returns the accuracy of the tags, parts of speech and features, as spaCy scores them."""
    examples = list(examples)
    return {
        **SpacyScorer.score_token_attr(examples, "tag", **options),
        **SpacyScorer.score_token_attr(examples, "pos", **options),
        **SpacyScorer.score_token_attr(examples, "morph", getter=_morph_key, **options),
        **SpacyScorer.score_token_attr_per_feat(examples, "morph", getter=_morph_key, **options),
    }


def _morph_key(token: Token, attribute: str) -> int:
    return token.morph.key  # type: ignore[attr-defined]


def score_stems(examples: Iterable[Example], **options: Any) -> dict[str, Any]:
    """Scores the pairs of distinct words that share a stem against those that share a lemma."""
    words = {
        (token.lower_, token._.stem, lemma.lower())
        for example in examples
        for token, lemma in zip(example.predicted, example.get_aligned("LEMMA", as_string=True))
        if lemma and token.is_alpha
    }
    stems = Counter(stem for _, stem in {(word, stem) for word, stem, _ in words})
    lemmas = Counter(lemma for _, lemma in {(word, lemma) for word, _, lemma in words})
    both = Counter((stem, lemma) for _, stem, lemma in words)
    pairs = (sum(n * (n - 1) // 2 for n in group.values()) for group in (both, stems, lemmas))
    return _prf("stem", *pairs)


def score_spelling(examples: Iterable[Example], **options: Any) -> dict[str, Any]:
    """Scores corrections against the gold NORM, where that differs from the word.

    `spell_changed` needs no gold corrections: on clean text it is the rate of false alarms.
    """
    right = made = wanted = words = 0
    for example in examples:
        fixes = {c.start for c in corrections.corrections(example.predicted)}
        gold = {token.idx: token for token in example.reference}
        for token in example.predicted:
            fix = corrections.correction(token).lower() if fixes else token.lower_
            meant = token.lower_
            if (twin := gold.get(token.idx)) is not None and twin.text == token.text:
                if twin.norm_.lower() not in (token.norm_, twin.lex.norm_) and twin.is_alpha:
                    meant = twin.norm_.lower()
            words += token.is_alpha
            made += fix != token.lower_
            wanted += meant != token.lower_
            right += fix == meant != token.lower_
    scores = _prf("spell", right, made if wanted else 0, wanted)
    return {**scores, "spell_changed": made / words if words else None}


def _prf(name: str, right: int, found: int, wanted: int) -> dict[str, float | None]:
    return {
        f"{name}_p": right / found if found else None,
        f"{name}_r": right / wanted if wanted else None,
        f"{name}_f": 2 * right / (found + wanted) if wanted else None,
    }


def make_sentencizer_scorer() -> Scorer:
    """Make the scorer `textnorm.sentencizer_scorer.v1`.

    Returns:
        A function of spaCy's Examples. It gives the precision, recall and F1 of whole sentences.

    >>> import spacy
    >>> sorted(spacy.registry.scorers.get("textnorm.sentencizer_scorer.v1")()([]))
    ['sents_f', 'sents_p', 'sents_r']
    """
    return score_sentences


def make_tagger_scorer() -> Scorer:
    """Make the scorer `textnorm.tagger_scorer.v1`.

    Returns:
        A function of spaCy's Examples. It gives the shares of tokens with the gold tag, part of
        speech and features, and the precision, recall and F1 of single features.

    >>> import spacy
    >>> list(spacy.registry.scorers.get("textnorm.tagger_scorer.v1")()([]))[:3]
    ['tag_acc', 'pos_acc', 'morph_acc']
    """
    return score_tags


def make_lemmatizer_scorer() -> Scorer:
    """Make the scorer `textnorm.lemmatizer_scorer.v1`.

    Returns:
        A function of spaCy's Examples. It gives the share of tokens with the gold lemma.

    >>> import spacy
    >>> sorted(spacy.registry.scorers.get("textnorm.lemmatizer_scorer.v1")()([]))
    ['lemma_acc']
    """
    return score_lemmas


def make_stemmer_scorer() -> Scorer:
    """Make the scorer `textnorm.stemmer_scorer.v1`.

    Returns:
        A function of spaCy's Examples. It gives the precision, recall and F1 of the pairs of words
        that share a stem, against those that share a gold lemma.

    >>> import spacy
    >>> sorted(spacy.registry.scorers.get("textnorm.stemmer_scorer.v1")()([]))
    ['stem_f', 'stem_p', 'stem_r']
    """
    return score_stems


def make_speller_scorer() -> Scorer:
    """Make the scorer `textnorm.speller_scorer.v1`.

    Returns:
        A function of spaCy's Examples. It gives the precision, recall and F1 of corrections,
        against each gold token's NORM, and the share of words that were changed.

    >>> import spacy
    >>> sorted(spacy.registry.scorers.get("textnorm.speller_scorer.v1")()([]))
    ['spell_changed', 'spell_f', 'spell_p', 'spell_r']
    """
    return score_spelling

"""Parts of speech."""

import os
from collections.abc import Iterable
from functools import cached_property

import nltk
from nltk.tag.api import TaggerI

from spacy_textnorm.core import engines
from spacy_textnorm.core.english.tags import PETROV_OF
from spacy_textnorm.core.io.files import PathLike
from spacy_textnorm.core.io.writing import replacing
from spacy_textnorm.core.morphology.model import ModelSource, open_model
from spacy_textnorm.core.options import boolean, choice, token_list

from ._fallback import fall_through

Tagged = list[tuple[str, str]]
_COLUMNS = {"ud": "pos", "treebank": "tag", "features": "features"}  # by tagset


def pos_tag(tokens: Iterable[str], tagset: str | None = None, lang: str = "eng") -> Tagged:
    """Tag the tokens of one sentence with their parts of speech.

    Unlike NLTK's function of this name, it needs no download for English.

    Args:
        tokens: The sentence's tokens.
        tagset: None for the Penn Treebank's tags, or "universal" for NLTK's twelve.
        lang: "eng". Any other language is tagged by NLTK, which needs its data for that.

    Returns:
        A pair of each token and its tag.

    Raises:
        TypeError: If `tokens` is one string, or a token is not a string.
        ValueError: If `tagset` is unknown.

    >>> pos_tag(["She", "saw", '"', "geese", '"'])
    [('She', 'PRP'), ('saw', 'VBD'), ('"', '``'), ('geese', 'NNS'), ('"', "''")]
    """
    if lang != "eng":
        return nltk.pos_tag(tokens, tagset, lang)
    tagged = engines.installed_tagger("en").tag(token_list("pos_tag", tokens))
    if not tagset or tagset == "en-ptb":
        return tagged
    if tagset != "universal":
        raise ValueError(f"tagset must be 'universal', or None for Penn's tags, not {tagset!r}")
    return [(word, PETROV_OF[tag]) for word, tag in tagged]


def pos_tag_sents(
    sentences: Iterable[Iterable[str]], tagset: str | None = None, lang: str = "eng"
) -> list[Tagged]:
    """Tag each of several sentences, as `pos_tag` does.

    Args:
        sentences: The sentences, each a list of tokens.
        tagset: None for the Penn Treebank's tags, or "universal" for NLTK's twelve.
        lang: "eng". Any other language is tagged by NLTK, which needs its data for that.

    Returns:
        For each sentence, a pair of each token and its tag.

    Raises:
        TypeError: If a sentence is one string, or a token is not a string.
        ValueError: If `tagset` is unknown.

    >>> pos_tag_sents([["We", "left"]], tagset="universal")
    [[('We', 'PRON'), ('left', 'VERB')]]
    """
    if lang != "eng":
        return nltk.pos_tag_sents(sentences, tagset, lang)
    return [pos_tag(sentence, tagset) for sentence in sentences]


class Tagger(TaggerI):
    """A part-of-speech tagger that you can train, in any language.

    `train` and `load` give one with your own model. Without them it is the English tagger of
    `pos_tag`. It has the methods of NLTK's taggers, such as `tag_sents` and `accuracy`.

    Args:
        tagset: What `tag` gives: "ud" for the parts of speech of Universal Dependencies, "treebank"
            for the treebank's own tags, or "features". By default, a model of your own gives the
            first of these that it was trained on.

    Raises:
        ValueError: If `tagset` is unknown.

    >>> Tagger().tag(["We", "left"]), Tagger(tagset="ud").tag(["We", "left"])
    ([('We', 'PRP'), ('left', 'VBD')], [('We', 'PRON'), ('left', 'VERB')])
    """

    def __init__(self, *, tagset: str | None = None) -> None:
        self._tagset = choice("tagset", tagset, (None, *_COLUMNS))

    @cached_property
    def _core(self) -> engines.Tagger:
        """The English model is opened only if no other has taken its place."""
        return engines.tagger_for("en")

    def tag(self, tokens: Iterable[str]) -> Tagged:
        """Tag the tokens of one sentence.

        Args:
            tokens: The sentence's tokens.

        Returns:
            A pair of each token and its tag.

        Raises:
            TypeError: If `tokens` is one string, or a token is not a string.

        >>> Tagger(tagset="features").tag(["two", "geese"])[1]
        ('geese', 'Number=Plur')
        """
        words, core = token_list("tag", tokens), self._core
        column = _COLUMNS[self._tagset] if self._tagset else core.main_column
        if core.model is None and column == "tag":
            return pos_tag(words)
        numbers, annotations = core.annotate_words(words).tolist(), core.annotations
        return [(word, getattr(annotations[n], column)) for word, n in zip(words, numbers)]

    @classmethod
    def train(
        cls,
        data: PathLike | Iterable[PathLike] | Iterable[Iterable[tuple[str, str]]],
        *,
        language: str = "english",
        lexicon: PathLike | None = None,
        extend: bool = False,
        tagset: str | None = None,
        progress: bool | None = None,
    ) -> "Tagger":
        """Learn whichever of parts of speech, tags, features and lemmas the data has.

        It makes the same model as `textnorm train tagger`. To use its lemmas, `save` it and call
        `Lemmatizer.load`. Of several treebanks with different tag sets, it follows the first.

        Args:
            data: The path of a CoNLL-U or .spacy file, a list of such paths, or sentences that are
                lists of (word, tag) pairs, as from an NLTK corpus's `tagged_sents()`.
            language: The data's language, by name or code, or "xx" for one that spaCy lacks.
            lexicon: The path of a table with tabs: a form, its lemma, its part of speech, and
                perhaps its tags.
            extend: Whether to adapt the language's installed model, rather than start from nothing.
            tagset: As for the class.
            progress: Whether to show a progress bar. By default it is shown at a terminal.

        Returns:
            A new tagger.

        Raises:
            ValueError: If the data or the lexicon is malformed or empty, the language is unknown,
                or there is no model to extend.
            OSError: If a file cannot be read.

        >>> sentences = [[("der", "DET"), ("Hund", "NOUN"), ("bellt", "VERB")]] * 20
        >>> Tagger.train(sentences, language="de").tag(["der", "Hund"])
        [('der', 'DET'), ('Hund', 'NOUN')]
        """
        from spacy_textnorm.core.morphology.training import sources
        from spacy_textnorm.core.morphology.training.trainer import Trainer, own_tokenizer

        tagger, tokenize = cls(tagset=tagset), own_tokenizer(language)
        base = engines.tagger_to_extend(language) if boolean("extend", extend) else None
        items: list = [data] if isinstance(data, str | os.PathLike) else list(data)
        # Tagged lists do not say where the spaces were, so their tokens are taken as they are.
        are_files = bool(items) and all(isinstance(item, str | os.PathLike) for item in items)
        sentences = sources.from_files(items) if are_files else sources.from_tagged(items)
        trainer = Trainer(
            sentences, language, tokenize if are_files else None, lexicon, base, progress
        )
        return tagger._using(trainer.train(sentences))

    def save(self, path: PathLike) -> None:
        """Save the model as one file, which the spaCy components and the command can use too.

        Args:
            path: The file to write. One that exists is replaced only once the new one is whole.

        Raises:
            ValueError: If this tagger has no model of its own.
            OSError: If the file cannot be written.

        >>> Tagger.train([[("Hund", "NOUN")]], language="de").save("german.model")
        """
        if self._core.model is None:
            raise ValueError("this tagger uses the installed model, so there is nothing to save")
        with replacing(path) as file:
            file.write(self._core.model.file.data)

    @classmethod
    def load(cls, path: PathLike, *, tagset: str | None = None) -> "Tagger":
        """Load a model that `save` or `textnorm train tagger` wrote.

        Args:
            path: The model's file.
            tagset: As for the class.

        Returns:
            A new tagger.

        Raises:
            ValueError: If the file is damaged, is no tagger model, needs a newer release, or was
                not trained on what `tagset` names.
            OSError: If the file cannot be read.

        >>> Tagger.train([[("Hund", "NOUN")]], language="de").save("german.model")
        >>> Tagger.load("german.model").tag(["Hund"])
        [('Hund', 'NOUN')]
        """
        return cls(tagset=tagset)._using(open_model(path))

    def _using(self, model: ModelSource) -> "Tagger":
        self._core = engines.tagger_for(None, model)
        if self._tagset and _COLUMNS[self._tagset] not in self._core.columns:
            raise ValueError(f"the model's training data had no tags for tagset={self._tagset!r}")
        return self


__all__ = ["Tagger", "pos_tag", "pos_tag_sents"]
__getattr__ = fall_through(__name__)

"""Parts of speech."""

import os
from collections.abc import Iterable
from functools import cached_property

import nltk
from nltk.tag.api import TaggerI

from spacy_textnorm._support.reprs import with_options
from spacy_textnorm.core import engines
from spacy_textnorm.core.english.tags import PETROV_OF
from spacy_textnorm.core.io.files import PathLike
from spacy_textnorm.core.io.writing import replacing
from spacy_textnorm.core.languages.packages import MissingPackageError, how_to_install
from spacy_textnorm.core.morphology.model import open_model
from spacy_textnorm.core.options import boolean, choice, token_list

from ._fallback import fall_through

Tagged = list[tuple[str, str]]
_COLUMNS = {"ud": "pos", "treebank": "tag", "features": "features"}  # by tagset
# NLTK's twelve tags, where they differ from those of Universal Dependencies.
_PETROV_OF_UD = {
    "AUX": "VERB", "CCONJ": "CONJ", "INTJ": "X", "PART": "PRT", "PROPN": "NOUN", "PUNCT": ".",
    "SCONJ": "ADP", "SPACE": "X", "SYM": "X",
}  # fmt: skip


def pos_tag(tokens: Iterable[str], tagset: str | None = None, lang: str = "eng") -> Tagged:
    """Tag the tokens of one sentence with their parts of speech.

    Unlike NLTK's function of this name, it needs no download for English, and it tags any language
    whose package is installed.

    Args:
        tokens: The sentence's tokens.
        tagset: None for the Penn Treebank's tags in English, and the parts of speech of Universal
            Dependencies in any other language; or "universal" for NLTK's twelve.
        lang: A language's code or name, such as "deu", "de" or "german". Without its package,
            "rus" is tagged by NLTK, which needs its data for that.

    Returns:
        A pair of each token and its tag.

    Raises:
        TypeError: If `tokens` is one string, or a token is not a string.
        ValueError: If `tagset` is unknown, or the language has no installed model.

    >>> pos_tag(["She", "saw", '"', "geese", '"'])
    [('She', 'PRP'), ('saw', 'VBD'), ('"', '``'), ('geese', 'NNS'), ('"', "''")]
    """
    if lang != "eng" and not engines.is_english(lang):
        return _tag_other(tokens, tagset, lang)
    tagged = engines.english_tagger().tag(token_list("pos_tag", tokens))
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
        tagset: None for the Penn Treebank's tags in English, and the parts of speech of Universal
            Dependencies in any other language; or "universal" for NLTK's twelve.
        lang: A language's code or name, such as "deu", "de" or "german". Without its package,
            "rus" is tagged by NLTK, which needs its data for that.

    Returns:
        For each sentence, a pair of each token and its tag.

    Raises:
        TypeError: If a sentence is one string, or a token is not a string.
        ValueError: If `tagset` is unknown, or the language has no installed model.

    >>> pos_tag_sents([["We", "left"]], tagset="universal")
    [[('We', 'PRON'), ('left', 'VERB')]]
    """
    return [pos_tag(sentence, tagset, lang) for sentence in sentences]


class _NoTaggerError(ValueError, NotImplementedError):
    """NLTK raises NotImplementedError for a language that it lacks, and scripts catch that."""


def _is_left_to_nltk(lang: str) -> bool:
    return lang == "rus" and not engines.is_installed(lang)


def _tag_other(tokens: Iterable[str], tagset: str | None, lang: str) -> Tagged:
    if _is_left_to_nltk(lang):
        try:
            return nltk.pos_tag(tokens, tagset, lang)
        except LookupError as error:
            raise LookupError(f"{error}\nOr use ours. {how_to_install(lang)}") from None
    try:
        tagger = engines.installed_tagger(lang)
    except MissingPackageError as error:
        raise _NoTaggerError(error) from None
    if tagset and tagset != "universal":
        raise ValueError(f"tagset must be 'universal', or None for UD's tags, not {tagset!r}")
    words = token_list("pos_tag", tokens)
    parts = (tagger.annotations[number].pos for number in tagger.annotate_words(words).tolist())
    return list(zip(words, (_PETROV_OF_UD.get(part, part) for part in parts) if tagset else parts))


class Tagger(TaggerI):
    """A part-of-speech tagger that you can train, in any language.

    `train` and `load` give one with your own model. Without them it is the tagger of `pos_tag`.
    It has the methods of NLTK's taggers, such as `tag_sents` and `accuracy`.

    Args:
        tagset: What `tag` gives: "ud" for the parts of speech of Universal Dependencies, "treebank"
            for the treebank's own tags, or "features". By default, any model but the English one
            gives the first of these that it was trained on.
        language: A language's name or code. Any but English needs its package.

    Raises:
        ValueError: If `tagset` is unknown, or the language has no installed model that gives it.

    >>> Tagger().tag(["We", "left"]), Tagger(tagset="ud").tag(["We", "left"])
    ([('We', 'PRP'), ('left', 'VBD')], [('We', 'PRON'), ('left', 'VERB')])
    """

    def __init__(self, *, tagset: str | None = None, language: str = "english") -> None:
        self._tagset = choice("tagset", tagset, (None, *_COLUMNS))
        if not engines.is_english(language):
            self._using(engines.tagger_for(language))

    def __repr__(self) -> str:
        return with_options(self, {"tagset": self._tagset, **engines.model_settings(self._core)})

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
        max_size: float | None = None,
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
            max_size: The most megabytes that the saved model may take. To fit, it leaves out the
                features that matter least.

        Returns:
            A new tagger.

        Raises:
            ValueError: If the data or the lexicon is malformed or empty, the language is unknown,
                there is no model to extend, or the words alone take more than `max_size`.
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
            sentences,
            language,
            tokenize if are_files else None,
            lexicon,
            base,
            progress,
            None,
            max_size,
        )
        return tagger._using(engines.tagger_for(None, trainer.train(sentences)))

    def save(self, path: PathLike) -> None:
        """Save the model as one file, which the spaCy components and the command can use too.

        Args:
            path: The file to write. One that exists is replaced only once the new one is whole.

        Raises:
            ValueError: If this tagger has no model of its own.
            OSError: If the file cannot be written.

        >>> Tagger.train([[("Hund", "NOUN")]], language="de").save("german.model")
        """
        if (model := engines.own_model(self._core)) is None:
            raise ValueError("this tagger uses the installed model, so there is nothing to save")
        with replacing(path) as file:
            file.write(model.file.data)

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
        return cls(tagset=tagset)._using(engines.tagger_for(None, open_model(path)))

    def _using(self, core: engines.Tagger) -> "Tagger":
        self._core = core
        if self._tagset and _COLUMNS[self._tagset] not in self._core.columns:
            raise ValueError(f"the model's training data had no tags for tagset={self._tagset!r}")
        return self


__all__ = ["Tagger", "pos_tag", "pos_tag_sents"]
__getattr__ = fall_through(__name__)

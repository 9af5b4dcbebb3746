"""Changes NLTK itself, on request, so that it uses our tools in place of its downloaded data.

No name of NLTK's is bound anew. Its functions and objects are changed in place, so it does not
matter whether a library imported them before the patch or after it, and undoing it is complete.
"""

import re
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import partial
from types import FunctionType
from typing import Any

import nltk
from nltk.tag import mapping

from spacy_textnorm.core.english.lemmas.morphy import uninflected
from spacy_textnorm.core.english.tags import PETROV_OF
from spacy_textnorm.core.io.files import DATA
from spacy_textnorm.core.languages.rule_tables import is_language

from . import corpus as our_corpus
from ._stand_ins import Perceptron, Punkt, load_as
from .corpus import wordnet
from .tag import _is_left_to_nltk, pos_tag, pos_tag_sents
from .tokenize.words import word_tokenize

_PACKAGES = ("punkt", "punkt_tab", "averaged_perceptron_tagger", "averaged_perceptron_tagger_eng")
_RESOURCE = re.compile(
    r"taggers/averaged_perceptron_tagger(_eng)?(\.zip|/.*)?"
    r"|tokenizers/punkt(_tab)?(\.zip|(/PY3)?(/(?P<language>[a-z]+)(\.pickle)?)?/?)"
)
_applied: list[ExitStack] = []  # while NLTK is patched, the one stack that restores it


class Patch:
    """What `patch_nltk` returns: a context manager that also has `undo`."""

    def __init__(self, is_first: bool) -> None:
        self._is_first = is_first

    def undo(self) -> None:
        """Restore NLTK, however often it was patched. It is safe to call this more than once.

        A tokenizer or a tagger that was made in the meantime stays ours.

        >>> patch_nltk().undo()
        """
        if _applied:
            _applied.pop().close()

    def __enter__(self) -> "Patch":
        return self

    def __exit__(self, *error: object) -> None:
        if self._is_first:
            self.undo()


def patch_nltk() -> Patch:
    """Make NLTK itself use our tokenizers, tagger, lemmatizer and stop words.

    Scripts and libraries that import NLTK, such as TextBlob, then need none of its data for those.
    Looking for Punkt or the tagger with `nltk.data.find` succeeds, and so does downloading them, at
    once. Everything else stays NLTK's. The patch holds for the whole process, and a second call
    changes nothing.

    Returns:
        An object whose `undo()` restores NLTK. In a `with` statement, it leaves NLTK as it was
        before the call.

    >>> import nltk
    >>> with patch_nltk():
    ...     nltk.pos_tag(nltk.word_tokenize("We saw geese"))
    [('We', 'PRP'), ('saw', 'VBD'), ('geese', 'NNS')]
    """
    if _applied:
        return Patch(is_first=False)
    with ExitStack() as undo:  # if a step fails, those before it are undone
        _apply(undo)
        _applied.append(undo.pop_all())
    return Patch(is_first=True)


def _apply(undo: ExitStack) -> None:
    for function, replacement in [
        (nltk.tokenize.word_tokenize, _word_tokenize),
        (nltk.tokenize.PunktTokenizer.load_lang, partial(load_as, Punkt)),
        (nltk.tag.PerceptronTagger.load_from_json, partial(load_as, Perceptron)),
        (nltk.tag.pos_tag, _pos_tag),
        (nltk.tag.pos_tag_sents, _pos_tag_sents),
        (nltk.WordNetLemmatizer.lemmatize, _lemmatize),
        (mapping._load_universal_map, _load_universal_map),
        (nltk.data.find, _find),
        (nltk.downloader.Downloader.download, _download),
    ]:
        _redirect(function, replacement, undo)
    # Asking a corpus for an attribute that it lacks is what makes it load its data.
    parts: dict[str, Any] = {
        name: getattr(wordnet, name) for name in ("NOUN", "VERB", "ADJ", "ADJ_SAT", "ADV")
    }
    parts["_FILEMAP"] = nltk.corpus.reader.WordNetCorpusReader._FILEMAP  # TextBlob reads it
    words: dict[str, Any] = {"words": _stop_words, "fileids": _stop_word_languages}
    for corpus, attributes in (nltk.corpus.wordnet, parts), (nltk.corpus.stopwords, words):
        attributes["ensure_loaded"] = partial(_load_if_possible, corpus)
        for name in attributes.keys() - vars(corpus).keys():
            vars(corpus)[name] = attributes[name]
            undo.callback(vars(corpus).pop, name, None)
    _forget_loaded()
    undo.callback(_forget_loaded)


def _redirect(function: Any, replacement: Any, undo: ExitStack) -> None:
    """Makes a function call `replacement(original, ...)`, by giving it another body."""
    original = FunctionType(function.__code__, function.__globals__, None, function.__defaults__)
    original.__kwdefaults__ = function.__kwdefaults__
    undo.callback(setattr, function, "__code__", function.__code__)
    undo.callback(setattr, function, "__kwdefaults__", function.__kwdefaults__)
    undo.callback(vars(function).pop, "__wrapped__", None)
    function.__wrapped__ = original  # so that `help` still shows its parameters
    function.__kwdefaults__ = {"_replacement": partial(replacement, original)}
    function.__code__ = _forward.__code__


def _forward(*arguments: Any, _replacement: Callable[..., Any], **options: Any) -> Any:
    return _replacement(*arguments, **options)


def _forget_loaded() -> None:
    """NLTK keeps the tokenizers, taggers and maps of tags that it has loaded."""
    for cached in nltk.tokenize._get_punkt_tokenizer, nltk.tag._get_tagger:
        if hasattr(cached, "cache_clear"):
            cached.cache_clear()
    mapping._MAPPINGS.pop("en-ptb", None)


def _word_tokenize(
    original: Any, text: str, language: str = "english", preserve_line: bool = False
) -> list[str]:
    """Quotes are rewritten as NLTK rewrites them, since a program written for it expects that.

    With `preserve_line`, NLTK keeps the periods inside the text on their words, and needs no data.
    """
    if preserve_line or not is_language(language):
        return original(text, language, preserve_line)
    return word_tokenize(text, language, convert_quotes=True)


def _pos_tag(original: Any, tokens: Any, tagset: str | None = None, lang: str = "eng") -> Any:
    """English goes through NLTK's own function, whose tagger is ours by then."""
    tag = original if lang == "eng" or _is_left_to_nltk(lang) else pos_tag
    return tag(tokens, tagset, lang)


def _pos_tag_sents(
    original: Any, sentences: Any, tagset: str | None = None, lang: str = "eng"
) -> Any:
    tag = original if lang == "eng" or _is_left_to_nltk(lang) else pos_tag_sents
    return tag(sentences, tagset, lang)


def _lemmatize(original: Any, self: Any, word: str, pos: str = "n") -> str:
    return uninflected(word, pos)


def _stop_words(fileids: Any = None, *arguments: Any, **options: Any) -> list[str]:
    corpus = nltk.corpus.stopwords
    return our_corpus._stop_words(
        fileids, lambda: _reader_of(corpus).words(corpus, fileids, *arguments, **options)
    )


def _stop_word_languages() -> list[str]:
    corpus = nltk.corpus.stopwords
    return our_corpus._stop_word_languages(lambda: _reader_of(corpus).fileids(corpus))


def _load_if_possible(corpus: Any) -> None:
    """Without the data, what we stand in for is ready all the same."""
    with suppress(LookupError):
        _reader_of(corpus)


def _reader_of(corpus: Any) -> Any:
    """Loads one of NLTK's corpora, which gives it its reader's class, and returns that class."""
    corpus.root  # noqa: B018
    return type(corpus)


def _load_universal_map(original: Any, fileid: str) -> None:
    if fileid != "en-ptb":
        return original(fileid)
    mapping._MAPPINGS[fileid]["universal"].default_factory = lambda: "X"
    mapping._MAPPINGS[fileid]["universal"].update(PETROV_OF)


def _find(original: Any, resource_name: str, paths: Any = None) -> Any:
    """What we stand in for is found in our own data's folder, if NLTK has no copy of it."""
    try:
        return original(resource_name, paths)
    except LookupError:
        found = _RESOURCE.fullmatch(resource_name)
        if paths is not None or not found or not is_language(found["language"] or "english"):
            raise
        return nltk.data.FileSystemPathPointer(str(DATA))


def _download(original: Any, self: Any, info_or_id: Any = None, *more: Any, **options: Any) -> Any:
    """Leaves out the packages that we stand in for, unless the download is forced."""
    asked = info_or_id if isinstance(info_or_id, list | tuple) else [info_or_id]
    needed = [package for package in asked if package not in _PACKAGES]
    if options.get("force") or len(needed) == len(asked):
        return original(self, info_or_id, *more, **options)
    return not needed or original(self, needed, *more, **options)

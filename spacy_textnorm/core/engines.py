"""Returns the tagger and the lemmatizer of a language or a model. The fronts get them from here."""

from functools import cache
from typing import Any

from .english.lemmas import lemmatizer as english_lemmas
from .english.tagging import tagger as english_tags
from .languages.packages import MissingPackageError, Package, how_to_install, offered, package_for
from .languages.rule_tables import is_language, language_code, language_name, language_names
from .lemma.own_lemmas import OwnLemmas
from .morphology import lemmatizer as trained_lemmas
from .morphology import tagger as trained_tags
from .morphology.model import FILE, Model, ModelSource, open_model, open_packaged
from .options import boolean

Tagger = english_tags.Tagger | trained_tags.Tagger
Lemmatizer = english_lemmas.Lemmatizer | trained_lemmas.Lemmatizer
english_tagger, english_lemmatizer = english_tags.shared_tagger, english_lemmas.shared_lemmatizer
_JOBS = {"pos": ("tagger", "tags"), "lemma": ("lemmatizer", "lemmas")}  # by column


def tagger_for(language: str | None, model: ModelSource | None = None) -> Tagger:
    """Returns a model's tagger, or the installed one. With a model, `language` may be None."""
    if model is None:
        return installed_tagger(language)
    return _trained_tagger(model_for(language, model))


def lemmatizer_for(
    language: str | None,
    exceptions: OwnLemmas = None,
    keep_names: bool = False,
    model: ModelSource | None = None,
) -> Lemmatizer:
    """Returns a model's lemmatizer, or the installed one. With a model, `language` may be None."""
    keep_names = boolean("keep_names", keep_names)
    if model is None and not keep_names and exceptions is None:
        return installed_lemmatizer(language)
    if model is None and is_english(language):
        return english_lemmas.Lemmatizer(exceptions, keep_names=keep_names)
    model = _packaged(language, "lemma") if model is None else model_for(language, model)
    has_base = model.extends and is_installed(model.language, "lemma")
    base = lemmatizer_for(model.language, None, keep_names) if has_base else None
    return trained_lemmas.Lemmatizer(_trained_tagger(model), base, exceptions, keep_names)


def model_for(language: str | None, source: ModelSource) -> Model:
    """Opens a trained model, and checks that it is for the language, unless that is None."""
    model = open_model(source)
    if language is not None and (name := language_name(language, "tagger")) != model.language:
        raise ValueError(
            f"{model.file.name} was trained for {model.language}, and cannot be used for {name}"
        )
    return model


def own_model(engine: Tagger | Lemmatizer) -> Model | None:
    """Returns an engine's model if a user gave it, and None if it is an installed one."""
    return None if engine.model is None or engine.model.package else engine.model


def model_settings(engine: Tagger | Lemmatizer) -> dict[str, Any]:
    """Returns an engine's language and, if a user gave it a model, that model's bytes."""
    language, own = engine.model.language if engine.model else "english", own_model(engine)
    return {"language": language, "model": own and own.file.data}


def package_of(engine: Tagger | Lemmatizer) -> Package | None:
    """Returns the language package that an engine's model is from, or that it extends."""
    if (model := engine.model) is None:
        return None
    return package_for(model.language) if model.extends else model.package


def tagger_to_extend(language: str) -> Tagger:
    if not is_installed(language):
        advice = f"{how_to_install(language)}, or train" if "tags" in offered(language) else "Train"
        raise ValueError(
            f"there is no installed model to extend for the language {language!r}. "
            f"{advice} a new one instead"
        )
    return installed_tagger(language)


def installed_tagger(language: str | None) -> Tagger:
    if is_english(language):
        return english_tagger()
    return _shared_tagger(_packaged(language, "pos"))


def installed_lemmatizer(language: str | None) -> Lemmatizer:
    if is_english(language):
        return english_lemmatizer()
    return _shared_lemmatizer(_packaged(language, "lemma"))


def is_installed(language: str | None, column: str = "pos") -> bool:
    """Whether a language has a model that gives a column, such as "lemma", with no training."""
    if is_english(language):
        return True
    package = package_for(language, FILE)
    return package is not None and column in open_packaged(package).columns


def is_english(language: object) -> bool:
    return isinstance(language, str) and _is_english(language)


@cache
def _is_english(language: str) -> bool:
    """Checks each language only once, since `token._.morphemes` asks for every token."""
    return is_language(language) and language_name(language, "tagger") == "english"


def _packaged(language: str | None, column: str) -> Model:
    if (package := package_for(language, FILE)) is not None and is_installed(language, column):
        return open_packaged(package)
    job, content = _JOBS[column]
    code = language_code(str(language), job) if is_language(language) else "CODE"
    advice = f"{how_to_install(code)}. Or train" if content in offered(language) else "Train"
    # A package's list of contents is read, since opening every model would take a second.
    has = (c for c in language_names() if c == "en" or (content in offered(c) and package_for(c)))
    listed = ", ".join(f"{language_name(own, job)} ({own})" for own in has)
    raise MissingPackageError(
        f"the {job} has no rules for the language {language!r}; it has {listed}. {advice} a model "
        f"on a treebank with `textnorm train tagger FILE --language {code} -o MODEL`, and give it "
        "as the `model`"
    )


@cache
def _shared_tagger(model: Model) -> trained_tags.Tagger:
    return _trained_tagger(model)


@cache
def _shared_lemmatizer(model: Model) -> trained_lemmas.Lemmatizer:
    return trained_lemmas.Lemmatizer(_shared_tagger(model))


def _trained_tagger(model: Model) -> trained_tags.Tagger:
    return trained_tags.Tagger(model, installed_tagger(model.language) if model.extends else None)

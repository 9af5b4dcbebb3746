"""Returns the tagger and the lemmatizer of a language or a model. The fronts get them from here."""

from functools import cache

from .english.lemmas import lemmatizer as english_lemmas
from .english.tagging import tagger as english_tags
from .languages.rule_tables import is_language, language_code, language_name
from .lemma.own_lemmas import OwnLemmas
from .morphology import lemmatizer as trained_lemmas
from .morphology import tagger as trained_tags
from .morphology.model import Model, ModelSource, open_model
from .options import boolean

Tagger = english_tags.Tagger | trained_tags.Tagger
Lemmatizer = english_lemmas.Lemmatizer | trained_lemmas.Lemmatizer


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
    if model is not None:
        model = model_for(language, model)
        base = lemmatizer_for(model.language, None, keep_names) if model.extends else None
        return trained_lemmas.Lemmatizer(_trained_tagger(model), base, exceptions, keep_names)
    if keep_names or exceptions is not None:
        _require_installed(language, "lemmatizer")
        return english_lemmas.Lemmatizer(exceptions, keep_names=keep_names)
    return installed_lemmatizer(language)


def model_for(language: str | None, source: ModelSource) -> Model:
    """Opens a trained model, and checks that it is for the language, unless that is None."""
    model = open_model(source)
    if language is not None and (name := language_name(language, "tagger")) != model.language:
        raise ValueError(
            f"{model.file.name} was trained for {model.language}, and cannot be used for {name}"
        )
    return model


def tagger_to_extend(language: str) -> Tagger:
    if not is_installed(language):
        raise ValueError(
            f"there is no installed model to extend for the language {language!r}: "
            "train a new one instead"
        )
    return installed_tagger(language)


@cache
def installed_tagger(language: str) -> english_tags.Tagger:
    _require_installed(language, "tagger")
    return english_tags.shared_tagger()


@cache
def installed_lemmatizer(language: str) -> english_lemmas.Lemmatizer:
    """Checks each language only once, since `token._.morphemes` calls this for every token."""
    _require_installed(language, "lemmatizer")
    return english_lemmas.shared_lemmatizer()


@cache
def is_installed(language: str | None) -> bool:
    """Whether a language has a tagger and a lemmatizer that need no training."""
    return is_language(language) and language_name(language, "tagger") == "english"


def _require_installed(language: str | None, job: str) -> None:
    if not is_installed(language):
        code = language_code(str(language), job) if is_language(language) else "CODE"
        raise ValueError(
            f"the {job} has no rules for the language {language!r}; it has english (en). Train a "
            f"model on a treebank with `textnorm train tagger FILE --language {code} -o MODEL`, "
            "and give it as the `model`"
        )


def _trained_tagger(model: Model) -> trained_tags.Tagger:
    return trained_tags.Tagger(model, installed_tagger(model.language) if model.extends else None)

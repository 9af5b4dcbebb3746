"""Which pipeline a command runs. spaCy is imported only to build it, so that --help is quick."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from ...core.io.files import read_text
from ...core.languages.packages import named_package, package_for
from ...core.languages.rule_tables import language_code
from ..records import MAX_RECORD_LENGTH

if TYPE_CHECKING:
    from spacy.language import Language

OPTIONAL_STEPS = {
    "spelling": "textnorm_speller",
    "stems": "textnorm_stemmer",
    "lemmas": "textnorm_lemmatizer",
}
_MODEL_FIELDS = {"tagger": "model", "words": "words", "sentences": "sentences"}  # by kind


@dataclass(frozen=True)
class Recipe:
    """How to make the pipeline. `config` is a .cfg file, a saved pipeline or a package's name."""

    config: str | None = None
    language: str = "english"
    steps: tuple[str, ...] | None = None
    without: tuple[str, ...] = ()  # of OPTIONAL_STEPS
    tags: bool | None = None  # True to add our tagger. A manifest leaves out what is None
    model: str | None = None  # the file of a trained tagger, which also gives the lemmas
    words: str | None = None  # that of the tokenizer's model
    sentences: str | None = None  # that of the splitter's
    # Outside English, `with_installed` sets these, so that every worker must give the same columns.
    package: str | None = None  # the name of the language's package
    stems: bool | None = None  # True if Snowball has the language

    @property
    def models(self) -> dict[str, str]:
        """The files of the models, by the names of their fields."""
        return {name: path for name in _MODEL_FIELDS.values() if (path := getattr(self, name))}

    @property
    def is_plain(self) -> bool:
        """Whether it has only the five steps, and perhaps the tagger."""
        return self.config is None and self.steps is None

    def language_code(self) -> str:
        """Returns the code of `language`, and checks that its package is installed here."""
        code = language_code(self.language, "command")
        if self.package is not None:
            named_package(code, self.package)
        return code

    def build(self) -> "Language":
        import spacy

        if self.config is None:
            tokenizer = {"@tokenizers": "textnorm.Tokenizer.v1", "model": self.words}
            nlp = spacy.blank(self.language_code(), config={"nlp": {"tokenizer": tokenizer}})
            nlp.add_pipe("textnorm_sentencizer", config={"model": self.sentences})
            for step in self.optional_steps():
                options = {"model": self.model} if step == "lemmas" and self.model else {}
                nlp.add_pipe(OPTIONAL_STEPS[step], config=options)
        elif Path(self.config).is_file():
            config = spacy.util.load_config_from_str(read_text(self.config))
            nlp = spacy.util.load_model_from_config(config, auto_fill=True)
        elif Path(self.config).is_dir() or spacy.util.is_package(self.config):
            nlp = spacy.load(self.config)
        else:
            raise FileNotFoundError(f"{self.config}: no such config file, folder or package")
        unwanted = [OPTIONAL_STEPS[step] for step in self.without]
        unwanted += ["lemmatizer", "trainable_lemmatizer"] * ("lemmas" in self.without)
        for name, factory in list(nlp.pipe_factories.items()):
            if factory in unwanted:
                nlp.remove_pipe(name)
        if self.tags:
            _add_tagger(nlp, self.model)
        if self.steps is not None:
            if "textnorm_normalizer" in nlp.pipe_names:
                nlp.remove_pipe("textnorm_normalizer")
            nlp.add_pipe("textnorm_normalizer", config={"steps": list(self.steps)})
        if all(name.startswith("textnorm_") for name in nlp.pipe_factories.values()):
            nlp.max_length = MAX_RECORD_LENGTH  # spaCy's own limit guards its neural components
        return nlp

    def optional_steps(self) -> list[str]:
        """Returns those that the language has, and that were not left out."""
        from ...core.engines import is_installed
        from ...core.morphology.model import open_model

        code = self.language_code()
        if self.model is not None:
            has_lemmas = "lemma" in open_model(self.model).columns
        else:
            has_lemmas = (code == "en" or self.package is not None) and is_installed(code, "lemma")
        has = {"spelling": code == "en", "stems": code == "en" or self.stems, "lemmas": has_lemmas}
        return [step for step in OPTIONAL_STEPS if has[step] and step not in self.without]


def with_installed(recipe: Recipe) -> Recipe:
    """Notes what this machine has for the recipe's language."""
    from ...core.stem.snowball import has_stemmer

    if recipe.config is not None or language_code(recipe.language, "command") == "en":
        return recipe
    package = package_for(recipe.language)
    stems = has_stemmer(recipe.language) and "stems" not in recipe.without
    return replace(recipe, package=package.name if package else None, stems=stems or None)


def with_models(recipe: Recipe, paths: Iterable[Path], sets_language: bool) -> Recipe:
    """Gives each model its place by its kind. With `sets_language`, the first sets the language."""
    from ...core.engines import model_for

    for path in paths:
        kind, language = _kind_and_language(path)
        if _MODEL_FIELDS[kind] in recipe.models:
            raise ValueError(f"{path} is the second {kind} model: give one of each kind")
        if sets_language and not recipe.models:
            recipe = replace(recipe, language=language)
        recipe = replace(recipe, **{_MODEL_FIELDS[kind]: str(path)})  # type: ignore[arg-type]
    if recipe.model and "lemma" not in model_for(recipe.language, recipe.model).columns:
        return replace(recipe, tags=True)  # They are all that the model can give.
    return recipe


def _kind_and_language(path: Path) -> tuple[str, str]:
    from ...core.models.finding import map_model
    from ...core.sentences.abbreviations import load_abbreviations

    with path.open("rb") as stream:
        is_json = stream.read(1) == b"{"
    if is_json:
        return "sentences", load_abbreviations(path)[0]
    file = map_model(path, None)
    if file.kind not in _MODEL_FIELDS:
        raise ValueError(f"{path} is a {file.kind} model: name it in a --config")
    return file.kind, file.language()


def _add_tagger(nlp: "Language", model: str | None) -> None:
    """Adds our tagger before any lemmatizer, unless a component sets tags already."""
    assigns = {name: nlp.get_pipe_meta(name).assigns for name in nlp.pipe_names}
    if not any({"token.tag", "token.pos"} & set(attributes) for attributes in assigns.values()):
        lemmatizer = next((name for name in assigns if "token.lemma" in assigns[name]), None)
        nlp.add_pipe("textnorm_tagger", before=lemmatizer, config={"model": model})

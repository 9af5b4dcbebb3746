"""Which pipeline a command runs. spaCy is imported only to build it, so that --help is quick."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ...core.io.files import read_text
from ...core.languages.rule_tables import language_code
from ..records import MAX_RECORD_LENGTH

if TYPE_CHECKING:
    from spacy.language import Language

OPTIONAL_STEPS = {  # Without a model, they are for English alone.
    "spelling": "textnorm_speller",
    "stems": "textnorm_stemmer",
    "lemmas": "textnorm_lemmatizer",
}


@dataclass(frozen=True)
class Recipe:
    """How to make the pipeline. `config` is a .cfg file, a saved pipeline or a package's name."""

    config: str | None = None
    language: str = "english"
    steps: tuple[str, ...] | None = None
    without: tuple[str, ...] = ()  # of OPTIONAL_STEPS
    tags: bool | None = None  # True to add our tagger. A manifest leaves out what is None
    model: str | None = None  # the file of a trained tagger, which also gives the lemmas

    def build(self) -> "Language":
        import spacy

        from ...core.morphology.model import open_model

        if self.config is None:
            code = language_code(self.language, "command")
            tokenizer = {"tokenizer": {"@tokenizers": "textnorm.Tokenizer.v1"}}
            nlp = spacy.blank(code, config={"nlp": tokenizer})
            nlp.add_pipe("textnorm_sentencizer")
            for step, factory in OPTIONAL_STEPS.items():
                if step in self.without:
                    continue
                if step == "lemmas" and self.model is not None:
                    if "lemma" in open_model(self.model).columns:
                        nlp.add_pipe(factory, config={"model": self.model})
                elif code == "en":
                    nlp.add_pipe(factory)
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


def _add_tagger(nlp: "Language", model: str | None) -> None:
    """Adds our tagger before any lemmatizer, unless a component sets tags already."""
    assigns = {name: nlp.get_pipe_meta(name).assigns for name in nlp.pipe_names}
    if not any({"token.tag", "token.pos"} & set(attributes) for attributes in assigns.values()):
        lemmatizer = next((name for name in assigns if "token.lemma" in assigns[name]), None)
        nlp.add_pipe("textnorm_tagger", before=lemmatizer, config={"model": model})

"""The tools to compare, each called as its own documentation advises."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from importlib import resources
from pkgutil import resolve_name
from typing import Any

import regex

from ..core.languages.rule_tables import has_table, language_name
from ..core.segment.learned.model import UNSPACED_LANGUAGES
from .answers import WORD, Answer, corrections, located

TASKS = ("words", "sentences", "stems", "tags", "lemmas", "spelling")
MODEL_TASKS = {"tags": "pos", "lemmas": "lemma"}  # the column that a trained model needs for each
OURS = "textnorm"
Run = Callable[[str], Any]
_STEMMED = regex.compile(r"\p{L}[\p{L}\p{M}]*(?:'[\p{L}\p{M}]+)*")
_PUNKT = "python -m nltk.downloader punkt_tab"


@dataclass(frozen=True)
class Tool:
    """`load` gives the function to time. `read` turns a text and its result into an answer."""

    name: str
    load: Callable[[], Run]
    read: Callable[[str, Any], Answer]
    get: str = ""  # the command that installs it


def by_paragraph(split: Callable[[str], Any]) -> Run:
    """Runs a stock splitter on each paragraph, as a careful user would.

    Blank ones are left out, because spaCy's transformer fails on a text that is only white space.
    """

    def run(text: str) -> list[Any]:
        paragraphs = filter(str.strip, text.split("\n\n"))
        return [sentence for paragraph in paragraphs for sentence in split(paragraph)]

    return run


def _by_word(change: Callable[[str], str]) -> Run:
    return lambda text: [change(word.lower()) for word in _STEMMED.findall(text)]


def _word_labels(text: str, labels: list[str]) -> Answer:
    return dict(zip((word.span() for word in _STEMMED.finditer(text)), labels))


def _doc_words(text: str, doc: Any) -> Answer:
    return {(t.idx, t.idx + len(t)): "" for t in doc if not t.is_space}


def _doc_lemmas(text: str, doc: Any) -> Answer:
    return {(t.idx, t.idx + len(t)): t.lemma_ for t in doc if not t.is_space}


def _doc_parts(text: str, doc: Any) -> Answer:
    return {(t.idx, t.idx + len(t)): t.pos_ for t in doc if not t.is_space}


def _as_given(text: str, answer: Answer) -> Answer:
    return answer


def _blank(*components: str, code: str = "en") -> Any:
    nlp = resolve_name("spacy:blank")(code)
    for name in components:
        nlp.add_pipe(name)
    return nlp


def sentences_of(nlp: Any) -> Run:
    return by_paragraph(lambda text: [sentence.text for sentence in nlp(text).sents])


def _on_tokens(label: Callable[[list[str]], list[str]], code: str = "en") -> Run:
    """A tool without a tokenizer gets spaCy's, which is the stock one nearest to the gold.

    In an unspaced script, where spaCy has none of its own, it gets ours.
    """
    is_unspaced = language_name(code, "comparison") in UNSPACED_LANGUAGES
    nlp = _our_pipeline(code) if is_unspaced else _blank(code=code)

    def run(text: str) -> Answer:
        spans = list(_doc_words(text, nlp(text)))
        return dict(zip(spans, label([text[start:end] for start, end in spans])))

    return run


def _wordnet() -> Run:
    lemmatize, tag = (
        resolve_name("nltk:WordNetLemmatizer")().lemmatize,
        resolve_name("nltk.tag:PerceptronTagger")().tag,
    )
    parts = {"J": "a", "V": "v", "R": "r"}
    return _on_tokens(
        lambda words: [
            word if pos.startswith("NNP") else lemmatize(word.lower(), parts.get(pos[0], "n"))
            for word, pos in tag(words)
        ]
    )


def _perceptron() -> Run:
    """NLTK's tagger gives Penn tags. Each word gets the usual universal one for it and its tag."""
    tag = resolve_name("nltk.tag:PerceptronTagger")().tag
    usual = cache(
        resolve_name("spacy_textnorm.core.english.tagging.universal:usual_part_of_speech")
    )
    return _on_tokens(lambda words: [usual(word, penn) for word, penn in tag(words)])


def _symspell() -> Run:
    """Corrects with SymSpell, but only words in lower case, which spares it most false alarms."""
    speller, top = resolve_name("symspellpy:SymSpell")(), resolve_name("symspellpy:Verbosity.TOP")
    speller.load_dictionary(
        str(resources.files("symspellpy") / "frequency_dictionary_en_82_765.txt"), 0, 1
    )

    @cache
    def correct(word: str) -> str:
        is_plain = word.islower() and "'" not in word
        return speller.lookup(word, top, include_unknown=True)[0].term if is_plain else word

    return partial(WORD.sub, lambda word: correct(word[0]))


def stock_tools(task: str, lone_words: bool = False) -> list[Tool]:
    """Those for English, ours first. With `lone_words`, each text to correct is one word."""
    if task == "words":
        return [
            Tool(OURS, lambda: resolve_name("nltk_ext.tokenize:WordTokenizer")().tokenize, located),
            Tool("spacy", _blank, _doc_words),
            Tool("nltk", lambda: resolve_name("nltk:word_tokenize"), located, _PUNKT),
            Tool("nltk-tweet", lambda: resolve_name("nltk:TweetTokenizer")().tokenize, located),
            Tool("blingfire", lambda: resolve_name("blingfire:text_to_words"),
                 lambda text, words: located(text, words.split()), "pip install blingfire"),
        ]  # fmt: skip
    if task == "sentences":
        return [
            Tool(OURS, lambda: resolve_name("nltk_ext:sent_tokenize"), located),
            Tool("spacy", lambda: sentences_of(_blank("sentencizer")), located),
            Tool("nltk", lambda: by_paragraph(resolve_name("nltk:sent_tokenize")), located,
                 _PUNKT),
            Tool("pysbd", lambda: by_paragraph(resolve_name("pysbd:Segmenter")().segment), located,
                 "pip install pysbd"),
            Tool("sentencex",
                 lambda: by_paragraph(partial(resolve_name("sentencex:segment"), "en")),
                 located, "pip install sentencex"),
            Tool("nupunkt", lambda: by_paragraph(resolve_name("nupunkt:sent_tokenize")), located,
                 "pip install nupunkt"),
            Tool("blingfire", _blingfire_sentences, located, "pip install blingfire"),
        ]  # fmt: skip
    if task == "stems":
        makers = {
            OURS: ("nltk_ext.stem:PorterStemmer",),
            "nltk-porter": ("nltk:PorterStemmer",),
            "nltk-snowball": ("nltk:SnowballStemmer", "english"),
            "nltk-lancaster": ("nltk:LancasterStemmer",),
        }
        return [
            Tool(name, partial(_stemmer, *maker), _word_labels) for name, maker in makers.items()
        ]
    if task == "tags":
        return [
            model_tool(task),
            Tool("nltk-perceptron", _perceptron, _as_given,
                 "python -m nltk.downloader averaged_perceptron_tagger_eng"),
        ]  # fmt: skip
    if task == "lemmas":
        return [
            model_tool(task),
            Tool("nltk-wordnet", _wordnet, _as_given,
                 "python -m nltk.downloader wordnet averaged_perceptron_tagger_eng"),
        ]  # fmt: skip
    method = "correct_word" if lone_words else "correct"
    return [
        Tool(
            OURS,
            lambda: getattr(resolve_name("nltk_ext.spell:SpellCorrector")(), method),
            corrections,
        ),
        Tool("symspellpy", _symspell, corrections, "pip install symspellpy"),
    ]


def other_stock_tools(task: str, code: str) -> list[Tool]:
    """The tools for another language than English, ours first."""
    name = language_name(code, "comparison")

    def in_language(path: str) -> Callable[..., Any]:
        return partial(resolve_name(path), language=name)

    def with_punkt(load: Callable[[], Run]) -> list[Tool]:
        """Punkt has the same languages as our rule tables."""
        return [Tool("nltk", load, located, _PUNKT)] * has_table(name)

    if task == "words":
        return [
            Tool(OURS, lambda: in_language("nltk_ext.tokenize:WordTokenizer")().tokenize, located),
            Tool("spacy", partial(_blank, code=code), _doc_words),
            *with_punkt(lambda: in_language("nltk:word_tokenize")),
        ]
    if task == "sentences":
        return [
            Tool(OURS, lambda: in_language("nltk_ext:sent_tokenize"), located),
            Tool("spacy", lambda: sentences_of(_blank("sentencizer", code=code)), located),
            *with_punkt(lambda: by_paragraph(in_language("nltk:sent_tokenize"))),
        ]
    if task == "stems":
        makers = {OURS: "spacy_textnorm.core.stem.snowball:Snowball"}
        makers["nltk-snowball"] = "nltk:SnowballStemmer"
        return [Tool(n, partial(_stemmer, path, name), _word_labels) for n, path in makers.items()]
    peer = Tool("simplemma", partial(_simplemma, code), _as_given, "pip install simplemma")
    return [model_tool(task, code), *[peer] * (task == "lemmas")]


def _simplemma(code: str) -> Run:
    lemmatize = resolve_name("simplemma:lemmatize")
    return _on_tokens(lambda words: [lemmatize(word, code) for word in words], code)


def _our_pipeline(code: str) -> Any:
    own = {"nlp": {"tokenizer": {"@tokenizers": "textnorm.Tokenizer.v1"}}}
    return resolve_name("spacy:blank")(code, config=own)


def model_tool(task: str, code: str = "en", model: str | None = None) -> Tool:
    """Our tagger or lemmatizer, with the installed model or with a trained one."""

    def load() -> Run:
        nlp = _our_pipeline(code)
        nlp.add_pipe("textnorm_sentencizer")
        factory = "textnorm_tagger" if task == "tags" else "textnorm_lemmatizer"
        nlp.add_pipe(factory, config={"model": model})
        return nlp

    return Tool(OURS, load, _doc_parts if task == "tags" else _doc_lemmas)


def _stemmer(path: str, *arguments: str) -> Run:
    return _by_word(resolve_name(path)(*arguments).stem)


def _blingfire_sentences() -> Run:
    split = resolve_name("blingfire:text_to_sentences")
    return by_paragraph(lambda text: split(text).split("\n"))


def installed_pipelines(code: str) -> list[str]:
    """Returns the names of the language's trained spaCy pipelines that are installed."""
    names = resolve_name("spacy.util:get_installed_models")()
    return sorted(name for name in names if name.startswith(f"{code}_"))


def pipeline_tools(task: str, name: str, load: Callable[[], Any], get: str = "") -> Iterator[Tool]:
    """A spaCy pipeline, for a task that it may be able to do."""

    def loaded(needs: str, unused: tuple[str, ...] = ()) -> Run:
        nlp = load()
        assigned = [a for pipe in nlp.pipe_names for a in nlp.get_pipe_meta(pipe).assigns]
        if not any(attribute.startswith(tuple(needs.split(" or "))) for attribute in assigned):
            raise LookupError(f"no component of it sets {needs}")
        return partial(nlp, disable=["ner", *unused])

    if task == "words":
        yield Tool(name, lambda: _words_of(load()), _doc_words, get)
    elif task == "sentences":
        yield Tool(
            name,
            lambda: sentences_of(loaded("token.is_sent_start", ("lemmatizer",))),
            located,
            get,
        )
    elif task == "tags":
        yield Tool(name, lambda: loaded("token.tag or token.pos", ("lemmatizer",)), _doc_parts, get)
    elif task == "lemmas":
        yield Tool(name, lambda: loaded("token.lemma", ("parser",)), _doc_lemmas, get)
    elif task == "stems":
        yield Tool(
            name, lambda: _by_word(partial(_first_stem, loaded("token._.stem"))), _word_labels
        )
    else:
        yield Tool(
            name,
            lambda: loaded("doc._.corrected"),
            lambda text, doc: corrections(text, doc._.corrected),
        )


def _words_of(nlp: Any) -> Run:
    others = [name for name in nlp.pipe_names if not nlp.get_pipe_meta(name).retokenizes]
    return partial(nlp, disable=others)


def _first_stem(nlp: Run, word: str) -> str:
    return nlp(word)[0]._.stem


def callable_tool(task: str, name: str, function: Callable[[Any], Any], code: str) -> Tool:
    """A user's function: of a text for words, sentences and spelling; else of a word.

    For tags it is of a list of tokens, and gives a pair for each, as `pos_tag` does.
    """
    if task == "tags":
        tag = partial(_on_tokens, lambda words: [tag for _, tag in function(words)], code)
        return Tool(name, tag, _as_given)
    if task == "stems":
        return Tool(name, lambda: _by_word(function), _word_labels)
    if task == "lemmas":
        return Tool(name, lambda: _on_tokens(lambda ws: [*map(function, ws)], code), _as_given)
    if task == "spelling":
        return Tool(name, lambda: function, corrections)
    return Tool(name, lambda: lambda text: list(function(text)), located)

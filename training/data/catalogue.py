"""Every file of the folder of corpora, and how it is made."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from . import archives, prose, spelling, treebanks, trigrams, uses, word_lists, written
from .fetching import Downloads, Repository
from .languages import lexicons, word_counts
from .languages import treebanks as other_treebanks
from .prepare import Maker

_WHOLE_TREEBANKS = ("ewt", "gum", "zh", "de", "fr", "ja")
_TREEBANKS_OF_FORMS = ("es", "it", "pt", "nl", "ru", "pl", "sv", "tr")
_PORTER = ("martin_output", "nltk_output", "original_output", "vocabulary")


def makers(downloads: Downloads) -> dict[str, Maker]:
    """Maps each file's path to the function that makes it.

    Nothing is fetched until it is called.
    """

    def text(source: str, make: Callable[[Repository], Iterable[str]]) -> Maker:
        return lambda: make(downloads[source])

    def table(source: str, make: Callable[[Repository], Iterable[Iterable[str]]]) -> Maker:
        return lambda: _tsv(make(downloads[source]))

    def lines(source: str, make: Callable[[Repository], Iterable[str]]) -> Maker:
        return lambda: _tsv([paragraph] for paragraph in make(downloads[source]))

    corpus = written.WrittenCorpus(downloads)
    return {
        "lists/scowl.json.gz": partial(word_lists.scowl, downloads),
        "lists/wordnet.json.gz": partial(word_lists.wordnet, downloads),
        "lists/software-terms.json.gz": partial(word_lists.software_terms, downloads),
        "lists/codespell.json.gz": word_lists.codespell,
        "lists/frequencies.json.gz": word_lists.frequencies,
        "lists/pronunciations.json.gz": word_lists.pronunciations,
        **{f"dev/{name}.conllu.gz": text(name, treebanks.dev) for name in _WHOLE_TREEBANKS},
        **{f"dev/{n}.conllu.gz": text(n, treebanks.forms_only) for n in _TREEBANKS_OF_FORMS},
        "dev/th.conllu.gz": text("th", treebanks.thai),
        "dev/craft.conllu.gz": text("craft", treebanks.craft_dev),
        "dev/legal.spans.jsonl.gz": text("legal", treebanks.legal),
        "dev/tweets.conllu.gz": text("tweets", treebanks.tweets),
        "dev/noun-verb.conll.gz": text("noun-verb", treebanks.nouns_and_verbs),
        "dev/fiction.prose.txt": lines("litbank", prose.fiction),
        "dev/software.prose.txt": lines("peps", prose.software),
        "dev/birkbeck.words.tsv": table("mitton", partial(spelling.mitton_words, name="missp")),
        "dev/toefl.words.tsv": table("toefl", partial(spelling.toefl, part=spelling.TOEFL_DEV)),
        "dev/holbrook.sentences.tsv": table("mitton", spelling.holbrook),
        "dev/jfleg.sentences.tsv": table("jfleg", spelling.jfleg),
        "dev/peps.sentences.tsv": table("peps", spelling.typo_fixes),
        "dev/realword.sentences.tsv": table("zesch", spelling.real_words),
        "dev/confusions.sentences.tsv": table("gum", spelling.confusions),
        "dev/web.sentences.tsv": table("ewt", spelling.marked_typos),
        "speed.txt.gz": lambda: archives.speed(downloads["nltk"], downloads["ewt"]),
        **{
            f"porter/porter_{name}.txt.gz": text("nltk", partial(archives.porter, name=name))
            for name in _PORTER
        },
        "train/ewt.conllu.gz": text("ewt", treebanks.ewt_train),
        "train/craft.conllu.gz": text("craft", treebanks.craft_train),
        "train/masc.tagged.txt.gz": text("nltk", archives.masc),
        "train/toefl.words.tsv": table("toefl", partial(spelling.toefl, part=spelling.TOEFL_TRAIN)),
        "train/wikipedia.words.tsv": table(
            "mitton", partial(spelling.mitton_words, name="wikipedia")
        ),
        "train/english.3gram.arpa.xz": lambda: trigrams.arpa(trigrams.installed_model()),
        **{f"train/written/{name}": partial(corpus.lines, name) for name in written.FILES},
        **dict(_other_languages(downloads)),
        "golden_rules.jsonl": partial(uses.golden_rules, downloads),
        "uses/cranfield.search.json.gz": text(
            "smart", partial(uses.smart, folder="cran", column=1)
        ),
        "uses/medline.search.json.gz": text("smart", partial(uses.smart, folder="med", column=2)),
        "uses/npl.search.json.gz": text("npl", uses.npl),
        **{
            f"uses/{code}.questions.json.gz": text("xquad", partial(uses.questions, code=code))
            for code in uses.QUESTION_LANGUAGES
        },
        "uses/spoken.tsv": table("nemo", uses.spoken),
        "uses/earnings.calls.json.gz": text("earnings", uses.earnings),
    }


def _other_languages(downloads: Downloads) -> Iterator[tuple[str, Maker]]:
    for code in other_treebanks.CODES:
        for name, make in ("train", other_treebanks.training), ("dev", other_treebanks.measuring):
            yield f"languages/{code}/{name}.conllu.gz", partial(make, downloads, code)
    for code in lexicons.READERS:
        yield f"languages/{code}/lexicon.tsv.xz", partial(lexicons.lexicon, downloads, code)
    for code in word_counts.CODES:
        yield f"lists/counts-{code}.json.gz", partial(word_counts.word_counts, code)


def _tsv(rows: Iterable[Iterable[str]]) -> Iterator[str]:
    for row in rows:
        yield "\t".join(" ".join(cell.split()) for cell in row) + "\n"

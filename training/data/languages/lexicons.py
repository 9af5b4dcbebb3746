"""Full-form lexicons: rows of a form, its lemma, its part of speech and the source's tag."""

import csv
import io
import json
import re
import tarfile
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator
from functools import cache
from typing import Any

from .. import pins
from ..fetching import Downloads
from ..word_lists import debian_files
from . import hunspell, morfologik

Row = tuple[str, str, str, str]
# A lemma is left out unless this many of its forms are in use, or this share of them.
_MIN_FORMS_IN_USE, _MIN_SHARE_IN_USE = 2, 0.1


def _parts(pairs: str) -> defaultdict[str, str]:
    """Maps a source's word classes to universal parts of speech. Any other class is X."""
    return defaultdict(lambda: "X", (pair.partition(":")[::2] for pair in pairs.split()))


def german(downloads: Downloads) -> Iterator[Row]:
    parts = _parts(
        "SUB:NOUN EIG:PROPN VER:VERB ADJ:ADJ PA1:ADJ PA2:ADJ ADV:ADV ART:DET PRO:PRON PRP:ADP "
        "KON:CCONJ ZAL:NUM INJ:INTJ NEG:PART ZUS:ADP"
    )
    path = "src/main/resources/org/languagetool/resource/de/german.dict"
    for entry in morfologik.strings(downloads["de-lexicon"].data(path)):
        form, rest = entry.split(b"_", 1)
        ending, tag = rest[1:].rsplit(b"_", 1)
        lemma = form[: max(0, len(form) - morfologik.count_of(rest[0]))] + ending
        part = "SCONJ" if tag.startswith(b"KON:UNT") else parts[tag.decode().split(":")[0]]
        if not form.startswith(b"#"):
            yield form.decode(), lemma.decode(), part, tag.decode()


def polish(downloads: Downloads) -> Iterator[Row]:
    parts = _parts(
        "subst:NOUN depr:NOUN ger:NOUN verb:VERB pact:ADJ ppas:ADJ pcon:VERB pant:VERB winien:VERB "
        "pred:VERB adj:ADJ adja:ADJ adjp:ADJ adjc:ADJ adv:ADV num:NUM prep:ADP conj:CCONJ "
        "comp:SCONJ qub:PART interj:INTJ ppron12:PRON ppron3:PRON siebie:PRON"
    )
    path = "morfologik-polish/src/main/resources/morfologik/stemming/polish/polish.dict"
    for entry in morfologik.strings(downloads["pl-lexicon"].data(path)):
        form, rest = entry.split(b";", 1)
        ending, tags = rest[2:].rsplit(b";", 1)
        before, after = map(morfologik.count_of, rest[:2])
        kept = b"" if morfologik.WHOLE_WORD in (before, after) else form[before : len(form) - after]
        for tag in tags.decode().split("+"):
            yield form.decode(), (kept + ending).decode(), parts[tag.split(":")[0]], tag


def russian(downloads: Downloads) -> Iterator[Row]:
    import pymorphy3

    parts = _parts(
        "NOUN:NOUN ADJF:ADJ ADJS:ADJ COMP:ADJ VERB:VERB INFN:VERB PRTF:VERB PRTS:VERB GRND:VERB "
        "NUMR:NUM ADVB:ADV NPRO:PRON PRED:ADV PREP:ADP CONJ:CCONJ PRCL:PART INTJ:INTJ"
    )
    is_name = cache(re.compile("NOUN.*(Name|Surn|Patr|Geox|Orgn|Trad)").match)
    for form, tag, lemma, _, _ in pymorphy3.MorphAnalyzer().dictionary.iter_known_words():
        name = str(tag).replace(" ", ",")
        yield form, lemma, "PROPN" if is_name(name) else parts[name[:4]], name


def french(downloads: Downloads) -> Iterator[Row]:
    parts = _parts(
        "nom:NOUN adj:ADJ adv:ADV advint:ADV negadv:ADV npr:PROPN prn:PROPN patr:PROPN prep:ADP "
        "prepv:ADP cjco:CCONJ cjsub:SCONJ cj:SCONJ interj:INTJ nb:NUM nbro:NUM v:VERB det:DET "
        "pro:PRON"
    )
    files = debian_files(downloads.archive(pins.FRENCH), "usr/share/hunspell")
    for form, stem, fields, more in hunspell.forms(files["fr.aff"], files["fr.dic"]):
        classes = [field[3:] for field in fields if field.startswith("po:")]
        if "err" in classes:  # a listed misspelling
            continue
        lemma = next((field[3:] for field in fields if field.startswith("st:")), stem)
        tag = ":".join(field[3:] for field in fields + more if field[:3] in ("po:", "is:"))
        # A class such as "v1__t" or "detpos" has details after its name.
        found = {parts[re.sub(r"^(v(?=\d)|det|pro).*", r"\1", name)] for name in classes} - {"X"}
        yield from ((form, lemma, part, tag) for part in found or ["X"])


def italian(downloads: Downloads) -> Iterator[Row]:
    def load(name: str) -> dict[str, Any]:
        with tarfile.open(downloads.archive(pins.ITALIAN[name])) as archive:
            return json.load(archive.extractfile(f"package/dist/{name}.json") or io.BytesIO())

    for lemma, forms in load("verbs").items():
        yield from ((form, lemma, "VERB", tag) for form, tag in _leaves(forms))
    for lemma, forms in load("adjectives").items():
        yield from ((form, lemma, "ADJ", tag) for form, tag in _leaves({"MS": lemma, **forms}))
    for lemma, noun in load("words").items():
        forms, gender = {"S": noun.get("S", lemma), "P": noun.get("P")}, noun.get("G") or ""
        yield from ((form, lemma, "NOUN", gender + tag) for form, tag in _leaves(forms))


def _leaves(tree: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    """Yields each string in nested mappings, with the keys that lead to it."""
    if isinstance(tree, str):
        yield tree, ":".join(path)
    elif tree:
        for key, branch in tree.items():
            yield from _leaves(branch, (*path, key))


def portuguese(downloads: Downloads) -> Iterator[Row]:
    parts = _parts("N:NOUN A:ADJ V:VERB ADV:ADV")
    entry = re.compile(r"(?m)^([^\t\n]+)\t([^+\n]+)\+((ADV|N|A|V)\b.*)")  # leio  ler+V+PRS+1+SG
    for source, folders in ("pt-lexicon", "nouns|adjectives|adverbs"), ("pt-verbs", "verbs"):
        for path in downloads[source].paths(rf"^({folders})/[^/]*\.dict$"):
            for form, lemma, tag, part in entry.findall(downloads[source].clean_text(path)):
                yield form, lemma, parts[part], tag


def spanish(downloads: Downloads) -> Iterator[Row]:
    parts = _parts(
        "n:NOUN v:VERB adj:ADJ adv:ADV prep:ADP pron:PRON art:DET determiner:DET conj:CCONJ "
        "interj:INTJ num:NUM prop:PROPN particle:PART"
    )
    for row in csv.DictReader(io.StringIO(downloads["es-lexicon"].clean_text("frequency.csv"))):
        for use in row["usage"].split("|") if row["pos"] != "none" else ():  # COUNT:FORM
            yield use.split(":", 1)[1], row["spanish"], parts[row["pos"]], row["pos"]


READERS: dict[str, Callable[[Downloads], Iterator[Row]]] = {
    "de": german, "es": spanish, "fr": french, "it": italian, "pl": polish, "pt": portuguese,
    "ru": russian,
}  # fmt: skip


def lexicon(downloads: Downloads, code: str) -> Iterator[str]:
    from wordfreq import iter_wordlist

    return table(READERS[code](downloads), set(iter_wordlist(code, "large")))


def table(rows: Iterable[Row], in_use: Container[str]) -> Iterator[str]:
    """Yields a line for each form, lemma and part of speech, with spaces between its tags."""
    paradigms: Any = defaultdict(lambda: defaultdict(set))
    for form, lemma, part, tag in rows:
        paradigms[lemma, part][form].add(tag.strip().replace(" ", ":"))
    for (lemma, part), forms in sorted(paradigms.items()):
        used = sum(form.casefold() in in_use for form in forms)
        if used >= _MIN_FORMS_IN_USE or used / len(forms) >= _MIN_SHARE_IN_USE:
            for form, tags in sorted(forms.items()):
                yield f"{form}\t{lemma}\t{part}\t{' '.join(sorted(tags))}\n"

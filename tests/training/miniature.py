"""A miniature folder of corpora, written by a small grammar, in the formats of the real one."""

import gzip
import json
import lzma
import math
import random
from collections import Counter

from spacy_textnorm.core.tagger.annotation import Annotation
from training.corpora.sources import Sources
from training.teacher.labels import Place, pack_labels


def made_up(beginning):
    """Nouns to fill the vocabulary, since its commonest words get no topic."""
    return " ".join(
        f"{beginning}{a}{b}" for a in "ba do fi ke lo mu ni".split() for b in "dgklmnpt"
    )


# Two subjects, each with its own words. A line holds nouns, verbs or adjectives.
FARM = (
    "farmer goat barn meadow tractor orchard harvest shepherd pasture rooster " + made_up("ra"),
    "plant water gather milk",
    "green muddy",
)
OFFICE = (
    "lawyer printer contract meeting manager folder budget clerk letter desk " + made_up("zu"),
    "review sign print check",
    "formal urgent",
)
NAMES = ["Anna", "Boris", "Leeds"]
FUNCTION_WORDS = "the a to than then and from is bigger need we they of".split()
UNIVERSAL = {"NN": "NOUN", "NNS": "NOUN", "NNP": "PROPN", "JJ": "ADJ", "JJR": "ADJ", "RB": "ADV"}
UNIVERSAL |= {"DT": "DET", "IN": "ADP", "TO": "PART", "PRP": "PRON", "CC": "CCONJ", ".": "PUNCT"}
PATTERNS = [
    "the/DT JJ NN VBD the/DT NNS",
    "we/PRP need/VBP to/TO VB the/DT NN",
    "a/DT NN is/VBZ bigger/JJR than/IN the/DT NN of/IN NNP",
    "then/RB they/PRP VBD a/DT NN from/IN the/DT JJ NN",
    "VB and/CC VB the/DT NNS",
    "NNP VBZ the/DT water/NN",
]
ENDINGS = {"NNS": "s", "VBZ": "s", "VBD": "ed"}


def sentence(chance, subject):
    """Each word's form, tag and lemma."""
    nouns, verbs, adjectives = map(str.split, subject)
    words = []
    for item in [*chance.choice(PATTERNS).split(), "./."]:
        lemma, _, tag = item.rpartition("/")
        if lemma:
            words.append((lemma, tag, {"is": "be", "bigger": "big"}.get(lemma, lemma)))
        else:
            choices = NAMES if tag == "NNP" else {"N": nouns, "V": verbs, "J": adjectives}[tag[0]]
            lemma = chance.choice(choices[:10] if chance.random() < 0.5 else choices)
            words.append((lemma + ENDINGS.get(tag, ""), tag, lemma))
    return [(words[0][0].capitalize(), *words[0][1:]), *words[1:]]


def paragraphs(chance, count):
    subjects = chance.choices([FARM, OFFICE], k=count)
    return [[sentence(chance, subject) for _ in range(4)] for subject in subjects]


def text(paragraph):
    return " ".join(form for words in paragraph for form, _, _ in words).replace(" .", ".")


def conllu(chance, count):
    lines = []
    for paragraph in paragraphs(chance, count):
        lines.append("# newpar")
        for words in paragraph:
            words = words[:-1] if chance.random() < 0.2 else words  # as on the web
            for n, (form, tag, lemma) in enumerate(words, 1):
                misc = "SpaceAfter=No" if n < len(words) and words[n][0] == "." else "_"
                pos = "AUX" if lemma == "be" else UNIVERSAL.get(tag, "VERB")
                lines.append(f"{n}\t{form}\t{lemma}\t{pos}\t{tag}\t_\t0\tdep\t_\t{misc}")
            lines.append("")
    return lines


def arpa(chance):
    sentences = [
        ["<s>", *(form.lower() for form, _, _ in words[:-1]), "</s>"]
        for paragraph in paragraphs(chance, 100)
        for words in paragraph
    ]
    counts = Counter({(): sum(map(len, sentences))})
    for order in (1, 2, 3):
        counts.update(gram for s in sentences for gram in zip(*(s[i:] for i in range(order))))
    return [
        f"{math.log10(0.9 * count / counts[gram[:-1]]):.3f}\t{' '.join(gram)}\t-1"
        for gram, count in counts.items()
        if gram
    ]


def typo(chance, word):
    at = chance.randrange(1, len(word) - 1)
    swapped = word[:at] + word[at + 1] + word[at] + word[at + 2 :]
    return chance.choice([swapped, word[:at] + word[at + 1 :], word[: at + 1] + word[at:]])


def word_lists(typos):
    nouns, verbs, adjectives = (f"{a} {b}".split() for a, b in zip(FARM, OFFICE))
    lemmas = {
        "n": [*nouns, "water"],
        "v": [*verbs, "be", "need"],
        "a": [*adjectives, "big"],
        "r": [],
    }
    words = [*FUNCTION_WORDS, *adjectives]
    words += [word + ending for word in nouns for ending in ("", "s")]
    words += [word + ending for word in verbs for ending in ("", "s", "ed")]
    return {
        "scowl": {
            "english-words.10": words,
            "english-upper.35": NAMES,
            "american-words.10": ["color"],
            "british-words.10": ["colour"],
        },
        "wordnet": {
            part: {
                "lemmas": some,
                "counts": dict.fromkeys(some, 9),
                "exceptions": {"v": [["is", "be"]], "a": [["bigger", "big"]]}.get(part, []),
                "synsets": [[[lemma], [], ""] for lemma in some],
            }
            for part, some in lemmas.items()
        },
        "frequencies": {"en": dict.fromkeys(words, 1 / len(words)), "de": {"und": 0.02}},
        "codespell": {"common": [[typed, [meant]] for typed, meant in typos], "rare": []},
        "software-terms": ["mutex"],
        "pronunciations": [["than", "DH", "AH", "N"], ["then", "DH", "AH", "N"]],
    }


def write_corpora(folder):
    chance = random.Random(0)
    words = [word for line in (*FARM, *OFFICE) for word in line.split()]

    def typos(count):
        return [(typo(chance, word), word) for word in chance.choices(words, k=count)]

    def prose(count):
        return list(map(text, paragraphs(chance, count)))

    def mistyped(old, new):
        return [f"{line.replace(old, new, 1)}\t{line}" for line in prose(40)]

    masc = [
        " ".join(f"{form}_{tag}" for form, tag, _ in words)
        for p in paragraphs(chance, 30)
        for words in [*p, []]
    ]
    files = {
        "train/ewt.conllu.gz": conllu(chance, 400),
        "train/craft.conllu.gz": conllu(chance, 30),
        "train/masc.tagged.txt.gz": masc,
        "train/english.3gram.arpa.xz": arpa(chance),
        "train/toefl.words.tsv": map("\t".join, typos(150)),
        "train/wikipedia.words.tsv": map("\t".join, [*typos(30), ("then", "than")]),
        "train/written/wikipedia-1.txt.xz": list(map(text, written := paragraphs(chance, 2000))),
        "dev/peps.sentences.tsv": mistyped("er ", "re "),
        "dev/realword.sentences.tsv": mistyped(" than ", " then "),
        "dev/fiction.prose.txt": [line.replace("goat", "yak") for line in prose(40)],
        "dev/software.prose.txt": [line.replace("desk", "deskset") for line in prose(40)],
    }
    files |= {
        f"lists/{n}.json.gz": [json.dumps(found)] for n, found in word_lists(typos(90)).items()
    }
    for name, lines in files.items():
        (path := folder / name).parent.mkdir(parents=True, exist_ok=True)
        compress = {".gz": gzip.compress, ".xz": lzma.compress}.get(path.suffix, bytes)
        path.write_bytes(compress("".join(f"{line}\n" for line in lines).encode()))
    (folder / "labels.xz").write_bytes(labels(Sources(folder, folder / "lists"), written[:200]))


def labels(sources, written):
    """The grammar stands in for a teacher, and labels each paragraph's first sentence."""
    tags = sorted({tag for paragraph in written for _, tag, _ in paragraph[0]})
    annotations = [Annotation(tag, UNIVERSAL.get(tag, "VERB"), "_") for tag in tags]
    labelled = [
        (Place(number, 0, len(text([first]))), [tags.index(tag) for _, tag, _ in first])
        for number, (first, *_) in enumerate(written)
    ]
    return pack_labels(sources, "a grammar", annotations, {"wikipedia-1": labelled})

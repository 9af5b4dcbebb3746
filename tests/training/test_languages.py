"""`make languages`, and the makers of its data, on miniature sources."""

import gzip
import json
import lzma
import re

import pytest
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from spacy_textnorm.core.treebank.sentences import Word
from tests.morphology.treebanks import GERMAN, LEXICON, conllu
from training.data.fetching import Repository
from training.data.languages import hunspell, lexicons, morfologik, treebanks
from training.languages.__main__ import make_package
from training.languages.clauses import with_clauses
from training.languages.lexicon import refine
from training.languages.paradigms import read_paradigms
from training.languages.table import Table
from training.languages.treebank import repaired, without_stray_lemmas


class Files(Repository):
    def __init__(self, files):
        object.__setattr__(self, "files", files)

    def data(self, path):
        return content if isinstance(content := self.files[path], bytes) else content.encode()

    def paths(self, pattern):
        return [path for path in self.files if re.search(pattern, path)]


def test_a_split_that_is_trained_on_is_not_measured_on():
    test = "\r\n\r\n".join(f"# {number}" for number in range(50))
    downloads = {
        "de": Files({"de-ud-dev.conllu": "\ufeff# dev\n\n", "de-ud-test.conllu": test}),
        "de-pud": Files({"de_pud-ud-test.conllu": "# pud\n"}),
        "pl": Files({"pl-ud-dev.conllu": "# dev\n"}),
    }
    assert "".join(treebanks.training(downloads, "de")) == "# dev\n\n# pud\n\n"
    assert [*treebanks.measuring(downloads, "de")] == [
        f"# {n}\n\n" for n in range(50) if n // 20 != 1
    ]
    assert [*treebanks.measuring(downloads, "pl")] == ["# dev\n\n"]


def test_treebanks_that_are_put_together():
    doc = Doc(Vocab(), ["猫", "だ"], [False, True], pos=["NOUN", "AUX"], lemmas=["猫", "だ"])
    downloads = {
        "pt": Files({
            "not-to-release/pt_bosque-ud-train.txt": "b\n",
            "not-to-release/documents/x.conllu": "# sent_id = a\n\n# sent_id = b\n",
        }),
        "zh-uner": Files({"zh_gsdsimp-ud-train.iob2": "# text = 我 好\n1\t我\tO\n2\t好\tO\n"}),
        "ja-docbin": Files({"spacy/ja_gsd-ud-train.ne.1.spacy": DocBin(docs=[doc]).to_bytes()}),
    }  # fmt: skip
    made = {code: "".join(treebanks.training(downloads, code)) for code in ("pt", "zh", "ja")}
    assert {code: text.replace("\t_", "").split() for code, text in made.items()} == {
        "pt": "# sent_id = b".split(),
        "zh": "# text = 我 好 1 我 2 好 SpaceAfter=No".split(),
        "ja": "# text = 猫だ 1 猫 猫 NOUN SpaceAfter=No 2 だ だ AUX SpaceAfter=No".split(),
    }


def automaton(string):
    """Accepts one string. Each node has one arc, which leads to the next node."""
    arcs = b"".join(bytes([0xC0, byte]) for byte in b"^" + string[:-1])
    return b"\\fsa\xc6\0\0\0" + arcs + bytes([0x60, string[-1], 0])


def test_the_readers_of_lexicons():
    assert [*morfologik.strings(automaton(b"ab"))] == [b"ab"]
    german = "src/main/resources/org/languagetool/resource/de/german.dict"
    polish = "morfologik-polish/src/main/resources/morfologik/stemming/polish/polish.dict"
    downloads = {
        "de-lexicon": Files({german: automaton(b"lasen_Eesen_VER:3")}),
        "pl-lexicon": Files({polish: automaton(b"najlepsze;DBy;adj:a+adj:b")}),
        "pt-lexicon": Files({"nouns/a.dict": "casas\tcasa+N+PL\n"}),
        "pt-verbs": Files({"verbs/a.dict": "leio\tler+V+1\n"}),
        "es-lexicon": Files({"frequency.csv": "spanish,pos,usage\nir,v,5:voy\nx,none,1:x\n"}),
    }
    assert [
        row for code in ("de", "pl", "pt", "es") for row in lexicons.READERS[code](downloads)
    ] == [
        ("lasen", "lesen", "VERB", "VER:3"),
        ("najlepsze", "lepszy", "ADJ", "adj:a"),
        ("najlepsze", "lepszy", "ADJ", "adj:b"),
        ("casas", "casa", "NOUN", "N+PL"),
        ("leio", "ler", "VERB", "V+1"),
        ("voy", "ir", "VERB", "v"),
    ]
    forms = hunspell.forms("SFX X. l ux al is:pl\n", "3\ncheval/X. po:nom\nfaux/{}\nsel/X.()\n")
    assert [(each.form, each.suffix_fields) for each in forms] == [
        ("cheval", []),
        ("chevaux", ["is:pl"]),
    ]


def test_a_lemma_that_is_not_in_use_is_left_out():
    rows = [("a", "a", "X", "t"), ("a", "a", "X", "s u"), ("b", "b", "X", "t")]
    assert [*lexicons.table(rows, {"a"})] == ["a\ta\tX\ts:u t\n"]


def refined(lines, sections, counts=(), treebank=()):
    paradigms = read_paradigms(line.replace(" ", "\t") for line in lines)
    refine(paradigms, Table(sections), dict(counts), treebank)
    return {f"{lemma}/{pos}": set(forms) for (lemma, pos), forms in paradigms.items()}


def test_a_rare_lemma_loses_a_form_that_a_common_one_has():
    lines = ["ab a N t", "ac a N t", "ae a N t", "ab b N t", "ad b N t"]
    lines += [f"{x}{ending} {x} N t" for x in "xyz" for ending in ("ab", "ac", "ad")]
    counts = {line.split()[0]: 900 for line in lines} | {"ad": 1}
    found = refined(lines, {}, counts)
    assert (found["a/N"], found["b/N"]) == ({"ab", "ac", "ae"}, {"ad"})
    assert refined([line for line in lines if line != "ae a N t"], {}, counts)["b/N"] == {
        "ab",
        "ad",
    }


def test_verbs_are_completed():
    endings = "ar o as a amos ais am ava avas avam ei ou aram ando ado".split()
    lines = [f"fal{ending} falar VERB {ending}" for ending in endings] + ["falen otro VERB v"]
    counts = {f"visit{ending}": 5000 for ending in endings} | {"lugar": 9, "lugas": 9}
    sections = {
        "endings of infinitives": ["ar"],
        "regular forms": ["ou v en aste"],
        "clitics": ["-me lo"],
        "before clitics": ["ou ="],
        "persons": ["1 2"],
        "verbs": ["ser pres sou és"],
    }
    found = refined(lines, sections, counts, [[Word("sou", "_", "ser", pos="AUX")] * 5])
    assert {"visitamos", "visiten", "visitou-me"} <= found["visitar/VERB"]
    assert "visitoulo" not in found["visitar/VERB"] and "lugar/VERB" not in found
    assert found["falar/VERB"] & {"falaste", "falen", "falou-me"} == {"falaste"}
    assert found["ser/AUX"] == {"ser", "sou", "és"}


def test_words_and_spellings():
    lines = ["dir ich PRON t", "ёж ёж NOUN t", "día día NOUN t", "sí sí ADV t", "Łodzi Łódź NOUN t"]
    sections = {
        "words": ["PRON du dir"],
        "same letters": ["ё=е"],
        "careless letters": ["í=i"],
        "settings": ["capitalized-nouns-are-names"],
    }
    assert refined(lines, sections, {"día": 9, "dia": 1, "sí": 5, "si": 9}) == {
        "ich/PRON": set(), "du/PRON": {"du", "dir"}, "еж/NOUN": {"еж", "ёж"},
        "día/NOUN": {"día", "dia"}, "sí/ADV": {"sí"}, "Łódź/PROPN": {"Łodzi"},
    }  # fmt: skip


def test_a_treebank_is_repaired():
    first = conllu("Il/Il/DET/RD conti/conte|conto/NOUN/S Roma/roma/PROPN/PROPN ,/[PUNCT]/PUNCT/FF")
    text = first + "# sent_id = n01001001\n" + conllu("come/come/VERB/VBC")
    lines = repaired(text, Table({"settings": ["names-keep-their-case"]}))
    lines = without_stray_lemmas(lines, {("comer", "VERB"): {"come": "v"}})
    rows = [line.split("\t") for line in lines if line[0].isdigit()]
    assert [row[2] for row in rows] == ["il", "_", "Roma", ",", "_"]
    assert [row[4] for row in rows] == ["RD", "S", "_", "FF", "_"]
    lines = repaired(text, Table({"settings": ["pud-first universal-tags"]}))
    assert [line.split("\t")[4] for line in lines if line[0].isdigit()] == ["VERB", *"____"]


def test_a_clause_that_begins_with_a_verb_follows_its_sentence():
    text = conllu(
        "Ana/Ana/PROPN come/comer/VERB/_/VerbForm=Fin pan/pan/NOUN ,/,/PUNCT no ././PUNCT"
    )
    sentence, clause = with_clauses(text)
    assert sentence == text
    assert [line.split("\t")[:3] for line in clause.splitlines()[:-1]] == [
        ["1", "Come", "comer"], ["2", "pan", "pan"], ["3", ".", "."],
    ]  # fmt: skip
    assert [*with_clauses(clause)] == [clause]


@pytest.mark.slow
def test_a_package_is_built_with_the_same_bytes_each_time(tmp_path, capsys):
    (folder := tmp_path / "languages/de").mkdir(parents=True)
    for name in "train", "dev":
        (folder / f"{name}.conllu.gz").write_bytes(gzip.compress(GERMAN.read_bytes()))
    lines = LEXICON.read_bytes().partition(b"\n")[2]
    (folder / "lexicon.tsv.xz").write_bytes(lzma.compress(lines))
    (tmp_path / "counts-de.json.gz").write_bytes(gzip.compress(json.dumps({"assen": 900}).encode()))
    built = []
    for output in tmp_path / "first", tmp_path / "second":
        make_package("de", tmp_path, tmp_path, output)
        built.append({p.name: p.read_bytes() for p in output.rglob("*") if p.is_file()})
    assert built[0] == built[1] and b"\nessen " in built[0]["compounds.txt"]
    assert {"pyproject.toml", "NOTICE", "tagger.model", "lexicon.model"} <= built[0].keys()
    assert "these are not the pinned files" in capsys.readouterr().out

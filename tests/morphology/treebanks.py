"""Small treebanks, and the models that the tests share."""

from functools import cache

from nltk_ext.tag import Tagger
from tests.helpers import ROOT

GERMAN, LEXICON = ROOT / "examples/german.conllu", ROOT / "examples/german-lexicon.txt"


def conllu(*sentences):
    """Each word is form/lemma/pos/tag/features, and may stop early."""
    blocks = []
    for sentence in sentences:
        rows = ([*word.split("/"), *"____"][:5] for word in sentence.split())
        blocks += [
            "".join(f"{n}\t" + "\t".join(row) + "\t_" * 4 + "\n" for n, row in enumerate(rows, 1))
        ]
    return "\n".join(blocks) + "\n"


def trained(folder, *sentences, language="xx", lexicon=None, **options):
    """Returns the path of a model of some sentences. The lexicon has spaces for its tabs."""
    (path := folder / "train.conllu").write_text(conllu(*sentences), "utf-8")
    if lexicon:
        (folder / "lexicon.tsv").write_text("\n".join(lexicon).replace(" ", "\t"), "utf-8")
        options["lexicon"] = folder / "lexicon.tsv"
    Tagger.train(path, language=language, **options).save(folder / "own.model")
    return folder / "own.model"


@cache
def german_bytes():
    return bytes(Tagger.train(GERMAN, language="de", lexicon=LEXICON)._core.model.file.data)


def german(folder):
    (path := folder / "de.model").write_bytes(german_bytes())
    return str(path)

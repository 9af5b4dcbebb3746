"""What a model learns, through the NLTK classes."""

import pickle
import random

import pytest
from hypothesis import given
from nltk.tag.api import TaggerI

from nltk_ext.stem import Lemmatizer
from nltk_ext.tag import Tagger, pos_tag
from spacy_textnorm.core.engines import lemmatizer_for
from spacy_textnorm.core.models.modelfile import ModelError
from spacy_textnorm.core.morphology.model import open_model
from tests.helpers import MESSY
from tests.morphology.treebanks import GERMAN, LEXICON, conllu, german, german_bytes, trained

FILLER = [f"der/der/DET {noun}/{noun}/NOUN" for noun in "Berg Fluss Wald See Weg".split()] * 4


def test_a_sentence_of_new_words(tmp_path):
    words = "Die Kinder haben die Taschen geholt .".split()
    tags = [tag for _, tag in Tagger.load(german(tmp_path)).tag(words)]
    assert tags == "DET NOUN AUX DET NOUN VERB PUNCT".split()
    lemmas = Lemmatizer.load(german(tmp_path)).lemmatize_words(words)
    assert lemmas == "der Kind haben der Tasche holen .".split()


@pytest.mark.parametrize(
    "word, pos, lemma",
    [
        ("Häuser", None, "Haus"),
        ("HÄUSER", "n", "Haus"),
        ("Ha\u0308user", "NN", "Haus"),
        ("Vögel", "NOUN", "Vogel"),
        ("Fliegen", "NOUN", "Fliege"),
        ("Fliegen", "VERB", "fliegen"),
        ("Gartenhäuser", "NOUN", "Gartenhaus"),
        ("Milchkühe", "NOUN", "Milchkuh"),
        ("E-Bücher", "NOUN", "E-Buch"),
        ("gesagt", "VVPP", "sagen"),
        ("sagte", "v", "sagen"),
        *((token, "NOUN", token) for token in ("3,50", "@Blumen", "x.org/Blumen", "en" * 40, " ")),
    ],
)
def test_where_a_lemma_comes_from(word, pos, lemma, tmp_path):
    assert Lemmatizer.load(german(tmp_path)).lemmatize(word, pos) == lemma


def test_the_treebank_comes_before_the_lexicon_and_gives_the_case(tmp_path):
    sentences = [*FILLER, "die/der/DET Daten/Daten/NOUN", "Roms/Rom/PROPN", "Wiens/Wien/PROPN"]
    lexicon = ["Daten Datum NOUN", "wiens wien PROPN", "athens athen PROPN"]
    lemmatizer = Lemmatizer.load(trained(tmp_path, *sentences, lexicon=lexicon))
    assert lemmatizer.lemmatize_words([("Daten", "NOUN"), ("Athens", "PROPN")]) == [
        "Daten",
        "Athen",
    ]


def test_a_lexicon_with_other_conventions_gives_way(tmp_path):
    stems = [f"{a}{b}{c}" for a in "bcdfglp" for b in "aeiou" for c in "dtkvs"]
    lexicon = [f"{stem}ados {stem}ar ADJ" for stem in [*stems, "mont"]]
    sentences = [f"los/el/DET {stem}ados/{stem}ado/ADJ" for stem in stems]
    assert (
        Lemmatizer.load(trained(tmp_path, *sentences, lexicon=lexicon)).lemmatize("montados")
        == "montado"
    )


def test_a_lexicon_with_other_parts_of_speech_is_pointed_out(tmp_path):
    with pytest.warns(UserWarning, match="has values such as 'n', and none of the treebank's"):
        trained(tmp_path, *FILLER, lexicon=["Berge Berg n"])


def test_the_context_chooses_between_lemmas_with_one_tag(tmp_path):
    sentences = ["fue/ir/VERB a/a/ADP casa/casa/NOUN", "fue/ser/VERB un/uno/DET rey/rey/NOUN"]
    lemmatizer = Lemmatizer.load(trained(tmp_path, *sentences * 30))
    assert lemmatizer.lemmatize_words("fue a casa fue un rey fue a".split())[::3] == [
        "ir",
        "ser",
        "ir",
    ]


def test_a_sentence_in_which_the_tokenizer_finds_nothing(tmp_path):
    assert Tagger.load(trained(tmp_path, *FILLER, "\u200b/_/X")).tag(["der"]) == [("der", "DET")]


@pytest.mark.parametrize("more, symbol", [([], "PUNCT"), (["+/+/SYM"], "SYM")])
def test_an_unknown_symbol_is_no_noun(more, symbol, tmp_path):
    tagger = Tagger.load(trained(tmp_path, *FILLER, "der/der/DET %/%/NOUN ././PUNCT", *more))
    tokens = ["😍", "❤️", "👍🏽", "?!", "%", "½", "Tal"]
    tags = [tagger.tag(["der", token])[1][1] for token in tokens]
    assert tags == [symbol] * 3 + ["PUNCT"] + ["NOUN"] * 3


def test_a_dotless_i_is_learned_from_the_data(tmp_path):
    sentences = ["ışıklar/ışık/NOUN iyi/iyi/ADJ", "İzmir'de/İzmir/PROPN ılık/ılık/ADJ"] * 10
    lemmatizer = Lemmatizer.load(trained(tmp_path, *sentences, language="tr"))
    assert [*map(lemmatizer.lemmatize, ["Işıklar", "IŞIKLAR", "İyi"])] == ["ışık", "ışık", "iyi"]


@pytest.mark.parametrize(
    "sentence, word, lemma",
    [
        ("битвы/битва/NOUN", "Би\u0301твы", "битва"),
        ("Ивана/Иван/PROPN Пётр/Пётр/PROPN", "И\u0301горь", "Игорь"),
        ("الكتاب/كتاب/NOUN", "الْكِتَابُ", "كتاب"),
        ("ספרים/ספר/NOUN", "סְפָרִים", "ספר"),
        ("ёлки/ёлка/NOUN елки/елка/NOUN", "е\u0308лки", "ёлка"),  # These two make one letter.
        ("ข้าว/ข้าว/NOUN ขาว/ขาว/NOUN", "ข่าว", "ข่าว"),  # This treebank does write such marks.
    ],
    ids=range(6),
)
def test_marks_of_stress_or_vowels_are_ignored_if_the_treebank_has_none(
    sentence, word, lemma, tmp_path
):
    assert Lemmatizer.load(trained(tmp_path, *[sentence] * 10)).lemmatize(word) == lemma


def test_a_multiword_token_has_its_first_words_annotation(tmp_path):
    rows = ["1-2\tστο" + "\t_" * 8, *conllu("σ/σε/ADP το/ο/DET σπίτι/σπίτι/NOUN").split("\n")]
    (tmp_path / "a.conllu").write_text("\n".join(rows * 20), "utf-8")
    tagger = Tagger.train(tmp_path / "a.conllu", language="el")
    assert tagger.tag(["στο", "σπίτι"])[0][1] == "ADP" and tagger.tag(["σ", "το"])[1][1] == "DET"


def test_words_that_the_tokenizer_cannot_find_are_learned_as_they_are(tmp_path):
    text = conllu("我们/我们/PRON 学习/学习/VERB 汉语/汉语/NOUN").replace(
        "\t_\n", "\tSpaceAfter=No\n"
    )
    (tmp_path / "a.conllu").write_text(text * 20, "utf-8")
    with pytest.warns(UserWarning, match="does not find the treebank's words"):
        tagger = Tagger.train(tmp_path / "a.conllu", language="zh")
    assert tagger.tag(["我们", "学习"]) == [("我们", "PRON"), ("学习", "VERB")]


@pytest.mark.parametrize(
    "word, columns",
    [
        ("cats/cat/NOUN/NNS/Number=Plur", ("pos", "tag", "features", "lemma")),
        ("cats/_/NOUN", ("pos",)),
        ("cats/_/_/NNS", ("tag",)),
        ("cats/_/_/_/Number=Plur", ("features",)),
        ("cats/cat", ("lemma",)),
    ],
)
def test_it_learns_the_columns_that_the_data_has(word, columns, tmp_path):
    path = trained(tmp_path, *[word] * 5)
    assert open_model(path).columns == columns
    for tagset, column, value in [
        ("ud", "pos", "NOUN"),
        ("treebank", "tag", "NNS"),
        ("features", "features", "Number=Plur"),
    ]:
        if column in columns:
            assert Tagger.load(path, tagset=tagset).tag(["cats"]) == [("cats", value)]
        else:
            with pytest.raises(ValueError, match="had no tags for"):
                Tagger.load(path, tagset=tagset)
    if "lemma" in columns:
        assert Lemmatizer.load(path).lemmatize("hats") == "hat"
    else:
        with pytest.raises(ValueError, match="has no lemmas"):
            Lemmatizer.load(path)


def test_a_file_without_some_columns_does_not_teach_that_they_are_empty(tmp_path):
    (tmp_path / "a.conllu").write_text(conllu(*["cats/cat/NOUN/NNS/Number=Plur"] * 5))
    (tmp_path / "b.conllu").write_text(conllu(*["cats/_/NOUN run/_/VERB"] * 50))
    Tagger.train([tmp_path / "a.conllu", tmp_path / "b.conllu"]).save(tmp_path / "m")
    assert Tagger.load(tmp_path / "m", tagset="treebank").tag(["cats"]) == [("cats", "NNS")]
    best = Lemmatizer.load(tmp_path / "m").analyze("cats")[0]
    assert (best.lemma, best.features) == ("cat", ("Number=Plur",))


def two_treebanks():
    """They have other tags, disagree on "hat", and write the lemmas of names in different cases."""
    names = [f"{a}{b}{c}" for a in "BDGKL" for b in "aeiou" for c in "lmnrt"]
    first = [f"{n}/{n}/PROPN/NE hat/haben/VERB/VV ein/ein/DET/ART Haus/Haus/NOUN/NN" for n in names]
    other = [
        f"{n}o/{n.lower()}o/PROPN/NNP hat/haben/AUX/VBC ein/ein/DET/DT Haus/Haus/NOUN/N"
        for n in names * 2
    ]
    return first[:80], other


def test_of_two_treebanks_it_follows_the_first_though_that_is_smaller(tmp_path):
    first, other = two_treebanks()
    words = "Zara hat ein Haus".split()
    for sentences, tags, lemma in [
        (first + other, "NE VV ART NN", "Zara"),
        (other[:60] + first * 3, "NNP VBC DT N", "zara"),
    ]:
        path = trained(tmp_path, *sentences)
        assert [tag for _, tag in Tagger.load(path, tagset="treebank").tag(words)] == tags.split()
        assert Lemmatizer.load(path).lemmatize_words(words)[0] == lemma


def test_a_later_treebank_teaches_what_the_first_lacks(tmp_path):
    first, other = two_treebanks()
    bare = [" ".join(word.split("/")[0] + "/_/X" for word in each.split()) for each in first]
    path = trained(tmp_path, *bare, *other, *["ging/gehen/VERB/VBC"] * 5)
    words = [("Zara", "PROPN"), ("ging", "VERB")]
    assert Lemmatizer.load(path).lemmatize_words(words) == ["zara", "gehen"]


def test_nltks_tagged_sentences():
    chance = random.Random(0)
    gold = [[(f"w{n}", f"T-{n}") for n in chance.sample(range(150), 8)] for _ in range(300)]
    tagger = Tagger.train(iter([*gold, [("w1", None)], []]))
    assert isinstance(tagger, TaggerI) and tagger.accuracy(gold) == 1
    assert tagger.tag_sents([[], ["w7"]]) == [[], [("w7", "T-7")]]


@pytest.mark.parametrize(
    "data, message",
    [
        ([], "has no sentences"),
        ([["the", "cat"]], r"sentence 1 must be a list of \(word, tag\) pairs"),
        ([("the", "DT")], "sentence 1 must be"),
        ([[("a", "DT")], [("the", "DT", "B-NP")]], "sentence 2 must be"),
        ([[("the", None)]], "has no parts of speech, tags, features or lemmas"),
    ],
)
def test_bad_lists_are_refused(data, message):
    with pytest.raises(ValueError, match=message):
        Tagger.train(data)


def test_analyses(tmp_path):
    lemmatizer = Lemmatizer.load(german(tmp_path))
    best = lemmatizer.analyze("Häuser")[0]
    assert (best.lemma, best.pos) == ("Haus", "NOUN") and "Number=Plur" in best.features
    found = {(each.lemma, each.pos) for each in lemmatizer.analyze("Fliegen")}
    assert found == {("Fliege", "NOUN"), ("fliegen", "VERB")}
    assert [each.pos for each in lemmatizer.analyze("Fliegen", "v")] == ["VERB"]
    with pytest.raises(ValueError, match="unknown part of speech 'VBD'"):
        lemmatizer.analyze("Fliegen", "VBD")


def test_options_do_not_leak_between_lemmatizers_of_one_model(tmp_path):
    path = trained(tmp_path, *FILLER, "Alpen/Alpe/PROPN/_/Number=Plur")
    own = Lemmatizer.load(path, exceptions={"der": "die"}, keep_names=True)
    words = [("Der", "DET"), ("Alpen", "PROPN")]
    for each in (own, pickle.loads(pickle.dumps(own))):
        assert each.lemmatize_words(words) == ["die", "Alpen"]
        assert Lemmatizer.load(path).lemmatize_words(words) == ["der", "Alpe"]


@given(MESSY)
def test_any_tokens_get_lemmas_that_do_not_depend_on_the_cache(text):
    warm, words = lemmatizer_for("de", model=german_bytes()), text.split(" ")
    cold = lemmatizer_for("de", {"unused": "word"}, model=warm.model)
    lemmas = warm.in_context(words)
    assert lemmas == cold.in_context(words) == warm.in_context(words)
    assert all(lemma or not word for word, lemma in zip(words, lemmas, strict=True))


def test_the_same_data_gives_the_same_bytes(tmp_path):
    Tagger.train([str(GERMAN)], language="german", lexicon=LEXICON).save(tmp_path / "m")
    assert (tmp_path / "m").read_bytes() == german_bytes()


def test_a_damaged_or_foreign_file_is_refused(tmp_path):
    data = german_bytes()
    for bad in (b"", data[:-1], data[:500] + b"?" + data[501:], GERMAN.read_bytes()):
        (tmp_path / "m").write_bytes(bad)
        for kind in (Tagger, Lemmatizer):
            with pytest.raises(ModelError, match=r"m is (damaged|not a spacy-textnorm model)"):
                kind.load(tmp_path / "m")


def test_without_a_model_it_is_the_english_tagger(tmp_path):
    words = 'She said " hello " .'.split()
    assert pickle.loads(pickle.dumps(Tagger())).tag(words) == pos_tag(words)
    with pytest.raises(ValueError, match="nothing to save"):
        Tagger().save(tmp_path / "m")


FLIGHTS = [
    f"list/list/VERB flights/flight/NOUN to/to/ADP {city}/{city.title()}/PROPN"
    for city in "reading mobile nice bath split buffalo".split()
] * 10
PROSE = "The children were reading nice stories , while their mother ran a hot bath .".split()


def test_an_extended_model_learns_its_domain_and_keeps_general_text(tmp_path):
    path = trained(tmp_path, *FLIGHTS, language="en", extend=True)
    tagger, words = pickle.loads(pickle.dumps(Tagger.load(path))), "list flights to mobile".split()
    assert Tagger(tagset="ud").tag(words)[3][1] != tagger.tag(words)[3][1] == "PROPN"
    assert Tagger.load(path, tagset="treebank").tag(words)[3][1] == "NNP"
    assert Lemmatizer.load(path).lemmatize_words(words)[1::2] == ["flight", "Mobile"]
    assert tagger.tag(PROSE) == Tagger(tagset="ud").tag(PROSE)
    assert Lemmatizer.load(path).lemmatize_words(PROSE) == Lemmatizer().lemmatize_words(PROSE)


def test_extending_with_penn_tags_alone():
    gold = [[("ping", "VB"), ("the", "DT"), (word, "NN")] for word in ("master", "main", "local")]
    tagger = Tagger.train(gold * 20, extend=True)
    assert tagger.accuracy(gold) == 1 and tagger.tag(PROSE) == pos_tag(PROSE)


def test_only_an_installed_model_with_the_same_tags_can_be_extended():
    with pytest.raises(ValueError, match="no installed model to extend for the language 'de'"):
        Tagger.train(GERMAN, language="de", extend=True)
    with pytest.raises(ValueError, match="are not those of the model"):
        Tagger.train([[("the", "AT0"), ("cat", "NN1")]], extend=True)


def test_a_model_is_pruned_to_its_max_size(tmp_path):
    sentences = [[(f"{a}{b}", "NOUN"), (f"{b}{a}ed", "VERB")] for a in range(30) for b in "abcdefg"]
    sizes = []
    for max_size in None, 100, 0.3:
        (tagger := Tagger.train(sentences, max_size=max_size)).save(path := tmp_path / "a.model")
        sizes.append(path.stat().st_size)
        assert tagger.accuracy(sentences) == 1
    assert sizes[0] == sizes[1] > 300_000 >= sizes[2] > 290_000


@pytest.mark.parametrize(
    "max_size, message", [(0.1, "needs at least 0.3 MB"), (0, "positive"), ("1", "positive")]
)
def test_a_max_size_that_cannot_be_met(max_size, message):
    with pytest.raises(ValueError, match=message):
        Tagger.train(GERMAN, language="de", max_size=max_size)

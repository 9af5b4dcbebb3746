"""After `patch_nltk`, NLTK itself needs no data for what we supply."""

import inspect
import pickle

import nltk
import pytest
from nltk import pos_tag, sent_tokenize, word_tokenize  # bound before any patch, as in a library

from nltk_ext import patch_nltk
from spacy_textnorm.core.languages.stop_words import built_in_languages

TEXT = "Mr. Li left. We stayed."
SENTENCES = ["Mr. Li left.", "We stayed."]


def unload():
    for corpus in nltk.corpus.stopwords, nltk.corpus.wordnet:
        corpus._unload()


@pytest.fixture
def no_data(monkeypatch):
    """NLTK finds nothing, and whatever it would download is only noted."""
    asked = []
    monkeypatch.setattr(nltk.data, "path", [])
    monkeypatch.setattr(
        nltk.downloader.Downloader, "incr_download", lambda _, ids, *a, **k: asked.append(ids) or ()
    )
    unload()
    patch_nltk().undo()  # which empties NLTK's caches of models
    return asked


@pytest.fixture
def patched(no_data):
    with patch_nltk():
        yield no_data


def is_patched():
    try:
        return sent_tokenize(TEXT) == SENTENCES
    except LookupError:
        return False


def test_words_sentences_tags_and_lemmas(patched):
    assert word_tokenize('Say "hi" to a@b.org.') == ["Say", "``", "hi", "''", "to", "a@b.org", "."]
    assert word_tokenize("l'eau", language="french") == ["l'", "eau"]
    assert sent_tokenize("Er kam am 3. Mai. Gut.", "german") == ["Er kam am 3. Mai.", "Gut."]
    assert pos_tag(["Geese", "flew"]) == [("Geese", "NNS"), ("flew", "VBD")]
    assert nltk.pos_tag_sents([["Geese", "flew"]], "universal")[0][1] == ("flew", "VERB")
    assert nltk.WordNetLemmatizer().lemmatize("flew", nltk.corpus.wordnet.VERB) == "fly"
    assert list(inspect.signature(word_tokenize).parameters)[:2] == ["text", "language"]


def test_what_uses_stop_words(patched):
    assert nltk.Text(["the", "green", "tea", "is", "hot"] * 3).collocation_list()[0] == (
        *("green", "tea"),
    )
    assert nltk.SnowballStemmer("english", ignore_stopwords=True).stem("having") == "having"


@pytest.mark.parametrize("path", ["punkt/english.pickle", "punkt/PY3/english.pickle"])
def test_loading_punkt(patched, path):
    tokenizer = nltk.data.load(f"tokenizers/{path}")
    assert isinstance(tokenizer, nltk.PunktSentenceTokenizer)
    assert list(tokenizer.span_tokenize(TEXT)) == [(0, 12), (13, 23)]


def test_abbreviations_are_added_as_to_punkt(patched):
    tokenizer = nltk.PunktTokenizer()
    assert len(tokenizer.tokenize("Ask Harbor. Okoro knows.")) == 2
    tokenizer._params.abbrev_types.update(["harbor", "two words"])
    assert len(tokenizer.tokenize("Ask Harbor. Okoro knows.")) == 1


def test_a_corpus_reader(patched, tmp_path):
    (tmp_path / "a.txt").write_text(TEXT)
    nltk.data.path.append(str(tmp_path))
    assert len(nltk.corpus.PlaintextCorpusReader(str(tmp_path), r"a\.txt").sents()) == 2


def test_a_subclass_keeps_its_methods(patched):
    class Shouting(nltk.PerceptronTagger):
        def tag(self, tokens):
            return [(word.upper(), tag) for word, tag in super().tag(tokens)]

    assert Shouting().tag(["geese"]) == [("GEESE", "NNS")]


@pytest.mark.parametrize(
    "name",
    [
        *("tokenizers/punkt", "tokenizers/punkt.zip", "tokenizers/punkt_tab/german/"),
        *("tokenizers/punkt/PY3/english.pickle", "taggers/averaged_perceptron_tagger_eng"),
    ],
)
def test_finding(patched, name):
    assert nltk.data.find(name)


def test_downloading(patched):
    assert nltk.download("punkt") and nltk.download(["punkt_tab", "averaged_perceptron_tagger"])
    assert patched == []
    nltk.download(["punkt", "brown"])
    nltk.download("stopwords")
    nltk.download("punkt", force=True)
    assert patched == [["brown"], "stopwords", "punkt"]


@pytest.mark.parametrize(
    "use",
    [
        lambda: nltk.corpus.stopwords.words("kazakh"),
        lambda: nltk.corpus.wordnet.synsets("cat"),
        lambda: pos_tag(["да"], lang="rus"),
        lambda: word_tokenize("nuqneH", "klingon"),
        lambda: nltk.PerceptronTagger().tag(["cats"], return_conf=True),
        lambda: nltk.data.find("corpora/brown"),
        lambda: nltk.data.find("tokenizers/punkt_tab/klingon/"),
        lambda: nltk.data.find("taggers/averaged_perceptron_tagger_rus/"),
    ],
)
def test_what_we_cannot_supply_needs_nltks_data(patched, use):
    with pytest.raises(LookupError):
        use()


def test_with_nltks_data_the_rest_works(nltk_data):
    with patch_nltk():
        assert "the" in nltk.corpus.stopwords.words() and nltk.corpus.wordnet.synsets("cat")
        assert len(nltk.PerceptronTagger().tag(["cats"], return_conf=True)[0]) == 3
        assert word_tokenize("http://a.org") == ["http://a.org"]
    assert word_tokenize("http://a.org") == ["http", ":", "//a.org"]


def test_a_tagger_of_ones_own_is_nltks(patched):
    (tagger := nltk.PerceptronTagger(load=False)).train([[("cats", "MINE")]])
    assert tagger.tag(["cats"]) == [("cats", "MINE")]


def test_patching_twice_and_undoing(no_data):
    first = patch_nltk()
    with patch_nltk():
        tokenizer, tagger = nltk.PunktTokenizer(), nltk.PerceptronTagger()
    assert is_patched()
    patch_nltk().undo()
    first.undo()
    assert not is_patched()
    for use in (
        lambda: nltk.corpus.stopwords.words("english"),
        lambda: nltk.corpus.wordnet.NOUN,
        lambda: pos_tag(["a"]),
    ):
        with pytest.raises(LookupError):
            use()
    tokenizer, tagger = pickle.loads(pickle.dumps((tokenizer, tagger)))
    assert tokenizer.tokenize(TEXT) == SENTENCES and tagger.tag(["geese"]) == [("geese", "NNS")]


def test_an_error_ends_the_patch(no_data):
    with pytest.raises(ZeroDivisionError), patch_nltk():
        _ = is_patched() / 0
    assert not is_patched()


def test_corpora_that_need_no_data_say_that_they_are_ready(patched):
    nltk.corpus.wordnet.ensure_loaded()
    nltk.corpus.stopwords.ensure_loaded()
    assert nltk.corpus.stopwords.fileids() == built_in_languages()


def test_with_its_data_nltk_lists_every_language(nltk_data):
    unload()
    with patch_nltk():
        assert {"english", "german"} <= set(nltk.corpus.stopwords.fileids())


def test_preserve_line_keeps_inner_periods_on_their_words(patched):
    assert word_tokenize(TEXT, preserve_line=True) == ["Mr.", "Li", "left.", "We", "stayed", "."]


def test_a_setting_that_has_no_effect_gives_a_warning(patched):
    class Semicolons(nltk.tokenize.punkt.PunktLanguageVars):
        sent_end_chars = (".", ";")

    tagger, first, second = nltk.PerceptronTagger(), nltk.PunktTokenizer(), nltk.PunktTokenizer()
    tagger.tagdict["Li"], first._lang_vars = "FW", Semicolons()
    second._params.sent_starters.add("we")
    with pytest.warns(UserWarning, match="tagdict has no effect"):
        tagger.tag(["Li"])
    with pytest.warns(UserWarning, match="_lang_vars has no effect"):
        assert first.tokenize(TEXT) == SENTENCES
    with pytest.warns(UserWarning, match="sent_starters has no effect"):
        second.tokenize(TEXT)

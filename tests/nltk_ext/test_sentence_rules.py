"""Each rule decides the gap of its own example, and of others of its kind."""

import sys
from unicodedata import category

import pytest
import regex

from nltk_ext.tokenize import SentenceTokenizer
from spacy_textnorm.core.sentences.gaps._gaps import RULES

AS_INITIAL = pytest.mark.xfail(reason="a monarch's numeral is taken for a middle initial")


@pytest.mark.parametrize("number", range(len(RULES)), ids=[rule[0] for rule in RULES])
def test_a_rules_example(number):
    name, example, options, asks_model = RULES[number]
    text, gap = example.replace("¦", ""), example.index("¦")
    tokenizer = SentenceTokenizer(**options)
    assert [RULES[rule][0] for at, _, rule in tokenizer._core._decisions(text) if at == gap] == [
        name
    ]
    (decision,) = (found for found in tokenizer.explain(text) if found.start == gap)
    assert decision[0] == ("model" if asks_model else name) and text[gap] in decision[1]
    assert (gap in dict(tokenizer.span_tokenize(text))) == (decision.probability >= 0.5)


def test_rules_have_names_of_their_own():
    assert len({rule[0] for rule in RULES}) == len(RULES)


@pytest.mark.parametrize(
    "language, marked",
    [
        # A monarch's numeral, and a middle initial that looks like one
        pytest.param("en", "The crown passed to Henry V. ¦Parliament objected.", marks=AS_INITIAL),
        ("en", "It was built for Charles X. ¦Nobles flocked to it."),
        pytest.param("en", "They wrote to Pius V. ¦Bishops followed suit.", marks=AS_INITIAL),
        pytest.param("en", "It fell to James I. ¦Army officers protested.", marks=AS_INITIAL),
        ("en", "We met John V. Baker at noon."),
        ("en", "We met Ann I. Smith at noon."),
        ("en", "We met Paul X. White at noon."),
        # The clause that names a speaker
        ("en", '"Why?" Omar needed to know. ¦"Ouch!" Kit howled.'),
        ("en", '"Who?" Lena managed to ask. ¦"No!" Mr. Ito bawled.'),
        ("en", '"Help!" Kit croaks. ¦"Where?" Ana quietly queried.'),
        ("en", '"Now?" Bo asked in a low voice. ¦"Yes!" Al snapped, turning.'),
        ("en", '"Was it late?" ¦Kit replied: "Yes, it was."'),
        ("en", '"Stop!" ¦Kit turned.'),
        ("en", '"Why?" ¦Omar needed to leave.'),
        ("en", '"Why?" ¦Omar asked for a glass of water and sat down.'),
        # Signs and labels
        *(("en", f"See {sign} 5 now.") for sign in ("n°.", "N°.", "nº.", "Nº.", "Nºs.")),
        ("es", "Vive en el Nº. 5 de la calle."),
        ("en", "See Ray vs. Metro. Transit for more."),
        ("en", "Go to terminal B. ¦Paris flights leave there."),
        ("en", "He left the U.K. ¦Didn't he say so?"),
        # Ordinals
        ("de", "Das war ihr 12. Tor. ¦Jeder 3. Gast kam zu spät."),
        ("de", "Wir feiern unser 25. Jubiläum nach diesem 2. Versuch."),
        ("de", "Er lief ans 4. Fenster, kein 2. Mal, im II. Akt."),
        ("de", "Sie zählte bis 12. ¦Peter kam."),
        ("tr", "Sonra II. Mehmet geldi. ¦Kent büyüdü."),
        ("tr", "Kral XIV. Louis ve III. Selim yazıştı."),
        ("en", "It ended under Louis XIV. ¦France was poor."),
        # A quoted question in a script with no case
        ("hi", 'उसने "तुम कहाँ हो?" पूछा। ¦मैं घर पर था।'),
        ("hi", 'उसने पूछा, "तुम कहाँ हो?" ¦मैं घर पर था।'),
        ("ar", '"أين أنت؟" سألت الأم. ¦كنت في البيت.'),
        ("he", '"איפה אתה?" שאלה האם. ¦הייתי בבית.'),
        ("ko", '그는 "어디야?" 하고 물었다. ¦나는 집에 있었다.'),
        ("zh", "“你在哪里？”他问。¦我在家。"),
        ("zh", "他问：“你在哪里？”¦我没回答。"),
        ("zh", "“你在哪里？”¦“我在家。”"),
        # A Chinese quotation before its speech tag, and titles
        ("zh", "“天晚了。”他笑着说。¦我们走了。"),
        ("zh", "「好。」母親答道，「我就來。」"),
        ("zh", "“天晚了。”¦他不知道。"),
        ("zh", "“天晚了。”¦他说：“走吧。”"),
        ("zh", "她说：“天晚了。”¦他也这样说。"),
        ("zh", "我看了《你好！李焕英》和〈谁？我〉。¦很好。"),
        ("zh", "《为什么？》是一本书。¦《没有关。¦他走了。"),
        # Abbreviations with spaces, before Roman numerals, and in the names of streets
        ("de", "Das gilt i. d. R. Kindern, d. h. Schülern und z. T. Eltern."),
        ("de", "Wir laden u.\xa0a. Ärzte ein. ¦Bringt Kuchen o. Ä. ¦Wir warten."),
        ("de", "Siehe Bd. IV und Kap. XII im Anhang."),
        ("es", "Lea el cap. XLII del t. I antes. ¦Es del s. XIX y es breve."),
        ("fr", "Voir le chap. IV du livre."),
        ("en", "I said no. ¦I left."),
        ("es", "Vive en la Urb. El Bosque, cerca de la Pza. La Paz. ¦Es cerca."),
        ("pt", "Fica na Av. Os Bandeirantes. ¦Abre cedo."),
        # Other scripts' stops
        ("xx", "ខ្ញុំទៅផ្សារ។ ¦គាត់ទិញត្រី សាច់។ល។ ¦គាត់នៅផ្ទះ។¦ខ្ញុំដេក។"),
        ("xx", "သူလာသည်။ ¦ငါသွားသည်။¦သူအိပ်သည်။"),
        ("bo", "ང་འགྲོ། ¦ཁོ་ཡོང་། །¦ཁོ་ཉལ།"),
        ("am", "የት ነህ፧ ¦ቤት ነኝ።¦ና።"),
        ("en", "He left the U.K. ¦Itʼs cold there."),
    ],
)
def test_siblings(language, marked):
    sentences = [sentence.strip() for sentence in marked.split("¦")]
    text, tokenizer = marked.replace("¦", ""), SentenceTokenizer(language)
    assert tokenizer.tokenize(text) == sentences == list(tokenizer.stream(text))


def test_each_of_unicodes_sentence_terminals_ends_a_sentence():
    everything = "".join(map(chr, range(sys.maxunicode + 1)))
    stops = [c for c in regex.findall(r"\p{Sentence_Terminal}", everything) if category(c) != "Cn"]
    tokenizer = SentenceTokenizer("xx")
    assert len(stops) > 100
    assert not [c for c in stops if len(tokenizer.tokenize(f"אחת שתיים{c} שלוש")) != 2]

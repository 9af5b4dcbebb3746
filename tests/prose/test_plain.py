"""The speller among the markup of a text whose kind is unknown."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nltk_ext.spell import SpellCorrector
from spacy_textnorm.core.prose.plain._stretches import Role, stretches

SPELLER = SpellCorrector()
_MARKS = r"""* ** _ __ ~~ ~ [ ] ]( ) ![ <b> </b> <code> </code> <p> <a href="x"> ` `` ``` $ \( \)
\emph{ \cite{ \footnote{ \href{ {\em { } \n \ \" teh a 1 - ' . /""".split()
MARKED = st.lists(st.sampled_from([*_MARKS, " ", " ", "\n", "\n\n", "\n    "])).map("".join)


@pytest.mark.parametrize(
    "around",
    [
        *("*§*", "**§**", "***§***", "_§_", "__§__", "_very §_", "~~§~~", "**_§_**", "(_§_)"),
        *("***§** so*", "*§", "§*"),
        *("[§](a.md)", "[the §](http://a.org/x_(y) 'A title')", "![§](a.png)", "[§][1]"),
        *("[`x` §](a)", "[![a](b)](c) §", "**[§](a)**"),
        *("<b>§</b>", '<a href="x y">§</a>', "<p>§</p>", "§<br>", "<td>a</td><li>§</li>"),
        *(r"\emph{§}", r"\textbf{\emph{§}}", r"it.\footnote{The § one.}", r"\section*{§}"),
        *(r"\caption[a]{§}", r"\href{http://a.org}{§}", r"{\em §}", r"§~\cite{a}", r"§\cite{a}"),
        *(r"§\n", r'§\n")', r"§\t", r"§\r\n", r"§.\nIt", r"§\nand", r"§\\", r"§\""),
    ],
)
def test_a_word_beside_markup_is_read(around):
    text = f"We use the {around} here."
    assert SPELLER.correct(text.replace("§", "seperate")) == text.replace("§", "separate")


@pytest.mark.parametrize(
    "string",
    [
        *("**D**ocument", "*un*believ*able*", "docu**ment**", "**_D_**ocument", "**does**n't"),
        *("<b>D</b>ocument", '<span class="a b">D</span>ocument', "docu<wbr>ment", "~~D~~ocument"),
        *("[D](a)ocument", "[Docu](a)ment", "un[believ]able", "(dis)agree"),
        *(r"\textbf{D}ocument", r"un\emph{believ}able", r"Fran\c{c}ois", r"Schr\"odinger"),
        *(r"**D**\ ocument", "`D`ocument", "<code>D</code>ocument", "_D_ocument"),
        *("*ss", "h*llo", "condit*", "*argz", "sett]e"),
        *("drwxr-xr-x", "crw-rw----", "-rw-r--r--", "sr-latn-rs", "nn-nn"),
        *(
            "_recieve",
            "__recieve__()",
            "recieve_",
            "__radd__",
            "__getitem__",
            "my_recieve_all",
            "x[recieve](a)",
        ),
        *(r"\cite{recieve}", r"\label{a:recieve}", r"\recieve", r"dir\recieve", r"tmpdir\name"),
        *("[a](recieve)", "[a](b 'We recieve it')", "[a][we recieve it]", "{recieve}"),
        *("<code>we recieve it</code>", '<a title="we recieve it">a</a>', "List<recieve>"),
        *("``we recieve it``", "`we\nrecieve it`", "$a + recieve + b$", r"\( a recieve b \)"),
    ],
)
def test_a_cut_word_or_code_is_left_alone(string):
    text = f"We use the {string} here."
    assert SPELLER.correct(text) == text


def test_emphasis_does_not_hide_a_words_context():
    assert SPELLER.correct("It is bigger *then* mine.") == "It is bigger *than* mine."


def test_the_stretches_and_their_roles():
    text = "A **big** `x y`, 12 of.\\n<p>__init__"
    assert [(text[start:end], role) for start, end, role in stretches(text)] == [
        ("**", Role.MARKING),
        ("**", Role.MARKING),
        ("`x y`", Role.INLINE_CODE),
        ("12", Role.FIGURE),
        ("\\n", Role.SPACING),
        ("<p>", Role.DIVIDING),
        ("__", Role.MARKING),
        ("init", Role.PERHAPS_CODE),
        ("__", Role.MARKING),
    ]


@given(MARKED)
def test_stretches_are_in_order_and_cut_no_word(text):
    edges = [0, *(edge for start, end, _ in stretches(text) for edge in (start, end)), len(text)]
    assert edges == sorted(edges)
    for start, end, *_ in SPELLER.corrections(text):
        assert not text[start - 1 : start].isalpha() or text[start - 2] == "\\"
        assert not text[end : end + 1].isalpha()

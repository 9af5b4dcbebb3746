"""Tests whether bytes that are not UTF-8 read as a Western language in Windows-1252.

Any bytes decode in it, but another code page's letters appear where no Western spelling has them.
"""

import re
from contextlib import suppress

_LETTER = "A-Za-zÀ-ÖØ-öø-ÿ"
_VOWEL = "aeiouy"
_ODD = re.compile(
    rf"""
    [À-ÖØ-öø-ÿ]{{4}}                          # Cyrillic, Greek and Hebrew: Ïðèâåò
    | [a-z][À-ÖØ-ÞŠŒŽŸ](?![A-Z])              # Mac Roman: cafŽ
    | [À-ÖØ-Þ][\x80-\x9f¡-¿‚ƒ„†‡ˆ‰‹˜™›€]      # two bytes for each character
    | [†‡‰‹ŠŒŽŸ™›šœž•–—‘’“”]{{3}} | [†‡‰‹][^\0-\x7f] | ƒ.ƒ        # Shift JIS
    | [‚ƒˆ˜¤¦¨¬¯¸][^\0-\x7f] | (?P<sign>[¡-ª¬-º¼-ÿ])(?!(?P=sign))[¡-ª¬-º¼-ÿ]{{3}}
    | [{_LETTER}][‚ƒ„†‡ˆ‰˜¡¢£¤¥¦§¨¬¯±¶¸¼½¾×÷][a-z] | [a-z]‚$    # DOS: ann‚e
    | [ìù][a-zá-ÿ] | [èÈ][aeiouáík] | ø[aáíì] | øi[^e] | [pP]øe # Czech: dìkuji, veèer, pøijdu
    | [^aeiouáéqgcdrhstlmnpvbfz\W]ì | [bvmpt]ì$                 #   tobì
    | [¹³¾±¶£¥][a-zóêæ]{{2}} | [{_LETTER}]¿ | ¿e$               # Polish: ³adny, ju¿, ¿e
    | [a-ln-zó]³ | [{_LETTER}]³[a-z] | [a-z][¹±¶]               #   by³, s¹, kto¶; but not cm³
    | [ij]ê$ | ê[dgkz] | [{_VOWEL}œ]æ                           #   siê, bêdzie, byæ
    | [œŒ](?:[cæmnprw]|$) | [{_VOWEL}]œ | ñ(?:[bcdkst]|$)         #   œwiat, coœ, dzieñ
    | ã[bcdfglmnprtuv] | º[a-z]{{2}} | ^ºi                      # Romanian: mãr, ºi
    """,
    re.VERBOSE,
)
# These letters are Western in some contexts, and a sign of another code page in others.
_ICELANDIC_LETTER = re.compile("[ýþðÝÞÐ]")
_ICELANDIC = re.compile(r"(?i)[áíóúæ]|\b(?:þ?að|við|með|þetta)\b")
_HUNGARIAN_LETTER, _HUNGARIAN = re.compile("õ(?!e)|û"), re.compile("á")
_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]{0,40}[^\0-\x7f](?:[A-Za-z]|[^\0-\x7f]){0,40}")
_AROUND = "“”‘’«»…–—\xa0"
_UNDEFINED = re.compile("[\udc80-\udcff]")
_MAX_ODD_SHARE = 0.1  # A long text may have this share of odd non-ASCII words, as from OCR.
_CODE_PAGES: tuple[str, ...] = (
    "cp1252",
    "cp1250",
    "iso8859-2",
    "cp1254",
    "cp1257",
    "cp1251",
    "mac-roman",
)
_CODE_PAGES += ("cp932", "gbk", "cp949")


def first_oddity(text: str) -> slice | None:
    """Returns the span of the first odd word if there are too many, and otherwise None.

    >>> first_oddity("Déjà vu, señor"), first_oddity("Ano, dìkuji")
    (None, slice(5, 11, None))
    """
    is_icelandic, is_hungarian = _ICELANDIC.search(text), _HUNGARIAN.search(text)
    words, odd = list(_WORD.finditer(text)), []
    for word in words:
        if _UNDEFINED.search(word[0]):
            return slice(*word.span())
        if (
            _ODD.search(word[0].strip(_AROUND))
            or (not is_icelandic and _ICELANDIC_LETTER.search(word[0]))  # Turkish: ýþýk
            or (is_hungarian and _HUNGARIAN_LETTER.search(word[0]))  # elõtt
        ):
            odd.append(word)
    return slice(*odd[0].span()) if odd and len(odd) >= _MAX_ODD_SHARE * len(words) else None


def other_decodings(data: bytes, place: slice) -> str:
    """Shows a word in several code pages. The user can recognize it, and a guess may mislead."""
    from charset_normalizer import from_bytes

    guess = from_bytes(data).best()
    decodings: dict[str, str] = {}
    for encoding in (*_CODE_PAGES, *([guess.encoding] if guess else [])):
        with suppress(UnicodeError):
            if (word := data[place].decode(encoding)).isprintable():
                decodings.setdefault(word[:20], encoding)
    return ", ".join(f"{word!r} in {encoding}" for word, encoding in decodings.items())

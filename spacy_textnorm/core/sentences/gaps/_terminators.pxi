# The terminators, which are the sentence-final marks, and the marks that may follow one.

cdef inline bint is_terminator(Py_UCS4 c) noexcept:
    return c in ".!?" if c < 128 else c == "…" or is_other_terminator(c)


cdef bint is_other_terminator(Py_UCS4 c) noexcept:
    """These are Unicode's non-ASCII Sentence_Terminal, and the Tibetan shads U+0F0D to U+0F12."""
    return c in (
        "\u0589\u061d\u061e\u061f\u06d4\u0700\u0701\u0702\u07f9\u0837\u0839\u083d\u083e\u0964"
        "\u0965\u0f0d\u0f0e\u0f0f\u0f10\u0f11\u0f12\u104a\u104b\u1362\u1367\u1368\u166e\u1735"
        "\u1736\u17d4\u17d5\u1803\u1809\u1944\u1945\u1aa8\u1aa9\u1aaa\u1aab\u1b4e\u1b4f\u1b5a"
        "\u1b5b\u1b5e\u1b5f\u1b7d\u1b7e\u1b7f\u1c3b\u1c3c\u1c7e\u1c7f\u2024\u203c\u203d\u2047"
        "\u2048\u2049\u2cf9\u2cfa\u2cfb\u2e2e\u2e3c\u2e53\u2e54\u2e60\u2e61\u3002\ua4ff\ua60e"
        "\ua60f\ua6f3\ua6f7\ua876\ua877\ua8ce\ua8cf\ua92f\ua9c8\ua9c9\uaa5d\uaa5e\uaa5f\uaaf0"
        "\uaaf1\uabeb\ufe12\ufe15\ufe16\ufe52\ufe56\ufe57\uff01\uff0e\uff1f\uff61\U00010a56"
        "\U00010a57\U00010f55\U00010f56\U00010f57\U00010f58\U00010f59\U00010f86\U00010f87"
        "\U00010f88\U00010f89\U00011047\U00011048\U000110be\U000110bf\U000110c0\U000110c1"
        "\U00011141\U00011142\U00011143\U000111c5\U000111c6\U000111cd\U000111de\U000111df"
        "\U00011238\U00011239\U0001123b\U0001123c\U000112a9\U000113d4\U000113d5\U0001144b"
        "\U0001144c\U000115c2\U000115c3\U000115c9\U000115ca\U000115cb\U000115cc\U000115cd"
        "\U000115ce\U000115cf\U000115d0\U000115d1\U000115d2\U000115d3\U000115d4\U000115d5"
        "\U000115d6\U000115d7\U00011641\U00011642\U0001173c\U0001173d\U0001173e\U00011944"
        "\U00011946\U00011a42\U00011a43\U00011a9b\U00011a9c\U00011c41\U00011c42\U00011ef7"
        "\U00011ef8\U00011f43\U00011f44\U00016a6e\U00016a6f\U00016af5\U00016b37\U00016b38"
        "\U00016b44\U00016d6e\U00016d6f\U00016e98\U0001bc9f\U0001da88"
    )


cdef inline bint needs_no_space(Py_UCS4 c) noexcept:
    """These are the terminators of Chinese, Japanese, Khmer, Burmese, Tibetan and Ethiopic."""
    return c in "。！？｡︒︕︖﹖﹗។៕။།༎።፧"


cdef inline bint is_question_or_exclamation(Py_UCS4 c) noexcept:
    return c in "?!؟？！﹖﹗፧‼⁇⁈⁉‽"


cdef inline bint is_closer(Py_UCS4 c) noexcept:
    return c in ")]}*_）］｝】〕〗〙〛》〉" or is_closing_quote(c)


cdef inline bint is_closing_quote(Py_UCS4 c) noexcept:
    """German closes a quotation with marks that open one in other languages."""
    return c in "\"'’”»›“‘«‹」』｣〞〟＂＇"


cdef inline bint is_opening_quote(Py_UCS4 c) noexcept:
    return c in "\"'“‘„«‹「『｢〝＂"


cdef inline bint is_comma_or_colon(Py_UCS4 c) noexcept:
    return c in ",;:，、；：،؛"

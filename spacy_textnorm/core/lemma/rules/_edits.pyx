"""Edit rules, each of which turns a class of lowercase words into their lemmas.

A rule replaces a prefix and a suffix, and may move one diacritic in the stem between them:

    gemacht     machen      ("ge", "", "t", "en")
    häuser      haus        ("", "", "er", "") and the stem's last diaeresis is removed
    ανθρώπων    άνθρωπος    ("", "", "ων", "ος") and the acute is put on the last vowel but one
"""

cimport cython

from ...native._text cimport combine

from unicodedata import combining, normalize

from ...native._text import word_hash

cdef enum:
    MAX_OLD_PREFIX = 6  # The Indonesian "memper-" has this many letters.
    MAX_NEW_PREFIX = 2
    MIN_STEM = 3  # letters that a rule with a prefix must keep
    MIN_PREFIX_GAIN = 2  # It must also keep this many more than a rule without one.
    MIN_MARK_GAIN = 3  # Moving a diacritic must keep this many more letters than replacing them.
    MAX_MARK_PLACE = 64

cdef dict DECOMPOSED = {}  # each letter so far, as its base letter and its marks
cdef dict MARKED = {}  # each pair of a letter and a mark so far, as one letter, or "" for none


@cython.final
cdef class EditRule:
    """The arguments are those that `rule_between` returns.

    With `removes_mark`, the last letter of the stem that has `mark` loses it. With a `mark_place`
    of n, the nth letter from the stem's end that can have the mark gets it.
    """

    def __cinit__(
        self, str old_prefix not None, str new_prefix not None, str old_suffix not None,
        str new_suffix not None, str mark not None="", bint removes_mark=False, int mark_place=0,
    ):
        self.old_prefix, self.new_prefix = old_prefix, new_prefix
        self.old_suffix, self.new_suffix = old_suffix, new_suffix
        self.mark, self.removes_mark, self.mark_place = mark, removes_mark, mark_place
        self.is_identity = not (old_prefix or new_prefix or old_suffix or new_suffix or mark)
        self.prefix_key = combine(word_hash(old_prefix), word_hash(new_prefix))
        self.key = combine(self.prefix_key, word_hash(f"{old_suffix} {new_suffix} {mark}"))

    cpdef str apply(self, str word):
        """Returns the lemma, or None if the rule does not fit the word."""
        if self.is_identity:
            return word
        cdef Py_ssize_t start = len(self.old_prefix), end = len(word) - len(self.old_suffix)
        if start > end or not (word.startswith(self.old_prefix) and word.endswith(self.old_suffix)):
            return None
        cdef str stem = word[start:end]
        if self.removes_mark and (stem := without_last(stem, self.mark)) is None:
            return None
        if self.mark_place and (stem := with_mark(stem, self.mark, self.mark_place)) is None:
            return None
        return self.new_prefix + stem + self.new_suffix or None


def rule_between(str word not None, str lemma not None):
    """Returns the arguments of the most general EditRule that turns a word into its lemma."""
    cdef Py_ssize_t kept = shared_length(word, 0, lemma, 0), start, lemma_start, length
    cdef tuple rule = ("", "", word[kept:], lemma[kept:])
    if min(len(word), len(lemma)) - kept < MIN_PREFIX_GAIN:
        return rule
    cdef str bare_word = bare(word), bare_lemma = bare(lemma)
    length = shared_length(bare_word, 0, bare_lemma, 0)
    if length >= kept + MIN_MARK_GAIN and (move := mark_move(word[:length], lemma[:length])):
        kept, rule = length, ("", "", word[length:], lemma[length:], *move)
    kept = max(kept + MIN_PREFIX_GAIN, MIN_STEM) - 1
    for start in range(min(MAX_OLD_PREFIX, len(word)) + 1):
        for lemma_start in range(min(MAX_NEW_PREFIX, len(lemma)) + 1):
            # Equally long prefixes are a change inside the stem, as in "sang" and "sing".
            if start != lemma_start:
                length = shared_length(word, start, lemma, lemma_start)
                if length > kept:
                    kept, rule = length, (
                        word[:start], lemma[:lemma_start],
                        word[start + length :], lemma[lemma_start + length :],
                    )
    return rule


cdef Py_ssize_t shared_length(str a, Py_ssize_t i, str b, Py_ssize_t j) noexcept:
    """Returns the length of the common prefix of a[i:] and b[j:]."""
    cdef Py_ssize_t length = 0, most = min(len(a) - i, len(b) - j)
    while length < most and a[i + length] == b[j + length]:
        length += 1
    return length


cdef tuple mark_move(str old, str new):
    """Returns the mark, `removes_mark` and `mark_place` between two stems, or None."""
    cdef set marks = set()
    for before, after in zip(old, new):
        marks |= set(decomposed(before)) ^ set(decomposed(after))
    if len(marks) != 1:
        return None
    cdef str mark = marks.pop(), removed = without_last(old, mark)
    if removed == new:
        return mark, True, 0
    for stem in (old, removed) if removed else (old,):
        for place in range(1, min(len(stem), MAX_MARK_PLACE) + 1):
            if with_mark(stem, mark, place) == new:
                return mark, stem is not old, place
    return None


cdef str decomposed(str letter):
    """Returns a letter's base and marks. A Hangul syllable has no marks, so it stays whole."""
    if (parts := DECOMPOSED.get(letter)) is None:
        parts = normalize("NFD", letter)
        parts = DECOMPOSED[letter] = parts if all(map(combining, parts[1:])) else letter
    return parts


cdef str bare(str word):
    return word if word.isascii() else "".join([decomposed(letter)[0] for letter in word])


cdef str without_last(str stem, str mark):
    """Takes a mark off the last letter that has it. Returns None if none does."""
    cdef Py_ssize_t i
    cdef str parts
    for i in range(len(stem) - 1, -1, -1):
        if stem[i] > 127 and mark in (parts := decomposed(stem[i])):
            return stem[:i] + normalize("NFC", parts.replace(mark, "")) + stem[i + 1 :]
    return None


cdef str with_mark(str stem, str mark, int place):
    """Puts a mark on the nth letter from the end that can have it. Returns None for too few."""
    cdef Py_ssize_t i
    for i in range(len(stem) - 1, -1, -1):
        pair = stem[i] + mark
        if (marked := MARKED.get(pair)) is None:
            marked = normalize("NFC", pair)
            marked = MARKED[pair] = marked if len(marked) == 1 else ""
        place -= bool(marked)
        if not place:
            return stem[:i] + marked + stem[i + 1 :]
    return None

"""A text as the speller sees it: the words of its prose, and the separators between them."""

cimport cython
from cpython.mem cimport PyMem_Free
from libc.stdint cimport uint32_t, uint64_t

from ...native._table cimport WordTable, look_up
from ...native._text cimport (
    LETTER, LOWER, SEED, SPACE, UPPER, PyUnicode_Substring, fold, grow, hash_step, hash_word,
    is_ascii_lowercase, is_line_break, kind, read_text,
)
from ...prose.plain._stretches cimport (
    Role, Stretch, Stretches, is_fragment, stretches_of, word_end,
)
from ..lexicon._ngrams cimport FOREIGN, NAME, VALID, Gram, LanguageModel

from ...native._text import word_hash

cdef uint64_t OPENING = word_hash("<s>"), CLOSING = word_hash("</s>")

cdef enum:
    MAX_WORDS = 8  # in one correction
    USUAL_WORD = 5  # a typical word's length, with its space
    PASSAGE = 4  # This many words on each side determine a passage's language.


@cython.final
cdef class TokenizedText:
    """Words are indexed from 0. Markup and code are left out."""

    def __cinit__(self, LanguageModel model not None, string):
        cdef Py_ssize_t i, start = 0
        self.model, self.text = model, read_text(string)
        self.opening, self.closing = model.gram(OPENING), model.gram(CLOSING)
        self.gap = Gap(OPENS, SENTENCE_EDGE, SENTENCE_EDGE)
        cdef Stretches stretches = stretches_of(self.text)
        for i in range(stretches.count):
            self.read_prose(start, stretches.found[i].start)
            self.read_stretch(stretches.found + i)
            start = stretches.found[i].end
        self.read_prose(start, self.text.length)
        for i in range(self.count):
            self.words[i].gram = model.gram(self.words[i].gram.key)

    def __dealloc__(self):
        PyMem_Free(self.words)

    cdef int read_prose(self, Py_ssize_t i, Py_ssize_t stop) except -1:
        cdef const Py_UCS4* s = self.text.chars
        cdef Py_ssize_t end, breaks = 0
        while i < stop:
            end = i + 1
            if kind(s[i]) & LETTER:
                breaks, end = 0, word_end(s, i)
                self.add(i, end)
            elif not kind(s[i]) & SPACE:
                breaks = 0
                self.add_punctuation(i)
            elif s[i] != " ":
                breaks += is_line_break(s, i)
                self.gap.link = max(self.gap.link, JOINED)
                if breaks > 1:
                    self.note_separator(OPENS, SENTENCE_EDGE)
            i = end
        return 0

    cdef int read_stretch(self, const Stretch* stretch) except -1:
        cdef Py_ssize_t i, first = self.count
        if stretch.role == Role.PERHAPS_CODE:
            self.read_prose(stretch.start, stretch.end)
            for i in range(first, self.count):
                self.words[i].is_perhaps_code = True
        elif stretch.role == Role.DIVIDING:
            self.note_separator(OPENS, SENTENCE_EDGE)
        elif stretch.role == Role.SPACING:
            self.gap.link = max(self.gap.link, JOINED)
        elif stretch.role != Role.MARKING:
            self.note_separator(BROKEN, NUMBER if stretch.role == Role.FIGURE else CODE)
        return 0

    cdef void add_punctuation(self, Py_ssize_t i) noexcept:
        cdef const Py_UCS4* s = self.text.chars
        cdef Py_UCS4 c = s[i]
        if c in "!?" or c == "." and s[i + 1] != "." and s[i - 1] != ".":
            self.note_separator(OPENS, SENTENCE_EDGE)
        elif c == "-":
            is_in_word = kind(s[i - 1]) & kind(s[i + 1]) & LETTER
            self.note_separator(JOINED, HYPHEN if is_in_word else DASH)
        elif c in "\"'“”‘’":
            self.note_separator(JOINED, QUOTE)
        elif c == ",":
            self.note_separator(BROKEN, COMMA)
        elif c in "([":
            self.note_separator(BROKEN, OPENING_BRACKET)
        elif c in ")]":
            self.note_separator(BROKEN, CLOSING_BRACKET)
        else:
            self.note_separator(BROKEN, COLON if c in ":;" else DASH)

    cdef void note_separator(self, Link link, Separator separator) noexcept:
        """Records a separator before the next word."""
        self.gap.link = max(self.gap.link, link)
        if self.gap.first == NO_SEPARATOR:
            self.gap.first = separator
        if self.gap.last != SENTENCE_EDGE or separator == NUMBER or separator == CODE:
            self.gap.last = separator

    cdef int add(self, Py_ssize_t start, Py_ssize_t end) except -1:
        cdef const Py_UCS4* s = self.text.chars
        cdef Py_ssize_t i, room, capitals = 0
        cdef bint has_lowercase = False, is_ascii = True
        cdef Py_UCS4 c
        cdef uint64_t key = SEED
        if self.count == self.room:
            room = 2 * self.room + 16 if self.room else self.text.length // USUAL_WORD + 16
            self.words, self.room = <Word*>grow(self.words, room * sizeof(Word)), room
        cdef Word* word = self.words + self.count
        cdef uint64_t joined = self.words[self.count - 1].gram.key if self.count else SEED
        for i in range(start, end):
            c = s[i]
            if is_ascii_lowercase(c):  # This is only a fast path.
                has_lowercase = True
            else:
                capitals += kind(c) & UPPER != 0
                has_lowercase |= kind(c) & LOWER != 0
                c = fold(c)
                is_ascii &= c < 128
            key, joined = hash_step(key, c), hash_step(joined, c)
        word.start, word.end, word.gap, word.is_ascii = start, end, self.gap, is_ascii
        word.gram.key, word.is_assumed, word.record = key, False, NOT_LOOKED_UP
        word.joined_key = joined
        self.model.prefetch_word(key)
        self.model.prefetch_filter(joined)
        if not capitals:
            word.case = Case.LOWERCASE
        elif capitals == 1 and kind(s[start]) & UPPER:
            word.case = Case.CAPITALIZED
        else:
            word.case = Case.MIXED if has_lowercase else Case.CAPITALS
        if not capitals and word.gap.last == SENTENCE_EDGE:
            word.gap.last = CUT  # "e.g. this", or a line that starts mid-sentence
        word.is_fragment, word.is_perhaps_code = is_fragment(s, start, end), False
        self.gap = Gap(SPACED, NO_SEPARATOR, NO_SEPARATOR)
        self.count += 1
        return 0

    cdef Word* at(self, Py_ssize_t i) except NULL:
        if not 0 <= i < self.count:
            raise IndexError("the text has no such word")
        return self.words + i

    def span(self, Py_ssize_t i):
        return self.at(i).start, self.at(i).end

    def word(self, Py_ssize_t i):
        return PyUnicode_Substring(self.text.string, self.at(i).start, self.at(i).end)

    def items(self):
        """Returns the words, and the separators as numbers. The network learns from these."""
        cdef list items = []
        cdef Py_ssize_t i
        cdef Gap gap
        for i in range(self.count + 1):
            gap = self.words[i].gap if i < self.count else self.gap
            if gap.first != NO_SEPARATOR:
                items.append(<int>gap.first)
            if gap.last != gap.first:
                items.append(<int>gap.last)
            if i < self.count:
                items.append(self.word(i))
        return items

    def case(self, Py_ssize_t i):
        return <int>self.at(i).case

    def is_perhaps_code(self, Py_ssize_t i):
        return bool(self.at(i).is_perhaps_code)

    def opens_sentence(self, Py_ssize_t i):
        return self.at(i).gap.link == OPENS

    def is_before_hyphen(self, Py_ssize_t i):
        self.at(i)
        return i + 1 < self.count and self.words[i + 1].gap.first == HYPHEN

    def follows_number(self, Py_ssize_t i):
        return self.at(i).gap.last == NUMBER

    def line_around(self, Py_ssize_t i, Py_ssize_t reach):
        """Returns the indexes of the words that are on a word's line and within reach of it."""
        cdef Py_ssize_t first = i, last = i
        self.at(i)
        while first > max(0, i - reach) and not self.opens_line(first):
            first -= 1
        while last < min(self.count - 1, i + reach) and not self.opens_line(last + 1):
            last += 1
        return range(first, last + 1)

    cdef bint opens_line(self, Py_ssize_t i) noexcept:
        """Whether a line break precedes a word, which must not be the first."""
        cdef Py_ssize_t at
        for at in range(self.words[i - 1].end, self.words[i].start):
            if is_line_break(self.text.chars, at):
                return True
        return False

    def neighbours_cases(self, Py_ssize_t i):
        """Returns the cases of the adjacent words, ignoring a sentence-initial capital."""
        cdef list cases = []
        if self.at(i).gap.link <= JOINED and i and (
            self.words[i - 1].gap.link != OPENS or self.words[i - 1].case == Case.CAPITALS
        ):
            cases.append(<int>self.words[i - 1].case)
        if i + 1 < self.count and self.words[i + 1].gap.link <= JOINED:
            if self.words[i + 1].end - self.words[i + 1].start > 1:
                cases.append(<int>self.words[i + 1].case)
        return cases

    def is_foreign(self, Py_ssize_t i, bint ascii_only):
        """Whether most words near this one belong to another language, or to none that we know."""
        cdef Py_ssize_t j, foreign = 0, unknown = 0, native = 0
        cdef const Word* word = self.at(i)
        if ascii_only and not word.is_ascii:
            return True
        for j in range(max(0, i - PASSAGE), min(self.count, i + PASSAGE + 1)):
            word = self.words + j
            if word.case != Case.LOWERCASE and word.gap.link != OPENS:
                continue
            if word.gram.flags & FOREIGN or (ascii_only and not word.is_ascii):
                foreign += 1
            elif word.gram.flags & VALID and not word.gram.flags & NAME:
                native += word.end - word.start > 2
            else:
                unknown += 1
        return (foreign > 1 and foreign + unknown >= native) or (unknown > PASSAGE and not native)

    def non_words(self, uint32_t barred):
        """Returns the indexes of the words that are invalid, or invalid in this case or dialect."""
        cdef list found = []
        cdef Py_ssize_t i
        for i in range(self.count):
            if not is_valid(self.words + i, barred) and not self.words[i].is_fragment:
                found.append(i)
        return found

    cdef const Gram* before(self, Py_ssize_t i) noexcept:
        if self.words[i].gap.link <= JOINED:
            return &self.words[i - 1].gram
        return &self.opening if self.words[i].gap.link == OPENS else NULL

    cdef const Gram* after(self, Py_ssize_t i) noexcept:
        if i + 1 == self.count:
            return &self.closing if self.gap.link == OPENS else NULL
        if self.words[i + 1].gap.link <= JOINED:
            return &self.words[i + 1].gram
        return &self.closing if self.words[i + 1].gap.link == OPENS else NULL

    def cost(self, Py_ssize_t first, Py_ssize_t last, words):
        """Returns the trigram cost of `words` in place of first to last, and of the next two."""
        cdef Gram[MAX_WORDS] grams
        cdef int count = 0
        self.at(first), self.at(last)
        for word in words:
            if count == MAX_WORDS:
                raise ValueError("too many words for one correction")
            grams[count] = self.model.gram(word_hash(word))
            count += 1
        return self.cost_in_place(first, last, grams, count)

    cdef double cost_in_place(
        self, Py_ssize_t first, Py_ssize_t last, const Gram* words, int count
    ) noexcept:
        cdef const Gram* earlier = NULL
        cdef const Gram* previous = self.before(first)
        cdef const Gram* word
        cdef double total = 0
        cdef Py_ssize_t i
        if previous != NULL and previous != &self.opening:
            earlier = self.before(first - 1)
        for i in range(count + 2):
            word = words + i if i < count else self.after(last + i - count)
            if word == NULL:
                break
            total += self.model.cost(earlier, previous, word)
            if word == &self.closing:
                break
            earlier, previous = previous, word
        return total

    def assume(self, Py_ssize_t i, word):
        """Substitutes a correction for a word, so that its neighbours see it as their context."""
        self.at(i).gram = self.model.gram(word_hash(word))
        self.words[i].is_assumed, self.words[i].record = True, NOT_LOOKED_UP

    def is_typed_near(self, Py_ssize_t i, word, Py_ssize_t reach):
        cdef uint64_t key = word_hash(word)
        cdef Py_ssize_t j
        for j in range(max(0, i - reach), min(self.count, i + reach + 1)):
            if j != i and self.words[j].gram.key == key and not self.words[j].is_assumed:
                return True
        return False

    def is_any_near(self, Py_ssize_t i, WordTable table not None, Py_ssize_t reach):
        """Whether another word within reach is typed in lowercase and is in a table."""
        cdef Py_ssize_t j
        cdef const Word* word
        for j in range(max(0, i - reach), min(self.count, i + reach + 1)):
            word = self.words + j
            if j != i and word.case == Case.LOWERCASE and is_plainly_a_word(word):
                if look_up(table, hash_word(self.text.chars, word.start, word.end)):
                    return True
        return False

    def mean_cost_near(self, Py_ssize_t i, Py_ssize_t reach):
        """Returns the mean cost of the valid nearby words that are not names, or 0 if none."""
        cdef double total = 0
        cdef Py_ssize_t j, count = 0
        for j in range(max(0, i - reach), min(self.count, i + reach + 1)):
            if j != i and self.words[j].gram.flags & (VALID | NAME) == VALID:
                total += self.model.cost(NULL, NULL, &self.words[j].gram)
                count += 1
        return total / max(count, 1)

"""Reads a text as the speller sees it, and picks out the few words that deserve a decision."""

cimport cython
from cpython.mem cimport PyMem_Free
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from .._cache cimport WordCache
from .._text cimport (
    ALNUM, DIGIT, LETTER, LOWER, MARK, SEED, SPACE, UPPER, PyUnicode_Substring, Text, fold, grow,
    hash_more, hash_step, hash_word, is_line_break, kind, read_text, skip, skip_spaces,
)
from ._ngrams cimport CONFUSED, FOREIGN, NAME, SUGGESTED, VETTED, Gram, LanguageModel

from .._text import word_hash

include "_prose.pxi"

cdef uint64_t OPENING = word_hash("<s>"), CLOSING = word_hash("</s>")

cdef enum:
    MOST_WORDS = 8
    NEAR_ENOUGH = 2  # nats

cpdef enum Case:
    SMALL
    CAPITALIZED
    CAPITALS
    MIXED

cdef enum Link:  # how a word follows the one before it
    SPACED
    JOINED  # by a hyphen, a line break or a quote: context still carries
    BROKEN  # by a comma, a number or the like
    OPENS  # it begins a sentence


cdef struct Word:
    Py_ssize_t start, end
    Gram gram
    uint8_t link, case, is_ascii, is_clipped, is_assumed
    float fit_left, fit_right, cost  # by bigrams


@cython.final
cdef class Rivals:
    """The real words that a real word may stand for, each with the cost of that mistake."""

    cdef Gram grams[12]
    cdef double costs[12]
    cdef int count

    def __cinit__(self, LanguageModel model not None, list rivals not None):
        for word, cost in rivals[:12]:
            self.grams[self.count], self.costs[self.count] = model.gram(word_hash(word)), cost
            self.count += 1


@cython.final
cdef class Reading:
    """The words of a text's prose. Addresses, code and numbers are left out."""

    cdef LanguageModel model
    cdef Text text
    cdef Word* words
    cdef readonly Py_ssize_t count
    cdef Py_ssize_t room
    cdef Gram opening, closing
    cdef bint is_closed  # whether the last word ends a sentence

    def __cinit__(self, LanguageModel model not None, string):
        cdef Text text = read_text(string)
        cdef const Py_UCS4* s = text.chars
        cdef Py_ssize_t i = 0, end, breaks = 0, code_end = 0
        cdef Link link = OPENS
        self.model, self.text = model, text
        self.opening, self.closing = model.gram(OPENING), model.gram(CLOSING)
        while i < text.length:
            if kind(s[i]) & SPACE:
                breaks += is_line_break(s, i)
                link = OPENS if breaks > 1 else max(link, SPACED if s[i] == " " else JOINED)
                i += 1
                continue
            breaks, end = 0, skip(s, i, LETTER)
            if kind(s[end]) & SPACE and i >= code_end:
                self.add(i, end, link)
                link = SPACED
            else:
                while not kind(s[end]) & SPACE:
                    if s[end] == "`" and end >= code_end:
                        code_end = backticks_end(text, end)
                    end += 1
                if i >= code_end and is_prose(s, i, end):
                    link = self.add_chunk(i, end, link)
                else:
                    link = OPENS if s[end - 1] in ".!?" else BROKEN
            i = end
        self.is_closed = link == OPENS
        for i in range(self.count):
            self.words[i].gram = model.gram(self.words[i].gram.key)

    def __dealloc__(self):
        PyMem_Free(self.words)

    cdef Link add_chunk(self, Py_ssize_t i, Py_ssize_t stop, Link link) except *:
        cdef const Py_UCS4* s = self.text.chars
        cdef Py_ssize_t end
        while i < stop:
            if kind(s[i]) & LETTER:
                end = skip(s, i, LETTER | MARK)
                while s[end] in "'’" and kind(s[end + 1]) & LETTER:
                    end = skip(s, end + 1, LETTER | MARK)
                self.add(i, end, link)
                i, link = end, SPACED
                continue
            if s[i] in "!?" or s[i] == "." and s[i + 1] != "." and s[i - 1] != ".":
                link = OPENS
            else:
                link = max(link, JOINED if s[i] in "-\"'“”‘’" else BROKEN)
            i += 1
        return link

    cdef int add(self, Py_ssize_t start, Py_ssize_t end, Link link) except -1:
        cdef const Py_UCS4* s = self.text.chars
        cdef Py_ssize_t i, capitals = 0, small = 0
        cdef unsigned int bits = 0
        cdef uint64_t key = SEED
        if self.count == self.room:
            self.words = <Word*>grow(self.words, (2 * self.room + 128) * sizeof(Word))
            self.room = 2 * self.room + 128
        cdef Word* word = self.words + self.count
        for i in range(start, end):
            capitals += kind(s[i]) & UPPER != 0
            small += kind(s[i]) & LOWER != 0
            bits |= <unsigned int>fold(s[i])
            key = hash_step(key, fold(s[i]))
        word.start, word.end, word.link, word.is_ascii = start, end, link, bits < 128
        word.gram.key, word.is_assumed = key, False
        self.model.expect_word(key)
        if not capitals:
            word.case = SMALL
        elif capitals == 1 and kind(s[start]) & UPPER:
            word.case = CAPITALIZED
        else:
            word.case = MIXED if small else CAPITALS
        # Broken off, cut by a line's end, or spelled as spoken: "seve-", "goin'", "'bout".
        word.is_clipped = (
            s[end] == "-" and not kind(s[end + 1]) & ALNUM and s[end + 1] != "-"
            or s[end] in "'’" and s[end - 1] == "n" and s[end - 2] == "i"
            or s[start - 1] in "\n\r" and (s[start - 2] == "-" or s[start - 3] == "-")
            or s[start - 1] in "])" or s[end] == "["
        )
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

    def case(self, Py_ssize_t i):
        return <int>self.at(i).case

    def opens_sentence(self, Py_ssize_t i):
        return self.at(i).link == OPENS

    def neighbours_cases(self, Py_ssize_t i):
        """The cases of the words on each side, leaving out a capital that opens a sentence."""
        cdef list cases = []
        if self.at(i).link <= JOINED and i and (
            self.words[i - 1].link != OPENS or self.words[i - 1].case == CAPITALS
        ):
            cases.append(<int>self.words[i - 1].case)
        if i + 1 < self.count and self.words[i + 1].link <= JOINED:
            if self.words[i + 1].end - self.words[i + 1].start > 1:
                cases.append(<int>self.words[i + 1].case)
        return cases

    def is_foreign(self, Py_ssize_t i, bint ascii_only):
        """Whether most words near this one belong to another language, or to none that we know."""
        cdef Py_ssize_t j, foreign = 0, unknown = 0, native = 0
        cdef const Word* word = self.at(i)
        if ascii_only and not word.is_ascii:
            return True
        for j in range(max(0, i - 4), min(self.count, i + 5)):
            word = self.words + j
            if word.case != SMALL and word.link != OPENS:
                continue
            if word.gram.kind & FOREIGN or (ascii_only and not word.is_ascii):
                foreign += 1
            elif word.gram.kind & VETTED and not word.gram.kind & NAME:
                native += word.end - word.start > 2
            else:
                unknown += 1
        return (foreign > 1 and foreign + unknown >= native) or (unknown > 4 and not native)

    def non_words(self, uint32_t unwanted):
        """The numbers of the words that are not vetted, or not in this case or this dialect."""
        cdef list found = []
        cdef Py_ssize_t i
        for i in range(self.count):
            if not self.is_trusted(self.words + i, unwanted) and not self.words[i].is_clipped:
                found.append(i)
        return found

    cdef inline bint is_trusted(self, const Word* word, uint32_t unwanted) noexcept:
        if word.case == SMALL:
            unwanted |= NAME
        return word.gram.kind & VETTED and not word.gram.kind & unwanted

    def misfits(self, WordCache rivals not None, double slack, double good_fit, double fair_fit):
        """The real words that a rival beats, within `slack`, judged by bigrams alone.

        A word's fit is how much likelier its neighbour makes it. One that fits well on both sides
        is not looked into.
        """
        cdef list found = []
        cdef Py_ssize_t i
        cdef int k
        cdef double cost
        cdef const Gram* before
        cdef const Gram* after
        cdef Word* word
        cdef Rivals others
        for i in range(self.count):
            word = self.words + i
            before, after = self.before(i), self.after(i)
            if word.fit_left + word.fit_right > good_fit or word.is_clipped:
                continue
            if min(word.fit_left, word.fit_right) > fair_fit or not word.gram.kind & CONFUSED:
                continue
            if not self.is_trusted(word, 0) or word.case != SMALL and word.link != OPENS:
                continue
            others = <Rivals?>rivals.get(self.text, word.start, word.end)
            for k in range(others.count):
                if before != NULL:
                    self.model.expect_pair(before.key, others.grams[k].key)
                if after != NULL:
                    self.model.expect_pair(others.grams[k].key, after.key)
            for k in range(others.count):
                cost = others.costs[k] + self.model.cost(NULL, before, &others.grams[k])
                if after != NULL and cost < word.cost + slack:
                    cost += self.model.cost(NULL, &others.grams[k], after)
                if cost >= word.cost + slack:
                    continue
                if self.may_win(i, i, &others.grams[k], others.costs[k]):
                    found.append(i)
                    break
        return found

    def measure_fits(self):
        """Must run before misfits and joins."""
        cdef Py_ssize_t i
        cdef double left, right = 0
        cdef const Gram* after
        cdef Word* word
        for i in range(self.count):
            word = self.words + i
            if i + 9 < self.count:
                self.model.expect_pair(word[8].gram.key, word[9].gram.key)
            left = right
            if word.link > JOINED:
                left = self.model.cost(NULL, self.before(i), &word.gram)
            word.fit_left = self.model.cost(NULL, NULL, &word.gram) - left
            word.fit_right = right = 0
            if (after := self.after(i)) != NULL:
                right = self.model.cost(NULL, &word.gram, after)
                word.fit_right = self.model.cost(NULL, NULL, after) - right
            word.cost = left + right

    cdef bint may_win(
        self, Py_ssize_t first, Py_ssize_t last, const Gram* rival, double cost
    ) noexcept:
        """Whether trigrams bring a rival near enough for nearby mistakes to tip the balance."""
        cdef Gram[2] typed = [self.words[first].gram, self.words[last].gram]
        cost += self.in_place(first, last, rival, 1)
        return cost - self.in_place(first, last, typed, last - first + 1) < NEAR_ENOUGH

    def joins(self, double cost):
        """The words that may be one with the next, at a cost, each with what would join them."""
        cdef const Py_UCS4* s = self.text.chars
        cdef list found = []
        cdef Py_ssize_t i
        cdef const Word* word
        cdef Gram whole
        for i in range(self.count - 1):
            word = self.words + i
            if i + 5 < self.count and word[4].fit_right <= 2.5:
                self.model.expect_word(hash_more(word[4].gram.key, s, word[5].start, word[5].end))
            if word[1].link != SPACED or word[1].case != SMALL or word[1].start != word.end + 1:
                continue
            if word.fit_right > 2.5:
                continue
            whole.kind, joiner = 0, "'"
            if word.end - word.start == 1 or (
                s[word[1].start] in "tslvrdm" and word[1].end - word[1].start <= 2
            ):
                whole = self.model.gram(
                    hash_more(hash_step(word.gram.key, "'"), s, word[1].start, word[1].end)
                )
            if not whole.kind & SUGGESTED:
                whole = self.model.gram(hash_more(word.gram.key, s, word[1].start, word[1].end))
                joiner = ""
            if whole.kind & SUGGESTED and not whole.kind & NAME and not word[1].is_clipped:
                if (
                    not word.gram.kind & word[1].gram.kind & VETTED
                    or self.may_win(i, i + 1, &whole, cost)
                ):
                    found.append((i, joiner))
        return found

    cdef inline const Gram* before(self, Py_ssize_t i) noexcept:
        if self.words[i].link <= JOINED:
            return &self.words[i - 1].gram
        return &self.opening if self.words[i].link == OPENS else NULL

    cdef inline const Gram* after(self, Py_ssize_t i) noexcept:
        if i + 1 == self.count:
            return &self.closing if self.is_closed else NULL
        if self.words[i + 1].link <= JOINED:
            return &self.words[i + 1].gram
        return &self.closing if self.words[i + 1].link == OPENS else NULL

    def cost(self, Py_ssize_t first, Py_ssize_t last, words):
        """The cost of some words in place of those from first to last, and of the next two."""
        cdef Gram[MOST_WORDS] grams
        cdef int count = 0
        self.at(first), self.at(last)
        for word in words:
            if count == MOST_WORDS:
                raise ValueError("too many words for one correction")
            grams[count] = self.model.gram(word_hash(word))
            count += 1
        return self.in_place(first, last, grams, count)

    cdef double in_place(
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
        """Lets a word's neighbours see its correction."""
        self.at(i).gram = self.model.gram(word_hash(word))
        self.at(i).is_assumed = True

    def is_typed_near(self, Py_ssize_t i, word, Py_ssize_t reach):
        cdef uint64_t key = word_hash(word)
        cdef Py_ssize_t j
        for j in range(max(0, i - reach), min(self.count, i + reach + 1)):
            if self.words[j].gram.key == key and not self.words[j].is_assumed:
                return True
        return False

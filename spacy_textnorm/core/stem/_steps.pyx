"""Runs Porter's step tables over a word. porter.py reads the tables."""

cimport cython
from libc.stdint cimport uint64_t

from ..native._text cimport PyUnicode_FromKindAndData, Text, read_text

cdef enum:
    MAX_RULES = 128
    MAX_STEPS = 16
    MAX_AFFIX_LENGTH = 8
    MAX_CLAUSES = 4
    CACHED_WORDS = 50000
    MAX_CACHED_LENGTH = 40

# The conditions that a rule can put on a stem, in the order of the bits in conditions_met().
# data/porter.txt explains the notation.
CONDITIONS = [f"*{chr(c)}" for c in range(65, 91)] + "m>0 m>1 m=1 *v* *d *o *c =x =vc".split()


cdef struct PackedSuffixRule:
    char suffix[MAX_AFFIX_LENGTH]
    char replacement[MAX_AFFIX_LENGTH]
    int suffix_length, replacement_length  # A replacement length of -1 removes one more letter.
    int then  # The step to run next, or -1.
    # The rule applies if any clause's required bits are all set and its forbidden bits are all
    # clear.
    int clauses
    uint64_t needs[MAX_CLAUSES]
    uint64_t forbids[MAX_CLAUSES]


cdef uint64_t conditions_met(const Py_UCS4* s, Py_ssize_t n, Py_ssize_t* measure) noexcept:
    """Returns a bit for each of CONDITIONS that the first n letters meet, and sets `measure`."""
    cdef Py_ssize_t i, m = 0
    cdef unsigned int shape = 0  # Each letter shifts in one bit, which is 1 for a consonant.
    cdef bint consonant = False, has_vowel = False
    for i in range(n):
        consonant = s[i] not in "aeiou" and (s[i] != "y" or not consonant)
        m += consonant and i > 0 and not shape & 1
        has_vowel |= not consonant
        shape = shape << 1 | consonant
    measure[0] = m
    return (
        (1ULL << (<int>s[n - 1] - 97) if n and 97 <= s[n - 1] <= 122 else 0)
        | <uint64_t>(m > 0) << 26 | <uint64_t>(m > 1) << 27 | <uint64_t>(m == 1) << 28
        | <uint64_t>has_vowel << 29
        | <uint64_t>(n > 1 and consonant and s[n - 1] == s[n - 2]) << 30
        | <uint64_t>(n > 2 and shape & 7 == 5 and s[n - 1] not in "wxy") << 31
        | <uint64_t>(n > 1 and consonant) << 32
        | <uint64_t>(n == 1) << 33
        | <uint64_t>(n == 2 and shape == 1) << 34
    )


cdef inline bint ends_with(const Py_UCS4* s, Py_ssize_t n, const PackedSuffixRule* rule) noexcept:
    cdef int i
    if rule.suffix_length > n:
        return False
    for i in range(1, rule.suffix_length + 1):
        if s[n - i] != <Py_UCS4>rule.suffix[rule.suffix_length - i]:
            return False
    return True


@cython.final
cdef class Steps:
    """`steps` has each step's rules, longest suffix first. `order` names those that always run."""

    cdef PackedSuffixRule rules[MAX_RULES]
    cdef int first[MAX_STEPS + 1]
    cdef int order[MAX_STEPS]
    cdef int count, shortest
    cdef dict irregular

    def __cinit__(self, list steps, list order, dict irregular, int shortest):
        cdef PackedSuffixRule* rule
        cdef int number = 0
        if max(len(steps), len(order)) > MAX_STEPS or sum(map(len, steps)) > MAX_RULES:
            raise ValueError("the stemmer's tables are too large")
        for step, rules in enumerate(steps):
            for suffix, replacement, clauses, then in rules:
                longest = max(len(suffix), len(replacement or ""))
                if longest > MAX_AFFIX_LENGTH or len(clauses) > MAX_CLAUSES:
                    raise ValueError(f"the rule for -{suffix} is too large")
                rule = &self.rules[number]
                rule.suffix_length, rule.clauses, rule.then = len(suffix), len(clauses), then
                rule.replacement_length = -1 if replacement is None else len(replacement)
                for i, letter in enumerate(suffix):
                    rule.suffix[i] = ord(letter)
                for i, letter in enumerate(replacement or ""):
                    rule.replacement[i] = ord(letter)
                for i, (needs, forbids) in enumerate(clauses):
                    rule.needs[i], rule.forbids[i] = needs, forbids
                number += 1
            self.first[step + 1] = number
        for i, step in enumerate(order):
            self.order[i] = step
        self.count, self.irregular, self.shortest = len(order), irregular, shortest

    def stem_of(self, word):
        return self.run(word, True, None)

    cpdef str run(self, word, bint lower, list trace):
        """Returns the stem. Each rule that fires appends (rule number, m, new word) to `trace`."""
        cdef Text text = read_text(word.lower() if lower and isinstance(word, str) else word)
        cdef Py_UCS4* s = text.chars  # The buffer's padding has room for any replacement.
        cdef Py_ssize_t n = text.length, m = 0
        cdef int i, step, fired
        if len(word) < self.shortest:
            return text.string
        if (known := self.irregular.get(text.string)) is not None:
            return known
        for i in range(self.count):
            step = self.order[i]
            while step >= 0 and (fired := self.apply(step, s, &n, &m)) >= 0:
                if trace is not None:
                    trace.append((fired, m, PyUnicode_FromKindAndData(4, s, n)))
                step = self.rules[fired].then
        return PyUnicode_FromKindAndData(4, s, n)

    cdef int apply(self, int step, Py_UCS4* s, Py_ssize_t* n, Py_ssize_t* m) noexcept:
        """Runs one step in place, and returns the number of the rule that fired, or -1."""
        cdef int number, i, matched = -1
        cdef uint64_t known = 0
        cdef const PackedSuffixRule* rule
        for number in range(self.first[step], self.first[step + 1]):
            rule = &self.rules[number]
            if rule.suffix_length < matched:
                break
            if not ends_with(s, n[0], rule):
                continue
            if matched < 0:
                matched = rule.suffix_length
                known = conditions_met(s, n[0] - matched, m)
            for i in range(rule.clauses):
                if known & rule.needs[i] == rule.needs[i] and not known & rule.forbids[i]:
                    n[0] -= matched
                    for i in range(rule.replacement_length):
                        s[n[0] + i] = rule.replacement[i]
                    n[0] += rule.replacement_length
                    return number
        return -1


def measure(word):
    """Returns Porter's m: the number of times that a consonant follows a vowel."""
    cdef Text text = read_text(word)
    cdef Py_ssize_t m = 0
    conditions_met(text.chars, text.length, &m)
    return m


@cython.auto_pickle(False)
cdef class CachedSteps:
    """A compiled base class, so that calling a stemmer's `stem` runs no Python code."""

    cdef Steps _compiled
    cdef dict _stems

    def _use(self, Steps steps not None):
        self._compiled, self._stems = steps, {}

    def stem(self, word, to_lowercase=True):
        """Give a word's stem.

        Args:
            word: The word.
            to_lowercase: Whether to lowercase it first. The rules match only lowercase letters.

        Returns:
            The stem, which need not be a word.

        Raises:
            TypeError: If `word` is not a string.

        >>> from nltk_ext import PorterStemmer
        >>> PorterStemmer().stem("Ponies")
        'poni'
        """
        if self._compiled is None:
            raise TypeError("the stemmer's __init__ has not run")
        if to_lowercase is not True or type(word) is not str or len(<str>word) > MAX_CACHED_LENGTH:
            return self._compiled.run(word, to_lowercase, None)
        stem = self._stems.get(word)
        if stem is None:
            if len(self._stems) >= CACHED_WORDS:
                self._stems.clear()
            stem = self._stems[word] = self._compiled.run(word, True, None)
        return stem

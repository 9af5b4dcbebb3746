"""A small network that says how well a word fits between its neighbours.

The three words or signs on each side give one row each, and the rows' sum, cut off at zero, is
multiplied with the row of a word. The product is that word's fit: the logarithm of how much
likelier the neighbours make it, up to a constant for the place. So in "wagged ___ tail", "its"
fits better than "it's". A rare word has the row of its class: a name, or its last two letters.

A word also has a topic vector, whose product with those of the words around it says how well it
suits the subject: "troupe" among "actors" and "stage", and "troop" among "army" and "march".
"""

cimport cython
from libc.math cimport sqrtf
from libc.stdint cimport int8_t, int16_t, uint32_t, uint64_t

from ...native._table cimport WordTable, expect, look_up, prefetch
from ...native._text cimport UPPER, Text, fold, hash_word, kind, read_text
from ..lexicon._ngrams cimport Gram
from ._tokenized_text cimport (
    CUT, NO_SIGN, NOT_LOOKED_UP, SENTENCE_EDGE, Gap, Reading, Word, may_be_confused,
)

cdef enum:
    UNITS = 64
    REACH = 3
    # The first rows are the signs', and then come the classes'.
    NAME_ROW = 16
    ENDING_ROWS = 17
    LETTERS = 27  # a to z, and any other
    FIRST_WORD_ROW = ENDING_ROWS + LETTERS * LETTERS
    TOPIC_ROW = FIRST_WORD_ROW + 120  # the commonest words have no topic
    DIMENSIONS = 32  # of a topic
    TOPIC_REACH = 14  # words on each side
    # A word's record: its rows as a neighbour and as a candidate, and then its rivals.
    AS_NEIGHBOUR = 0
    AS_CANDIDATE = 1
    RIVAL_COUNT = 2
    RIVALS = 3  # for each, a row and a handicap: by how many tenths it must fit better
    MOST_FROM_TOPIC = 2  # nats by which it is expected to change the network's verdict
    MOST_FROM_NGRAMS = 2
    AHEAD = 6  # words by which a look-up is announced

cdef struct Trust:
    float ngrams, network, topic

NETWORK_UNITS, NETWORK_REACH, CLASS_ROWS = UNITS, REACH, FIRST_WORD_ROW
TOPIC_UNITS, FIRST_TOPIC_ROW = DIMENSIONS, TOPIC_ROW


def class_row(word):
    cdef Text text = read_text(word)
    return class_of(text.chars, 0, text.length)


cdef inline int class_of(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    if end - start < 2 or kind(s[start]) & UPPER:
        return NAME_ROW
    return ENDING_ROWS + LETTERS * letter_number(s[end - 2]) + letter_number(s[end - 1])


cdef inline int letter_number(Py_UCS4 c) noexcept:
    c = fold(c)
    return <int>c - ord("a") if "a" <= c <= "z" else LETTERS - 1


cdef inline double added(Reading reading, Py_ssize_t i, const Gram* word) noexcept:
    """What the neighbours add to a word's cost, by the n-grams."""
    return reading.in_place(i, i, word, 1) - reading.model.cost(NULL, NULL, word)


@cython.final
cdef class FitNetwork:
    cdef WordTable places  # of the words' records
    cdef const int16_t[::1] records, hidden_bias
    cdef const int8_t[:, :, ::1] neighbours
    cdef const int8_t[:, ::1] candidates, topics
    cdef const float[::1] candidate_bias
    cdef const uint64_t[::1] keys  # of the candidates
    cdef float scale, topic_scale

    def __cinit__(self, arrays, float scale, float topic_scale):
        self.topics, self.topic_scale = arrays["fit_topics"], topic_scale
        self.places, self.scale = WordTable(arrays["fit_places"]), scale
        self.records = arrays["fit_records"].view("<i2")
        self.hidden_bias = arrays["fit_hidden_bias"].view("<i2")
        self.neighbours, self.candidates = arrays["fit_neighbours"], arrays["fit_candidates"]
        self.candidate_bias, self.keys = arrays["fit_candidate_bias"], arrays["fit_keys"]
        if (
            arrays["fit_neighbours"].shape[1:] != (2 * REACH, UNITS)
            or self.candidates.shape[1] != UNITS
            or arrays["fit_topics"].shape != (self.candidates.shape[0], DIMENSIONS)
            or self.hidden_bias.shape[0] != UNITS
            or self.candidate_bias.shape[0] != self.candidates.shape[0]
            or min(self.neighbours.shape[0], self.candidates.shape[0]) < FIRST_WORD_ROW
            or self.records.shape[0] < RIVALS
        ):
            raise ValueError("the network's arrays do not fit together")

    def fits(self, Reading reading not None, Py_ssize_t first, Py_ssize_t last, words):
        """How well each word fits in place of those from first to last, and suits the topic."""
        cdef int16_t[DIMENSIONS] topic
        cdef int16_t[UNITS] hidden
        cdef Text text
        cdef int row
        cdef list fits = []
        reading.at(first), reading.at(last)
        self.look_around(reading, first, last, hidden)
        cdef float share = self.find_topic(reading, first, topic)
        for word in words:
            text = read_text(word)
            row = self.records[self.place(hash_word(text.chars, 0, text.length)) + AS_CANDIDATE]
            fit = self.fit(hidden, row or class_of(text.chars, 0, text.length))
            fits.append((fit, share * self.agreement(topic, row)))
        return fits

    def misfits(self, Reading reading not None, trust, float margin):
        """The real words that some rival beats, or falls short of by less than `margin`.

        `trust` has the weights of context.Scales. The network is asked first, and only a rival
        that it favours costs the look-ups of n-grams.
        """
        cdef Trust weights = Trust(trust.ngrams, trust.network, trust.topic)
        cdef list found = []
        cdef Word* word
        cdef Py_ssize_t i
        for i in range(reading.count):
            word = reading.words + i
            self.announce(reading, i)
            if self.record(word)[RIVAL_COUNT] and not word.is_assumed and may_be_confused(word):
                if self.is_beaten(reading, i, weights, margin):
                    found.append(i)
        return found

    cdef bint is_beaten(self, Reading reading, Py_ssize_t i, Trust trust, float margin) noexcept:
        cdef int16_t[UNITS] hidden
        cdef int16_t[DIMENSIONS] topic
        cdef Word* word = reading.words + i
        cdef const int16_t* record = self.record(word)
        cdef const int16_t* rival
        cdef int k, own_row = record[AS_CANDIDATE]
        cdef int room = (self.records.shape[0] - word.record - RIVALS) // 2
        cdef float both = trust.ngrams + trust.network, share = 0, own, gain, lead
        cdef Gram gram
        self.look_around(reading, i, i, hidden)
        own = self.fit(hidden, own_row or class_of(reading.text.chars, word.start, word.end))
        for k in range(min(record[RIVAL_COUNT], room)):
            rival = record + RIVALS + 2 * k
            gain = self.fit(hidden, rival[0]) - own
            lead = both * (gain - 0.1 * rival[1]) + margin  # if the n-grams say the same
            if lead < -MOST_FROM_TOPIC - MOST_FROM_NGRAMS or not 0 <= rival[0] < self.keys.shape[0]:
                continue
            if max(rival[0], own_row) >= TOPIC_ROW:
                share = share or trust.topic * self.find_topic(reading, i, topic)
                lead += share * (self.agreement(topic, rival[0]) - self.agreement(topic, own_row))
            if lead > -MOST_FROM_NGRAMS:
                gram = reading.model.gram(self.keys[rival[0]])
                gain -= added(reading, i, &word.gram) - added(reading, i, &gram)
                if lead > trust.ngrams * gain:
                    return True
        return False

    cdef void announce(self, Reading reading, Py_ssize_t i) noexcept:
        """Starts to fetch what the coming words will need, so that the fetches overlap."""
        cdef int side, row
        if i + 2 * AHEAD < reading.count:
            expect(self.places, reading.words[i + 2 * AHEAD].gram.key)
        if i + AHEAD < reading.count:
            row = self.neighbour_row(reading, i + AHEAD)
            for side in range(2 * REACH):
                prefetch(&self.neighbours[row, side, 0])

    cdef inline int place(self, unsigned long long key) noexcept:
        cdef uint32_t place = look_up(self.places, key)
        return place if place <= self.records.shape[0] - RIVALS else 0

    cdef inline const int16_t* record(self, Word* word) noexcept:
        if word.record == NOT_LOOKED_UP:
            word.record = self.place(word.gram.key)
        return &self.records[word.record]

    cdef inline int neighbour_row(self, Reading reading, Py_ssize_t i) noexcept:
        cdef Word* word = reading.words + i
        cdef int row = self.record(word)[AS_NEIGHBOUR]
        if 0 < row < self.neighbours.shape[0]:
            return row
        return class_of(reading.text.chars, word.start, word.end)

    cdef void gather(self, Reading reading, Py_ssize_t i, int step, int* rows) noexcept:
        """The rows of what stands on one side of a word. Nothing is seen past an edge or a cut."""
        cdef int count = 0, k
        cdef Gap gap
        while count < REACH:
            k = step > 0
            gap = reading.words[i + k].gap if i + k < reading.count else reading.gap
            if gap.first != NO_SIGN:
                rows[count] = gap.first if step > 0 else gap.last
                rows[count + 1] = gap.last if step > 0 else gap.first
                count += 1 + (gap.first != gap.last)
            i += step
            rows[count] = self.neighbour_row(reading, i) if 0 <= i < reading.count else CUT
            count += 1
            if not 0 <= i < reading.count:
                break
        for k in range(1, REACH):
            if rows[k - 1] == SENTENCE_EDGE or rows[k - 1] == CUT:
                rows[k] = rows[k - 1]

    cdef void look_around(
        self, Reading reading, Py_ssize_t first, Py_ssize_t last, int16_t* hidden
    ) noexcept:
        cdef int[REACH + 2] left, right
        cdef int16_t[UNITS] sums
        cdef const int8_t* before
        cdef const int8_t* after
        cdef int k, unit
        self.gather(reading, first, -1, left)
        self.gather(reading, last, 1, right)
        for unit in range(UNITS):
            sums[unit] = self.hidden_bias[unit]
        for k in range(REACH):
            before = &self.neighbours[left[k], k, 0]
            after = &self.neighbours[right[k], REACH + k, 0]
            for unit in range(UNITS):
                sums[unit] += before[unit] + after[unit]
        for unit in range(UNITS):
            hidden[unit] = sums[unit] if sums[unit] > 0 else 0

    cdef inline float fit(self, const int16_t* hidden, int row) noexcept:
        cdef int unit, total = 0
        if not 0 <= row < self.candidates.shape[0]:
            return 0
        cdef const int8_t* weights = &self.candidates[row, 0]
        for unit in range(UNITS):
            total += hidden[unit] * <int16_t>weights[unit]
        return total * self.scale + self.candidate_bias[row]

    cdef float find_topic(self, Reading reading, Py_ssize_t i, int16_t* topic) noexcept:
        """Sums the topics around a word, and returns the scale of a product with that sum."""
        cdef int16_t[DIMENSIONS] sums
        cdef int unit, row, count = 1
        cdef Py_ssize_t j
        for unit in range(DIMENSIONS):
            sums[unit] = 0
        for j in range(max(0, i - TOPIC_REACH), min(reading.count, i + TOPIC_REACH + 1)):
            row = self.record(reading.words + j)[AS_CANDIDATE]
            if j != i and TOPIC_ROW <= row < self.topics.shape[0]:
                count += 1
                for unit in range(DIMENSIONS):
                    sums[unit] += self.topics[row, unit]
        for unit in range(DIMENSIONS):
            topic[unit] = sums[unit]
        return self.topic_scale / sqrtf(count)

    cdef inline int agreement(self, const int16_t* topic, int row) noexcept:
        cdef int unit, total = 0
        if TOPIC_ROW <= row < self.topics.shape[0]:
            for unit in range(DIMENSIONS):
                total += topic[unit] * <int16_t>self.topics[row, unit]
        return total

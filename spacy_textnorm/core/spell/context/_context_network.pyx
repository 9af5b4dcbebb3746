"""A small network that says how well a word fits between its neighbours.

The three words or separators on each side give one embedding each:

    score(w) = relu(sum of the neighbours' embeddings + bias) . embedding(w) + bias(w)

That is the logarithm of how much likelier the neighbours make w, up to a constant for the place. So
in "wagged ___ tail", "its" scores higher than "it's". It is word2vec's continuous bag of words
(Mikolov et al. 2013), but with an embedding for each position, and a rectifier. A rare word has the
embedding of its class: a name, or its last two letters.

A word also has a topic vector, whose product with those of the words around it says how well it
suits the subject: "troupe" among "actors" and "stage", and "troop" among "army" and "march".

In the model file, the names of these arrays begin with "fit_".
"""

cimport cython
from libc.math cimport sqrtf
from libc.stdint cimport int8_t, int16_t, int32_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from ...native._table cimport WordTable, prefetch_slot, look_up, prefetch
from ...native._text cimport UPPER, Text, fold, hash_word, is_ascii_lowercase, kind, read_text
from ...native._vectors cimport add_rows, dot_rows
from ..lexicon._ngrams cimport Gram
from ._tokenized_text cimport (
    CUT, MAX_CONFUSABLES, NO_SEPARATOR, NOT_LOOKED_UP, SENTENCE_EDGE, Gap, TokenizedText, Word,
    may_be_confused,
)

cdef enum:
    # The first rows are for separators, and the next are for classes of rare words.
    NAME_ROW = 16
    ENDING_ROWS = 17
    LETTERS = 27  # the English alphabet, and one for any other character
    FIRST_WORD_ROW = ENDING_ROWS + LETTERS * LETTERS
    TOPIC_ROW = FIRST_WORD_ROW + 120  # The commonest words have no topic vector.
    TOPIC_REACH = 14  # words on each side
    # A word's record has its rows as a neighbour and as a candidate, and then its confusion set.
    AS_NEIGHBOUR = 0
    AS_CANDIDATE = 1
    CONFUSABLE_COUNT = 2
    CONFUSABLES = 3  # Each has its row, and the lead that it needs to win, in tenths of a nat.
    MAX_TOPIC_GAIN = 2  # The topic is assumed to change a score by at most this many nats.
    MAX_NGRAM_GAIN = 2
    BATCH = 256  # words that are looked up together
    AHEAD = 3  # Memory is prefetched this many confusable words ahead.

cdef enum Side:
    LEFT = -1
    RIGHT = 1

# A Window packs the rows of three neighbours into 16 bits each. The nearest is in the low bits.
ctypedef uint64_t Window

cdef struct ContextWeights:
    float ngrams, network, topic

NETWORK_UNITS, NETWORK_REACH, CLASS_ROWS = UNITS, REACH, FIRST_WORD_ROW
TOPIC_DIMENSIONS, FIRST_TOPIC_ROW = TOPIC_UNITS, TOPIC_ROW


def class_row(word):
    """Returns the row of a word that has no row of its own, for training."""
    cdef Text text = read_text(word)
    return class_of(text.chars, 0, text.length)


cdef inline int class_of(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    if end - start < 2 or kind(s[start]) & UPPER:
        return NAME_ROW
    return ENDING_ROWS + LETTERS * letter_number(s[end - 2]) + letter_number(s[end - 1])


cdef inline int letter_number(Py_UCS4 c) noexcept:
    """Returns a letter's index in the English alphabet. All other characters share the last one."""
    c = fold(c)
    return <int>c - ord("a") if is_ascii_lowercase(c) else LETTERS - 1


cdef inline Window pushed(Window window, Window row) noexcept:
    """Shifts a word into the window, and pads it at a sentence boundary."""
    if row == SENTENCE_EDGE or row == CUT:
        return row << 32 | row << 16 | row
    return window << 16 | row


cdef inline int row_in(Window window, int distance) noexcept:
    return window >> 16 * distance & 0xffff


cdef inline double context_cost(TokenizedText tokens, Py_ssize_t i, const Gram* word) noexcept:
    """Returns how much the neighbours add to a word's cost, according to the n-grams."""
    return tokens.cost_in_place(i, i, word, 1) - tokens.model.cost(NULL, NULL, word)


@cython.final
cdef class ContextNetwork:
    cdef WordTable places  # the offset of each word's record
    cdef const int16_t[::1] records, hidden_bias
    cdef const int8_t[:, :, ::1] neighbours
    cdef const int8_t[:, ::1] candidates, topics
    cdef const float[::1] candidate_bias
    cdef const uint64_t[::1] keys  # each candidate's hash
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
            or arrays["fit_topics"].shape != (self.candidates.shape[0], TOPIC_UNITS)
            or self.hidden_bias.shape[0] != UNITS
            or self.candidate_bias.shape[0] != self.candidates.shape[0]
            or min(self.neighbours.shape[0], self.candidates.shape[0]) < FIRST_WORD_ROW
            or self.records.shape[0] < CONFUSABLES
        ):
            raise ValueError("the network's arrays do not fit together")

    def scores(self, TokenizedText tokens not None, Py_ssize_t first, Py_ssize_t last, words):
        """Returns each word's context score and topic score in place of the words first to last."""
        cdef int16_t[TOPIC_UNITS] topic
        cdef int16_t[UNITS] hidden
        cdef Text text
        cdef int row, scored_row
        cdef int32_t product = 0
        cdef list scores = []
        tokens.at(first), tokens.at(last)
        cdef Window left = self.window(tokens, first, LEFT)
        self.hidden_layer(left, self.window(tokens, last, RIGHT), hidden)
        cdef float share = self.find_topic(tokens, first, topic)
        for word in words:
            text = read_text(word)
            row = self.records[self.place(hash_word(text.chars, 0, text.length)) + AS_CANDIDATE]
            scored_row = self.checked(row or class_of(text.chars, 0, text.length))
            dot_rows(hidden, &self.candidates[0, 0], &scored_row, 1, UNITS, &product)
            scores.append((self.score(product, scored_row), share * self.topic_score(topic, row)))
        return scores

    def context_rows(self, TokenizedText tokens not None, Py_ssize_t i):
        """Returns the network's input: the rows on a word's left and right, each nearest first."""
        tokens.at(i)
        windows = self.window(tokens, i, LEFT), self.window(tokens, i, RIGHT)
        return [row_in(window, k) for window in windows for k in range(REACH)]

    def real_word_suspects(self, TokenizedText tokens not None, weights, float margin):
        """Returns the real words that a confusable word beats, or comes within `margin` of.

        `weights` is a FeatureWeights. The network runs first, and n-grams are looked up only for a
        word that it favours.
        """
        cdef ContextWeights packed = ContextWeights(weights.ngrams, weights.network, weights.topic)
        cdef list found = []
        cdef Window[BATCH] left, right
        cdef int[BATCH] confusable
        cdef int16_t[UNITS] hidden
        cdef Py_ssize_t batch, first
        cdef int i, k, size, count
        for batch in range((tokens.count + BATCH - 1) // BATCH):
            first = batch * BATCH
            size, count = min(BATCH, tokens.count - first), 0
            self.describe_batch(tokens, first, first + size)
            left[0] = self.window(tokens, first, LEFT)
            right[size - 1] = self.window(tokens, first + size - 1, RIGHT)
            for i in range(1, size):
                left[i] = self.moved(left[i - 1], tokens, first + i, LEFT)
            for i in range(size - 2, -1, -1):
                right[i] = self.moved(right[i + 1], tokens, first + i, RIGHT)
            for i in range(size):
                confusable[count] = i
                count += self.is_confusable(tokens.words + first + i)
            for k in range(count):
                i = confusable[min(k + AHEAD, count - 1)]
                self.prefetch_rows(left[i], right[i], tokens.words + first + i)
                i = confusable[k]
                self.hidden_layer(left[i], right[i], hidden)
                if self.is_beaten(tokens, first + i, hidden, packed, margin):
                    found.append(first + i)
        return found

    cdef inline bint is_confusable(self, const Word* word) noexcept:
        cdef bint has_set = self.records[word.record + CONFUSABLE_COUNT] > 0
        return has_set & (not word.is_assumed) & may_be_confused(word)

    cdef inline int confusion_set(self, const Word* word, const int16_t** pairs) noexcept:
        """Points `pairs` at the set's (row, required lead) pairs, and returns their number."""
        cdef int room = (self.records.shape[0] - word.record - CONFUSABLES) // 2
        pairs[0] = &self.records[word.record] + CONFUSABLES
        return min(self.records[word.record + CONFUSABLE_COUNT], room, MAX_CONFUSABLES)

    cdef inline bint is_beaten(
        self, TokenizedText tokens, Py_ssize_t i, const int16_t* hidden, ContextWeights weights,
        float margin,
    ) noexcept:
        cdef int16_t[TOPIC_UNITS] topic
        cdef int[MAX_CONFUSABLES + 1] rows
        cdef int32_t[MAX_CONFUSABLES + 1] products
        cdef Word* word = tokens.words + i
        cdef const int16_t* pairs
        cdef int k, row, own_row = word.candidate_row, count = self.confusion_set(word, &pairs)
        cdef float both = weights.ngrams + weights.network, share = 0, own, gain, lead
        cdef Gram gram
        for k in range(count):
            rows[k] = self.checked(pairs[2 * k])
        rows[count] = own_row or class_of(tokens.text.chars, word.start, word.end)
        dot_rows(hidden, &self.candidates[0, 0], rows, count + 1, UNITS, products)
        own = self.score(products[count], rows[count])
        for k in range(count):
            row = rows[k]
            gain = self.score(products[k], row) - own
            lead = both * (gain - 0.1 * pairs[2 * k + 1]) + margin  # if the n-grams agree
            if lead < -MAX_TOPIC_GAIN - MAX_NGRAM_GAIN or row >= self.keys.shape[0]:
                continue
            if max(row, own_row) >= TOPIC_ROW:
                share = share or weights.topic * self.find_topic(tokens, i, topic)
                lead += share * (self.topic_score(topic, row) - self.topic_score(topic, own_row))
            if lead > -MAX_NGRAM_GAIN:
                gram = tokens.model.gram(self.keys[row])
                gain -= context_cost(tokens, i, &word.gram) - context_cost(tokens, i, &gram)
                if lead > weights.ngrams * gain:
                    return True
        return False

    cdef void describe_batch(
        self, TokenizedText tokens, Py_ssize_t first, Py_ssize_t stop
    ) noexcept:
        """Looks up a batch of words one step at a time, so that their memory accesses overlap."""
        cdef Py_ssize_t i
        cdef int[BATCH] places
        for i in range(first, stop):
            prefetch_slot(self.places, tokens.words[i].gram.key)
        for i in range(first, stop):
            places[i - first] = self.place(tokens.words[i].gram.key)
            prefetch(&self.records[places[i - first]])
        for i in range(first, stop):
            self.read_record(tokens, tokens.words + i, places[i - first])

    cdef inline void prefetch_rows(self, Window left, Window right, const Word* word) noexcept:
        cdef int k
        for k in range(REACH):
            prefetch(&self.neighbours[row_in(left, k), k, 0])
            prefetch(&self.neighbours[row_in(right, k), REACH + k, 0])
        prefetch(&self.candidates[word.candidate_row, 0])

    cdef inline int place(self, unsigned long long key) noexcept:
        cdef uint32_t place = look_up(self.places, key)
        return place if place <= self.records.shape[0] - CONFUSABLES else 0

    cdef inline void read_record(self, TokenizedText tokens, Word* word, int place) noexcept:
        word.record, word.candidate_row = place, self.checked(self.records[place + AS_CANDIDATE])
        word.neighbour_row = self.records[place + AS_NEIGHBOUR]
        if not 0 < word.neighbour_row < self.neighbours.shape[0]:
            word.neighbour_row = class_of(tokens.text.chars, word.start, word.end)

    cdef inline const Word* described(self, TokenizedText tokens, Py_ssize_t i) noexcept:
        """Returns a word, with its record and its rows filled in."""
        cdef Word* word = tokens.words + i
        if word.record == NOT_LOOKED_UP:
            self.read_record(tokens, word, self.place(word.gram.key))
        return word

    cdef Window window(self, TokenizedText tokens, Py_ssize_t i, Side side) noexcept:
        """Returns the neighbours on one side of a word. Beyond the text's ends they are CUT."""
        cdef Window window = pushed(0, CUT)
        cdef int distance
        for distance in range(REACH - 1, -1, -1):
            if 0 <= i + side * distance < tokens.count:
                window = self.moved(window, tokens, i + side * distance, side)
        return window

    cdef inline Window moved(
        self, Window window, TokenizedText tokens, Py_ssize_t i, Side side
    ) noexcept:
        """Derives the window on one side of a word from its neighbour's window on that side."""
        cdef Py_ssize_t after = i + (side == RIGHT)
        cdef Gap gap = tokens.words[after].gap if after < tokens.count else tokens.gap
        if 0 <= i + side < tokens.count:
            window = pushed(window, self.described(tokens, i + side).neighbour_row)
        if gap.first != NO_SEPARATOR:
            window = pushed(window, gap.first if side == LEFT else gap.last)
            if gap.last != gap.first:
                window = pushed(window, gap.last if side == LEFT else gap.first)
        return window

    cdef inline void hidden_layer(self, Window left, Window right, int16_t* hidden) noexcept:
        cdef const int8_t* rows[2 * REACH]
        cdef int k, unit
        for k in range(REACH):
            rows[k] = &self.neighbours[row_in(left, k), k, 0]
            rows[REACH + k] = &self.neighbours[row_in(right, k), REACH + k, 0]
        memcpy(hidden, &self.hidden_bias[0], UNITS * sizeof(int16_t))
        add_rows(hidden, rows, 2 * REACH, UNITS)
        for unit in range(UNITS):
            hidden[unit] = hidden[unit] if hidden[unit] > 0 else 0

    cdef inline int checked(self, int row) noexcept:
        """Returns a candidate's row, or 0 if a damaged model has put it out of range."""
        return row if 0 <= row < self.candidates.shape[0] else 0

    cdef inline float score(self, int32_t product, int row) noexcept:
        """Returns a candidate's score from the product of the hidden layer and its embedding."""
        return product * self.scale + self.candidate_bias[row]

    cdef float find_topic(self, TokenizedText tokens, Py_ssize_t i, int16_t* topic) noexcept:
        """Sums the topic vectors around a word, and returns the scale of a product with that sum.
        """
        cdef const int8_t* rows[2 * TOPIC_REACH + 1]
        cdef int row, count = 0
        cdef Py_ssize_t j
        for j in range(max(0, i - TOPIC_REACH), min(tokens.count, i + TOPIC_REACH + 1)):
            row = self.described(tokens, j).candidate_row
            rows[count] = &self.topics[row, 0]
            count += (j != i) & (row >= TOPIC_ROW)
        memset(topic, 0, TOPIC_UNITS * sizeof(int16_t))
        add_rows(topic, rows, count, TOPIC_UNITS)
        return self.topic_scale / sqrtf(1 + count)

    cdef inline int topic_score(self, const int16_t* topic, int row) noexcept:
        cdef int unit, total = 0
        if TOPIC_ROW <= row < self.topics.shape[0]:
            for unit in range(TOPIC_UNITS):
                total += topic[unit] * <int16_t>self.topics[row, unit]
        return total

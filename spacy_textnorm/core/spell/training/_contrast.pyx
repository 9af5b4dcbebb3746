"""The inner loops of context_network.py: epochs of Adagrad with negative sampling.

Each word should score higher in its own context than another word does. The loss is -log
sigmoid(its score - the other's score).
"""

from libc.math cimport sqrtf
from libc.stdint cimport int16_t, int32_t, uint64_t

from ...learn._adagrad cimport add_times, descend, dot, portable_exp, uniform
from ...native._table cimport prefetch
from ..context._context_network cimport REACH, TOPIC_UNITS, UNITS
from ..context._tokenized_text cimport CUT, SENTENCE_EDGE

cdef enum:
    CONFUSABLES = 3  # confusable words that are drawn for each example
    NEGATIVES = 3  # words drawn from elsewhere in the corpus
    AHEAD = 4  # Memory is prefetched this many examples ahead.
    TOPIC_REACH = 8  # the widest window in training. The speller averages over a wider one.
    SCATTER = 1000003  # a prime stride, to visit the corpus out of order

cdef float CUT_CHANCE = 0.04  # The context is randomly cut off, to imitate broken lines.


def epoch(
    float[:, :, ::1] neighbours, float[:, ::1] neighbour_squares, float[::1] hidden_bias,
    float[:, ::1] candidates, float[::1] candidate_squares, float[::1] candidate_bias,
    const int16_t[::1] context, const int16_t[::1] words, const int32_t[::1] places,
    const int32_t[::1] confusable_starts, const int32_t[::1] confusables, const float[::1] exposure,
    float first_rate, float last_rate, uint64_t seed,
):
    """`context` and `words` hold each item's row as a neighbour and as a candidate.

    `exposure` is the log of how often a word is compared with any one of its confusables.
    """
    cdef float[UNITS] hidden, back
    cdef int[2 * REACH] rows
    cdef int[CONFUSABLES + NEGATIVES] others
    cdef Py_ssize_t step, at, total = places.shape[0]
    cdef int k, unit, word, other, count, drawn
    cdef float rate, own, size, lead, error, errors
    for step in range(total):
        if step + AHEAD < total:
            prefetch(&context[places[step + AHEAD]])
            prefetch(&words[places[step + AHEAD]])
        at, rate = places[step], first_rate + (last_rate - first_rate) * step / total
        word = words[at]
        look(&context[at], -1, rows, &seed)
        look(&context[at], 1, rows + REACH, &seed)
        count = confusable_starts[word + 1] - confusable_starts[word]
        drawn = CONFUSABLES if count else 0
        for k in range(drawn):
            others[k] = confusables[confusable_starts[word] + <int>(uniform(&seed) * count)]
        for k in range(NEGATIVES):  # The places are shuffled, so the previous ones are random.
            others[drawn + k] = words[places[max(step - 1 - k, 0)]]
        for unit in range(UNITS):
            hidden[unit], back[unit] = hidden_bias[unit], 0
        for k in range(2 * REACH):
            add_times(hidden, &neighbours[rows[k], k, 0], 1, UNITS)
        for unit in range(UNITS):
            hidden[unit] = max(hidden[unit], <float>0)
        size, errors = dot(hidden, hidden, UNITS) / UNITS, 0
        own = dot(hidden, &candidates[word, 0], UNITS) + candidate_bias[word]
        for k in range(drawn + NEGATIVES):
            other = others[k]
            lead = own - dot(hidden, &candidates[other, 0], UNITS) - candidate_bias[other]
            if k < drawn:
                lead += exposure[word] - exposure[other]
            if other != word and lead < 9:
                error = 1 / (1 + portable_exp(lead))
                errors += error
                add_times(back, &candidates[other, 0], error, UNITS)
                descend(
                    &candidates[other, 0], &candidate_squares[other], hidden, error, size, rate,
                    UNITS,
                )
                candidate_bias[other] -= rate * error / sqrtf(candidate_squares[other])
        add_times(back, &candidates[word, 0], -errors, UNITS)
        descend(&candidates[word, 0], &candidate_squares[word], hidden, -errors, size, rate, UNITS)
        candidate_bias[word] += rate * errors / sqrtf(candidate_squares[word])
        for unit in range(UNITS):
            back[unit] = back[unit] if hidden[unit] > 0 else 0
        size = dot(back, back, UNITS) / UNITS
        for k in range(2 * REACH):
            descend(
                &neighbours[rows[k], k, 0], &neighbour_squares[rows[k], k], back, 1, size, rate,
                UNITS,
            )


cdef inline void look(const int16_t* item, int step, int* rows, uint64_t* seed) noexcept:
    """Gathers the rows on one side of a word, as context/_context_network.pyx does."""
    cdef int k
    for k in range(REACH):
        if k and (rows[k - 1] == SENTENCE_EDGE or rows[k - 1] == CUT):
            rows[k] = rows[k - 1]
        else:
            rows[k] = CUT if uniform(seed) < CUT_CHANCE else item[step * (k + 1)]


def topic_epoch(
    float[:, ::1] topics, float[::1] squares, const int16_t[::1] words, float first_rate,
    float last_rate, uint64_t seed,
):
    """`words` holds the rows of the corpus's content words, in order.

    Each word's vector should match the sum of its neighbours' better than a random word's does.
    """
    cdef float[TOPIC_UNITS] around, back
    cdef Py_ssize_t step, at, j, total = words.shape[0] - 2 * TOPIC_REACH
    cdef int k, unit, word, other, reach
    cdef float rate, own, size, lead, error, errors, share
    for step in range(total):
        at = TOPIC_REACH + step * SCATTER % total
        rate = first_rate + (last_rate - first_rate) * step / total
        word, reach = words[at], 2 + <int>(uniform(&seed) * (TOPIC_REACH - 1))
        share = 1 / sqrtf(2 * reach)
        for unit in range(TOPIC_UNITS):
            around[unit] = back[unit] = 0
        for j in range(at - reach, at + reach + 1):
            if words[j] != word:
                add_times(around, &topics[words[j], 0], share, TOPIC_UNITS)
        own = dot(around, &topics[word, 0], TOPIC_UNITS)
        size, errors = dot(around, around, TOPIC_UNITS) / TOPIC_UNITS, 0
        for k in range(NEGATIVES):
            other = words[(at + (k + 1) * (total // 7) + step % 1000) % total]
            lead = own - dot(around, &topics[other, 0], TOPIC_UNITS)
            error = 1 / (1 + portable_exp(min(lead, 20)))
            errors += error
            add_times(back, &topics[other, 0], error, TOPIC_UNITS)
            descend(&topics[other, 0], &squares[other], around, error, size, rate, TOPIC_UNITS)
        add_times(back, &topics[word, 0], -errors, TOPIC_UNITS)
        descend(&topics[word, 0], &squares[word], around, -errors, size, rate, TOPIC_UNITS)
        size = dot(back, back, TOPIC_UNITS) / TOPIC_UNITS
        for j in range(at - 2, at + 3):  # Updating only the nearest words is faster.
            if (other := words[j]) != word:
                descend(&topics[other, 0], &squares[other], back, share, size, rate, TOPIC_UNITS)

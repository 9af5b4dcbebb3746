/* The recurrent network's arithmetic. It is all in integers, so the portable code and that for AVX2
 * give the same bits.
 *
 * Numbers are in fixed point. A weighted sum has SUM_BITS bits after the point, and a unit's state,
 * which is from -1 to 1, has STATE_BITS. A matrix reads each state as one byte, its level, which is
 * from 0 to 2 * ZERO_LEVEL.
 */
#ifndef TEXTNORM_CELLS_H
#define TEXTNORM_CELLS_H

#include "../native/_vectors.h"

enum {
    SUM_BITS = 10,
    STATE_BITS = 14,
    LEVEL_BITS = 6,
    SCALE_BITS = 10,
    ALWAYS_FITS = 1, /* A network whose sizes do not fit AVX2 is refused when it is loaded. */
    ZERO_LEVEL = 1 << LEVEL_BITS,
    DROPPED_BITS = STATE_BITS - LEVEL_BITS,
    MAX_SUM = 2016, /* `squash` levels off just before 2, so that a gate fits in 16 bits. */
    /* Within these limits, four products fit in 16 bits, and a scaled total in 32. */
    MAX_WEIGHT = 63,
    MAX_SCALE = 2047,
    MAX_INPUTS = 256,
    INPUT_GROUP = 4,  /* AVX2 multiplies this many adjacent inputs by one output's weights, */
    INPUT_STRIP = 8,  /* takes two such groups at a time, */
    OUTPUT_STRIP = 48 /* and keeps this many totals in six registers. */
};

/* An affine map. Each output has a scale for its weights, a bias, and an offset that cancels the
 * ZERO_LEVEL in its inputs. The portable code reads weights[output][input]. AVX2 reads
 * weights[input / INPUT_GROUP][output][input % INPUT_GROUP]. */
typedef struct {
    int inputs, outputs; /* multiples of the strips */
    const int8_t *weights;
    const int32_t *offsets, *scales, *biases;
} Matrix;

static inline int32_t clamp(int32_t value, int32_t low, int32_t high) {
    value = value < low ? low : value;
    return value > high ? high : value;
}

/* Returns a * b / 2^15, rounded. It is one instruction in most processors. */
static inline int16_t times(int16_t a, int16_t b) { return (int16_t)(((a * b >> 14) + 1) >> 1); }

/* Stands in for tanh: x - x|x| / 4, which levels off at 2. It takes a sum, and returns a state. */
static inline int16_t squash(int32_t sum) {
    int16_t x = (int16_t)(clamp(sum, -MAX_SUM, MAX_SUM) * (1 << (STATE_BITS - SUM_BITS)));
    return (int16_t)(x - (times(x, x < 0 ? -x : x) >> 1));
}

/* Stands in for the logistic function, (1 + tanh(x / 2)) / 2. It has 15 bits after the point. */
static inline int16_t gate(int32_t sum) { return (int16_t)((1 << STATE_BITS) + squash(sum >> 1)); }

static inline uint8_t level_of(int16_t state) {
    return (uint8_t)(ZERO_LEVEL + times(state, 1 << (15 - DROPPED_BITS)));
}

/* Moves a layer of gated recurrent units on by one word. Both arrays of sums have those of the
 * update gates, then the reset gates, and then the candidate states. */
static inline void update_states_portable(
    const int16_t *__restrict from_input, const int16_t *__restrict from_state,
    int16_t *__restrict states, uint8_t *__restrict levels, int units) {
    for (int i = 0; i < units; i++) {
        int16_t update = gate(from_input[i] + from_state[i]);
        int16_t reset = gate(from_input[units + i] + from_state[units + i]);
        int16_t recalled = times(reset, from_state[2 * units + i]);
        int16_t candidate = squash(from_input[2 * units + i] + recalled);
        states[i] += times(update, candidate - states[i]);
        levels[i] = level_of(states[i]);
    }
}

static inline void multiply_portable(const Matrix *matrix, const uint8_t *levels, int16_t *sums) {
    int16_t wide[MAX_INPUTS]; /* Compilers vectorize a dot product of 16-bit numbers best. */
    for (int i = 0; i < matrix->inputs; i++) wide[i] = levels[i];
    for (int j = 0; j < matrix->outputs; j++) {
        const int8_t *row = matrix->weights + j * matrix->inputs;
        int32_t total = matrix->offsets[j];
        for (int i = 0; i < matrix->inputs; i++) total += wide[i] * (int16_t)row[i];
        total = (total * matrix->scales[j] >> SCALE_BITS) + matrix->biases[j];
        sums[j] = (int16_t)clamp(total, INT16_MIN, INT16_MAX);
    }
}

#ifdef MAY_HAVE_AVX2
AVX2 static inline __m256i squash_avx2(__m256i sums) {
    __m256i x = _mm256_max_epi16(sums, _mm256_set1_epi16(-MAX_SUM));
    x = _mm256_slli_epi16(_mm256_min_epi16(x, _mm256_set1_epi16(MAX_SUM)), STATE_BITS - SUM_BITS);
    return _mm256_sub_epi16(x, _mm256_srai_epi16(_mm256_mulhrs_epi16(x, _mm256_abs_epi16(x)), 1));
}

AVX2 static inline __m256i gate_avx2(const int16_t *from_input, const int16_t *from_state) {
    __m256i sums = _mm256_adds_epi16(load_vector(from_input), load_vector(from_state));
    __m256i halves = _mm256_srai_epi16(sums, 1);
    return _mm256_add_epi16(_mm256_set1_epi16(1 << STATE_BITS), squash_avx2(halves));
}

/* It takes 16 units at a time. */
AVX2 static inline void update_states_avx2(
    const int16_t *from_input, const int16_t *from_state, int16_t *states, uint8_t *levels,
    int units) {
    for (int i = 0; i < units; i += 16) {
        __m256i update = gate_avx2(from_input + i, from_state + i);
        __m256i reset = gate_avx2(from_input + units + i, from_state + units + i);
        __m256i recalled = _mm256_mulhrs_epi16(reset, load_vector(from_state + 2 * units + i));
        __m256i sums = _mm256_adds_epi16(load_vector(from_input + 2 * units + i), recalled);
        __m256i state = load_vector(states + i);
        __m256i change = _mm256_sub_epi16(squash_avx2(sums), state);
        state = _mm256_add_epi16(state, _mm256_mulhrs_epi16(update, change));
        _mm256_storeu_si256((__m256i *)(states + i), state);
        __m256i wide = _mm256_mulhrs_epi16(state, _mm256_set1_epi16(1 << (15 - DROPPED_BITS)));
        wide = _mm256_add_epi16(wide, _mm256_set1_epi16(ZERO_LEVEL));
        _mm_storeu_si128(
            (__m128i *)(levels + i),
            _mm_packus_epi16(_mm256_castsi256_si128(wide), _mm256_extracti128_si256(wide, 1)));
    }
}

AVX2 static inline void multiply_avx2(const Matrix *matrix, const uint8_t *levels, int16_t *sums) {
    enum { REGISTERS = OUTPUT_STRIP / 8 };
    const int stride = INPUT_GROUP * matrix->outputs;
    for (int first = 0; first < matrix->outputs; first += OUTPUT_STRIP) {
        const int8_t *weights = matrix->weights + INPUT_GROUP * first;
        __m256i totals[REGISTERS];
        for (int j = 0; j < REGISTERS; j++)
            totals[j] = load_vector(matrix->offsets + first + 8 * j);
        for (int i = 0; i < matrix->inputs; i += INPUT_STRIP, weights += 2 * stride) {
            int32_t one, other;
            memcpy(&one, levels + i, INPUT_GROUP);
            memcpy(&other, levels + i + INPUT_GROUP, INPUT_GROUP);
            for (int j = 0; j < REGISTERS; j++) {
                const int8_t *own = weights + 32 * j;
                __m256i products = _mm256_add_epi16(
                    _mm256_maddubs_epi16(_mm256_set1_epi32(one), load_vector(own)),
                    _mm256_maddubs_epi16(_mm256_set1_epi32(other), load_vector(own + stride)));
                products = _mm256_madd_epi16(products, _mm256_set1_epi16(1));
                totals[j] = _mm256_add_epi32(totals[j], products);
            }
        }
        for (int j = 0; j < REGISTERS; j++) {
            __m256i scales = load_vector(matrix->scales + first + 8 * j);
            __m256i scaled = _mm256_mullo_epi32(totals[j], scales);
            totals[j] = _mm256_add_epi32(
                _mm256_srai_epi32(scaled, SCALE_BITS), load_vector(matrix->biases + first + 8 * j));
        }
        for (int j = 0; j < REGISTERS; j += 2) { /* Packing clamps, and swaps two quarters. */
            __m256i packed = _mm256_packs_epi32(totals[j], totals[j + 1]);
            packed = _mm256_permute4x64_epi64(packed, _MM_SHUFFLE(3, 1, 2, 0));
            _mm256_storeu_si256((__m256i *)(sums + first + 8 * j), packed);
        }
    }
}

/* It reads the same layout of weights. One instruction multiplies a group for 16 outputs. */
__attribute__((target("avx512f,avx512vnni"))) static void multiply_vnni(
    const Matrix *matrix, const uint8_t *levels, int16_t *sums) {
    enum { REGISTERS = OUTPUT_STRIP / 16, GROUPS = INPUT_STRIP / INPUT_GROUP };
    const int stride = INPUT_GROUP * matrix->outputs;
    for (int first = 0; first < matrix->outputs; first += OUTPUT_STRIP) {
        const int8_t *weights = matrix->weights + INPUT_GROUP * first;
        __m512i totals[GROUPS][REGISTERS] = {0}; /* With two sets, no product waits for another. */
        for (int i = 0; i < matrix->inputs; i += INPUT_STRIP)
            for (int k = 0; k < GROUPS; k++, weights += stride) {
                int32_t group;
                memcpy(&group, levels + i + k * INPUT_GROUP, INPUT_GROUP);
                for (int j = 0; j < REGISTERS; j++)
                    totals[k][j] = _mm512_dpbusd_epi32(
                        totals[k][j], _mm512_set1_epi32(group),
                        _mm512_loadu_si512(weights + 64 * j));
            }
        for (int j = 0, at = first; j < REGISTERS; j++, at += 16) {
            __m512i total = _mm512_add_epi32(totals[0][j], totals[1][j]);
            total = _mm512_add_epi32(total, _mm512_loadu_si512(matrix->offsets + at));
            total = _mm512_mullo_epi32(total, _mm512_loadu_si512(matrix->scales + at));
            total = _mm512_add_epi32(
                _mm512_srai_epi32(total, SCALE_BITS), _mm512_loadu_si512(matrix->biases + at));
            _mm256_storeu_si256((__m256i *)(sums + at), _mm512_cvtsepi32_epi16(total));
        }
    }
}
#endif

static inline void update_states(
    const int16_t *from_input, const int16_t *from_state, int16_t *states, uint8_t *levels,
    int units) {
    CALL_FASTEST(update_states, ALWAYS_FITS, from_input, from_state, states, levels, units);
}

/* sums = weights @ inputs + biases */
static inline void multiply(const Matrix *matrix, const uint8_t *levels, int16_t *sums) {
#ifdef MAY_HAVE_AVX2
    if (uses_vnni) {
        multiply_vnni(matrix, levels, sums);
        return;
    }
#endif
    CALL_FASTEST(multiply, ALWAYS_FITS, matrix, levels, sums);
}

#endif

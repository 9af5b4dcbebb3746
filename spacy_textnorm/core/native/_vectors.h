/* The networks' arithmetic on rows of weights.
 *
 * Each function has a portable loop, which a compiler can turn into SSE2 or NEON, and a version
 * for AVX2, which is chosen at run time. Both give the same bits: sums of integers are exact, and
 * each float is multiplied and added in the same order, with no fused multiply-add.
 */
#ifndef TEXTNORM_VECTORS_H
#define TEXTNORM_VECTORS_H

#include "_processor.h"

enum {
    MAX_UNITS = 128,
    UNIT_STRIP = 32, /* AVX2 processes this many units at a time. */
    CLASS_STRIP = 48 /* Both versions process this many classes at a time: six AVX2 registers. */
};

/* An output layer. `weights` has a row for each unit and then one of biases, each `stride` long,
 * which is a multiple of CLASS_STRIP. */
typedef struct {
    int units, classes, stride;
    float scale;
    const float *hidden_bias, *weights;
} OutputLayer;

/* sums += each of the rows */
static inline void add_rows_portable(
    int16_t *sums, const int8_t **rows, int count, int units) {
    int16_t totals[MAX_UNITS]; /* a copy, which the compiler knows to overlap no row */
    memcpy(totals, sums, units * sizeof *sums);
    for (int i = 0; i < count; i++)
        for (int j = 0; j < units; j++) totals[j] += rows[i][j];
    memcpy(sums, totals, units * sizeof *sums);
}

/* products[i] = vector . matrix[rows[i]] */
static inline void dot_rows_portable(
    const int16_t *vector, const int8_t *matrix, const int *rows, int count, int units,
    int32_t *products) {
    for (int i = 0; i < count; i++) {
        const int8_t *row = matrix + (size_t)rows[i] * units;
        int32_t total = 0;
        for (int j = 0; j < units; j++) total += vector[j] * (int16_t)row[j];
        products[i] = total;
    }
}

/* Copies one strip of totals to the logits. The last strip may be padded beyond them. */
static inline void store_strip(float *logits, const float *totals, int first, int classes) {
    int count = classes - first < CLASS_STRIP ? classes - first : CLASS_STRIP;
    memcpy(logits + first, totals, count * sizeof *totals);
}

/* logits = relu(sums * scale + hidden_bias) @ weights + biases */
static inline void apply_layer_portable(
    const OutputLayer *layer, const int16_t *sums, float *logits) {
    float values[MAX_UNITS], totals[CLASS_STRIP];
    int active[MAX_UNITS], count = 0;
    for (int i = 0; i < layer->units; i++) { /* This lists the positive units without a branch. */
        values[count] = sums[i] * layer->scale + layer->hidden_bias[i];
        active[count] = i;
        count += values[count] > 0;
    }
    for (int first = 0; first < layer->classes; first += CLASS_STRIP) {
        memcpy(totals, layer->weights + layer->units * layer->stride + first, sizeof totals);
        for (int i = 0; i < count; i++) {
            const float *weights = layer->weights + active[i] * layer->stride + first;
            for (int j = 0; j < CLASS_STRIP; j++) totals[j] += values[i] * weights[j];
        }
        store_strip(logits, totals, first, layer->classes);
    }
}

#ifdef MAY_HAVE_AVX2
#include <immintrin.h>
#define AVX2 __attribute__((target("avx2")))

AVX2 static inline __m256i load_vector(const void *values) {
    return _mm256_loadu_si256((const __m256i *)values);
}

AVX2 static inline __m256i load_bytes_as_shorts(const int8_t *values) {
    return _mm256_cvtepi8_epi16(_mm_loadu_si128((const __m128i *)values));
}

AVX2 static inline void add_rows_avx2(
    int16_t *sums, const int8_t **rows, int count, int units) {
    for (int j = 0; j < units; j += UNIT_STRIP) {
        __m256i low = load_vector(sums + j), high = load_vector(sums + j + 16);
        for (int i = 0; i < count; i++) {
            low = _mm256_add_epi16(low, load_bytes_as_shorts(rows[i] + j));
            high = _mm256_add_epi16(high, load_bytes_as_shorts(rows[i] + j + 16));
        }
        _mm256_storeu_si256((__m256i *)(sums + j), low);
        _mm256_storeu_si256((__m256i *)(sums + j + 16), high);
    }
}

AVX2 static inline void dot_rows_avx2(
    const int16_t *vector, const int8_t *matrix, const int *rows, int count, int units,
    int32_t *products) {
    for (int i = 0; i < count; i++) {
        const int8_t *row = matrix + (size_t)rows[i] * units;
        __m256i eight = _mm256_setzero_si256();
        for (int j = 0; j < units; j += 16)
            eight = _mm256_add_epi32(
                eight, _mm256_madd_epi16(load_vector(vector + j), load_bytes_as_shorts(row + j)));
        __m128i four = _mm_add_epi32(
            _mm256_castsi256_si128(eight), _mm256_extracti128_si256(eight, 1));
        __m128i two = _mm_add_epi32(four, _mm_unpackhi_epi64(four, four));
        products[i] = _mm_cvtsi128_si32(two) + _mm_extract_epi32(two, 1);
    }
}

AVX2 static inline void apply_layer_avx2(
    const OutputLayer *layer, const int16_t *sums, float *logits) {
    float values[MAX_UNITS], totals[CLASS_STRIP];
    uint64_t active[MAX_UNITS / 64] = {0}; /* a bit for each unit that is above 0 */
    for (int i = 0; i < layer->units; i += 8) {
        __m256i whole = _mm256_cvtepi16_epi32(_mm_loadu_si128((const __m128i *)(sums + i)));
        __m256 value = _mm256_add_ps(
            _mm256_mul_ps(_mm256_cvtepi32_ps(whole), _mm256_set1_ps(layer->scale)),
            _mm256_loadu_ps(layer->hidden_bias + i));
        uint64_t above = _mm256_movemask_ps(_mm256_cmp_ps(value, _mm256_setzero_ps(), _CMP_GT_OQ));
        _mm256_storeu_ps(values + i, value);
        active[i / 64] |= above << i % 64;
    }
    for (int first = 0; first < layer->classes; first += CLASS_STRIP) {
        const float *weights = layer->weights + first;
        __m256 strip[CLASS_STRIP / 8];
        for (int j = 0; j < CLASS_STRIP / 8; j++)
            strip[j] = _mm256_loadu_ps(weights + layer->units * layer->stride + 8 * j);
        for (int base = 0; base < layer->units; base += 64)
            for (uint64_t bits = active[base / 64]; bits; bits &= bits - 1) {
                int unit = base + lowest_bit(bits);
                const float *row = weights + unit * layer->stride;
                __m256 value = _mm256_set1_ps(values[unit]);
                for (int j = 0; j < CLASS_STRIP / 8; j++)
                    strip[j] = _mm256_add_ps(
                        strip[j], _mm256_mul_ps(value, _mm256_loadu_ps(row + 8 * j)));
            }
        for (int j = 0; j < CLASS_STRIP / 8; j++) _mm256_storeu_ps(totals + 8 * j, strip[j]);
        store_strip(logits, totals, first, layer->classes);
    }
}

/* Calls a function's version for AVX2 if the processor has it, and if the sizes `fit` that. */
#define CALL_FASTEST(name, fit, ...) \
    (uses_avx2 && (fit) ? name##_avx2(__VA_ARGS__) : name##_portable(__VA_ARGS__))
#else
#define CALL_FASTEST(name, fit, ...) name##_portable(__VA_ARGS__)
#endif

static inline void add_rows(int16_t *sums, const int8_t **rows, int count, int units) {
    CALL_FASTEST(add_rows, units % UNIT_STRIP == 0, sums, rows, count, units);
}

static inline void dot_rows(
    const int16_t *vector, const int8_t *matrix, const int *rows, int count, int units,
    int32_t *products) {
    CALL_FASTEST(dot_rows, units % UNIT_STRIP == 0, vector, matrix, rows, count, units, products);
}

static inline void apply_layer(const OutputLayer *layer, const int16_t *sums, float *logits) {
    CALL_FASTEST(apply_layer, layer->units % UNIT_STRIP == 0, layer, sums, logits);
}

#endif

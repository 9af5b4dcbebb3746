/* The trainer's arithmetic on some rows of a matrix of floats, which has `size` columns.
 *
 * Each function is compiled twice: for any processor, and for AVX2, which is chosen at run time.
 * Both give the same bits, since every sum is taken in the same order.
 */
#ifndef TEXTNORM_ROWS_H
#define TEXTNORM_ROWS_H

#include "../native/_processor.h"

#ifdef MAY_HAVE_AVX2
#define CLONED static inline __attribute__((always_inline))
#define WITH_AVX2(name, parameters, arguments) \
    __attribute__((target("avx2"))) static void name##_avx2 parameters { name##_loop arguments; } \
    static void name parameters { uses_avx2 ? name##_avx2 arguments : name##_loop arguments; }
#else
#define CLONED static inline
#define WITH_AVX2(name, parameters, arguments) \
    static void name parameters { name##_loop arguments; }
#endif

enum {
    STRIP = 32, /* This many totals stay in registers while the rows are added. */
    SUMS = 8    /* A dot product has this many partial sums, as in _adagrad.pxd. */
};

/* totals += factors[i] * matrix[rows[i]], for each i in turn */
CLONED void sum_rows_loop(
    float *totals, const float *matrix, const uint32_t *rows, const float *factors, int count,
    int size) {
    int first = 0;
    for (; first + STRIP <= size; first += STRIP) {
        float strip[STRIP];
        for (int j = 0; j < STRIP; j++) strip[j] = totals[first + j];
        for (int i = 0; i < count; i++) {
            const float *row = matrix + (size_t)rows[i] * size + first;
            for (int j = 0; j < STRIP; j++) strip[j] += factors[i] * row[j];
        }
        for (int j = 0; j < STRIP; j++) totals[first + j] = strip[j];
    }
    for (int i = 0; i < count && first < size; i++) {
        const float *row = matrix + (size_t)rows[i] * size;
        float factor = factors[i];
        for (int j = first; j < size; j++) totals[j] += factor * row[j];
    }
}
WITH_AVX2(
    sum_rows,
    (float *totals, const float *matrix, const uint32_t *rows, const float *factors, int count,
     int size),
    (totals, matrix, rows, factors, count, size))

/* matrix[rows[i]] += factors[i] * vector, for each i in turn */
CLONED void move_rows_loop(
    float *matrix, const uint32_t *rows, const float *factors, int count, const float *vector,
    int size) {
    for (int i = 0; i < count; i++) {
        float *row = matrix + (size_t)rows[i] * size, factor = factors[i];
        for (int j = 0; j < size; j++) row[j] += factor * vector[j];
    }
}
WITH_AVX2(
    move_rows,
    (float *matrix, const uint32_t *rows, const float *factors, int count, const float *vector,
     int size),
    (matrix, rows, factors, count, vector, size))

/* products[rows[i]] = vector . matrix[rows[i]] */
CLONED void multiply_rows_loop(
    float *products, const float *matrix, const uint32_t *rows, int count, const float *vector,
    int size) {
    int whole = size / SUMS * SUMS;
    for (int i = 0; i < count; i++) {
        const float *row = matrix + (size_t)rows[i] * size;
        float sums[SUMS] = {0}, total = 0;
#ifdef __GNUC__ /* Left to itself, GCC vectorizes the outer loop, which is several times slower. */
        typedef float Vector __attribute__((vector_size(sizeof sums), aligned(4), may_alias));
        Vector together = {0};
        for (int j = 0; j < whole; j += SUMS)
            together += *(const Vector *)(vector + j) * *(const Vector *)(row + j);
        memcpy(sums, &together, sizeof sums);
#else
        for (int j = 0; j < whole; j += SUMS)
            for (int k = 0; k < SUMS; k++) sums[k] += vector[j + k] * row[j + k];
#endif
        for (int j = whole; j < size; j++) total += vector[j] * row[j];
        for (int k = 0; k < SUMS; k++) total += sums[k];
        products[rows[i]] = total;
    }
}
WITH_AVX2(
    multiply_rows,
    (float *products, const float *matrix, const uint32_t *rows, int count, const float *vector,
     int size),
    (products, matrix, rows, count, vector, size))

#endif

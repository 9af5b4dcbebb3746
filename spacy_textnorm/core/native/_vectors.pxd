# The declarations of _vectors.h, which explains them.

from libc.stdint cimport int8_t, int16_t, int32_t

cdef extern from "spacy_textnorm/core/native/_vectors.h":
    enum:
        MAX_UNITS
        CLASS_STRIP

    ctypedef struct OutputLayer:
        int units, classes, stride
        float scale
        const float* hidden_bias
        const float* weights

    void add_rows(int16_t* sums, const int8_t** rows, int count, int units) noexcept
    void dot_rows(
        const int16_t* vector, const int8_t* matrix, const int* rows, int count, int units,
        int32_t* products,
    ) noexcept
    void apply_layer(const OutputLayer* layer, const int16_t* sums, float* logits) noexcept

/* An exponential function that gives the same bits on every platform.
 *
 * The C library's expf rounds differently from one library to the next, and training magnifies any
 * such difference. This is the usual table method (Tang 1989), in double precision:
 *
 *     exp(x) = 2^(k / 32) * 2^(r / 32), where k is an integer and |r| <= 1/2
 *
 * The cubic for the second factor has the minimax coefficients of Arm's Optimized Routines.
 */
#ifndef TEXTNORM_EXP_H
#define TEXTNORM_EXP_H

#include <stdint.h>
#include <string.h>

static const double POWERS_OF_TWO[32] = { /* 2^(i / 32) */
    1.0, 1.0218971486541166, 1.0442737824274138, 1.0671404006768237,
    1.0905077326652577, 1.1143867425958924, 1.1387886347566916, 1.1637248587775775,
    1.189207115002721, 1.215247359980469, 1.241857812073484, 1.2690509571917332,
    1.2968395546510096, 1.3252366431597413, 1.3542555469368927, 1.383909881963832,
    1.4142135623730951, 1.4451808069770467, 1.4768261459394993, 1.5091644275934228,
    1.5422108254079407, 1.5759808451078865, 1.6104903319492543, 1.645755478153965,
    1.681792830507429, 1.718619298122478, 1.7562521603732995, 1.7947090750031072,
    1.8340080864093424, 1.8741676341103, 1.9152065613971474, 1.9571441241754002,
};

/* x must be less than 88. A result that is too small for a normal float is 0. */
static inline float portable_exp(float x) {
    if (!(x > -87)) return 0;
    double scaled = x * (32 * 1.4426950408889634), power;
    int biased = (int)(scaled + (1023 * 32 + 0.5)); /* k, plus the bias of a double's exponent */
    uint64_t bits = (uint64_t)(biased / 32) << 52;
    memcpy(&power, &bits, sizeof power);
    double r = (scaled - (biased - 1023 * 32)) / 32;
    double high = 0.05550361559341535 * r + 0.2402284522445722;
    double cubic = high * (r * r) + (0.6931471806916203 * r + 1);
    return (float)(cubic * (POWERS_OF_TWO[biased % 32] * power));
}

#endif

/* Detects the processor's instruction sets when a module is loaded.
 *
 * The environment variable TEXTNORM_PORTABLE=1 chooses the portable code on any processor. With
 * TEXTNORM_PORTABLE=avx2, nothing newer than AVX2 is used.
 */
#ifndef TEXTNORM_PROCESSOR_H
#define TEXTNORM_PROCESSOR_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined(__x86_64__) && defined(__GNUC__) && !defined(_MSC_VER)
#define MAY_HAVE_AVX2
static int uses_avx2; /* and POPCNT */
static int uses_vnni; /* AVX-512, with its dot products of bytes */

__attribute__((constructor)) static void choose_instructions(void) {
    const char *portable = getenv("TEXTNORM_PORTABLE");
    __builtin_cpu_init();
    uses_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt") &&
                !(portable && strcmp(portable, "1") == 0);
    uses_vnni = uses_avx2 && __builtin_cpu_supports("avx512vnni") &&
                !(portable && strcmp(portable, "avx2") == 0);
}
#else
enum { uses_avx2 = 0 };
#endif

static inline int count_bits(uint32_t bits) {
#ifdef MAY_HAVE_AVX2
    if (uses_avx2) { /* volatile, so that no compiler runs it before this test */
        __asm__ volatile("popcnt %0, %0" : "+r"(bits) : : "cc");
        return bits;
    }
#endif
    bits -= bits >> 1 & 0x55555555u;
    bits = (bits & 0x33333333u) + (bits >> 2 & 0x33333333u);
    return ((bits + (bits >> 4)) & 0x0f0f0f0fu) * 0x01010101u >> 24;
}

/* Returns the index of the lowest set bit. There must be one. */
static inline int lowest_bit(uint64_t bits) {
#ifdef __GNUC__
    return __builtin_ctzll(bits);
#else
    int place = 0;
    while (!(bits >> place & 1)) place++;
    return place;
#endif
}

#endif

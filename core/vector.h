/* A vector of doubles as wide as the target has. Arithmetic and comparisons are C's own operators. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#if defined(__AVX512DQ__)
#include <immintrin.h>
#define VECTOR_ISA "avx512"
#define LANES 8
#define CB_X86(operation) _mm512_##operation##_pd
#elif defined(__AVX__)
#include <immintrin.h>
#ifdef __AVX2__
#define VECTOR_ISA "avx2"
#else
#define VECTOR_ISA "avx"
#endif
#define LANES 4
#define CB_X86(operation) _mm256_##operation##_pd
#elif defined(__SSE2__)
#include <emmintrin.h>
#define VECTOR_ISA "sse2"
#define LANES 2
#define CB_X86(operation) _mm_##operation##_pd
#elif defined(__aarch64__)
#define VECTOR_ISA "neon"
#define LANES 2
#else
#define VECTOR_ISA "generic"
#define LANES 2
#endif

/* CATBENCH_ROLLED trades speed for a short build: sanitizers and linters use it. */
#if defined(CATBENCH_ROLLED) || !defined(__OPTIMIZE__)
#define INLINE static inline
#define UNROLLED
#else
#define INLINE static inline __attribute__((always_inline))
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed"
#define UNROLLED _Pragma("clang loop unroll(full)")
#else
#define UNROLLED _Pragma("GCC unroll 20")
#endif
#endif
#define OUT_OF_LINE static __attribute__((noinline))

/* A loop whose length is a constant once inlined, and which is then unrolled so that its weights fold. */
#define EACH(i, count) UNROLLED for (int i = 0; i < (count); i++)
#define EACH_ROLLED(i, count) _Pragma("GCC unroll 1") for (int i = 0; i < (count); i++)

INLINE int cb_unknown_to_compiler(int value) {
    __asm__("" : "+r"(value));
    return value;
}

/* In a loop over many rows the compiler would keep a pointer for each variable of each, on the stack. */
INLINE ptrdiff_t cb_opaque_offset(ptrdiff_t offset) {
    __asm__("" : "+r"(offset));
    return offset;
}

/* What was read from memory before this is read again after it. */
INLINE void cb_forget_memory(void) { __asm__ volatile("" ::: "memory"); }

typedef double vec __attribute__((vector_size(8 * LANES)));
typedef __typeof__((vec){0} < (vec){0}) mask;
typedef double cb_unaligned_vec __attribute__((vector_size(8 * LANES), aligned(8)));

enum { ALL_LANES = (1 << LANES) - 1 };

#if defined(CB_X86) && LANES < 8
#define CB_VECTOR_REGISTERS 16
#else
#define CB_VECTOR_REGISTERS 32
#endif

INLINE vec vec_load(const double *from) { return *(const cb_unaligned_vec *)from; }
INLINE void vec_store(double *to, vec value) { *(cb_unaligned_vec *)to = value; }
INLINE vec vec_of(double value) { return value - (vec){0}; }
INLINE mask mask_true(void) { return vec_of(0) == 0; }
INLINE vec vec_select(mask which, vec yes, vec no) { return (vec)((which & (mask)yes) | (~which & (mask)no)); }
INLINE vec vec_abs(vec a) { return (vec)((mask)a & ~(mask)vec_of(-0.0)); }
INLINE mask vec_finite(vec a) { return vec_abs(a) < __builtin_inf(); }

/* Whether the compiler can tell that it is 0. It may not fold a product with 0 itself, since that could be NaN. */
INLINE bool vec_is_known_zero(vec a) {
    bool zero = true;
    EACH(lane, LANES) zero &= a[lane] == 0;
    return __builtin_constant_p(zero) && zero;
}

/* vec_max and vec_min give `b` where either is NaN. */
#ifdef CB_X86
INLINE vec vec_max(vec a, vec b) { return CB_X86(max)(a, b); }
INLINE vec vec_min(vec a, vec b) { return CB_X86(min)(a, b); }
INLINE vec vec_sqrt(vec a) { return CB_X86(sqrt)(a); }
/* An aligned store that does not read its cache line first. Other threads see it after vec_finish_streams. */
INLINE void vec_stream(double *to, vec value) { CB_X86(stream)(to, value); }
INLINE void vec_finish_streams(void) { _mm_sfence(); }
#else
INLINE vec vec_max(vec a, vec b) { return vec_select(a > b, a, b); }
INLINE vec vec_min(vec a, vec b) { return vec_select(a < b, a, b); }
INLINE vec vec_sqrt(vec a) { return (vec){__builtin_sqrt(a[0]), __builtin_sqrt(a[1])}; }
INLINE void vec_stream(double *to, vec value) { vec_store(to, value); }
INLINE void vec_finish_streams(void) {}
#endif

/* a / b from an estimate of 1 / b to 14 bits. A Newton step for 1 / b gives 28, and one for the quotient 56. */
INLINE vec vec_refine_quotient(vec a, vec b, vec estimate) {
    const vec inverse = estimate + estimate * (1 - b * estimate), quotient = a * inverse;
    return quotient + inverse * (a - b * quotient);
}

/* a / b to round-off, for a kernel that does little else. It may be NaN where b is 0 or infinite.
   Intel's divider takes 16 cycles for 8 lanes. AMD's, told apart by SSE4A, is fast enough, and AVX2 has no
   estimate for doubles. */
INLINE vec vec_quick_quotient(vec a, vec b) {
#if LANES == 8 && !defined(__SSE4A__)
    return vec_refine_quotient(a, b, _mm512_rcp14_pd(b));
#else
    return a / b;
#endif
}

/* Code built for a narrower target is slow until the wide registers are cleared. gcc forgets that after a call of a
   function in the same file. */
INLINE void vec_leave(void) {
#if LANES > 2
    _mm256_zeroupper();
#endif
}

/* One bit for each lane. */
INLINE unsigned mask_bits(mask m) {
#if LANES == 8
    return _mm512_movepi64_mask((__m512i)m);
#elif defined(CB_X86)
    return (unsigned)CB_X86(movemask)((vec)m);
#else
    return (unsigned)((m[0] & 1) | (m[1] & 2));
#endif
}

INLINE mask mask_of_bits(unsigned bits) {
    mask lane_bits;
    EACH(lane, LANES) lane_bits[lane] = 1 << lane;
    return (lane_bits & bits) != 0;
}

INLINE bool mask_all(mask m) { return mask_bits(m) == ALL_LANES; }
INLINE bool mask_any(mask m) { return mask_bits(m) != 0; }

/* The last lane of `before`, and then all but the last of `a`. */
INLINE vec vec_shift_in(vec before, vec a) {
#if LANES == 8
    return (vec)_mm512_alignr_epi64((__m512i)a, (__m512i)before, 7);
#elif LANES == 4
    return _mm256_shuffle_pd(_mm256_permute2f128_pd(before, a, 0x21), a, 5);
#else
    return (vec){before[1], a[0]};
#endif
}

INLINE vec vec_lane_numbers(void) {
    static const double numbers[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    return vec_load(numbers);
}

INLINE double vec_largest(vec a) {
#if LANES == 8
    return _mm512_reduce_max_pd(a);
#else
    double largest = a[0];
    EACH(lane, LANES) largest = a[lane] > largest ? a[lane] : largest;
    return largest;
#endif
}

/* Elementary functions of a vector. On x86-64 they are those of glibc's libmvec, which are good to 4 units in the
   last place. Elsewhere each lane calls libm. */
#pragma once

#include "vector.h"

#include <math.h>

#if defined(__x86_64__) && defined(__GLIBC__)
#if LANES == 8
#define CB_LIBMVEC "_ZGVeN8"
#elif defined(__AVX2__)
#define CB_LIBMVEC "_ZGVdN4"
#elif LANES == 4
#define CB_LIBMVEC "_ZGVcN4"
#else
#define CB_LIBMVEC "_ZGVbN2"
#endif
#define CB_ELEMENTARY(name) __attribute__((const)) vec cb_##name(vec a) __asm__(CB_LIBMVEC "v_" #name);
__attribute__((const)) vec cb_pow(vec base, vec exponent) __asm__(CB_LIBMVEC "vv_pow");
#else
#define CB_ELEMENTARY(name)                                                                                        \
    INLINE vec cb_##name(vec a) {                                                                                  \
        EACH(lane, LANES) a[lane] = name(a[lane]);                                                                 \
        return a;                                                                                                  \
    }
INLINE vec cb_pow(vec base, vec exponent) {
    EACH(lane, LANES) base[lane] = pow(base[lane], exponent[lane]);
    return base;
}
#endif

CB_ELEMENTARY(exp)
CB_ELEMENTARY(log)
CB_ELEMENTARY(sin)
CB_ELEMENTARY(cos)

/* A law that has its own functions of these names defines CATBENCH_NO_VECTOR_MATH. */
#ifndef CATBENCH_NO_VECTOR_MATH
INLINE vec vec_exp(vec a) { return cb_exp(a); }
INLINE vec vec_log(vec a) { return cb_log(a); }
INLINE vec vec_sin(vec a) { return cb_sin(a); }
INLINE vec vec_cos(vec a) { return cb_cos(a); }
/* Either may be a plain number. */
#define vec_pow(base, exponent) cb_pow((base) - (vec){0}, (exponent) - (vec){0})
#endif

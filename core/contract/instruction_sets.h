/* The instruction sets that code may be built for and a processor may lack, with the compiler's macro for each. */
#pragma once

enum { CB_INSTRUCTION_SETS = 16 };

/* clang-format off */
#if defined(__x86_64__)
#define CB_EACH_INSTRUCTION_SET(X)                                                                          \
    X("avx512f", __AVX512F__) X("avx512dq", __AVX512DQ__) X("avx512vl", __AVX512VL__)                       \
    X("avx512bw", __AVX512BW__) X("avx512vbmi", __AVX512VBMI__) X("avx2", __AVX2__) X("fma", __FMA__)       \
    X("avx", __AVX__) X("bmi2", __BMI2__) X("bmi", __BMI__) X("fma4", __FMA4__) X("sse4.2", __SSE4_2__)     \
    X("sse4.1", __SSE4_1__) X("ssse3", __SSSE3__) X("popcnt", __POPCNT__)
#else
#define CB_EACH_INSTRUCTION_SET(X) X("sve", __ARM_FEATURE_SVE)
#endif
/* clang-format on */

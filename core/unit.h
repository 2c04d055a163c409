/* The units that a law's file is compiled in, and how they find each other.

   schemes/NAME/kernel.h is a template. Compiled for one CB_HALF_WIDTH, it defines one kernel. A shared.h is
   compiled once for the law, and defines functions that several kernels call. A template's names begin with cbu_,
   and are numbered where one file holds every unit. */
#pragma once

#include "vector.h"

#ifndef LAW_SYMBOL
#define LAW_SYMBOL catbench_user_law
#define CB_LAW_VISIBILITY "default"
#else
#define CB_LAW_VISIBILITY "hidden"
#endif

#define CB_SPELL(text) #text
#define CB_TEXT_OF(macro) CB_SPELL(macro)
#define CB_JOIN(a, b) a##_##b
#define CB_JOINED(a, b) CB_JOIN(a, b)

/* After a declaration: it is defined once for the law, in a shared.h. */
#define CB_SHARED(name) __asm__(CB_TEXT_OF(LAW_SYMBOL) "_" #name) __attribute__((visibility("hidden"), noinline))

/* The name of something that the unit of half-width p defines for others, which declare it CB_HIDDEN. */
#define CB_OF_ORDER(name, p) CB_JOINED(CB_JOINED(LAW_SYMBOL, name), p)
#ifdef CB_SOME_UNITS /* only those that one command needs are linked, and the others are NULL */
#define CB_HIDDEN extern __attribute__((visibility("hidden"), weak))
#else
#define CB_HIDDEN extern __attribute__((visibility("hidden")))
#endif

/* Ends a template. */
#define CB_REGISTER(family, buffers, sweep)                                                                        \
    CB_HIDDEN const cb_kernel CB_OF_ORDER(family##_kernel, CB_HALF_WIDTH);                                         \
    const cb_kernel CB_OF_ORDER(family##_kernel, CB_HALF_WIDTH) = {#family, CB_HALF_WIDTH, sizeof(buffers), sweep}

/* Written out, and no loops: the compiler would work on their bodies before it knew which number each has. */
/* clang-format off */
#define CB_EACH_HALF_WIDTH(X, ...)                                                                                 \
    X(1, __VA_ARGS__) X(2, __VA_ARGS__) X(3, __VA_ARGS__) X(4, __VA_ARGS__)                                        \
    X(5, __VA_ARGS__) X(6, __VA_ARGS__) X(7, __VA_ARGS__) X(8, __VA_ARGS__)
#define CB_EACH_LEVEL(X) X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15)
/* clang-format on */

/* A switch at compile time: the statement is compiled for each `constant` below `count`, and run for `value`. */
/* clang-format off */
#define CB_SWITCH(constant, count, value) EACH(constant, count) if (constant == (int)(value))
/* clang-format on */

/* A level of a template as a function of its own, and its entry in a table of them. */
#define CB_LEVEL_NAME(k) CB_JOINED(cbu_level, k)
#define CB_LEVEL_ENTRY(k) (k) < 2 * CB_HALF_WIDTH ? CB_LEVEL_NAME(k) : NULL,

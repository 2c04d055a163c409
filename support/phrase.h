/* Short texts that are passed by value. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
/* In a function like printf: formats its arguments into an array. */
#define FORMAT_INTO(text)                                                                                          \
    va_list arguments;                                                                                             \
    va_start(arguments, format);                                                                                   \
    vsnprintf(text, sizeof(text), format, arguments);                                                              \
    va_end(arguments)
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* For an argument of printf: "%s", duration_of(t).text */
typedef struct {
    char text[96];
} phrase;

PRINTF_LIKE(1) phrase phrase_of(const char *format, ...);
phrase figure_of(double value); /* three digits, or a dash for NaN */
phrase percent_of(double share);
phrase duration_of(double seconds);

/* Why a reader refused its input. */
typedef struct {
    char message[512];
} refusal;

PRINTF_LIKE(2) void describe_refusal(refusal *error, const char *format, ...);
#define refuse(error, ...) (describe_refusal(error, __VA_ARGS__), false)

/* Standard error: warnings, fatal errors and progress. */
#ifndef CATBENCH_MESSAGE_H
#define CATBENCH_MESSAGE_H

#include "core/catbench.h"

#include <stdio.h>

typedef enum { EXIT_DONE, EXIT_FAILED, EXIT_USAGE } exit_status;

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

PRINTF_LIKE(1) void warning(const char *format, ...);
PRINTF_LIKE(1) void remark(const char *format, ...);
PRINTF_LIKE(2) _Noreturn void die(exit_status status, const char *format, ...);
_Noreturn void die_of(const catbench_error *error);

/* One line that rewrites itself on a terminal, and nothing in a pipe. */
bool progress_is_shown(void);
PRINTF_LIKE(3) void progress(double fraction, double seconds_left, const char *format, ...);
void progress_clear(void);

/* These end the program if memory has run out. */
__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size); /* zeroed */
__attribute__((returns_nonnull)) void *grow(void *items, size_t count,
                                            size_t size); /* room for item `count`, zeroed */
__attribute__((returns_nonnull)) PRINTF_LIKE(1) char *format_text(const char *format, ...);
__attribute__((returns_nonnull)) FILE *memory_stream(char **text, size_t *length);

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* Short-lived text for an argument of printf: "%s", duration(t).text */
typedef struct {
    char text[96];
} phrase;

PRINTF_LIKE(1) phrase phrase_of(const char *format, ...);
phrase figure_of(double value); /* three digits, or a dash for NaN */
phrase percent_of(double share);
phrase duration_of(double seconds);

#endif

/* Standard error: warnings, fatal errors and progress. */
#pragma once

#include "phrase.h"

typedef enum { EXIT_DONE, EXIT_FAILED, EXIT_USAGE } exit_status;

PRINTF_LIKE(1) void warning(const char *format, ...);
PRINTF_LIKE(1) void remark(const char *format, ...);
PRINTF_LIKE(2) _Noreturn void die(exit_status status, const char *format, ...);
#define die_of(error) die(EXIT_USAGE, "%s", (error)->message) /* over bad input */

/* One line that rewrites itself on a terminal, and nothing in a pipe. */
bool progress_is_shown(void);
PRINTF_LIKE(3) void progress(double fraction, double seconds_left, const char *format, ...);
void progress_clear(void);

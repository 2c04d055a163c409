#include "message.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool progress_is_up;

bool progress_is_shown(void) { return isatty(STDERR_FILENO); }

void progress_clear(void) {
    if (progress_is_up) fputs("\r\033[K", stderr);
    progress_is_up = false;
}

/* A control character in a user's text could drive the terminal. */
static void print_plain(const char *prefix, const char *format, va_list arguments, const char *end) {
    char text[2048];
    vsnprintf(text, sizeof text, format, arguments);
    for (char *at = text; *at; at++)
        if ((unsigned char)*at < ' ') *at = '?';
    progress_clear();
    fprintf(stderr, "%s%s%s", prefix, text, end);
}

#define PRINT_ARGUMENTS(prefix, end)                                                                               \
    va_list arguments;                                                                                             \
    va_start(arguments, format);                                                                                   \
    print_plain(prefix, format, arguments, end);                                                                   \
    va_end(arguments)

void warning(const char *format, ...) { PRINT_ARGUMENTS("catbench: warning: ", "\n"); }
void remark(const char *format, ...) { PRINT_ARGUMENTS("catbench: ", "\n"); }

void die(exit_status status, const char *format, ...) {
    PRINT_ARGUMENTS("catbench: ", "\n");
    exit((int)status);
}

void die_of(const catbench_error *error) {
    die(error->status == CATBENCH_DIVERGED ? EXIT_FAILED : EXIT_USAGE, "%s", error->message);
}

void progress(double fraction, double seconds_left, const char *format, ...) {
    if (!progress_is_shown()) return;
    PRINT_ARGUMENTS(
        phrase_of("%3.0f%%, about %s left: ", 100 * fraction, duration_of(ceil(seconds_left)).text).text, "");
    progress_is_up = true;
}

static void *present(void *memory) {
    if (!memory) die(EXIT_FAILED, "out of memory");
    return memory;
}

void *allocate(size_t count, size_t size) { return present(calloc(count + 1, size)); }

/* The room doubles whenever the count reaches a power of two. */
void *grow(void *items, size_t count, size_t size) {
    if ((count & (count - 1)) == 0) items = present(reallocarray(items, count ? 2 * count : 1, size));
    memset((char *)items + count * size, 0, size);
    return items;
}

char *format_text(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return present(length < 0 ? NULL : text);
}

FILE *memory_stream(char **text, size_t *length) { return present(open_memstream(text, length)); }

phrase phrase_of(const char *format, ...) {
    phrase made;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    return made;
}

phrase figure_of(double value) {
    const double size = fabs(value);
    if (isnan(value) || value == 0) return phrase_of("%s", isnan(value) ? "-" : "0");
    if (size < 0.01 || size >= 1e6) return phrase_of("%.2e", value);
    return phrase_of("%.*f", size >= 99.95 ? 0 : size >= 9.995 ? 1 : size >= 0.1 ? 2 : 3, value);
}

phrase percent_of(double share) {
    return isnan(share) ? phrase_of("-")
                        : phrase_of("%.*f%%", share != 0 && fabs(share) < 0.0995 ? 1 : 0, 100 * share);
}

phrase duration_of(double seconds) {
    if (isnan(seconds)) return phrase_of("-");
    if (seconds >= 7200) return phrase_of("%.1f h", seconds / 3600);
    if (seconds >= 120) return phrase_of("%.0f min", seconds / 60);
    if (seconds >= 0.9995 || seconds == 0) return phrase_of("%.3g s", seconds);
    return seconds >= 0.9995e-3 ? phrase_of("%.3g ms", seconds * 1e3) : phrase_of("%.3g us", seconds * 1e6);
}

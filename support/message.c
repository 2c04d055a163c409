#include "message.h"

#include "hash.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

static bool progress_is_up;

bool progress_is_shown(void) { return isatty(STDERR_FILENO); }

void progress_clear(void) {
    if (progress_is_up) fputs("\r\033[K", stderr);
    progress_is_up = false;
}

/* A control character in a user's text could drive the terminal. */
static void print_plain(const char *prefix, char *text, const char *end) {
    for (char *at = text; *at; at++)
        if ((unsigned char)*at < ' ') *at = '?';
    progress_clear();
    fflush(stdout); /* so that in one pipe the two never share a line */
    fprintf(stderr, "%s%s%s", prefix, text, end);
}

#define PRINT_ARGUMENTS(prefix, end)                                                                               \
    char text[2048];                                                                                               \
    FORMAT_INTO(text);                                                                                             \
    print_plain(prefix, text, end)

/* A sweep meets the same thing at many points, and it is told once. */
static bool is_new(const char *text) {
    static uint64_t told[256];
    static size_t count;
    const uint64_t digest = hash_text(HASH_START, text);
    for (size_t k = 0; k < count; k++)
        if (told[k] == digest) return false;
    if (count < LENGTH(told)) told[count++] = digest;
    return true;
}

void warning(const char *format, ...) {
    char text[2048];
    FORMAT_INTO(text);
    if (is_new(text)) print_plain("catbench: warning: ", text, "\n");
}

void remark(const char *format, ...) { PRINT_ARGUMENTS("catbench: ", "\n"); }

void die(exit_status status, const char *format, ...) {
    PRINT_ARGUMENTS("catbench: ", "\n");
#ifdef __SANITIZE_ADDRESS__
    quick_exit((int)status); /* what is still held at a fatal error is no leak */
#endif
    exit((int)status);
}

void progress(double fraction, double seconds_left, const char *format, ...) {
    if (!progress_is_shown()) return;
    PRINT_ARGUMENTS(
        phrase_of("%3.0f%%, about %s left: ", 100 * fraction, duration_of(ceil(seconds_left)).text).text, "");
    progress_is_up = true;
}

#include "number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Returns what follows the number and its blanks, or NULL. */
static const char *scan(const char *text, double *value) {
    text += strspn(text, " \t");
    char *end = NULL;
    *value = strtod(text, &end);
    if (end == text || end > text + strspn(text, "0123456789+-.eE") || !isfinite(*value)) return NULL;
    return end + strspn(end, " \t");
}

bool number_parse(const char *text, double *value) {
    const char *rest = scan(text, value);
    return rest && !*rest;
}

bool number_count(const char *text, size_t *value) {
    *value = strtoul(text, NULL, 10);
    return *text && !text[strspn(text, "0123456789")];
}

bool number_list(const char *text, double *values, size_t capacity, size_t *count) {
    for (*count = 0;; text++) {
        double value = 0;
        text = scan(text, &value);
        if (!text) return false;
        if (*count < capacity) values[*count] = value;
        ++*count;
        if (*text != ',') return !*text;
    }
}

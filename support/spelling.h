/* Help for a word that matches nothing: the nearest known one, or a list of them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *word;
    size_t distance;
    char text[96];
} suggestion;

suggestion suggestion_for(const char *word);
bool suggestion_weigh(suggestion *nearest, const char *known); /* true if it is the word itself */

/* " (did you mean 'x'?)", or nothing if no known word came close. */
static inline const char *suggestion_text(const suggestion *nearest) { return nearest->text; }

/* Adds to "a, b, c". */
void list_append(char *list, size_t size, const char *word);

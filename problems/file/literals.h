/* muparser rearranges arithmetic with numbers, as (3 - x) / 10 into x * -0.1 + 0.3, and cannot be told not to. It
   leaves variables alone, so each number becomes one. */
#pragma once

#include <stddef.h>

enum { LITERAL_NAME_SIZE = 32 };

typedef struct {
    char name[LITERAL_NAME_SIZE];
    double value;
} literal;

/* Replaces the next number of a valid expression in lower case by a name that is no longer, in place. Returns what
   follows it, or NULL if there is none. */
char *literal_replace_next(char *text, literal *found);

#include "literals.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DECIMAL_CHARACTERS "0123456789.e+-"

/* A name spells its number in capitals, which no other name of an expression has, except H. */
static void spell(const char *number, size_t length, literal *found) {
    static const char characters[] = DECIMAL_CHARACTERS, capitals[] = "IJKLMNOPQRSTUV";
    if (length < sizeof found->name)
        snprintf(found->name, sizeof found->name, "%.*s", (int)length, number);
    else
        snprintf(found->name, sizeof found->name, "%.17g", found->value);
    for (char *at = found->name; *at; at++) *at = capitals[strchr(characters, *at) - characters];
}

char *literal_replace_next(char *text, literal *found) {
    bool is_exponent = false;
    for (char *at = text, *end = NULL; *at; at = end) {
        end = at + 1;
        if (isalpha((unsigned char)*at) || *at == '_') {
            while (isalnum((unsigned char)*end) || *end == '_') end++;
        } else if (isdigit((unsigned char)at[*at == '.'])) {
            found->value = strtod(at, &end);
            if (end > at + strspn(at, DECIMAL_CHARACTERS)) continue;
            /* The product that muparser makes of a square is exact, and much faster than a power. */
            if (is_exponent && found->value == 2) continue;
            spell(at, (size_t)(end - at), found);
            memset(at, ' ', (size_t)(end - at));
            memcpy(at, found->name, strnlen(found->name, sizeof found->name));
            return end;
        }
        if (*at != ' ') is_exponent = *at == '^';
    }
    return NULL;
}

#include "cells.h"

#include "decode.h"
#include "escape.h"

#include <ctype.h>
#include <string.h>

#define DIGITS "0123456789"

size_t record_length(const char *text) {
    const size_t line = strcspn(text, "\n");
    if (*text == '#' || !memchr(text, '"', line)) return line;
    bool quoted = false;
    const char *at = text;
    for (; *at && (quoted || *at != '\n'); at++) {
        if (*at == '"' && quoted && at[1] == '"')
            at++;
        else if (*at == '"')
            quoted = !quoted && (at == text || strchr("\t,;", at[-1]));
    }
    return quoted ? line : (size_t)(at - text);
}

char *record_cut(record_cursor *at) {
    char *record = at->rest, *end = record + record_length(record);
    at->rest = *end ? end + 1 : NULL;
    *end = '\0';
    for (const char *line = record; line; line = strchr(line + (*line != '\0'), '\n')) at->line++;
    return record;
}

bool record_is_empty(const char *record) { return !record[strspn(record, " \t,;\"")]; }

/* A spreadsheet may quote a comment. */
bool record_is_comment(const char *record) { return record[strspn(record, " \"")] == '#'; }

bool record_starts_with_error(const char *record, char separator) {
    record += strspn(record, " \"");
    const size_t length = strcspn(record, " \t,;\"");
    const char *after = record + length + (record[length] == '"');
    if (separator == BLANKS_SEPARATOR ? strspn(record, "#") == length : after[strspn(after, " ")] != separator)
        return false;
    return strpbrk(after, DIGITS) && cell_is_error(phrase_of("%.*s", (int)length, record).text);
}

char *cell_cut(char **rest, char separator) {
    const bool by_blanks = separator == BLANKS_SEPARATOR;
    char *cell = *rest + strspn(*rest, by_blanks ? " \t" : " "), *from = cell, *to = cell;
    if (*from == '"') {
        for (from++; *from != '"' || from[1] == '"'; from += 1 + (*from == '"')) {
            if (!*from) return NULL;
            *to++ = *from;
        }
        from++;
    }
    while (*from && *from != separator && !(by_blanks && *from == '\t')) *to++ = *from++;
    if (by_blanks && !from[strspn(from, " \t")]) *from = '\0';
    *rest = *from ? from + 1 : NULL;
    *to = '\0';
    cell = text_trim(cell);
    return cell + (cell[0] == '\'' && cell[1] && strchr(FORMULA_STARTS, cell[1]));
}

/* Most errors are capitals that end in ! or ?. A column that is too narrow shows only #. */
bool cell_is_error(const char *cell) {
    static const char *const others[] = {"#N/A",      "#N/B", "#N/D",          "#NV", "#I/T",
                                         "#HIÁNYZIK", "#YOK", "#GETTING_DATA", "#Н/Д"};
    if (strncmp(cell, "Err:", 4) == 0) return isdigit((unsigned char)cell[4]);
    if (*cell != '#' || isdigit((unsigned char)cell[1])) return false;
    for (size_t k = 0; k < LENGTH(others); k++)
        if (strcmp(cell, others[k]) == 0) return true;
    const size_t length = strlen(cell);
    return length >= 3 && (strspn(cell, "#") == length ||
                           (strchr("!?", cell[length - 1]) && !strpbrk(cell, " abcdefghijklmnopqrstuvwxyz")));
}

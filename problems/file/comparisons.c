#include "comparisons.h"

#include <stdlib.h>
#include <string.h>

/* What is open within one pair of parentheses, as places in the output. */
typedef struct {
    size_t side;    /* where the text after the last ==, != or looser operator starts */
    size_t operand; /* where the text after the side's last <, <=, > or >= starts, or 0 if it has none */
    char equality;  /* the first character of the == or != before the side, or 0 */
} level;

typedef struct {
    char *text;
    size_t length, size;
} writer;

static void put(writer *out, const char *piece, size_t count) {
    if (out->length + count < out->size) memmove(out->text + out->length, piece, count);
    out->length += count;
}

/* Writes "&&" and once more everything from `start` on. */
static void repeat(writer *out, size_t start) {
    const size_t count = out->length - start;
    put(out, "&&", 2);
    put(out, out->text + start, count);
}

static void enclose_side(writer *out, const level *open) {
    if (!open->operand) return;
    put(out, "))", 2);
    if (out->length >= out->size) return;
    memmove(out->text + open->side + 1, out->text + open->side, out->length - 2 - open->side);
    out->text[open->side] = '(';
}

static void expand(const char *text, writer *out, level *const outermost) {
    level *open = outermost;
    for (const char *at = text; out->length < out->size; at++) {
        const bool orders = *at == '<' || *at == '>', equates = (*at == '=' || *at == '!') && at[1] == '=';
        const bool ends = strchr("&|?:,)", *at); /* or the text does */
        if (orders && open->operand) repeat(out, open->operand);
        if (equates || (ends && open->equality)) enclose_side(out, open);
        if (equates && *at == '=' && open->equality == '=' && out->length < out->size) repeat(out, open->side);
        const char first = *at;
        const size_t width = 1 + (size_t)((orders || equates) && at[1] == '=');
        if (!first) return;
        put(out, at, width);
        at += width - 1;
        if (orders)
            open->operand = out->length;
        else if (first == ')' && open > outermost)
            open--;
        else if (first == '(' || equates || ends)
            *(open += first == '(') = (level){out->length, 0, (char)(equates ? first : 0)};
    }
}

bool comparisons_expand(const char *text, char *out, size_t size) {
    level *levels = calloc(strlen(text) + 1, sizeof *levels);
    writer written = {out, 0, size};
    if (levels) expand(text, &written, levels);
    const bool whole = levels && written.length < size;
    out[whole ? written.length : 0] = '\0';
    free(levels);
    return whole;
}

#include "escape.h"

#include <stdbool.h>
#include <string.h>

/* The bytes of the printable UTF-8 character here, or 0. */
static size_t character_length(const unsigned char *at) {
    if (*at < 0x80) return *at >= ' ' && *at != 0x7F;
    const size_t length = *at < 0xC2 ? 0 : *at < 0xE0 ? 2 : *at < 0xF0 ? 3 : *at < 0xF5 ? 4 : 0;
    for (size_t k = 1; k < length; k++)
        if ((at[k] & 0xC0) != 0x80) return 0;
    const bool too_low = ((*at == 0xC2 || *at == 0xE0) && at[1] < 0xA0) || (*at == 0xF0 && at[1] < 0x90);
    const bool too_high = (*at == 0xED && at[1] >= 0xA0) || (*at == 0xF4 && at[1] >= 0x90);
    return too_low || too_high ? 0 : length;
}

static void put_with(FILE *out, const char *text, const char *special, const char *const *replacements) {
    while (*text) {
        const size_t length = character_length((const unsigned char *)text);
        const char *found = strchr(special, *text);
        if (found)
            fputs(replacements[found - special], out);
        else if (length)
            fwrite(text, 1, length, out);
        else
            fputc('?', out);
        text += length ? length : 1;
    }
}

void put_plain(FILE *out, const char *text) { put_with(out, text, "", (const char *const[]){""}); }

void put_html(FILE *out, const char *text) {
    put_with(out, text, "&<>\"'", (const char *const[]){"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"});
}

void put_latex(FILE *out, const char *text) {
    put_with(out, text, "\\{}$&#%_^~<>|[]*",
             (const char *const[]){"\\textbackslash{}", "\\{", "\\}", "\\$", "\\&", "\\#", "\\%", "\\_",
                                   "\\textasciicircum{}", "\\textasciitilde{}", "\\textless{}", "\\textgreater{}",
                                   "\\textbar{}", "{[}", "{]}", "{*}"});
}

void put_markdown(FILE *out, const char *text) {
    put_with(out, text, "\\`*_[]|$~#!&<>",
             (const char *const[]){"\\\\", "\\`", "\\*", "\\_", "\\[", "\\]", "\\|", "\\$", "\\~", "\\#", "\\!",
                                   "&amp;", "&lt;", "&gt;"});
}

void put_json(FILE *out, const char *text) {
    fputc('"', out);
    put_with(out, text, "\"\\\n\t", (const char *const[]){"\\\"", "\\\\", "\\n", "\\t"});
    fputc('"', out);
}

/* Backticks and @ run commands and macros even between quotes. */
void put_gnuplot(FILE *out, const char *text) {
    fputc('"', out);
    put_with(out, text, "\"\\`@", (const char *const[]){"\\042", "\\134", "\\140", "\\100"});
    fputc('"', out);
}

void put_cell(FILE *out, const char *text) {
    const bool quoted = strchr(text, '"');
    if (quoted) fputc('"', out);
    if (*text && strchr(FORMULA_STARTS, *text)) fputc('\'', out);
    put_with(out, text, "\"", (const char *const[]){"\"\""});
    if (quoted) fputc('"', out);
}

void put_base64(FILE *out, const char *bytes, size_t size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        unsigned group = 0;
        for (size_t k = 0; k < 3; k++) group = group << 8 | (at + k < size ? (unsigned char)bytes[at + k] : 0);
        for (size_t k = 0; k < 4; k++) fputc(at + k <= size ? digits[group >> (18 - 6 * k) & 63] : '=', out);
    }
}

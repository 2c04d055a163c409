#include "escape.h"

#include <math.h>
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

typedef void character_writer(FILE *out, const char *at, size_t length);

static void put_unchanged(FILE *out, const char *at, size_t length) { fwrite(at, 1, length, out); }

static void put_through(FILE *out, const char *text, const char *special, const char *const *replacements,
                        character_writer *put_other) {
    while (*text) {
        const size_t length = character_length((const unsigned char *)text);
        const char *found = strchr(special, *text);
        if (found)
            fputs(replacements[found - special], out);
        else if (length)
            put_other(out, text, length);
        else
            fputc('?', out);
        text += length ? length : 1;
    }
}

static void put_with(FILE *out, const char *text, const char *special, const char *const *replacements) {
    put_through(out, text, special, replacements, put_unchanged);
}

void put_plain(FILE *out, const char *text) { put_with(out, text, "", (const char *const[]){""}); }

void put_html(FILE *out, const char *text) {
    put_with(out, text, "&<>\"'", (const char *const[]){"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"});
}

/* The Latin letters that LaTeX sets with no package: not eth, thorn or those with an ogonek or a bar. */
static bool is_latex_letter(unsigned code, const char *at) {
    static const char lacking[] = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";
    return code >= 0xC0 && code < 0x17F && !memmem(lacking, sizeof lacking, at, 2);
}

/* As mathematics, or NULL. */
static const char *greek_letter(unsigned code) {
    /* clang-format off */
    static const char *const from_0386[] = {
        "\\acute A", NULL, "\\acute E", "\\acute H", "\\acute I", NULL, "\\acute O", NULL, "\\acute\\Upsilon",
        "\\acute\\Omega", NULL, "A", "B", "\\Gamma", "\\Delta", "E", "Z", "H", "\\Theta", "I", "K", "\\Lambda",
        "M", "N", "\\Xi", "O", "\\Pi", "P", NULL, "\\Sigma", "T", "\\Upsilon", "\\Phi", "X", "\\Psi", "\\Omega",
        "\\ddot I", "\\ddot\\Upsilon", "\\acute\\alpha", "\\acute\\varepsilon", "\\acute\\eta", "\\acute\\iota",
        NULL, "\\alpha", "\\beta", "\\gamma", "\\delta", "\\varepsilon", "\\zeta", "\\eta", "\\theta", "\\iota",
        "\\kappa", "\\lambda", "\\mu", "\\nu", "\\xi", "o", "\\pi", "\\rho", "\\varsigma", "\\sigma", "\\tau",
        "\\upsilon", "\\varphi", "\\chi", "\\psi", "\\omega", "\\ddot\\iota", "\\ddot\\upsilon", "\\acute o",
        "\\acute\\upsilon", "\\acute\\omega"};
    /* clang-format on */
    return code - 0x386 < sizeof from_0386 / sizeof *from_0386 ? from_0386[code - 0x386] : NULL;
}

/* pdfLaTeX stops at a character that it has no glyph for, so such a one is given by its number. */
static void put_latex_character(FILE *out, const char *at, size_t length) {
    unsigned code = (unsigned char)*at & (length > 1 ? 0x7FU >> length : 0x7FU);
    for (size_t k = 1; k < length; k++) code = code << 6 | ((unsigned char)at[k] & 0x3FU);
    if (*at == '-' && at[1] == '-') /* they would merge into a dash */
        fputs("-{}", out);
    else if (length == 1 || is_latex_letter(code, at))
        put_unchanged(out, at, length);
    else if (greek_letter(code))
        fprintf(out, "\\ensuremath{%s}", greek_letter(code));
    else
        fprintf(out, "{[}U+%04X{]}", code);
}

void put_latex(FILE *out, const char *text) {
    put_through(out, text, "\\{}$&#%_^~<>|[]*`",
                (const char *const[]){"\\textbackslash{}", "\\{", "\\}", "\\$", "\\&", "\\#", "\\%", "\\_",
                                      "\\textasciicircum{}", "\\textasciitilde{}", "\\textless{}",
                                      "\\textgreater{}", "\\textbar{}", "{[}", "{]}", "{*}", "{`}"},
                put_latex_character);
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

void put_json_number(FILE *out, double value) {
    if (isfinite(value))
        fprintf(out, "%.17g", value);
    else
        fputs("null", out);
}

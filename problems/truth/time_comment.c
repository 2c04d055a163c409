#include "time_comment.h"

#include "support/number.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\""
#define DIGITS "0123456789"
#define REFUSE(format, ...) refuse(error, "%.200s:%zu: " format, source->path, comment->line, __VA_ARGS__)

/* Beside a plain t, T may be a temperature and "time" that of a clock, so these count only without it. */
typedef enum { PLAIN_T, OTHER_NAMES, NAME_KINDS } name_kind;

static bool is_letter(char letter) {
    return isalnum((unsigned char)letter) || letter == '_' || (unsigned char)letter >= 0x80;
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (is_letter(at[length])) length++;
    return length;
}

static bool starts_with_one_of(const char *at, const char *words) {
    const size_t length = word_length(at);
    return length && length < 16 && strcasestr(words, phrase_of(" %.*s ", (int)length, at).text);
}

static bool starts_number(const char *at) { return isdigit((unsigned char)at[*at && strchr("+-.", *at)]); }

/* What the word here is said to be, or NULL if it is no name of the time. Only '=' promises a number. */
static const char *value_of(const char *word, name_kind kind) {
    const size_t length = word_length(word);
    if (kind == PLAIN_T ? length != 1 || *word != 't'
                        : !starts_with_one_of(word, " t time t_end tend t_final tfinal end_time final_time "))
        return NULL;
    const char *sign = word + length + strspn(word + length, BLANKS);
    const char *value = *sign && strchr("=:,;", *sign) ? sign + 1 + strspn(sign + 1, BLANKS) : sign;
    return *sign == '=' || starts_number(value) ? value : NULL;
}

/* NULL, or why the text is no time. */
static const char *read_value(const char *text, double *time) {
    phrase number = phrase_of("%.*s", (int)strspn(text, DIGITS ".,eEdD+-"), text);
    size_t length = strlen(number.text);
    while (length && !isdigit((unsigned char)number.text[length - 1])) number.text[--length] = '\0';
    const char *end = text + length, *next = end + strspn(end, " ");
    char *comma = strchr(number.text, ',');
    if (comma && strspn(comma + 1, DIGITS) == 3 && *text != '0')
        return "is ambiguous, since the comma may part thousands: write it with a point";
    if (comma) *comma = '.';
    char *exponent = strpbrk(number.text, "dD");
    if (exponent) *exponent = 'e';
    const bool goes_on = (is_letter(*end) && !starts_with_one_of(end, " s sec ")) || *end == ':' ||
                         (*next && strchr("*/^" DIGITS, *next)) ||
                         starts_with_one_of(next, " pi \u03C0 \u00D7 ns us \u00B5s ms min minutes h hours days ");
    if (goes_on || !number_parse(number.text, time)) return "is not a plain number in the case's units";
    return *time < 0 ? "is negative" : NULL;
}

/* The comment of --output has the case's name before the steps, and a name may hold anything. */
static const char *after_case_name(const char *text) {
    const char *start = text;
    if (strncmp(text + strspn(text, BLANKS "#"), "catbench ", strlen("catbench ")) == 0)
        for (const char *at = text; (at = strstr(at + 1, " steps"));) start = at;
    return start;
}

bool time_comment_read(const table *source, double *time, refusal *error) {
    size_t found_on = 0;
    for (name_kind kind = PLAIN_T; kind < NAME_KINDS && !found_on; kind++)
        for (size_t k = 0; k < source->comment_count; k++) {
            const table_comment *comment = &source->comments[k];
            for (const char *at = after_case_name(comment->text); *at; at += is_letter(*at) ? word_length(at) : 1) {
                const char *value = value_of(at, kind);
                if (!value) continue;
                double given = 0;
                const char *fault = read_value(value, &given);
                if (fault) return REFUSE("the time in '%.40s' %s", at, fault);
                if (found_on && given != *time)
                    return REFUSE("the time is %.15g here, and %.15g on line %zu: give one", given, *time,
                                  found_on);
                *time = given;
                found_on = comment->line;
            }
        }
    return true;
}

#include "sheet_number.h"

#include "number.h"
#include "phrase.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define MINUS_SIGN "\u2212"

static decimal_marks mark_of(char letter) { return letter == '.' ? POINT_MARK : COMMA_MARK; }

/* As "1,234": its one mark may be a decimal mark, or may part thousands. */
static bool is_doubtful(const char *cell) {
    cell += *cell == '-' || *cell == '+';
    const size_t lead = strspn(cell, DIGITS);
    return lead >= 1 && lead <= 3 && *cell != '0' && (cell[lead] == '.' || cell[lead] == ',') &&
           strspn(cell + lead + 1, DIGITS) == 3 && !cell[lead + 4];
}

decimal_marks sheet_marks(const char *cell) {
    const char *point = strrchr(cell, '.'), *comma = strrchr(cell, ',');
    const char *last = point && comma ? (point > comma ? point : comma) : point ? point : comma;
    if (!last || is_doubtful(cell)) return NO_MARK;
    return strchr(cell, *last) == last ? mark_of(*last) : BOTH_MARKS ^ mark_of(*last);
}

/* The length of a mark here that parts thousands, or 0. */
static size_t grouping_length(const char *at, decimal_marks decimal) {
    const char *const marks[] = {decimal == POINT_MARK ? "," : ".", "'", "\u00A0", "\u202F", "\u2019"};
    const size_t blanks = strspn(at, " "); /* a table makes several of one no-break space */
    if (blanks && strspn(at + blanks, DIGITS) == 3) return blanks;
    for (size_t k = 0; k < LENGTH(marks); k++) {
        const size_t length = strlen(marks[k]);
        if (strncmp(at, marks[k], length) == 0 && strspn(at + length, DIGITS) == 3) return length;
    }
    return 0;
}

/* Fortran leaves out the letter before an exponent of three digits, as in 1.5-100. */
static bool starts_bare_exponent(const char *plain, size_t length, const char *at) {
    return (*at == '-' || *at == '+') && length && isdigit((unsigned char)plain[length - 1]) &&
           strchr(plain, '.') && strspn(at + 1, DIGITS) == 3 && at[1] != '0' && !at[4];
}

static const char *read_with(const char *cell, decimal_marks decimal, double *value) {
    if (decimal != COMMA_MARK && number_parse(cell, value)) return NULL;
    char plain[96] = "";
    size_t length = 0;
    for (; *cell && length + 2 < sizeof plain; cell++) {
        if (starts_bare_exponent(plain, length, cell)) plain[length++] = 'e';
        if (length && *plain != '0' && strspn(plain, DIGITS) == length) cell += grouping_length(cell, decimal);
        if (strncmp(cell, MINUS_SIGN, strlen(MINUS_SIGN)) == 0) {
            cell += strlen(MINUS_SIGN) - 1;
            plain[length++] = '-';
        } else if (*cell == '.' || *cell == ',') {
            plain[length++] = mark_of(*cell) == decimal ? '.' : ',';
        } else {
            plain[length++] = (char)(*cell == 'D' || *cell == 'd' ? 'e' : *cell);
        }
    }
    return !*cell && number_parse(plain, value) ? NULL : "is not a finite number";
}

const char *sheet_number(const char *cell, decimal_marks of_file, double *value) {
    if (!is_doubtful(cell)) return read_with(cell, sheet_marks(cell), value);
    const decimal_marks own = mark_of(*strpbrk(cell, ".,"));
    if (own == (of_file ? of_file : POINT_MARK)) return read_with(cell, own, value);
    return "is ambiguous, since its mark may part thousands: write four decimals, or no mark";
}

const char *sheet_count(const char *cell, decimal_marks of_file, double *value) {
    decimal_marks decimal = sheet_marks(cell);
    if (is_doubtful(cell)) {
        const char *mark = strpbrk(cell, ".,");
        if (strcmp(mark + 1, "000") != 0 || of_file == (BOTH_MARKS ^ mark_of(*mark)))
            decimal = BOTH_MARKS ^ mark_of(*mark);
        else if (of_file == mark_of(*mark))
            decimal = of_file;
        else
            return "is ambiguous, since its mark may part thousands: write it with no mark";
    }
    const char *fault = read_with(cell, decimal, value);
    return fault || (*value >= 0 && *value <= 1e15 && *value == floor(*value)) ? fault : "is not a count";
}

void sheet_count_digits(const char *cell, sheet_digits *most) {
    const size_t length = strcspn(cell, "eEdD");
    int significant = 0;
    long decimals = 0;
    bool is_fraction = false;
    for (const char *at = cell; at < cell + length; at++) {
        if (*at == '.' || *at == ',') is_fraction = true, decimals = 0;
        if (!isdigit((unsigned char)*at)) continue;
        significant += significant || *at != '0';
        decimals += is_fraction;
    }
    if (cell[length]) decimals -= (short)strtol(cell + length + 1, NULL, 10);
    if (significant > most->significant) most->significant = significant;
    if (decimals > most->decimals) most->decimals = decimals;
}

/* A column has a fixed number of decimals or of digits, and may have been in single precision. One of whole numbers
   was more likely typed than rounded, so it counts as having three digits. */
double sheet_rounding(sheet_digits of_column, double value) {
    const double size = fabs(value), by_decimals = pow(10, (double)-of_column.decimals);
    const double by_digits = size > 0 ? pow(10, floor(log10(size)) + 1 - of_column.significant) : 0;
    return FLT_EPSILON * size + (of_column.decimals ? fmax(by_decimals, by_digits) : fmin(1, size / 100)) / 2;
}

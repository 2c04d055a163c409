/* Numbers as spreadsheets and other codes write them: either decimal mark, grouped thousands, Fortran's exponent.
 */
#pragma once

#include <stdbool.h>

typedef enum { NO_MARK = 0, POINT_MARK = 1, COMMA_MARK = 2, BOTH_MARKS = 3 } decimal_marks;

/* The decimal mark that a cell proves. "1,234" proves none. A file's marks are the union of its cells'. */
decimal_marks sheet_marks(const char *cell);

/* Each gives NULL, or why the cell is refused, as in "is not a number". */
const char *sheet_number(const char *cell, decimal_marks of_file, double *value);
const char *sheet_count(const char *cell, decimal_marks of_file, double *value);

/* The most that the cells of a column show. */
typedef struct {
    int significant;
    long decimals; /* with the exponent: 1.5e-3 has 4 */
} sheet_digits;

#define SHEET_NO_DIGITS ((sheet_digits){0, 0})
void sheet_count_digits(const char *cell, sheet_digits *most);

/* How far rounding may have moved a value of that column. */
double sheet_rounding(sheet_digits of_column, double value);

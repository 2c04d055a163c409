/* Text files as editors and spreadsheets save them. */
#ifndef CATBENCH_DECODE_H
#define CATBENCH_DECODE_H

#include "core/error.h"

/* UTF-8, UTF-16, UTF-32 or Latin-1 with any line ends, as a new string of UTF-8 and newlines; NULL if it is not
 * text. */
char *text_decode(const char *bytes, size_t size, const char *path, catbench_error *error);

/* The same for a file of at most `limit` bytes. */
char *text_read(const char *path, size_t limit, catbench_error *error);

char *text_trim(char *text); /* in place; no-break spaces count as blanks */

#endif

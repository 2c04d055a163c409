/* Text files as editors and spreadsheets save them. */
#pragma once

#include "phrase.h"

/* UTF-8, UTF-16, UTF-32 or Latin-1, with any line ends, as a new UTF-8 string. NULL if it is not text. */
char *text_decode(const char *bytes, size_t size, const char *path, refusal *error);

/* The same for a file of at most `limit` bytes. A pipe, whose size is not known beforehand, has at most 200 MB. */
char *text_read(const char *path, size_t limit, refusal *error);

bool text_ends_in_newline(const char *text);
char *text_trim(char *text); /* in place; no-break spaces count as blanks */

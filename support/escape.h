/* Writes users' text so that it stays text. Control characters and bytes that are not UTF-8 become '?'. */
#pragma once

#include <stdio.h>

void put_plain(FILE *out, const char *text);
void put_html(FILE *out, const char *text);
void put_latex(FILE *out, const char *text); /* for any engine, with no package */
void put_markdown(FILE *out, const char *text);
void put_json(FILE *out, const char *text);    /* with its quotes */
void put_json_number(FILE *out, double value); /* null unless it is finite */
void put_gnuplot(FILE *out, const char *text); /* with its quotes */
void put_cell(FILE *out, const char *text); /* of a table; an apostrophe goes before what a spreadsheet would run */
void put_base64(FILE *out, const char *bytes, size_t size);

#define FORMULA_STARTS "=+-@#'"

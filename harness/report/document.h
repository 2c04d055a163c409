/* A report, written twice at once: as text on the standard output, and as one self-contained page. */
#pragma once

#include "figure.h"

typedef struct document document;

document *document_new(const char *folder, const char *title, unsigned formats);

/* Prints the findings, writes the page, and releases the document. */
exit_status document_finish(document *self);

PRINTF_LIKE(3) void document_heading(document *self, int level, const char *format, ...);
PRINTF_LIKE(2) void document_paragraph(document *self, const char *format, ...); /* on the page alone */
PRINTF_LIKE(2) void document_finding(document *self, const char *format, ...);   /* the page opens with these */

/* Goes before the findings and the names of figures from here on: it tells machines apart. */
void document_prefix(document *self, const char *prefix);
void document_echo(document *self, bool on); /* whether headings and tables go to the standard output too */

/* A table: its header between bars, then its cells row by row. One with no rows is left out. */
void document_table(document *self, const char *header);
PRINTF_LIKE(2) void document_cell(document *self, const char *format, ...);
void document_cells(document *self, const phrase *cells, size_t count);
#define DOCUMENT_CELLS(self, ...)                                                                                  \
    document_cells(self, (const phrase[]){__VA_ARGS__}, sizeof((const phrase[]){__VA_ARGS__}) / sizeof(phrase))
void document_table_end(document *self);

/* `name` may be any text: it is made into a unique, plain file name. */
void document_figure(document *self, figure *drawn, const char *name, const char *caption);

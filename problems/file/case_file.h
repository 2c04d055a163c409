/* Users' cases, read from INI files. docs/case-files.md gives the format. */
#ifndef CATBENCH_CASE_FILE_H
#define CATBENCH_CASE_FILE_H

#include "problems/case.h"

enum { CASE_FILE_LIMIT = 1000000 };

bool case_file_read(const char *path, const catbench_law *extra_law, test_case *opened, catbench_error *error);

/* Takes over `text`, which came from text_decode. */
bool case_file_parse(char *text, const char *path, const catbench_law *extra_law, test_case *opened,
                     catbench_error *error);
void case_file_release(struct case_file *file);

/* A hash of the keys and values, whatever their order, comments and encoding. */
uint64_t case_file_digest(const struct case_file *file);

/* Adds the file and line to a solver's complaint about the data. */
void case_file_locate(const test_case *self, cb_bad_data bad, catbench_error *error);

#endif

/* Reads the [case] section, and finds keys and numbers for the readers of the others. */
#pragma once

#include "fields.h"

#define REFUSE(given, ...) entry_refuse(&self->file->entries, (given)->line, error, __VA_ARGS__)

const entry *find_key(const test_case *self, const char *section, const char *key);
const entry *require_key(const test_case *self, const char *section, const char *key, catbench_error *error);
bool read_number(const test_case *self, const entry *given, const char *text, double above, double *value,
                 catbench_error *error);

/* Of [case]: the box and the law, which decide what other keys there are; and then the rest but for H. */
bool read_domain(test_case *self, const catbench_law *extra_law, catbench_error *error);
bool read_settings(test_case *self, catbench_error *error);

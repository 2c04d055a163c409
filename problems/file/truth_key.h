/* The key `truth`: riemann, none, a scheme's name or a file's. */
#pragma once

#include "contents.h"

bool truth_key_read(test_case *self, catbench_error *error);
bool truth_key_prepare(test_case *self, catbench_error *error); /* once the expressions are compiled */

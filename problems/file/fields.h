/* A case file's expressions as the fields of a case. */
#pragma once

#include "contents.h"

bool fields_prepare(test_case *self, catbench_error *error);
void fields_locate(const test_case *self, cb_bad_data bad, catbench_error *error); /* the case's `locate` */

/* The primitive variables of the state that starts at a slot. */
void fields_primitives(const test_case *self, int first_slot, catbench_point at, double *primitives);

catbench_field fields_potential, fields_coefficients, fields_initial, fields_exact, fields_boundary;
catbench_profile fields_profile;

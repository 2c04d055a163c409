/* Finds what a case file may say without its writer meaning it, and leaves that in the case's caveats. */
#pragma once

#include "contents.h"

void review_layout(test_case *self);
void review_data(test_case *self); /* once the expressions are compiled */

/* The time that a table's comments give, as catbench writes it or as people type it. */
#pragma once

#include "support/table.h"

/* Leaves `time` as it is if they give none. Refuses one that is unreadable, or two that differ. */
bool time_comment_read(const table *source, double *time, refusal *error);

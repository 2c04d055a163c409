/* The names of the columns of a solution's file, as it is written and as it is read. */
#pragma once

#include "problems/case.h"

enum { NODE_COLUMNS = 2 + CATBENCH_MAX_VARIABLES };

/* Each list has the coordinates, and then the state. */
typedef struct {
    phrase conserved[NODE_COLUMNS], primitive[NODE_COLUMNS];
    size_t count;
} column_names;

column_names column_names_of(const catbench_law *law);

/* `wanted` as a cell of a header can hold it, with a number after it if it is taken. */
phrase column_name_apart(const char *wanted, const phrase *taken, size_t count);

/* Without LAW_PRIMITIVES, only a fluid's velocities follow from its state. */
static inline bool law_gives_primitive(const catbench_law *law, int variable) {
    return law->has_primitives || (law->has_momentum && variable >= 1 && variable <= law->dimensions);
}

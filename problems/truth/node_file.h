/* Reads a solution on a uniform grid over a case's box. Rows and columns may be in any order. */
#pragma once

#include "problems/case.h"

/* `source` is as for sheet_read. `grid` tells where the points lie: at nodes, or at the centres of cells. Its
   kind is cells only if the file says so. A file with no time in its comments is of the case's end time.
   Free `read->values` in any case. */
bool node_file_read(const char *source, const test_case *of, node_values *read, cb_grid *grid, refusal *error);

/* For a state to start from, which must be admissible and of the case's law. With no comment its time is NaN. */
bool node_file_read_start(const char *source, const test_case *of, node_values *read, cb_grid *grid,
                          refusal *error);

bool grid_is_centred(const test_case *of, const cb_grid *grid);
bool grids_coincide(const cb_grid *one, const cb_grid *other);

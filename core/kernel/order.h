/* Instantiates the kernels of order 2 HALF. Included once for each order, by orders.h. */
#if HALF <= CATBENCH_MAX_HALF

#if IS_SMALL
#define EACH_NODE EACH
#else
#define EACH_NODE EACH_ROLLED
#endif

#include "stencil.h"

#include "cat_rows.h"

OUT_OF_LINE void ORDERED(lat_load)(const row_job *job, ptrdiff_t y, node_row *row) { lat_load(HALF, job, y, row); }
OUT_OF_LINE void ORDERED(lat_update)(const row_job *job) { lat_update(HALF, job); }

#undef EACH_NODE
#endif
#undef HALF

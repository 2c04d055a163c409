/* Instantiates the stencil and its face kernels for one HALF_WIDTH. Included once for each, by orders.h. */
#if HALF_WIDTH <= CATBENCH_MAX_HALF

#if IS_SMALL
#define EACH_NODE EACH
#else
#define EACH_NODE EACH_ROLLED
#endif

#if IS_SMALL || LAW_DIM == 1
#define EACH_VARIABLE EACH
#else
#define EACH_VARIABLE EACH_ROLLED
#endif

#include "stencil.h"

#include "cat_faces.h"
#include "tapered_faces.h"

#undef EACH_NODE
#undef EACH_VARIABLE
#endif
#undef HALF_WIDTH

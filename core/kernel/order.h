/* Instantiates CAT's stencil and face kernels for one HALF_WIDTH. Included once for each, by orders.h. */
#if HALF_WIDTH <= CATBENCH_MAX_HALF

#if IS_SMALL
#define EACH_NODE EACH
#else
#define EACH_NODE EACH_ROLLED
#endif

#include "cat_faces.h"

#undef EACH_NODE
#endif
#undef HALF_WIDTH

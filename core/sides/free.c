/* The ghosts copy the last node. */
#include "sides.h"

const cb_side cb_free_side = {"free", cb_last_node, .continuation = CB_EXTRAPOLATED_IF_AT_REST};

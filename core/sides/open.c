/* The waves that leave are extrapolated, about the stationary solution. */
#include "sides.h"

const cb_side cb_open_side = {"open", cb_last_node, .continuation = CB_EXTRAPOLATED};

/* The equations of the law's model, for a file that states none of its own. They define LAW_VARS, and name the
   places of a state and of the constants:

   LAW_SCALARS   optional: the number of scalars that the flow carries. Each is a variable, the amount times a
                 fraction, and the fraction is its primitive. The first is at the place LAW_SCALAR
   LAW_CONSTANT  the first place in `c` and in .constants that the model leaves to the law */
#pragma once

#include "path.h"

#if __has_include(CB_MODEL_FILE(equations.h))
#include CB_MODEL_FILE(equations.h)
#else
#error "this LAW_MODEL has no equations: name gas or water, or define LAW_VARS and state your own"
#endif

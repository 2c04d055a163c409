/* The same as centred.c, with its tableau written out. */
#define SCHEME_STEPPING {0.5}, {0, 0.5}, {0, 0, 1}, {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}
#include "centred.c"

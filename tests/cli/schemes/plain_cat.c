/* Must give what cat4 gives. */
#define SCHEME_ORDER 4
#define SCHEME_REACH 2
#define SCHEME_CFL 0.8
#define SCHEME_STEPPING SCHEME_ONE_STEP
#include <catbench/scheme.h>

INLINE void scheme_flux(catbench_face *at, vec *flux) { face_cat(at, 4, flux); }

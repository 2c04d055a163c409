/* Waves whose names a header could confuse, or a spreadsheet run. */
#define LAW_DIM 1
#define LAW_VARS 8
#include <catbench/law.h>

#define LAW_DESCRIPTION                                                                                            \
    .name = "odd", .variables = {"b", "B", "=a", "c\td", "c\nd", "x", "order", " e \"f\""},                        \
    .primitives = {"w1", "w2", "w3", "w4", "w5", "w6", "w7", "w8"}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    EACH(v, LAW_VARS) flux[v] = u[v];
}
INLINE bool law_has_source(int d, int variable) { return false; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return u[0]; }
INLINE vec law_speed(const double *c, int d, const vec *u) { return 0 * u[0] + 1; }
INLINE mask law_admissible(const double *c, const vec *u) { return u[0] > 0; }
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    EACH(v, LAW_VARS) u[v] = primitives[v];
}

#include <catbench/kernel.h>

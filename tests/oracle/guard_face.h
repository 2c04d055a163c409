/* What the steps of the guard's oracle share: "Terms" in docs/guard.md. */
#pragma once

#include "cat.h"
#include "waves.h"

#include <math.h>

#define FILM 1e-100 /* the depth that stands for dry land */

#define EACH_VARIABLE(v) for (int v = 0; v < oracle_variables(m->law); v++)
#define EACH_NODE(n) for (int n = 0; n < 2; n++) /* of a face */

static inline double clip(double x, double low, double high) { return fmax(low, fmin(x, high)); }

/* The face after the node L, along d. */
typedef struct {
    const oracle_node *L;
    int d;
} face;

/* Node 0 is L, and node 1 is R. */
static inline const oracle_node *node_of(const oracle_method *m, face f, int q) { return f.L + q * m->stride[f.d]; }
static inline face shifted(const oracle_method *m, face f, int q) { return (face){node_of(m, f, q), f.d}; }

typedef struct {
    bool found;
    state J, F, s; /* J*, delta F* and s* */
} stationary_jumps;

stationary_jumps stationary_jumps_of(const oracle_method *m, face f);
state plain_jump(const oracle_method *m, face f);
state jump_of(const oracle_method *m, face f);
double size_of_variable(const oracle_method *m, state U, int v);

/* The laws U_t + sum_d F_d(U)_{x_d} = sum_d S_d(U) H_{x_d}, with their default constants. */
#pragma once

#include <stdbool.h>

enum { ORACLE_VARIABLES = 4 };
#define ORACLE_G 9.81
#define ORACLE_GAMMA 1.4

typedef struct {
    double v[ORACLE_VARIABLES];
} state;

typedef struct {
    enum { LINEAR, BURGERS, SHALLOW_WATER, EULER } kind;
    int dimensions;
} oracle_law;

/* x + factor y */
static inline state plus(state x, double factor, state y) {
    for (int v = 0; v < ORACLE_VARIABLES; v++) x.v[v] += factor * y.v[v];
    return x;
}

static inline state times(double factor, state x) { return plus((state){{0}}, factor, x); }
static inline state minus(state x, state y) { return plus(x, -1, y); }
static inline state mean_of(state x, state y) { return times(0.5, plus(x, 1, y)); }

static inline int oracle_variables(oracle_law law) {
    return law.kind == EULER ? law.dimensions + 2 : law.kind == SHALLOW_WATER ? law.dimensions + 1 : 1;
}

double oracle_pressure(oracle_law law, state U);
state oracle_flux(oracle_law law, int d, state U);
state oracle_source(oracle_law law, int d, state U);

/* The stationary solution through U, where H is larger by `rise`. It is NaN where there is none. */
state oracle_stationary(oracle_law law, state U, double rise);

/* Which of a law's two branches of stationary solutions U lies on. Only 1D shallow water has two. */
bool oracle_is_supercritical(oracle_law law, state U);

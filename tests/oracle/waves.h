/* The waves of the laws in physics.h, and the approximate Riemann solvers that the guard takes. */
#pragma once

#include "physics.h"

/* l is the left eigenvector, and r the right one. */
typedef struct {
    double a;
    state l, r;
} oracle_wave;

/* A fluid's first and last waves are its sound. */
typedef struct {
    oracle_wave of[ORACLE_VARIABLES];
    double u[2], c;
} oracle_waves;

static inline bool is_fluid(oracle_law law) { return law.kind == SHALLOW_WATER || law.kind == EULER; }

static inline double dot(state x, state y) {
    double sum = 0;
    for (int v = 0; v < ORACLE_VARIABLES; v++) sum += x.v[v] * y.v[v];
    return sum;
}

/* A scalar's velocity is that of its wave, and it has no sound. */
double oracle_velocity(oracle_law law, int d, state U);
double oracle_sound(oracle_law law, state U);
double oracle_speed(oracle_law law, int d, state U);
double oracle_wave_speed(oracle_law law, int d, state U, int k);
bool oracle_is_admissible(oracle_law law, state U);

oracle_waves oracle_roe_waves(oracle_law law, int d, state L, state R);
state oracle_rusanov_flux(oracle_law law, int d, state L, state R);
state oracle_riemann_flux(oracle_law law, int d, state L, state R); /* HLLC for a gas, and HLL for water */

#include "physics.h"

#include <math.h>

static const double g = ORACLE_G, gas_gamma = ORACLE_GAMMA, theta = 1;

/* A fluid's variables are its depth or density, its momenta, and for a gas its energy. */
double oracle_pressure(oracle_law law, state U) {
    if (law.kind == SHALLOW_WATER) return g * U.v[0] * U.v[0] / 2;
    double kinetic = 0;
    for (int d = 0; d < law.dimensions; d++) kinetic += U.v[1 + d] * U.v[1 + d] / (2 * U.v[0]);
    return (gas_gamma - 1) * (U.v[1 + law.dimensions] - kinetic);
}

state oracle_flux(oracle_law law, int d, state U) {
    if (law.kind == LINEAR) return U;
    if (law.kind == BURGERS) return (state){{U.v[0] * U.v[0] / 2}};
    const double u = U.v[1 + d] / U.v[0], p = oracle_pressure(law, U);
    state F = plus((state){{0}}, u, U);
    F.v[1 + d] += p;
    if (law.kind == EULER) F.v[1 + law.dimensions] += u * p;
    return F;
}

state oracle_source(oracle_law law, int d, state U) {
    if (law.kind == LINEAR) return U;
    if (law.kind == BURGERS) return (state){{U.v[0] * U.v[0]}};
    state S = {{0}};
    S.v[1 + d] = law.kind == EULER ? -U.v[0] : g * U.v[0];
    if (law.kind == EULER) S.v[1 + law.dimensions] = -U.v[1 + d];
    return S;
}

bool oracle_is_supercritical(oracle_law law, state U) {
    return law.kind == SHALLOW_WATER && law.dimensions == 1 && U.v[1] * U.v[1] >= g * pow(U.v[0], 3);
}

static long double head(long double h, double q) { return h + q / h * q / h / (2 * g); }

/* The same q and the same head less H, by bisection on U's own side of the critical depth. */
static state steady_flow(oracle_law law, state U, double rise) {
    const double q = U.v[1];
    const long double wanted = head(U.v[0], q) + rise;
    long double below = cbrtl(q * q / g), above = oracle_is_supercritical(law, U) ? 0 : wanted;
    if (!(head(below, q) < wanted)) return (state){{NAN}};
    for (int halving = 0; halving < 64; halving++) {
        const long double h = (below + above) / 2;
        *(head(h, q) < wanted ? &below : &above) = h;
    }
    return (state){{(double)below, q}};
}

state oracle_stationary(oracle_law law, state U, double rise) {
    if (law.kind == LINEAR || law.kind == BURGERS) return (state){{U.v[0] * exp(rise)}};
    if (law.kind == SHALLOW_WATER && law.dimensions == 1 && U.v[1] != 0)
        return rise == 0 ? U : steady_flow(law, U, rise);
    if (law.kind == SHALLOW_WATER) return (state){{U.v[0] + rise > 0 ? U.v[0] + rise : NAN}};
    state at_rest = {{U.v[0] * exp(-rise / theta)}};
    at_rest.v[1 + law.dimensions] = theta * at_rest.v[0] / (gas_gamma - 1);
    return at_rest;
}

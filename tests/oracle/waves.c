#include "waves.h"

#include <math.h>

double oracle_velocity(oracle_law law, int d, state U) {
    return law.kind == LINEAR ? 1 : law.kind == BURGERS ? U.v[0] : U.v[1 + d] / U.v[0];
}

double oracle_sound(oracle_law law, state U) {
    if (law.kind == EULER) return sqrt(ORACLE_GAMMA * oracle_pressure(law, U) / U.v[0]);
    return law.kind == SHALLOW_WATER ? sqrt(ORACLE_G * U.v[0]) : 0;
}

double oracle_speed(oracle_law law, int d, state U) {
    return fabs(oracle_velocity(law, d, U)) + oracle_sound(law, U);
}

double oracle_wave_speed(oracle_law law, int d, state U, int k) {
    return oracle_velocity(law, d, U) + ((k == oracle_variables(law) - 1) - (k == 0)) * oracle_sound(law, U);
}

bool oracle_is_admissible(oracle_law law, state U) {
    if (!isfinite(dot(U, U))) return false;
    return !is_fluid(law) || (U.v[0] > 0 && oracle_pressure(law, U) > 0);
}

static double roe_mean(state L, state R, double at_L, double at_R) {
    return (sqrt(L.v[0]) * at_L + sqrt(R.v[0]) * at_R) / (sqrt(L.v[0]) + sqrt(R.v[0]));
}

static double enthalpy(oracle_law law, state U) {
    return (U.v[1 + law.dimensions] + oracle_pressure(law, U)) / U.v[0];
}

/* In order: sound that runs back, a gas's entropy, shear in 2D, and sound that runs on. */
oracle_waves oracle_roe_waves(oracle_law law, int d, state L, state R) {
    if (!is_fluid(law)) return (oracle_waves){.of = {{oracle_velocity(law, d, mean_of(L, R)), {{1}}, {{1}}}}};
    const int last = oracle_variables(law) - 1;
    oracle_waves x = {.c = oracle_sound(law, mean_of(L, R))};
    /* `carried` is U / rho. As rows, `compression` gives a jump's dp / c^2, and push[e] its rho du_e. */
    state carried = {{1}}, compression = {{1}}, push[2] = {0}, pushed[2] = {0};
    double kinetic = 0;
    for (int e = 0; e < law.dimensions; e++) {
        carried.v[1 + e] = x.u[e] = roe_mean(L, R, oracle_velocity(law, e, L), oracle_velocity(law, e, R));
        kinetic += x.u[e] * x.u[e] / 2;
        push[e].v[0] = -x.u[e];
        push[e].v[1 + e] = pushed[e].v[1 + e] = 1;
        if (law.kind == EULER) pushed[e].v[last] = x.u[e];
    }
    int k = 1;
    if (law.kind == EULER) {
        const double H = roe_mean(L, R, enthalpy(law, L), enthalpy(law, R));
        x.c = sqrt((ORACLE_GAMMA - 1) * (H - kinetic));
        compression = (state){{kinetic, -x.u[0], -x.u[1]}};
        compression.v[last] = 1;
        compression = times(1 / (H - kinetic), compression);
        carried.v[last] = kinetic;
        x.of[k++] = (oracle_wave){x.u[d], minus((state){{1}}, compression), carried};
        carried.v[last] = H;
    }
    if (law.dimensions == 2) x.of[k] = (oracle_wave){x.u[d], push[1 - d], pushed[1 - d]};
    for (int sign = -1; sign <= 1; sign += 2)
        x.of[sign < 0 ? 0 : last] =
            (oracle_wave){x.u[d] + sign * x.c, times(0.5, plus(compression, sign / x.c, push[d])),
                          plus(carried, sign * x.c, pushed[d])};
    return x;
}

state oracle_rusanov_flux(oracle_law law, int d, state L, state R) {
    const double speed = fmax(oracle_speed(law, d, L), oracle_speed(law, d, R));
    return plus(mean_of(oracle_flux(law, d, L), oracle_flux(law, d, R)), -speed / 2, minus(R, L));
}

/* The state between the wave of speed S and the contact, by Toro, Spruce and Speares. */
static state star_state(oracle_law law, int d, state U, double S, double contact) {
    const double u = oracle_velocity(law, d, U);
    state star = U;
    star.v[1 + d] = U.v[0] * contact;
    star.v[1 + law.dimensions] += (contact - u) * (U.v[0] * contact + oracle_pressure(law, U) / (S - u));
    return times((S - u) / (S - contact), star);
}

static state hllc_flux(oracle_law law, int d, const state U[2], const double S[2]) {
    double mass[2], force[2];
    for (int n = 0; n < 2; n++) {
        mass[n] = U[n].v[0] * (S[n] - oracle_velocity(law, d, U[n]));
        force[n] = mass[n] * oracle_velocity(law, d, U[n]) - oracle_pressure(law, U[n]);
    }
    const double contact = (force[1] - force[0]) / (mass[1] - mass[0]);
    const int n = S[0] == 0 ? 0 : S[1] == 0 ? 1 : contact <= 0;
    return plus(oracle_flux(law, d, U[n]), S[n], minus(star_state(law, d, U[n], S[n], contact), U[n]));
}

/* The other velocity goes with the mass. */
static state hll_flux(oracle_law law, int d, const state U[2], const double S[2]) {
    const state sum = plus(times(S[1], oracle_flux(law, d, U[0])), -S[0], oracle_flux(law, d, U[1]));
    state flux = times(1 / (S[1] - S[0]), plus(sum, S[0] * S[1], minus(U[1], U[0])));
    if (law.dimensions == 2) flux.v[2 - d] = flux.v[0] * oracle_velocity(law, 1 - d, U[flux.v[0] <= 0]);
    return flux;
}

/* The fan has Davis's bounds. Water with at most 1e-13 of the other side's depth has no waves. */
state oracle_riemann_flux(oracle_law law, int d, state L, state R) {
    const state U[2] = {L, R};
    double S[2] = {0, 0};
    for (int n = 0; n < 2; n++) {
        if (law.kind == SHALLOW_WATER && U[n].v[0] <= 1e-13 * U[1 - n].v[0]) continue;
        S[0] = fmin(S[0], oracle_wave_speed(law, d, U[n], 0));
        S[1] = fmax(S[1], oracle_wave_speed(law, d, U[n], oracle_variables(law) - 1));
    }
    return (law.kind == EULER ? hllc_flux : hll_flux)(law, d, U, S);
}

#include "radial.h"

#include <stdlib.h>
#include <string.h>

enum { GAMMA };
enum { MASS, MOMENTUM, ENERGY, VARIABLES };
enum { INNER, OUTER };
enum { SAMPLES_IN_A_RING = 64 }; /* which place a jump of the data within its ring */

#define CFL 0.8
#define AT_REST 1e-9 /* a Mach number */

typedef struct {
    double rho, u, p;
} gas;

typedef struct {
    double of[VARIABLES];
} conserved;

typedef struct {
    gas mean;
    gas edge[2]; /* half a step later */
} ring;

typedef struct {
    double gamma, h;
    ptrdiff_t count;
    double *values;
    ring *rings;
} disc;

static bool is_admissible(gas w) { return w.rho > 0 && w.p > 0; }
static double sound_speed(double gamma, gas w) { return sqrt(gamma * w.p / w.rho); }
static gas mirrored(gas w) { return (gas){w.rho, -w.u, w.p}; }

static gas gas_of(double gamma, const double *U) {
    const double u = U[MOMENTUM] / U[MASS];
    return (gas){U[MASS], u, (gamma - 1) * (U[ENERGY] - 0.5 * u * U[MOMENTUM])};
}

static double limited_slope(double before, double own, double after) {
    const double left = own - before, right = after - own;
    if (left * right <= 0) return 0;
    const double lesser = 2 * (fabs(left) < fabs(right) ? left : right), mean = 0.5 * (left + right);
    return fabs(lesser) < fabs(mean) ? lesser : mean;
}

/* Hancock's half step, in which the divergence is u_r + u / r. `ratio` is dt / h. */
static void predict(const disc *self, ptrdiff_t i, double ratio) {
    ring *own = self->rings + i;
    const gas w = own->mean, before = i ? own[-1].mean : mirrored(w), after = i + 1 < self->count ? own[1].mean : w;
    const gas slope = {limited_slope(before.rho, w.rho, after.rho), limited_slope(before.u, w.u, after.u),
                       limited_slope(before.p, w.p, after.p)};
    const double divergence = slope.u + w.u / ((double)i + 0.5);
    const gas half = {w.rho - 0.5 * ratio * (w.u * slope.rho + w.rho * divergence),
                      w.u - 0.5 * ratio * (w.u * slope.u + slope.p / w.rho),
                      w.p - 0.5 * ratio * (w.u * slope.p + self->gamma * w.p * divergence)};
    for (int side = INNER; side <= OUTER; side++) {
        const double way = side - 0.5;
        own->edge[side] = (gas){half.rho + way * slope.rho, half.u + way * slope.u, half.p + way * slope.p};
    }
    if (!is_admissible(own->edge[INNER]) || !is_admissible(own->edge[OUTER]))
        own->edge[INNER] = own->edge[OUTER] = w;
}

/* F = F_K + S_K (U*_K - U_K), where K is the side that the contact moves away from. */
static conserved hllc_flux(double gamma, gas left, gas right) {
    const double c[2] = {sound_speed(gamma, left), sound_speed(gamma, right)};
    const double slowest = fmin(left.u - c[0], right.u - c[1]), fastest = fmax(left.u + c[0], right.u + c[1]);
    const double swept[2] = {left.rho * (slowest - left.u), right.rho * (fastest - right.u)};
    const double contact = (right.p - left.p + swept[0] * left.u - swept[1] * right.u) / (swept[0] - swept[1]);
    const bool from_left = contact >= 0;
    const gas w = from_left ? left : right;
    const double wave = from_left ? slowest : fastest, energy = w.p / (gamma - 1) + 0.5 * w.rho * w.u * w.u;
    const conserved flux = {{w.rho * w.u, w.rho * w.u * w.u + w.p, w.u * (energy + w.p)}};
    if (from_left == (wave >= 0)) return flux;
    const double squeeze = (contact - w.u) / (wave - contact); /* rho* / rho - 1 */
    return (conserved){{flux.of[MASS] + wave * squeeze * w.rho, flux.of[MOMENTUM] + wave * squeeze * w.rho * wave,
                        flux.of[ENERGY] + wave * squeeze * (energy + w.p + w.rho * contact * (wave - w.u))}};
}

/* The pressure on a ring's sides is subtracted from both of its faces, so that a gas at rest stays so exactly. */
static void step(const disc *self, double dt) {
    const double ratio = dt / self->h;
    for (ptrdiff_t i = 0; i < self->count; i++) predict(self, i, ratio);
    conserved inner = {{0}};
    for (ptrdiff_t i = 0; i < self->count; i++) {
        const ring *own = self->rings + i;
        const conserved outer =
            hllc_flux(self->gamma, own->edge[OUTER], i + 1 < self->count ? own[1].edge[INNER] : own->edge[OUTER]);
        const conserved sides = {.of[MOMENTUM] = 0.5 * (own->edge[INNER].p + own->edge[OUTER].p)};
        const double r = (double)i + 0.5, scale = ratio / r;
        for (int v = 0; v < VARIABLES; v++)
            self->values[i * VARIABLES + v] +=
                scale * ((r - 0.5) * (inner.of[v] - sides.of[v]) - (r + 0.5) * (outer.of[v] - sides.of[v]));
        inner = outer;
    }
}

/* Finds the rings' means, and gives their fastest wave: NaN if one is not admissible. */
static double survey(const disc *self) {
    double fastest = 0;
    for (ptrdiff_t i = 0; i < self->count; i++) {
        const gas w = self->rings[i].mean = gas_of(self->gamma, self->values + i * VARIABLES);
        if (!is_admissible(w)) return NAN;
        const double speed = fabs(w.u) + sound_speed(self->gamma, w);
        if (speed > fastest) fastest = speed;
    }
    return fastest;
}

static void average_data(const test_case *of, const disc *self) {
    for (ptrdiff_t i = 0; i < self->count; i++) {
        conserved mean = {{0}};
        for (int k = 0; k < SAMPLES_IN_A_RING; k++) {
            const double r = (double)i + (k + 0.5) / (double)SAMPLES_IN_A_RING;
            double U[CATBENCH_MAX_VARIABLES];
            of->initial(of, (catbench_point){.x = r * self->h}, U);
            for (int v = 0; v < VARIABLES; v++)
                mean.of[v] += U[v] * r / (((double)i + 0.5) * (double)SAMPLES_IN_A_RING);
        }
        memcpy(self->values + i * VARIABLES, mean.of, sizeof mean.of);
    }
}

static bool advance(const disc *self, double time, catbench_error *error) {
    for (double left = time;;) {
        const double fastest = survey(self), now = time - left;
        if (!isfinite(fastest)) return cb_fail(error, CATBENCH_DIVERGED, "it diverged at t = %.3g", now);
        const gas last = self->rings[self->count - 1].mean;
        if (fabs(last.u) > AT_REST * sound_speed(self->gamma, last))
            return cb_refuse(error, "a wave reaches the sides at t = %.3g, and the flow is then not radial", now);
        if (left <= 0) return true;
        const double dt = fmin(left, CFL * self->h / fastest);
        step(self, dt);
        left -= dt;
    }
}

cb_grid radial_grid(const test_case *of, ptrdiff_t rings) {
    const double h = of->box[1] / (double)rings;
    return (cb_grid){.n = {rings, 1}, .origin = {h / 2, 0}, .spacing = {h, 1}};
}

bool radial_solve(const test_case *of, const cb_grid *grid, double time, double *values, catbench_error *error) {
    disc self = {case_constant(of, GAMMA), grid->spacing[0], grid->n[0],
                 .rings = calloc((size_t)grid->n[0], sizeof(ring))};
    if (!self.rings) return cb_fail(error, CATBENCH_NO_MEMORY, "the reference cannot fit in memory");
    self.values = values;
    average_data(of, &self);
    const bool finished = advance(&self, time, error);
    free(self.rings);
    return finished;
}

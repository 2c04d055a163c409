#include "shu_osher.h"

#include "problems/truth/line.h"

#define SHOCK (-4.0)

/* In the periodic box the shocked gas is a slab. The rarefaction from its back gains on the gas at the speed of
   sound, 1.94, so it needs this depth to leave the shocked ripples alone until t = 0.9. */
#define SLAB_DEPTH (0.28 * OBLIQUE_PERIOD)

/* Where the slab begins. Both of its jumps are then midway between nodes for n = 50, 150, 250 and so on. The
   last digit keeps them off the nodes of other grids, where round-off would choose the side. */
#define SLAB_BACK (0.1100001 * OBLIQUE_PERIOD)

typedef struct {
    double density, speed, pressure;
} gas;

static gas gas_at(const void *context, double s) {
    return s < SHOCK ? (gas){3.857143, 2.629369, 10.33333}
                     : (gas){1 + case_number(context, AMPLITUDE) * sin(5 * s), 0, 1};
}

void shu_osher(const void *context, catbench_point at, double *u) {
    const gas own = gas_at(context, at.x);
    case_conserved(context, (double[]){own.density, own.speed, own.pressure}, u);
}

void oblique_shu_osher(const void *context, catbench_point at, double *u) {
    const plane_vector normal = line_normal(context, at);
    const double periods = (at.x * normal.x + at.y * normal.y - SLAB_BACK) / OBLIQUE_PERIOD;
    const gas own = gas_at(context, SHOCK - SLAB_DEPTH + (periods - floor(periods)) * OBLIQUE_PERIOD);
    case_conserved(context, (double[]){own.density, own.speed * normal.x, own.speed * normal.y, own.pressure}, u);
}

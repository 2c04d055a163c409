/* Include this last in a law's file (see law.h): it compiles every scheme and order for that law. */
#pragma once

#include "../law.h"

#ifndef LAW_STATIONARY
#include "../kernel/stationary_ode.h"
#endif
#include "../kernel/accept.h"
#include "../kernel/extension.h"
#include "../kernel/waves.h"
#include "families.h"

#ifndef LAW_SYMBOL
#define LAW_SYMBOL catbench_user_law
#pragma GCC visibility push(default)
#else
#pragma GCC visibility push(hidden)
#endif

static bool variable_has_source(int v) { return law_has_source(0, v) || law_has_source(LAW_DIM - 1, v); }

static double potential_term_of(const cb_constants *constants, double potential) {
    return law_ground(constants->value, potential);
}

static void conserved_of(const cb_constants *constants, const double *primitives, double *u) {
    law_conserved(constants->value, primitives, u);
}

static bool inspect_node(const cb_constants *constants, const double *values, double *speeds) {
    vec u[LAW_VARS], speed[LAW_DIM];
    EACH(v, LAW_VARS) u[v] = vec_of(values[v]);
    const bool dry = IS_SHALLOW && values[0] == 0;
    if (dry) wet_if_dry(u);
    mask sound = examine(constants->value, u, speed);
    EACH(d, LAW_DIM) {
        speeds[d] = speed[d][0];
        if (dry) sound &= momentum_along(d, u) == 0;
    }
    return mask_all(sound);
}

static void primitives_at_node(const cb_constants *constants, const double *values, double *primitives) {
    vec u[LAW_VARS], converted[LAW_VARS];
    EACH(v, LAW_VARS) u[v] = vec_of(values[v]);
    wet_if_dry(u);
    law_to_primitives(constants->value, u, converted);
    EACH(v, LAW_VARS) primitives[v] = IS_SHALLOW && v == 0 ? values[0] : converted[v][0];
}

static double acceleration_at_node(const cb_constants *constants, int d, const double *values) {
    vec u[LAW_VARS];
    EACH(v, LAW_VARS) u[v] = vec_of(values[v]);
    if (!HAS_MOMENTUM || !law_has_source(d, 1 + d) || values[0] <= 0) return 0;
    return law_source(constants->value, d, 1 + d, u)[0] / values[0];
}

extern const catbench_law LAW_SYMBOL;
const catbench_law LAW_SYMBOL = {
    LAW_DESCRIPTION,
    .contract = CB_CONTRACT,
    .dimensions = LAW_DIM,
    .variable_count = LAW_VARS,
    .max_half_width = CATBENCH_MAX_HALF,
    .lanes = LANES,
    .vector_isa = VECTOR_ISA,
    .has_momentum = HAS_MOMENTUM,
    .is_shallow = IS_SHALLOW,
    .can_balance = CAN_BALANCE,
    .has_source = variable_has_source,
    .potential_term = potential_term_of,
    .conserved = conserved_of,
    .inspect = inspect_node,
    .primitives_of = primitives_at_node,
    .has_primitives = HAS_PRIMITIVES,
    .acceleration = acceleration_at_node,
    .extend = extend_ghosts,
    .raise_speeds = MAY_BE_NONCONVEX ? raise_to_range_speeds : NULL,
    .survey = survey_segment,
    .families = scheme_families,
};
#pragma GCC visibility pop

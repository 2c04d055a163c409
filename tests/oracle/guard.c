/* "The way of a face" and "4. Redo what failed" in docs/guard.md. */
#include "guard_steps.h"

#include "support/memory.h"

#include <math.h>
#include <stdlib.h>

/* The places that may be the node L of a face along d. */
#define EACH_FACE(i, j, d, data)                                                                                   \
    EACH_DIRECTION(d)                                                                                              \
        for (ptrdiff_t j = -(d); j < (data)->n[1]; j++)                                                            \
            for (ptrdiff_t i = (d)-1; i < (data)->n[0]; i++)

typedef struct {
    oracle_face flux;
    ways taken;
} guarded_face;

/* A node's faces: those after it, along each direction. */
typedef guarded_face face_pair[2];

/* The state at the step's start. */
typedef struct {
    sample grid; /* where it is dry, it has a film */
    double *bends, largest_amount, fastest_wave;
} start;

static void replace_depth(const sample *grid, double below, double with) {
    if (grid->about->law.kind != SHALLOW_WATER) return;
    EACH_PLACE(i, j, grid, SAMPLE_GHOSTS)
        if (fabs(sample_node(grid, i, j)->U.v[0]) < below) sample_node(grid, i, j)->U.v[0] = with;
}

/* The faces. */

/* In 2D a face is the mean of the stencils at its two ends. */
static void add_tapered_stencil(const oracle_method *m, const sample *grid, ptrdiff_t origin, face_pair *faces) {
    const oracle_corner corner = oracle_tapered_stencil(m, grid->nodes + origin);
    EACH_DIRECTION(d)
        for (int end = 0; end < m->law.dimensions; end++)
            EACH_NODE(n) {
                oracle_face *sum = &faces[origin + end * m->stride[1 - d]][d].flux;
                sum->seen[n] = plus(sum->seen[n], 1.0 / m->law.dimensions, corner.faces[d][end].seen[n]);
                sum->surplus[n] = plus(sum->surplus[n], 1.0 / m->law.dimensions, corner.faces[d][end].surplus[n]);
            }
}

/* `stage` is the grid of U* in a second stage, and otherwise NULL. */
static face_pair *unguarded_faces(const oracle_method *m, const sample *grid, const sample *stage) {
    face_pair *faces = allocate(sample_size(grid), sizeof *faces);
    if (m->tapered) {
        EACH_PLACE(i, j, grid, 1)
            if (i < grid->n[0] && j < grid->n[1]) add_tapered_stencil(m, grid, sample_index(grid, i, j), faces);
    } else {
        EACH_FACE(i, j, d, grid) {
            faces[sample_index(grid, i, j)][d].flux =
                oracle_two_stage_face(m, sample_node(grid, i, j), stage ? sample_node(stage, i, j) : NULL, d);
        }
    }
    return faces;
}

static guarded_face first_order(const oracle_method *m, const start *from, face f, ways taken) {
    taken.has[FIRST_ORDER] = true;
    const oracle_face flux = first_order_face(m, f, taken.has[REDONE], from->largest_amount, &taken);
    return (guarded_face){flux, taken};
}

/* A first stage has no `narrow` flux, and is not clipped. */
static guarded_face guard(const oracle_method *m, const start *from, face f, oracle_face own,
                          const oracle_face *narrow) {
    const double *bend = from->bends + (f.L - from->grid.nodes);
    guarded_face x = {.flux = own};
    if (has_unfit_stencil(m, f, m->P, bend, &x.taken)) {
        if (!narrow || m->P <= 2 || has_unfit_stencil(m, f, 2, bend, &x.taken))
            return first_order(m, from, f, x.taken);
        x.taken.has[NARROW] = true;
        x.flux = *narrow;
    }
    if (!narrow) return x;
    const bool rough = is_rough(m, f.L) || is_rough(m, node_of(m, f, 1));
    x.taken.has[WILD] = !rough && is_wild(m, f, x.flux.seen[0]);
    x.taken.has[CLIPPED] = rough || x.taken.has[WILD];
    x.taken.has[UNCLIPPED] = !x.taken.has[CLIPPED];
    if (!x.taken.has[CLIPPED]) return x;
    EACH_VARIABLE(v) x.taken.unclipped.v[v] = m->dt / m->h[f.d] * fabs(x.flux.seen[0].v[v]);
    x.flux = clipped_face(m, f, x.flux, &x.taken);
    return x;
}

/* The nodes. */

static bool is_of_low_order(const guarded_face *x) { return x->taken.has[NARROW] || x->taken.has[FIRST_ORDER]; }

/* `faces` are the node's own. Beside a face of low order it adds back F* at the node itself, on both sides. */
static state updated(const oracle_method *m, state U, face_pair *faces, double share_of_step, ways *taken) {
    *taken = (ways){0};
    EACH_DIRECTION(d) {
        const guarded_face *before = &faces[-m->stride[d]][d], *after = &faces[0][d];
        state net = minus(before->flux.seen[1], after->flux.seen[0]);
        if (is_of_low_order(before) || is_of_low_order(after))
            net = minus(net, minus(before->flux.surplus[1], after->flux.surplus[0]));
        U = plus(U, share_of_step * m->dt / m->h[d], net);
        for (way k = 0; k < WAYS; k++) taken->has[k] |= before->taken.has[k] || after->taken.has[k];
        taken->unclipped = plus(taken->unclipped, 1, plus(before->taken.unclipped, 1, after->taken.unclipped));
    }
    return U;
}

/* What round-off leaves on dry land is no flow, and no debt of water. */
static state settled(oracle_law law, state U, double largest) {
    if (law.kind != SHALLOW_WATER || !(U.v[0] <= 1e-13 * largest)) return U;
    return (state){{U.v[0] >= -1e-13 * largest ? fmax(U.v[0], FILM) : U.v[0]}};
}

static bool fails(const oracle_method *m, const start *from, state U, double share_of_step) {
    double courant = 0, speed = 0;
    EACH_DIRECTION(d) {
        courant += share_of_step * m->dt / m->h[d] * oracle_speed(m->law, d, U);
        speed = fmax(speed, oracle_speed(m->law, d, U));
    }
    const bool thin = is_fluid(m->law) && U.v[0] <= 0.01 * from->largest_amount;
    return !oracle_is_admissible(m->law, U) || courant >= 2 ||
           (thin && speed > (m->law.kind == EULER ? 1.1 : 1) * from->fastest_wave);
}

/* Makes the faces of the nodes that have failed safe. False if they all were already. */
static bool redo(const oracle_method *m, const start *from, const sample *after, double share_of_step,
                 face_pair *faces) {
    bool any = false;
    EACH_FACE(i, j, d, after) {
        guarded_face *x = &faces[sample_index(after, i, j)][d];
        bool failed = false;
        EACH_NODE(n)
            if (after->periodic || ((d ? j : i) + n >= 0 && (d ? j : i) + n < after->n[d]))
                failed |= fails(m, from, sample_node(after, i, j)[n * m->stride[d]].U, share_of_step);
        if (!failed || x->taken.has[REDONE]) continue;
        *x = first_order(m, from, (face){sample_node(&from->grid, i, j), d}, (ways){.has[REDONE] = true});
        any = true;
    }
    return any;
}

static bool may_be_unfit(const oracle_method *m, const start *from) {
    bool bent = false;
    for (size_t k = 0; k < sample_size(&from->grid); k++) bent |= from->bends[k] > 0;
    return bent || m->law.kind == SHALLOW_WATER;
}

/* One stage, or the whole step of a scheme that has no stages. */
static guarded_step take_stage(const oracle_method *m, const start *from, const sample *stage) {
    const sample *grid = &from->grid;
    const bool last = m->tapered || stage;
    const double share_of_step = last ? 1 : 0.5;
    oracle_method tcat2 = *m;
    tcat2.P = 1, tcat2.tapered = true;
    face_pair *faces = unguarded_faces(m, grid, stage), *narrow = last ? unguarded_faces(&tcat2, grid, NULL) : NULL;
    EACH_FACE(i, j, d, grid) {
        const ptrdiff_t L = sample_index(grid, i, j);
        faces[L][d] =
            guard(m, from, (face){grid->nodes + L, d}, faces[L][d].flux, last ? &narrow[L][d].flux : NULL);
    }
    const guarded_step step = {sample_copy(grid), allocate(sample_size(grid), sizeof *step.taken),
                               m->relative_jump};
    do {
        EACH_PLACE(i, j, grid, 0) {
            const ptrdiff_t k = sample_index(grid, i, j);
            step.after.nodes[k].U =
                settled(m->law, updated(m, grid->nodes[k].U, faces + k, share_of_step, step.taken + k),
                        from->largest_amount);
        }
        sample_wrap(&step.after);
    } while ((last || may_be_unfit(m, from)) && redo(m, from, &step.after, share_of_step, faces));
    free(faces);
    free(narrow);
    return step;
}

guarded_step oracle_guarded_step(const sample *data, oracle_method method) {
    const oracle_method *m = &method;
    start from = {sample_copy(data), find_bends(m, data), 0, 0};
    replace_depth(&from.grid, FILM, FILM);
    double fastest[2] = {0};
    EACH_PLACE(i, j, data, 0) {
        const state U = sample_node(&from.grid, i, j)->U;
        from.largest_amount = fmax(from.largest_amount, U.v[0]);
        EACH_DIRECTION(d) fastest[d] = fmax(fastest[d], oracle_speed(m->law, d, U));
    }
    from.fastest_wave = fmax(fastest[0], fastest[1]);
    const double cfl = m->dt * (fastest[0] / m->h[0] + fastest[1] / m->h[1]);
    method.is_long = !m->tapered && m->law.dimensions == 2 && cfl > 0.8 + 1e-9;
    method.relative_jump = relative_jump(m, &from.grid);
    guarded_step step = take_stage(m, &from, NULL);
    if (!m->tapered) {
        const guarded_step first = step;
        step = take_stage(m, &from, &first.after);
        EACH_PLACE(i, j, data, 0)
            step.taken[sample_index(data, i, j)].has[STAGE_REDONE] =
                first.taken[sample_index(data, i, j)].has[REDONE];
        free(first.after.nodes);
        free(first.taken);
    }
    replace_depth(&step.after, 4 * FILM, 0);
    free(from.grid.nodes);
    free(from.bends);
    return step;
}

/* The WENO5 baseline (Jiang, Shu 1996): finite differences, Lax-Friedrichs splitting of each component, and
   classical Runge-Kutta with one pass for each stage. */
#pragma once

#include "../kernel/accept.h"
#include "../kernel/sloped_wall.h"
#include "../kernel/sweep.h"

#define WENO_EPSILON 1e-6

typedef struct {
    node_row forward;
    line backward_flux[LAW_DIM][LAW_VARS];
} weno_row;

typedef struct {
    cb_buffers shared;
    weno_row rows[WINDOW_ROWS];
} weno_buffers;

/* Splits the flux into (F + alpha U) / 2 and (F - alpha U) / 2. */
OUT_OF_LINE void weno_load(const cb_job *job, ptrdiff_t y, node_row *row) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const double alpha[2] = {pass->largest.speed[0] / 2, pass->largest.speed[1] / 2};
    const double *from = pass->from[pass->level] + offset_of(job, y);
    const ptrdiff_t first = -round_to_vectors(3), end = job->segment.count + 3, plane = pass->grid.plane;
    for (ptrdiff_t x = first; x < end; x += LANES) {
        vec u[LAW_VARS], flux[LAW_VARS];
        load_field(from + x, plane, u);
        EACH(d, LAW_DIM) {
            law_flux(constants.value, d, u, flux);
            EACH(v, LAW_VARS) {
                vec_store(AT(row->flux[d][v], x), 0.5 * flux[v] + alpha[d] * u[v]);
                vec_store(AT(((weno_row *)row)->backward_flux[d][v], x), 0.5 * flux[v] - alpha[d] * u[v]);
            }
        }
    }
    count_evaluations(job, first, end, 1);
}

/* The value at the face after f[2], from the jumps, with one division. The smoothness measures are scaled by 4. */
INLINE vec weno_reconstruct(const vec *f) {
    vec jump[4], bend[3], squared[3];
    EACH(q, 4) jump[q] = f[q + 1] - f[q];
    EACH(q, 3) bend[q] = jump[q + 1] - jump[q];
    const vec slope[3] = {3 * jump[1] - jump[0], jump[1] + jump[2], 3 * jump[2] - jump[3]};
    EACH(q, 3) {
        const vec measure = 13.0 / 3 * bend[q] * bend[q] + (slope[q] * slope[q] + 4 * WENO_EPSILON);
        squared[q] = measure * measure;
    }
    const vec outer = squared[1] * squared[2], middle = squared[0] * squared[2], inner = squared[0] * squared[1];
    const vec total = outer + 6 * middle + 3 * inner;
    const vec correction = 2 * outer * (bend[0] - bend[1]) + 3 * inner * (bend[1] - bend[2]);
    return f[2] + (jump[1] + 2 * jump[2] + correction / total) * (1.0 / 6);
}

OUT_OF_LINE void weno_faces(const cb_job *job, ptrdiff_t y) {
    const ptrdiff_t end = job->segment.count;
    EACH(d, LAW_DIM)
        EACH_ROLLED(v, LAW_VARS) {
            const node_row *rows[6];
            EACH(q, 6) rows[q] = window_of(job)[d * (q - 2)];
            double *out = AT(job->buffers->faces[y & 1].seen[BEFORE][d][v], 0);
            for (ptrdiff_t x = -1; x < end; x += LANES) {
                vec forward[5], backward[5];
                EACH(q, 5) {
                    forward[q] = vec_load(AT(rows[q]->flux[d][v], x + (d ? 0 : q - 2)));
                    backward[q] =
                        vec_load(AT(((const weno_row *)rows[5 - q])->backward_flux[d][v], x + (d ? 0 : 3 - q)));
                }
                vec_store(out + x, weno_reconstruct(forward) + weno_reconstruct(backward));
            }
        }
}

/* With stages U1, U2, U3, the step is U + ((U1 - U) + 2 (U2 - U) + (U3 - U)) / 3 + dt L(U3) / 6. */
OUT_OF_LINE void weno_update(const cb_job *job) {
    static const double stage_step[4] = {0.5, 0.5, 1, 1.0 / 6};
    const cb_pass *pass = job->pass;
    const int stage = pass->level;
    const ptrdiff_t offset = offset_of(job, job->segment.y);
    if (HAS_MOMENTUM && pass->sloped_walls) seal_sloped_walls(job, false);
    const face_view view = node_view(job->buffers, job->segment.y, false);
    const double step[2] = {stage_step[stage] * pass->ratio[0], stage_step[stage] * pass->ratio[1]};
    acceptance row = acceptance_begin(job, false);
    for (ptrdiff_t x = 0; x < row.count; x += LANES) {
        vec u[LAW_VARS], current[LAW_VARS], change[LAW_VARS] = {{0}};
        load_field(pass->from[0] + offset + x, row.plane, u);
        load_field(pass->from[stage] + offset + x, row.plane, current);
        EACH(d, LAW_DIM)
            EACH(v, LAW_VARS) {
                vec net =
                    vec_load(view.seen[AFTER][d] + v * PITCH + x) - vec_load(view.seen[BEFORE][d] + v * PITCH + x);
                if (law_has_source(d, v) && pass->scaled_gradient)
                    net += vec_load(pass->scaled_gradient + d * row.plane + offset + x) *
                           law_source(row.constants.value, d, v, current);
                change[v] += step[d] * net;
            }
        if (stage == 3)
            EACH(v, LAW_VARS) {
                const vec first = vec_load(pass->from[1] + offset + v * row.plane + x);
                const vec second = vec_load(pass->from[2] + offset + v * row.plane + x);
                change[v] += ((first - u[v]) + 2 * (second - u[v]) + (current[v] - u[v])) * (1.0 / 3);
            }
        EACH(v, LAW_VARS) u[v] += change[v];
        if (stage == 3)
            accept_nodes(&row, x, u);
        else
            store_nodes(&row, x, u);
    }
    if (stage == 3) acceptance_end(&row);
    finish_edges(job, NULL);
}

static void weno_sweep(const cb_job *job) {
    sweep_segment(job, (row_steps){ROWS_IN(((weno_buffers *)job->buffers)->rows), .below = 2, .above = 3,
                                   .load = weno_load, .faces = weno_faces, .update = weno_update});
}

static void describe_weno(cb_scheme *scheme) {
    scheme->order = 5;
    scheme->reach = 3;
    scheme->passes = 4;
    scheme->fields_moved = 13; /* the stages read 1, 2, 2 and 4 fields, and each writes one */
    scheme->stable_cfl = 1.73;
    scheme->default_cfl = 1;
    scheme->rough_cost = 4.0 * LAW_DIM * STATE_COST;
}

/* RK4's stages as series in dt^k U^(k) / k!, for exact ghosts: values at the stages' times would lose order. */
static const double rk4_stages[4][2 * CB_MAX_HALF_WIDTH] = {{1}, {1, 0.5}, {1, 0.5, 0.5}, {1, 1, 1, 1.5}};

static const cb_family weno_family = {.name = "weno",
                                      .summary = "baseline: WENO5 with RK4",
                                      .citation = "Jiang and Shu",
                                      .for_shocks = "gcat",
                                      .only_half_width = 3,
                                      .marker = 11,
                                      .stages = rk4_stages,
                                      .buffer_bytes = sizeof(weno_buffers),
                                      .describe = describe_weno,
                                      .sweep = weno_sweep};

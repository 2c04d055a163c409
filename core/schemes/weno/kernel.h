/* The WENO5 baseline (Jiang, Shu 1996): finite differences, Lax-Friedrichs splitting of each component, and
   classical Runge-Kutta with one pass for each stage. */
#ifndef CB_HALF_WIDTH
#error "define CB_HALF_WIDTH, half the order, before you include this template"
#endif

#include "../../sweep/accept.h"
#include "../../sweep/sweep.h"
#include "../../sweep/update.h"

#define CB_WENO_EPSILON 1e-6

typedef struct {
    cb_node_row forward;
    cb_line backward_flux[LAW_DIM][LAW_VARS];
} cb_weno_row;

typedef struct {
    cb_buffers shared;
    cb_weno_row rows[CB_WINDOW_ROWS];
} cb_weno_buffers;

/* Splits the flux into (F + alpha U) / 2 and (F - alpha U) / 2. */
OUT_OF_LINE void cb_weno_load(const cb_job *job, ptrdiff_t y, cb_node_row *row) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const double alpha[2] = {pass->largest.speed[0] / 2, pass->largest.speed[1] / 2};
    const double *from = pass->from[pass->level] + cb_offset_of(job, y);
    const ptrdiff_t first = -cb_round_to_vectors(3), end = job->segment.count + 3, plane = pass->grid.plane;
    for (ptrdiff_t x = first; x < end; x += LANES) {
        vec u[LAW_VARS], flux[LAW_VARS];
        cb_load_field(from + x, plane, u);
        EACH(d, LAW_DIM) {
            law_flux(constants.value, d, u, flux);
            EACH(v, LAW_VARS) {
                vec_store(CB_AT(row->flux[d][v], x), 0.5 * flux[v] + alpha[d] * u[v]);
                vec_store(CB_AT(((cb_weno_row *)row)->backward_flux[d][v], x), 0.5 * flux[v] - alpha[d] * u[v]);
            }
        }
    }
    cb_count_evaluations(job, first, end, 1);
}

/* The value at the face after f[2], from the jumps, with one division. The smoothness measures are scaled by 4. */
INLINE vec cb_weno_reconstruct(const vec *f) {
    vec jump[4], bend[3], squared[3];
    EACH(q, 4) jump[q] = f[q + 1] - f[q];
    EACH(q, 3) bend[q] = jump[q + 1] - jump[q];
    const vec slope[3] = {3 * jump[1] - jump[0], jump[1] + jump[2], 3 * jump[2] - jump[3]};
    EACH(q, 3) {
        const vec measure = 13.0 / 3 * bend[q] * bend[q] + (slope[q] * slope[q] + 4 * CB_WENO_EPSILON);
        squared[q] = measure * measure;
    }
    const vec outer = squared[1] * squared[2], middle = squared[0] * squared[2], inner = squared[0] * squared[1];
    const vec total = outer + 6 * middle + 3 * inner;
    const vec correction = 2 * outer * (bend[0] - bend[1]) + 3 * inner * (bend[1] - bend[2]);
    return f[2] + (jump[1] + 2 * jump[2] + correction / total) * (1.0 / 6);
}

OUT_OF_LINE void cb_weno_faces(const cb_job *job, ptrdiff_t y) {
    const ptrdiff_t end = job->segment.count;
    EACH(d, LAW_DIM)
        EACH_ROLLED(v, LAW_VARS) {
            const cb_node_row *rows[6];
            EACH(q, 6) rows[q] = cb_window_of(job)[d * (q - 2)];
            double *out = CB_AT(job->buffers->faces[y & 1].seen[CB_BEFORE][d][v], 0);
            for (ptrdiff_t x = -1; x < end; x += LANES) {
                vec forward[5], backward[5];
                EACH(q, 5) {
                    forward[q] = vec_load(CB_AT(rows[q]->flux[d][v], x + (d ? 0 : q - 2)));
                    backward[q] = vec_load(
                        CB_AT(((const cb_weno_row *)rows[5 - q])->backward_flux[d][v], x + (d ? 0 : 3 - q)));
                }
                vec_store(out + x, cb_weno_reconstruct(forward) + cb_weno_reconstruct(backward));
            }
        }
}

/* With stages U1, U2, U3, the step is U + ((U1 - U) + 2 (U2 - U) + (U3 - U)) / 3 + dt L(U3) / 6. */
OUT_OF_LINE void cb_weno_update(const cb_job *job) {
    static const double stage_step[4] = {0.5, 0.5, 1, 1.0 / 6};
    const cb_pass *pass = job->pass;
    const int stage = pass->level;
    const ptrdiff_t offset = cb_offset_of(job, job->segment.y);
    if (CB_HAS_MOMENTUM && pass->sloped_walls) cb_seal_sloped_walls(job, false);
    const cb_face_view view = cb_node_view(job->buffers, job->segment.y, false);
    const double step[2] = {stage_step[stage] * pass->ratio[0], stage_step[stage] * pass->ratio[1]};
    cb_acceptance row = cb_acceptance_begin(job, false);
    for (ptrdiff_t x = 0; x < row.count; x += LANES) {
        vec u[LAW_VARS], current[LAW_VARS], change[LAW_VARS] = {{0}};
        cb_load_field(pass->from[0] + offset + x, row.plane, u);
        cb_load_field(pass->from[stage] + offset + x, row.plane, current);
        EACH(d, LAW_DIM)
            EACH(v, LAW_VARS) {
                vec net = vec_load(view.seen[CB_AFTER][d] + v * CB_PITCH + x) -
                          vec_load(view.seen[CB_BEFORE][d] + v * CB_PITCH + x);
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
            cb_accept_nodes(&row, x, u);
        else
            cb_store_nodes(&row, x, u);
    }
    if (stage == 3) cb_acceptance_end(&row);
    cb_finish_edges(job, NULL);
}

static void cb_weno_sweep(const cb_job *job) {
    cb_sweep_segment(job,
                     (cb_row_steps){CB_ROWS_IN(((cb_weno_buffers *)job->buffers)->rows), .below = 2, .above = 3,
                                    .load = cb_weno_load, .faces = cb_weno_faces, .update = cb_weno_update});
}

CB_REGISTER(weno, cb_weno_buffers, cb_weno_sweep);

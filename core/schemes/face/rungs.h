/* The lower rungs of a scheme that is given by its flux, its judge, and the record of what each node took. */
#include "../../fallback/judge.h"
#include "faces.h"

/* CAT's faces are costly, so the first round saves them for the later ones. A segment saves only its own, and those
   before it where the box ends. */
OUT_OF_LINE void cbu_exchange_faces(const cb_job *job, ptrdiff_t y, bool restores) {
    const cb_pass *pass = job->pass;
    const ptrdiff_t count = job->segment.count;
    if (!restores && y >= 0 && y < job->segment.y) return;
    for (int s = 0; s <= (pass->scaled_gradient != NULL); s++)
        EACH(d, LAW_DIM)
            EACH(v, LAW_VARS) {
                double *row = CB_AT(job->buffers->faces[y & 1].seen[s][d][v], 0),
                       *saved = pass->kept_faces + ((s * LAW_DIM + d) * LAW_VARS + v) * pass->grid.plane +
                                cb_offset_of(job, y);
                double *to = restores ? row : saved;
                const double *from = restores ? saved : row;
                if (restores || job->segment.x == 0) to[-1] = from[-1];
                for (ptrdiff_t x = 0; x < count; x += LANES) vec_store(to + x, vec_load(from + x));
            }
}

/* A face takes the lower rung of its two nodes. */
OUT_OF_LINE void cbu_lower_faces(const cb_job *job, ptrdiff_t y) {
    const cb_constants constants = job->pass->constants;
    const cb_face_view view = cb_stencil_view(&job->buffers->faces[y & 1]);
    const cb_kept_row *rows[2 * CB_ROW_REACH];
    cb_cat_faces cat;
    catbench_face at = cbu_face_in_row(job, &constants, y, rows, &cat);
    for (ptrdiff_t x = -1; x < job->segment.count; x += LANES) {
        at.cb_x = x;
        cat.evaluated = 0;
        EACH(d, LAW_DIM) {
            unsigned on[CB_MAX_RUNGS] = {0};
            if (d || y == job->segment.y) cb_find_failed_faces(job, (cb_face_place){y, (int)x, d}, on + 1);
            EACH(above, CB_RUNG_COUNT - 1)
                if (on[above + 1]) cbu_store_face(&at, d, above + 1, mask_of_bits(on[above + 1]), &view, y);
        }
    }
}

/* It reads the row that the update has just written. That has judged whether a node is admissible. */
OUT_OF_LINE void cbu_judge_row(const cb_job *job) {
    const cb_constants constants = job->pass->constants;
    catbench_face at = cbu_node_in_row(job, &constants, job->segment.y);
    at.cb_reach = SCHEME_REACH, at.cb_keeps = CB_KEEPS_NOTHING, at.cb_is_node = true;
    const double *state = job->pass->to + at.cb_offset;
    const ptrdiff_t end = job->segment.count;
    for (ptrdiff_t x = 0; x < end; x += LANES) {
        vec u[CB_STATE];
        at.cb_x = x;
        cb_load_field(state + x, at.cb_plane, u);
        if (at.cb_takes_empty) cb_make_sound(u);
        const mask passes = scheme_judge(&at, u);
        if (__builtin_expect(!mask_all(passes), false))
            cb_note_verdicts(job, x, 0, mask_bits(~passes & law_admissible(constants.value, u)));
    }
}

INLINE void cbu_forget_orders(const cb_job *job, ptrdiff_t y) {
    cbu_buffers *buffers = cbu_buffers_of(job);
    const ptrdiff_t count = buffers->lost_among[y & 1];
    buffers->lost_among[y & 1] = 0;
    for (ptrdiff_t x = -LANES; count && x < count + LANES; x += LANES)
        EACH(d, LAW_DIM) vec_store(CB_AT(buffers->lost_order[y & 1][d], x), vec_of(0));
}

/* A node counts at the lowest order of its faces, and on its own rung. */
static void cbu_record_row(const cb_job *job) {
    const cbu_buffers *buffers = cbu_buffers_of(job);
    const ptrdiff_t y = job->segment.y, first = cb_offset_of(job, y), count = job->segment.count;
    cb_counts *counts = &job->summary->counts;
    double *orders = job->pass->orders;
    counts->by_order[SCHEME_ORDER] += (uint64_t)count;
    if (CB_RUNG_COUNT > 1) counts->by_rung[0] += (uint64_t)count;
    for (ptrdiff_t x = 0; orders && x < count; x++) orders[first + x] = SCHEME_ORDER;
    for (ptrdiff_t x = 0; (buffers->lost_among[0] || buffers->lost_among[1]) && x < count; x += LANES) {
        vec lost = vec_of(0);
        EACH(d, LAW_DIM)
            EACH(s, CB_SIDES)
                lost = vec_max(vec_load(CB_AT(buffers->lost_order[(y - d * s) & 1][d], x - (1 - d) * s)), lost);
        lost = vec_min(lost, vec_of((SCHEME_ORDER)-0.5));
        for (unsigned nodes = mask_bits(lost > 0) & cb_live_lanes(x, count); nodes; nodes &= nodes - 1) {
            const int lane = __builtin_ctz(nodes), order = (SCHEME_ORDER) - (int)lost[lane];
            counts->by_order[SCHEME_ORDER]--, counts->by_order[order]++;
            if (orders) orders[first + x + lane] = order;
            if (CB_RUNG_COUNT > 1)
                counts->by_rung[0]--, counts->by_rung[cb_failures_of(job->rounds, first + x + lane)]++;
        }
    }
}

/* The recursion of CAT, from Carrillo, Macca, Pares and Russo, "Well-balanced adaptive compact approximate Taylor
   methods for systems of balance laws". With s_d = S_d(U) H_{x_d} and a factor dt^k in level k, for k = 0 .. 2P -
   1:

       in time    F_d[k] = sum_r T[k][r] F_d(U + sum_{m <= k} r^m U[m] / m!),    and s_d[k] likewise
       at faces   face  += (w F_d[k] -+ h_d a s_d[k]) / (k + 1)!
       in space   U[k + 1] = dt sum_d (M s_d[k] - D F_d[k] / h_d)

   The node before the face takes a_left, and the node after it a_right. tests/oracle has the same in plain C. */
#include "stencil.h"

/* Level k at every node, for the directions in `everywhere`, and on the central lines for the `central` ones. */
INLINE void cbu_time_nodes(const cb_stencil_job *job, cbu_workspace *work, int k, int everywhere, int central) {
    CB_EACH_NODE(j, CB_LINES)
        CB_EACH_NODE(batch, CB_WIDTH / CB_TOGETHER)
            EACH(member, CB_TOGETHER) {
                const int i = batch * CB_TOGETHER + member, across = central == CB_ALONG_X ? j : i;
                if (central && across != CB_CENTRE)
                    cbu_time_node(job, work, k, j, i, everywhere, false);
                else
                    cbu_time_node(job, work, k, j, i, CB_ALL_DIRECTIONS, false);
            }
}

/* F_d[k] = sum_r T[k][r] F_d(V_r), and s_d[k] likewise, only where a wanted face depends on them. */
INLINE void cbu_time_level(const cb_stencil_job *job, cbu_workspace *work, int k) {
    /* 1. The last level enters only the faces: face_d += w F_d[2P - 1] / (2P)!, on the central line along d. */
    if (k == CB_WIDTH - 1) {
        EACH(d, LAW_DIM)
            if (job->faces >> d & 1)
                CB_EACH_NODE(q, CB_WIDTH)
                    cbu_time_node(job, work, k, d ? q : CB_CENTRE_LINE, d ? CB_CENTRE : q, 1 << d, false);
        return;
    }
    /* 2. The level before it gives U[2P - 1] = -dt sum_e D F_e[2P - 2] / h_e on those lines. If only the face along
          d is wanted, that takes F_d on its line alone, and the other flux at every node.
       3. Any other level takes both fluxes at every node. */
    const int may_narrow = k == CB_WIDTH - 2, cases = may_narrow ? CB_ALL_DIRECTIONS : 1;
    CB_SWITCH(unwanted, cases, may_narrow * (CB_ALL_DIRECTIONS - job->faces))
        cbu_time_nodes(job, work, k, unwanted, unwanted ? CB_ALL_DIRECTIONS - unwanted : 0);
}

INLINE cb_component cbu_component(const cb_stencil_job *job, int k, int d, int v, cb_term_origin origin) {
    return (cb_component){k, d, v, {0, CB_WIDTH}, origin, cb_sourced_in(job->sourced, d, v)};
}

INLINE void cbu_face_level(const cb_stencil_job *job, cbu_workspace *work, int k, cb_term_origin origin) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            if (origin != CB_FROM_LEVEL) cbu_clear_face(work, cbu_component(job, k, d, v, origin), 0);
            if (job->faces >> d & 1) cbu_face_line(job, work, cbu_component(job, k, d, v, origin), 0, 1);
        }
}

INLINE void cbu_space_lines(const cb_stencil_job *job, cbu_workspace *work, cb_component part, int across,
                            cb_node_span wanted) {
    EACH(v, LAW_VARS)
        cbu_space_line(job, work, cbu_component(job, part.k, part.d, v, part.origin), across, wanted, false);
}

/* The `last` coefficient is needed only on the central lines, so any other line gives it where it crosses one. */
INLINE void cbu_space_level(const cb_stencil_job *job, cbu_workspace *work, int k, cb_term_origin origin,
                            bool last) {
    EACH(d, LAW_DIM) {
        const cb_component part = cbu_component(job, k, d, 0, origin);
        const bool central = job->faces >> d & 1;
        if (LAW_DIM == 1 || !last) {
            CB_EACH_NODE(across, CB_LINES) cbu_space_lines(job, work, part, across, part.nodes);
            continue;
        }
        if (central) cbu_space_lines(job, work, part, CB_CENTRE, part.nodes);
        if (job->faces >> (1 - d) & 1)
            CB_EACH_NODE(across, CB_LINES)
                if (across != CB_CENTRE || !central)
                    cbu_space_lines(job, work, part, across, (cb_node_span){CB_CENTRE, 1});
    }
}

INLINE void cbu_called_part(const cb_stencil_job *job, cbu_workspace *work, int k) { cbu_time_level(job, work, k); }

/* Along the lines, the levels of a large stencil differ only in a factor, and so share their code. */
OUT_OF_LINE void cbu_any_line_level(const cb_stencil_job *given, cbu_workspace *restrict work, int k) {
    cb_stencil_job job = *given;
    CB_SWITCH(sourced, 2 * !CB_IS_SMALL, given->sourced) {
        job.sourced = sourced;
        if (LAW_DIM == 1) job.faces = CB_ALL_DIRECTIONS;
        cbu_face_level(&job, work, k, CB_FROM_LEVEL);
        CB_SWITCH(last, LAW_DIM, LAW_DIM == 2 && k == CB_WIDTH - 2)
            if (k < CB_WIDTH - 1) cbu_space_level(&job, work, k, CB_FROM_LEVEL, last);
    }
}

INLINE void cbu_stencil(const cb_stencil_job *job, bool balanced, void *buffer, cb_face_values *faces) {
    cbu_workspace local, *restrict work = CB_OFF_STACK ? buffer : &local;
    const cb_stencil_job shared = *job;
    EACH(k, CB_WIDTH) {
        if (k > 0 && !CB_IS_SMALL) {
            cbu_levels[k](&shared, work);
            cbu_any_line_level(&shared, work, k);
            continue;
        }
        const cb_term_origin origin = k > 0 ? CB_FROM_LEVEL : balanced ? CB_FROM_RESIDUAL : CB_FROM_ROWS;
        if (k > 0) cbu_time_level(job, work, k);
        cbu_face_level(job, work, k, origin);
        if (k < CB_WIDTH - 1) cbu_space_level(job, work, k, origin, k == CB_WIDTH - 2);
    }
    cbu_collect_faces(job, work, 0, faces);
}

/* Of the flux, by a stencil that gives so many faces. */
INLINE int cbu_evaluations(int faces) {
    int count = cb_stage_count(CB_HALF_WIDTH, CB_WIDTH - 1) * faces * CB_WIDTH;
    EACH(k, CB_WIDTH - 2) count += cb_stage_count(CB_HALF_WIDTH, k + 1) * CB_LINES * CB_WIDTH;
    return count;
}

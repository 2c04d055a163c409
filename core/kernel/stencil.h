/* One CAT stencil of order 2P, for every law and dimension (Carrillo, Macca, Pares and Russo). A vector lane is a
   stencil. Included once for each P, by order.h. With s_d = S_d(U) H_{x_d}, and a factor dt^k in level k:

       U[k] = dt sum_d (M s_d[k - 1] - D F_d[k - 1] / h_d),    for k = 1 .. 2P - 1
       F_d[k] = sum_r T[k][r] F_d(U + sum_{m <= k} r^m U[m] / m!),    and s_d[k] likewise
       face = sum_k (w F_d[k] -+ h_d a s_d[k]) / (k + 1)!,    with a_left for the node before it, a_right for the
   next */

typedef struct {
    vec taylor[LINES][WIDTH][WIDTH][LAW_VARS]; /* K[k] at each node; K[0] stays in the rows */
    terms level[LINES][WIDTH];                 /* the latest level */
    vec flux[LAW_DIM][LAW_VARS], source[LAW_DIM][LAW_VARS][SIDES];
} ORDERED(workspace);

/* F_d and h_d s_d of level k, along one line of direction d. */
INLINE void ORDERED(gather)(const stencil_job *job, const ORDERED(workspace) * work, int k, int d, int across,
                            int v, vec *f, vec *s) {
    EACH(q, WIDTH) {
        const int j = d ? q : across, i = d ? across : q;
        const bool sourced = sourced_in(job->sourced, d, v);
        if (k > 0 || job->balanced) {
            const terms *at = k > 0 ? &work->level[j][i] : &job->residual[j * (WIDTH + 1) + i];
            f[q] = at->flux[d][v];
            if (sourced) s[q] = at->source[d][v];
            continue;
        }
        const node_row *row = job->rows[j - CENTRE_LINE];
        const ptrdiff_t x = job->x + i - CENTRE;
        vec u[LAW_VARS];
        load_state(row, x, u);
        f[q] = load_flux(row, x, d, v);
        if (sourced) s[q] = vec_load(AT(row->scaled_gradient[d], x)) * law_source(job->c, d, v, u);
    }
}

/* Direction d's share of K[k] along one line, or at its centre node alone. The x share comes first. */
INLINE void ORDERED(space_line)(const stencil_job *job, ORDERED(workspace) * work, int k, int d, int across,
                                bool centre_only) {
    EACH(v, LAW_VARS) {
        vec f[WIDTH], s[WIDTH], share[WIDTH];
        ORDERED(gather)(job, work, k - 1, d, across, v, f, s);
        differentiate_in_space(HALF_WIDTH, job->ratio[d] * level_unit(HALF_WIDTH, k - 1),
                               sourced_in(job->sourced, d, v), f, s, share);
        EACH(q, WIDTH)
            if (!centre_only || q == CENTRE) {
                vec *to = &work->taylor[d ? q : across][d ? across : q][k][v];
                *to = d ? *to + share[q] : share[q];
            }
    }
}

/* The last level is needed only on the lines through the centre that end in a wanted face. */
INLINE void ORDERED(space_level)(const stencil_job *job, ORDERED(workspace) * work, int k) {
    EACH(d, LAW_DIM) {
        const bool own_line = job->faces >> d & 1, crossing_line = job->faces & ~(1 << d);
        if (k < WIDTH - 1) {
            EACH_NODE(across, LINES) ORDERED(space_line)(job, work, k, d, across, false);
            continue;
        }
        if (own_line) ORDERED(space_line)(job, work, k, d, CENTRE_LINE, false);
        if (crossing_line)
            EACH_NODE(other, LINES - own_line) {
                ORDERED(space_line)(job, work, k, d, other + (own_line && other >= CENTRE_LINE), true);
            }
    }
}

/* Level k of the terms at one node, for the directions in a bit set. */
INLINE void ORDERED(time_node)(const stencil_job *job, ORDERED(workspace) * work, int k, int j, int i,
                               int directions) {
    const node_row *row = job->rows[j - CENTRE_LINE];
    const ptrdiff_t x = job->x + i - CENTRE;
    vec taylor[WIDTH][LAW_VARS];
    terms now, sum;
    load_state(row, x, taylor[0]);
    EACH(m, k)
        EACH(v, LAW_VARS) taylor[m + 1][v] = work->taylor[j][i][m + 1][v];
    load_terms(job->c, job->sourced, row, x, &now);
    differentiate_in_time(HALF_WIDTH, k, job->c, job->sourced, taylor, &now, &sum);
    EACH(d, LAW_DIM)
        if (directions >> d & 1)
            EACH(v, LAW_VARS) {
                work->level[j][i].flux[d][v] = sum.flux[d][v];
                if (sourced_in(job->sourced, d, v))
                    work->level[j][i].source[d][v] = vec_load(AT(row->scaled_gradient[d], x)) * sum.source[d][v];
            }
}

INLINE void ORDERED(time_level)(const stencil_job *job, ORDERED(workspace) * work, int k) {
    if (k == WIDTH - 1) {
        EACH(d, LAW_DIM)
            if (job->faces >> d & 1)
                EACH_NODE(q, WIDTH) {
                    ORDERED(time_node)(job, work, k, d ? q : CENTRE_LINE, d ? CENTRE : q, 1 << d);
                }
        return;
    }
    /* With one face wanted, the level before the last needs that direction on the centre line alone. */
    const bool narrowed = k == WIDTH - 2 && job->faces != ALL_DIRECTIONS;
    enum { TOGETHER = HALF_WIDTH == 2 ? 2 : 1 }; /* a node of order 4 has too few stages to hide their latency */
    EACH_NODE(j, LINES)
        EACH_NODE(batch, WIDTH / TOGETHER)
            EACH(member, TOGETHER) {
                const int i = batch * TOGETHER + member;
                if (narrowed && (job->faces == 1 ? j : i) != CENTRE)
                    ORDERED(time_node)(job, work, k, j, i, ALL_DIRECTIONS & ~job->faces);
                else
                    ORDERED(time_node)(job, work, k, j, i, ALL_DIRECTIONS);
            }
}

INLINE void ORDERED(add_level_to_faces)(const stencil_job *job, ORDERED(workspace) * work, int k) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            vec f[WIDTH], s[WIDTH];
            if (k == 0) work->flux[d][v] = empty_sum();
            if (k == 0 && sourced_in(job->sourced, d, v))
                work->source[d][v][BEFORE] = work->source[d][v][AFTER] = empty_sum();
            if (!(job->faces >> d & 1)) continue;
            ORDERED(gather)(job, work, k, d, CENTRE_LINE, v, f, s);
            add_to_face(HALF_WIDTH, level_unit(HALF_WIDTH, k), sourced_in(job->sourced, d, v), f, s,
                        &work->flux[d][v], work->source[d][v]);
        }
}

/* Level k of the terms, its part of the faces, and K[k + 1]. Level 0 is at hand, and the last has no successor. */
INLINE void ORDERED(level)(const stencil_job *job, ORDERED(workspace) * work, int k) {
    if (k > 0) ORDERED(time_level)(job, work, k);
    ORDERED(add_level_to_faces)(job, work, k);
    if (k < WIDTH - 1) ORDERED(space_level)(job, work, k + 1);
}

/* A large stencil calls its levels above 0, so that one copy serves every kernel and spills fewer registers. */
OUT_OF_LINE void ORDERED(shared_level)(const stencil_job *given, ORDERED(workspace) *restrict work, int level) {
    const cb_constants constants = *(const cb_constants *)given->c;
    const node_row *rows[LINES];
    EACH(j, LINES) rows[j] = given->rows[j - CENTRE_LINE];
    stencil_job job = {.c = constants.value,
                       .ratio = {given->ratio[0], given->ratio[1]},
                       .rows = rows + CENTRE_LINE,
                       .x = given->x};
    EACH(k, WIDTH)
        if (k > 0 && k == level)
            EACH(sourced, 2)
                if (sourced == given->sourced)
                    EACH(left_out, ALL_DIRECTIONS) {
                        const bool one_face_matters = k >= WIDTH - 2 && sourced && CAN_BALANCE;
                        job.sourced = sourced;
                        job.faces = ALL_DIRECTIONS - left_out;
                        if (one_face_matters ? job.faces == given->faces : left_out == 0)
                            ORDERED(level)(&job, work, k);
                    }
}

/* The wanted faces after the centre node, as each of their two nodes sees them. */
INLINE void ORDERED(stencil)(const stencil_job *job, vec seen[SIDES][LAW_DIM][LAW_VARS]) {
    ORDERED(workspace) work;
    const stencil_job shared = *job;
    EACH(k, WIDTH) {
        if (k == 0 || IS_SMALL)
            ORDERED(level)(job, &work, k);
        else
            ORDERED(shared_level)(&shared, &work, k);
    }
    EACH(s, SIDES)
        EACH(d, LAW_DIM)
            EACH(v, LAW_VARS) {
                seen[s][d][v] =
                    work.flux[d][v] + (sourced_in(job->sourced, d, v) ? work.source[d][v][s] : empty_sum());
            }
}

INLINE int ORDERED(evaluations)(int faces) {
    int count = 0;
    EACH(k, WIDTH)
        if (k > 0) count += stage_count(HALF_WIDTH, k) * WIDTH * (k < WIDTH - 1 ? LINES : faces);
    return count;
}

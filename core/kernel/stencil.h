/* One stencil of order 2P, for every law and dimension. A vector lane is a stencil. Included once for each P.

   CAT (Carrillo, Macca, Pares and Russo), with s_d = S_d(U) H_{x_d} and a factor dt^k in level k, is

       U[k] = dt sum_d (M s_d[k - 1] - D F_d[k - 1] / h_d),    for k = 1 .. 2P - 1
       F_d[k] = sum_r T[k][r] F_d(U + sum_{m <= k} r^m U[m] / m!),    and s_d[k] likewise
       face = sum_k (w F_d[k] -+ h_d a s_d[k]) / (k + 1)!

   The node before the face takes a_left, and the node after it a_right.

   Tapered CAT keeps level k on the central 2p nodes, p = P - floor(k / 2), with the D, M, w and a of order 2p.
   In 2D it gives a face on both central lines, where CAT gives one on the first. */

typedef struct {
    /* The padding makes the nodes an odd number of cache lines apart, so that they do not fight for cache sets. */
    vec taylor[WIDTH][LINES][WIDTH][LAW_VARS | 1]; /* K[k] at each node; K[0] stays in the rows */
    struct {
        terms at;
        vec padding;
    } level[LINES][WIDTH];                                                           /* the latest level */
    vec flux[LAW_DIM][LAW_DIM][LAW_VARS], source[LAW_DIM][LAW_DIM][LAW_VARS][SIDES]; /* by central line, then d */
} ORDERED(workspace);
_Static_assert(!OFF_STACK || sizeof(ORDERED(workspace)) <= WORKSPACE_VECTORS * sizeof(vec),
               "it must fit its buffer");

/* F_d and h_d s_d of level k, along one line. */
INLINE void ORDERED(gather)(const stencil_job *job, const ORDERED(workspace) * work, int k, flux_component part,
                            int across, vec *f, vec *s) {
    const node_span nodes = level_nodes(HALF_WIDTH, job, k);
    const int d = part.d, v = part.v;
    EACH(q, nodes.count) {
        const int j = d ? nodes.first + q : across, i = d ? across : nodes.first + q;
        if (k > 0 && part.from_momentum) {
            f[q] = work->taylor[k][j][i][HAS_MOMENTUM * (1 + d)];
            continue;
        }
        if (k > 0 || (job->balanced && !job->tapered)) {
            const terms *at = k > 0 ? &work->level[j][i].at : &job->residual[j * (WIDTH + 1) + i];
            f[q] = at->flux[d][v];
            if (part.sourced) s[q] = at->source[d][v];
            continue;
        }
        const node_row *row = job->rows[j - CENTRE_LINE];
        const ptrdiff_t x = job->x + i - CENTRE;
        vec u[LAW_VARS];
        load_state(row, x, u);
        f[q] = load_flux(row, x, d, v);
        if (part.sourced) s[q] = law_source(job->c, d, v, u);
        if (part.less_stationary) {
            f[q] -= job->stationary[j * WIDTH + i].flux[d][v];
            if (part.sourced) s[q] -= job->stationary[j * WIDTH + i].source[d][v];
        }
        if (part.sourced) s[q] = vec_load(AT(row->scaled_gradient[d], x)) * s[q];
    }
}

/* One direction's share of K[k] along one line. */
INLINE void ORDERED(line_share)(const stencil_job *job, const ORDERED(workspace) * work, int k, flux_component part,
                                int across, vec *share) {
    vec f[WIDTH], s[WIDTH];
    ORDERED(gather)(job, work, k - 1, part, across, f, s);
    differentiate_in_space(level_nodes(HALF_WIDTH, job, k - 1).count / 2,
                           job->ratio[part.d] * component_unit(HALF_WIDTH, k - 1, part), part.sourced, f, s, share);
}

/* Adds that share to K[k] at the `wanted` nodes. The x share comes first. */
INLINE void ORDERED(space_line)(const stencil_job *job, ORDERED(workspace) * work, int k, flux_component part,
                                int across, node_span wanted) {
    const int d = part.d, first = level_nodes(HALF_WIDTH, job, k - 1).first;
    vec share[WIDTH];
    ORDERED(line_share)(job, work, k, part, across, share);
    EACH(n, wanted.count) {
        const int q = wanted.first + n;
        vec *to = &work->taylor[k][d ? q : across][d ? across : q][part.v];
        if (k == 1 && job->shares_columns)
            share[q] += vec_load(AT(job->column_shares[across * LAW_VARS + part.v], job->x + q - CENTRE));
        *to = d ? *to + share[q - first] : share[q - first];
    }
}

/* The same on the lines where level k is needed. Any other line needs K[k] only where it crosses one of them. With
   no `part`, this does every variable. */
INLINE void ORDERED(space_lines)(const stencil_job *job, ORDERED(workspace) * work, int k, int d,
                                 const flux_component *part) {
    const node_span nodes = level_nodes(HALF_WIDTH, job, k), crossing = needed_lines(HALF_WIDTH, job, k, 1 - d);
    const node_span whole =
        LAW_DIM == 2 && crossing.count == nodes.count ? nodes : needed_lines(HALF_WIDTH, job, k, d);
    const int variables = part ? 1 : LAW_VARS; // NOLINT(bugprone-branch-clone): alike in 1D
    EACH_NODE(n, whole.count)
        EACH(v, variables)
            ORDERED(space_line)(job, work, k, part ? *part : component_of(job, d, v), whole.first + n, nodes);
    if (LAW_DIM == 2 && crossing.count)
        EACH_NODE(n, nodes.count - whole.count)
            EACH(v, variables) ORDERED(space_line)
    (job, work, k, part ? *part : component_of(job, d, v), node_outside(nodes, whole, n), crossing);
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
        EACH(v, LAW_VARS) taylor[m + 1][v] = work->taylor[m + 1][j][i][v];
    load_terms(job->c, job->sourced, row, x, &now);
    differentiate_in_time(HALF_WIDTH, k, job->tapered, job->c, job->sourced, taylor, &now, &sum);
    EACH(d, LAW_DIM)
        if (directions >> d & 1)
            EACH(v, LAW_VARS) {
                if (!job->tapered || v > 0 || !has_plain_mass()) work->level[j][i].at.flux[d][v] = sum.flux[d][v];
                if (sourced_in(job->sourced, d, v))
                    work->level[j][i].at.source[d][v] = vec_load(AT(row->scaled_gradient[d], x)) * sum.source[d][v];
            }
}

/* The last level is needed only on the lines through the centre that end in a wanted face. */
INLINE void ORDERED(full_time_level)(const stencil_job *job, ORDERED(workspace) * work, int k) {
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

/* Where the next level is narrower, no corner is needed, and each side needs only the direction across it. */
INLINE void ORDERED(tapered_time_level)(const stencil_job *job, ORDERED(workspace) * work, int k) {
    const node_span nodes = level_nodes(HALF_WIDTH, job, k), rows = needed_lines(HALF_WIDTH, job, k, 0),
                    columns = needed_lines(HALF_WIDTH, job, k, 1);
    const int lines = HIDDEN(rows.count), batches = HIDDEN(rows.count * columns.count / TOGETHER);
    int j = rows.first, i = columns.first;
    EACH_NODE(batch, batches) {
        EACH(member, TOGETHER) ORDERED(time_node)(job, work, k, j, i + member, ALL_DIRECTIONS);
        i += TOGETHER;
        const bool wraps = i == columns.first + columns.count;
        j += wraps;
        i -= wraps * columns.count;
    }

    if (columns.count == nodes.count) return;

    EACH(d, LAW_DIM)
        EACH_NODE(n, lines)
            EACH(end, 2) {
                const int across = rows.first + n, q = nodes.first + end * (nodes.count - 1);
                ORDERED(time_node)(job, work, k, d ? q : across, d ? across : q, 1 << d);
            }
}

INLINE void ORDERED(add_to_face)(const stencil_job *job, ORDERED(workspace) * work, int k, flux_component part,
                                 int which) {
    const int d = part.d, v = part.v;
    vec f[WIDTH], s[WIDTH];
    if (k == 0) work->flux[which][d][v] = empty_sum();
    if (k == 0 && part.sourced) work->source[which][d][v][BEFORE] = work->source[which][d][v][AFTER] = empty_sum();
    /* With nothing subtracted, a face's two stencils agree on level 0, and one of them adds it all. */
    const int sharers = k > 0 || part.less_stationary ? central_lines(job) : 1;
    if (!(job->faces >> d & 1) || which >= sharers) return;
    ORDERED(gather)(job, work, k, part, CENTRE_LINE + which, f, s);
    add_to_face(level_nodes(HALF_WIDTH, job, k).count / 2, component_unit(HALF_WIDTH, k, part) / sharers,
                part.sourced, f, s, &work->flux[which][d][v], work->source[which][d][v]);
}

INLINE void ORDERED(tapered_component)(const stencil_job *job, ORDERED(workspace) * work, int k,
                                       flux_component part) {
    EACH(which, LAW_DIM) ORDERED(add_to_face)(job, work, k, part, which);
    if (k < WIDTH - 1 && !(k == 0 && part.d && job->shares_columns))
        ORDERED(space_lines)(job, work, k + 1, part.d, &part);
}

/* Level k of the terms, its part of the faces, and K[k + 1]. Level 0 is at hand, and the last has no successor. */
INLINE void ORDERED(level)(const stencil_job *job, ORDERED(workspace) * work, int k) {
    if (!job->tapered) {
        if (k > 0) ORDERED(full_time_level)(job, work, k);
        EACH(d, LAW_DIM)
            EACH(v, LAW_VARS) ORDERED(add_to_face)(job, work, k, component_of(job, d, v), 0);
        if (k < WIDTH - 1)
            EACH(d, LAW_DIM) ORDERED(space_lines)(job, work, k + 1, d, NULL);
        return;
    }
    if (k > 0) ORDERED(tapered_time_level)(job, work, k);
    const int masses = has_plain_mass();
    EACH(d, LAW_DIM * masses) ORDERED(tapered_component)
    (job, work, k,
     (flux_component){d, 0, .from_momentum = true,
                      .less_stationary = k == 0 && job->balanced && stationary_flux_varies(d, 0)});
    /* Where one loop serves the other variables, to keep the code small, each kind of component has a branch. */
    EACH_VARIABLE(other, LAW_VARS - masses)
        EACH(d, LAW_DIM) {
            const int v = other + masses;
            const bool sourced = sourced_in(job->sourced, d, v),
                       less_stationary = k == 0 && job->balanced && stationary_flux_varies(d, v);
            if (sourced && less_stationary) ORDERED(tapered_component)
            (job, work, k, (flux_component){d, v, .sourced = true, .less_stationary = true});
            else if (less_stationary)
                ORDERED(tapered_component)(job, work, k, (flux_component){d, v, .less_stationary = true});
            else if (sourced) ORDERED(tapered_component)(job, work, k, (flux_component){d, v, .sourced = true});
            else ORDERED(tapered_component)(job, work, k, (flux_component){d, .v = v});
        }
}

/* Makes constants of the source and the wanted faces too. */
INLINE void ORDERED(known_level)(const stencil_job *given, stencil_job *job, ORDERED(workspace) *restrict work,
                                 int k) {
    EACH(sourced, 2)
        if (sourced == given->sourced)
            EACH(left_out, ALL_DIRECTIONS) {
                const bool one_face_matters = k >= WIDTH - 2 && sourced && CAN_BALANCE && !job->tapered;
                job->sourced = sourced;
                job->faces = ALL_DIRECTIONS - left_out;
                if (one_face_matters ? job->faces == given->faces : left_out == 0) ORDERED(level)(job, work, k);
            }
}

INLINE void ORDERED(any_level)(const stencil_job *given, ORDERED(workspace) *restrict work, int level,
                               bool tapered) {
    const cb_constants constants = *(const cb_constants *)given->c;
    const node_row *rows[LINES];
    EACH(j, LINES) rows[j] = given->rows[j - CENTRE_LINE];
    stencil_job job = {.c = constants.value,
                       .ratio = {given->ratio[0], given->ratio[1]},
                       .rows = rows + CENTRE_LINE,
                       .x = given->x,
                       .tapered = tapered};
#define CHOOSE_LEVEL(k)                                                                                            \
    if ((k) > 0 && (k) < WIDTH && (k) == level) ORDERED(known_level)(given, &job, work, k);
    EACH_LEVEL(CHOOSE_LEVEL)
#undef CHOOSE_LEVEL
}

/* A large stencil calls its levels above 0, so that one copy serves every kernel and spills fewer registers. */
OUT_OF_LINE void ORDERED(full_level)(const stencil_job *job, ORDERED(workspace) *restrict work, int k) {
    ORDERED(any_level)(job, work, k, false);
}
OUT_OF_LINE void ORDERED(tapered_level)(const stencil_job *job, ORDERED(workspace) *restrict work, int k) {
    ORDERED(any_level)(job, work, k, true);
}

/* The wanted faces after the centre node on one central line, as each of their two nodes sees them. With two
   central lines each value is halved, since a face is the mean of two stencils. */
INLINE void ORDERED(collect_faces)(const stencil_job *job, const ORDERED(workspace) * work, int which,
                                   face_values *faces) {
    EACH(s, SIDES)
        EACH(d, LAW_DIM)
            EACH(v, LAW_VARS) {
                faces->seen[s][d][v] =
                    work->flux[which][d][v] +
                    (sourced_in(job->sourced, d, v) ? work->source[which][d][v][s] : empty_sum());
            }
}

INLINE void ORDERED(stencil)(const stencil_job *job, face_values *faces) {
    ORDERED(workspace) local, *restrict work = OFF_STACK ? job->workspace : &local;
    const stencil_job shared = *job;
    EACH(k, WIDTH) {
        if (k == 0 || IS_SMALL)
            ORDERED(level)(job, work, k);
        else
            ORDERED(full_level)(&shared, work, k);
    }
    ORDERED(collect_faces)(job, work, 0, faces);
}

/* Narrow levels have too little work to hide their latency, so several vectors of stencils take turns. */
INLINE void ORDERED(tapered_stencils)(const stencil_job jobs[IN_TURN], face_values faces[IN_TURN][LAW_DIM]) {
    ORDERED(workspace) local[IN_TURN], *restrict work = OFF_STACK ? jobs->workspace : local;
    stencil_job shared[IN_TURN];
    EACH(turn, IN_TURN) shared[turn] = jobs[turn];
    EACH(k, WIDTH)
        EACH(turn, IN_TURN) {
            if (k == 0 || IS_SMALL)
                ORDERED(level)(&jobs[turn], &work[turn], k);
            else
                ORDERED(tapered_level)(&shared[turn], &work[turn], k);
        }
    EACH(turn, IN_TURN)
        EACH(which, LAW_DIM) ORDERED(collect_faces)(&jobs[turn], &work[turn], which, &faces[turn][which]);
}

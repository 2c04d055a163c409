#include "ghost_list.h"

#include "diagnosis.h"

/* The side along d that a node lies beyond, or NULL. */
static const cb_side *side_before(const cb_grid *grid, const ptrdiff_t node[2], int d) {
    return cb_is_outside(grid, d, node) ? cb_side_near(grid, d, node) : NULL;
}

static cb_given given_to(const cb_ghost *ghost) { return ghost->ruler ? ghost->ruler->given : CB_NONE_GIVEN; }

cb_ghost cb_ghost_at(const catbench_solver *solver, ptrdiff_t i, ptrdiff_t j) {
    const cb_grid *grid = &solver->setup.grid;
    const ptrdiff_t own[2] = {i, j}, source[2] = {cb_grid_source(grid, 0, own), cb_grid_source(grid, 1, own)};
    cb_ghost ghost = {.to = j * grid->pitch + i,
                      .from = source[1] * grid->pitch + source[0],
                      .adjacent = i >= -1 && i <= grid->n[0] && j >= -1 && j <= grid->n[1],
                      .source = cb_grid_point(grid, source[0], source[1], 0),
                      .exit = -1};
    for (int d = 0; d < 2; d++) {
        const cb_side *side = side_before(grid, own, d);
        if (side && side->mirrors) ghost.mirrored |= (uint8_t)(1 << d);
        if (!side || side->given == CB_NONE_GIVEN || side->given < given_to(&ghost)) continue;
        ghost.ruler = side;
        ghost.normal = (cb_normal){d, own[d] > 0 ? 1 : -1};
        ghost.in_line = ghost.from + (own[d] - source[d]) * (d ? grid->pitch : 1);
    }
    if (ghost.ruler && ghost.ruler->followed)
        ghost.follows =
            ghost.ruler->followed(&(cb_side_data){&solver->problem, &solver->extras.changing}, ghost.normal.d);
    return ghost;
}

/* Whether H is not level, and the first data at the last node towards a ghost are nearer to rest than to free fall.
   A side that copies them keeps whichever holds. */
static bool starts_at_rest(const catbench_solver *solver, const ptrdiff_t node[2], int d) {
    const cb_pass *setup = &solver->setup;
    const cb_model *model = &solver->problem.law->model;
    if (!setup->potential || !model->is_nearer_rest) return false;
    const ptrdiff_t last = cb_grid_source(&setup->grid, 1, node) * setup->grid.pitch +
                           cb_grid_source(&setup->grid, 0, node),
                    inner = last + (node[d] < 0 ? 1 : -1) * (d ? setup->grid.pitch : 1);
    bool level = setup->potential[inner] == setup->potential[last];
    for (ptrdiff_t k = 1; k <= setup->grid.reach; k++)
        level &= setup->potential[last + k * (last - inner)] == setup->potential[last];
    if (level) return false;
    double u[2][CATBENCH_MAX_VARIABLES] = {{0}};
    cb_gather(solver, solver->states[0] + last, u[0]);
    cb_gather(solver, solver->states[0] + inner, u[1]);
    return model->is_nearer_rest(&setup->constants, d, u[0], u[1],
                                 setup->potential[inner] - setup->potential[last]);
}

/* What the side's own comes to at this ghost. It is none of those that depend on rest, but for keeping it. */
static cb_continuation continuation_of(const catbench_solver *solver, const ptrdiff_t node[2], int d,
                                       const cb_ghost *ghost) {
    const cb_side *side = side_before(&solver->setup.grid, node, d);
    if (!side || side->continuation == CB_AS_COPIED) return CB_AS_COPIED;
    if (side->continuation == CB_EXTRAPOLATED) return CB_EXTRAPOLATED;
    const bool has_amount = ghost->ruler && ghost->normal.d == d && ghost->ruler->gives_amount;
    if (has_amount || !starts_at_rest(solver, node, d)) return CB_AS_COPIED;
    return side->continuation == CB_EXTRAPOLATED_IF_AT_REST && solver->setup.grid.n[d] >= CB_EXTRAPOLATION_NODES
               ? CB_EXTRAPOLATED
               : CB_RESTS_IF_AT_REST;
}

static cb_extension extension_of(const catbench_solver *solver, const ptrdiff_t node[2], const cb_ghost *ghost) {
    const cb_pass *setup = &solver->setup;
    const cb_grid *grid = &setup->grid;
    cb_extension extension = {.to = ghost->to, .copied = ghost->to};
    ptrdiff_t image[2] = {node[0], node[1]};
    for (int d = 0; d < 2; d++) {
        const cb_continuation continuation = continuation_of(solver, node, d, ghost);
        extension.through[d] = continuation != CB_AS_COPIED;
        if (extension.through[d] || ghost->mirrored >> d & 1) image[d] = cb_grid_source(grid, d, node);
        extension.sealed[d] = ghost->mirrored >> d & 1 && setup->sealed_sides >> (2 * d + (node[d] > 0)) & 1;
        if (!extension.sealed[d] && !(continuation == CB_EXTRAPOLATED && given_to(ghost) < CB_ALL_GIVEN)) continue;
        const ptrdiff_t last = node[d] > 0 ? grid->n[d] - 1 : 0, copied = cb_grid_source(grid, 1 - d, node),
                        along = copied < 0                ? 0
                                : copied < grid->n[1 - d] ? copied
                                                          : grid->n[1 - d] - 1;
        extension.beyond[d] = (int)(node[d] - last);
        extension.edge[d] = d ? last * grid->pitch + along : along * grid->pitch + last;
    }
    if (!setup->potential) return extension;
    cb_gather(solver, solver->states[0] + ghost->from, extension.initial);
    extension.anchored = extension.initial[0] > 0;
    extension.copied = image[1] * grid->pitch + image[0];
    extension.rise = setup->potential[ghost->to] - setup->potential[extension.copied];
    return extension;
}

/* Data may jump at a side, so its entry is that of a point just outside. */
static void place_entry(catbench_solver *solver, const ptrdiff_t node[2], cb_ghost *ghost) {
    const cb_grid *grid = &solver->setup.grid;
    const int d = ghost->normal.d;
    if (!ghost->adjacent || cb_is_outside(grid, 1 - d, node) || !cb_takes_entries(&solver->setup.scheme)) return;
    ghost->exit = cb_exit_number(grid, 2 * d + (node[d] > 0), node[1 - d]);
    ghost->edge = cb_point_on_side(solver, 2 * d + (node[d] > 0), ghost->source);
    *(d ? &ghost->edge.y : &ghost->edge.x) += 1e-6 * ghost->normal.outward * grid->spacing[d];
    solver->setup.entries = solver->entries;
}

/* A ghost that is given a part of its state takes it from the data at its own distance from the side. */
static bool sample_held(catbench_solver *solver, const ptrdiff_t node[2], cb_ghost *ghost,
                        cb_complaint *complaint) {
    const catbench_point own = cb_data_point(&solver->setup.grid, node[0], node[1]);
    if (ghost->ruler->gives_entry) place_entry(solver, node, ghost);
    if (given_to(ghost) == CB_PART_GIVEN)
        *(ghost->normal.d ? &ghost->source.y : &ghost->source.x) = ghost->normal.d ? own.y : own.x;
    double speeds[2] = {0};
    if (!cb_sample_data(solver, solver->problem.initial, ghost->source, ghost->held.u, speeds, complaint))
        return false;
    cb_note_ghost(&solver->unseen, ghost->held.u, speeds, ghost->adjacent);
    const cb_side_job job = cb_side_job_of(solver, &solver->setup);
    if (ghost->ruler->begin) ghost->ruler->begin(&job, ghost);
    return true;
}

static void list_copy(catbench_solver *solver, const cb_ghost *ghost) {
    cb_copy *next = solver->copies + solver->copy_count;
    if (solver->copy_count && next[-1].mirrored == ghost->mirrored && ghost->to == next[-1].to + next[-1].count &&
        ghost->from == next[-1].from + next[-1].count)
        next[-1].count++;
    else
        solver->copies[solver->copy_count++] = (cb_copy){ghost->to, ghost->from, 1, ghost->mirrored};
}

static bool list_ghost(catbench_solver *solver, const ptrdiff_t node[2], cb_complaint *complaint) {
    cb_ghost ghost = cb_ghost_at(solver, node[0], node[1]);
    const cb_given given = given_to(&ghost);
    if ((given == CB_PART_GIVEN || given == CB_ALL_GIVEN) && !sample_held(solver, node, &ghost, complaint))
        return false;
    const cb_extension extension = extension_of(solver, node, &ghost);
    const bool extended = extension.rise != 0 || extension.beyond[0] || extension.beyond[1],
               never_changes = given == CB_ALL_GIVEN && !extended;
    solver->extends |= extended;
    solver->sides_change |= ghost.follows && given == CB_PART_GIVEN;
    solver->watches_ghosts |= solver->sides_change || (ghost.follows && !solver->extras.trust_given_ghosts);
    if (!ghost.ruler && !extended) {
        list_copy(solver, &ghost);
    } else if (!never_changes) {
        solver->extensions[solver->ghost_count] = extension;
        solver->ghosts[solver->ghost_count++] = ghost;
    }
    return true;
}

void cb_ghosts_mix(catbench_solver *solver) {
    cb_grid *grid = &solver->setup.grid;
    const cb_side **kinds = solver->mixed_sides;
    for (int side = 0; kinds && side < 4; side++) {
        const ptrdiff_t end = side % 2 * (grid->n[side / 2] - 1), count = grid->n[1 - side / 2];
        for (ptrdiff_t k = 0; k < count; k++) {
            const catbench_point last = cb_grid_point(grid, side < 2 ? end : k, side < 2 ? k : end, 0);
            kinds[k] = cb_side_of(
                solver->extras.ghosts_at(solver->problem.context, side, cb_point_on_side(solver, side, last)));
            if (kinds[k] != kinds[0]) grid->mixed_sides[side] = kinds;
        }
        grid->sides[side] = kinds[0];
        kinds += count;
    }
}

bool cb_ghosts_list(catbench_solver *solver, cb_complaint *complaint) {
    solver->copy_count = solver->ghost_count = 0;
    solver->unseen = cb_no_largest();
    for (size_t k = 0; k < solver->exit_count; k++) solver->entries[k] = NAN;
    const ptrdiff_t *n = solver->setup.grid.n, reach = solver->setup.grid.reach, margin = n[1] > 1 ? reach : 0;
    *cb_start_of_row(solver, -margin) = (cb_row_start){0};
    for (ptrdiff_t j = -margin; j < n[1] + margin; j++) {
        for (ptrdiff_t i = -reach; i < n[0] + reach; i++) {
            if (i == 0 && j >= 0 && j < n[1]) i = n[0];
            if (!list_ghost(solver, (ptrdiff_t[2]){i, j}, complaint)) return false;
        }
        *cb_start_of_row(solver, j + 1) =
            (cb_row_start){(ptrdiff_t)solver->copy_count, (ptrdiff_t)solver->ghost_count};
    }
    return true;
}

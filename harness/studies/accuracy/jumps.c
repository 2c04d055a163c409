#include "jumps.h"

enum { SAMPLES = 1021, LINES_IN_2D = 12, HALVINGS = 32, FIELDS = CATBENCH_MAX_VARIABLES + 1, FARTHEST_SIZE = 100 };

#define LEAST_HEIGHT 0.02
#define ROUND_OFF 1e-12  /* of a field's size: a smaller range is that of a constant */
#define SAME_PLACE 1e-9  /* of the box */
#define NEAR_MIDWAY 0.02 /* of a cell */

/* A line through the box, along one axis. */
typedef struct {
    const test_case *of;
    int axis;
    catbench_point through;
    double range[FIELDS];
} line;

typedef struct {
    double place, fields[FIELDS];
} sample;

static sample sample_at(const line *along, double place) {
    catbench_point at = along->through;
    *(along->axis ? &at.y : &at.x) = place;
    sample found = {.place = place};
    along->of->initial(along->of, at, found.fields);
    if (along->of->potential) found.fields[FIELDS - 1] = case_potential(along->of, at);
    return found;
}

static double height_between(const line *along, const sample *left, const sample *right) {
    double height = 0;
    for (int v = 0; v < FIELDS; v++)
        if (along->range[v] > 0) height = fmax(height, fabs(right->fields[v] - left->fields[v]) / along->range[v]);
    return height;
}

/* Follows the steeper half. A slope's difference vanishes on the way, and a jump's stays. */
static jump narrow_down(const line *along, sample left, sample right) {
    for (int k = 0; k < HALVINGS && height_between(along, &left, &right) > LEAST_HEIGHT; k++) {
        const sample middle = sample_at(along, (left.place + right.place) / 2);
        *(height_between(along, &left, &middle) > height_between(along, &middle, &right) ? &right : &left) = middle;
    }
    return (jump){along->axis, left.place, height_between(along, &left, &right)};
}

static jump_list jumps_along(line along) {
    const double *ends = along.of->box + 2 * (size_t)along.axis;
    sample samples[SAMPLES];
    for (int k = 0; k < SAMPLES; k++)
        samples[k] = sample_at(&along, ends[0] + (k + 0.5) / (double)SAMPLES * (ends[1] - ends[0]));
    for (int v = 0; v < FIELDS; v++) {
        double least = INFINITY, most = -INFINITY;
        for (int k = 0; k < SAMPLES; k++) {
            least = fmin(least, samples[k].fields[v]);
            most = fmax(most, samples[k].fields[v]);
        }
        along.range[v] = most - least > ROUND_OFF * fabs(most) ? most - least : 0;
    }
    jump_list found = {.of = along.of};
    for (int k = 1; k < SAMPLES && found.count < MOST_JUMPS; k++) {
        const jump next = narrow_down(&along, samples[k - 1], samples[k]);
        if (next.height > LEAST_HEIGHT) found.all[found.count++] = next;
    }
    return found;
}

static bool has_jump(const jump_list *self, jump wanted) {
    const double *ends = self->of->box + 2 * (size_t)wanted.axis;
    for (const jump *own = self->all; own < self->all + self->count; own++)
        if (own->axis == wanted.axis && fabs(own->place - wanted.place) < SAME_PLACE * (ends[1] - ends[0]))
            return true;
    return false;
}

jump_list jumps_of(const test_case *problem) {
    if (problem->law->dimensions == 1 || problem->symmetry == PLANE_SYMMETRY)
        return jumps_along((line){.of = problem, .through.y = problem->box[2]});
    jump_list straight = {.of = problem}, lines[LINES_IN_2D];
    for (int axis = 0; axis < 2; axis++)
        for (int k = 0; k < LINES_IN_2D; k++) {
            lines[k] = jumps_along((line){.of = problem, .axis = axis, .through = case_sample(problem, k)});
            for (const jump *next = lines[k].all; next < lines[k].all + lines[k].count; next++)
                for (int earlier = 0; earlier < k && straight.count < MOST_JUMPS; earlier++)
                    if (has_jump(&lines[earlier], *next) && !has_jump(&straight, *next))
                        straight.all[straight.count++] = *next;
        }
    return straight;
}

/* The jumps' mean distance from midway, in cells, weighted by their heights. */
static double misplacement(const jump_list *jumps, size_t n) {
    const cb_grid grid = case_grid(jumps->of, (size_t[2]){n, case_rows(jumps->of, n)});
    /* A plane jump is parallel to the box's diagonal, so from row to row it moves by nx / ny cells. */
    const ptrdiff_t rows = jumps->of->symmetry == PLANE_SYMMETRY ? grid.n[1] : 1;
    double sum = 0, heights = 0;
    for (const jump *own = jumps->all; own < jumps->all + jumps->count; own++)
        for (ptrdiff_t row = 0; row < rows; row++) {
            const double cells = (own->place - grid.origin[own->axis]) / grid.spacing[own->axis] -
                                 (double)(row * grid.n[0]) / (double)rows;
            sum += own->height * fabs(cells - floor(cells) - 0.5);
            heights += own->height;
        }
    return jumps->count ? sum / heights : 0;
}

size_t fair_size(const jump_list *jumps, size_t n) {
    size_t best = n;
    double least = misplacement(jumps, n);
    for (size_t distance = 1; distance <= n / 7 && distance <= FARTHEST_SIZE && least > NEAR_MIDWAY; distance++)
        for (size_t size = n - distance; size <= n + distance; size += 2 * distance) {
            const double own = misplacement(jumps, size);
            if (own < least - 1e-6) best = size, least = own; /* the nearer size wins a tie */
        }
    return best;
}

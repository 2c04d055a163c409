#include "solution.h"

#include "problems/catalogue/catalogue.h"
#include "problems/file/case_file.h"
#include "problems/truth/truth.h"
#include "support/memory.h"

static void remove_units(const problem *posed, const double *u, double state[QUANTITIES]) {
    const int dimensions = posed->law->dimensions, count = posed->law->variable_count - has_dye(posed);
    const units unit = posed->unit;
    memset(state, 0, QUANTITIES * sizeof *state);
    state[AMOUNT] = u[0] / unit.mass;
    for (int d = 0; d < dimensions && count > 1; d++)
        state[MOMENTUM_ALONG + d] = u[1 + axis_of(posed, (direction)d)] / (unit.mass * unit.speed);
    if (has_dye(posed)) state[DYE] = u[count] / unit.mass;
    if (count > 1 + dimensions) state[ENERGY] = u[1 + dimensions] / (unit.mass * unit.speed * unit.speed);
}

static void read_state(solution *self) {
    const problem *posed = &self->posed;
    for (size_t k = 0; k < self->count; k++) {
        const size_t index[2] = {k % posed->n[ALONG], k / posed->n[ALONG]};
        double u[CATBENCH_MAX_VARIABLES] = {NAN};
        if (self->solver)
            self->nodes[k].at =
                catbench_solver_read(self->solver, index[posed->along_y], index[!posed->along_y], u);
        remove_units(posed, u, self->nodes[k].now);
    }
}

static double share_along(const problem *posed, direction d, size_t index) {
    if ((int)d >= posed->law->dimensions) return 1;
    const bool on_side = !is_periodic(posed, d) && (index == 0 || index == posed->n[d] - 1);
    return (on_side ? 0.5 : 1) / (double)cells_of(posed, d);
}

static bool open_case(solution *self) {
    const problem *posed = &self->posed;
    const bool opened = posed->built_in ? case_open(posed->built_in, NULL, &self->opened, &self->error)
                                        : case_file_parse(problem_text(posed), "random.ini", posed->law,
                                                          &self->opened, &self->error);
    if (opened && posed->built_in && posed->t_end > 0) self->opened.t_end = posed->t_end;
    return opened && case_complete(&self->opened, &self->error);
}

solution *solution_start(const problem *posed) {
    solution *self = allocate(1, sizeof *self);
    self->posed = *posed;
    self->count = posed->n[ALONG] * posed->n[ACROSS];
    self->nodes = allocate(self->count, sizeof *self->nodes);
    const catbench_settings settings = {.scheme = posed->scheme.name,
                                        .n = {posed->n[posed->along_y], posed->n[!posed->along_y]},
                                        .cfl = cfl_of(posed),
                                        .threads = 1};
    if (open_case(self)) self->solver = case_solver(&self->opened, settings, NULL, &self->error);
    read_state(self);
    for (size_t k = 0; k < self->count; k++) {
        node *own = &self->nodes[k];
        memcpy(own->start, own->now, sizeof own->start);
        own->share =
            share_along(posed, ALONG, k % posed->n[ALONG]) * share_along(posed, ACROSS, k / posed->n[ALONG]);
        if (self->solver && self->opened.potential)
            own->ground = case_potential(&self->opened, own->at) / unit_of_potential(posed) - posed->datum;
    }
    return self;
}

void solution_release(solution *self) {
    catbench_solver_release(self->solver);
    case_close(&self->opened);
    free(self->nodes);
    free(self);
}

void solution_advance(solution *self, size_t most_steps) {
    if (!self->solver) return;
    catbench_solver_advance(self->solver, self->opened.t_end, most_steps, &self->error);
    read_state(self);
}

bool solution_has_ended(const solution *self) {
    return self->error.status != CATBENCH_OK || catbench_solver_time(self->solver) >= self->opened.t_end;
}

size_t solution_steps(const solution *self) { return self->solver ? catbench_solver_steps(self->solver) : 0; }

double kinetic_energy(const double state[QUANTITIES]) {
    const double momentum = hypot(state[MOMENTUM_ALONG], state[MOMENTUM_ACROSS]);
    return momentum == 0 ? 0 : momentum * (momentum / state[AMOUNT]) / 2;
}

double pressure_of(const problem *posed, const double state[QUANTITIES]) {
    return (posed->gamma - 1) * (state[ENERGY] - kinetic_energy(state));
}

static double separation(const double a[QUANTITIES], const double b[QUANTITIES]) {
    double sum = 0;
    for (int k = 0; k < QUANTITIES; k++) sum += fabs(a[k] - b[k]);
    return sum;
}

double distance_between(const solution *self, const solution *other) {
    const size_t row = self->posed.n[ALONG],
                 stride = cells_of(&other->posed, ALONG) / cells_of(&self->posed, ALONG);
    const size_t row_stride = other->posed.law->dimensions == 2 ? stride * other->posed.n[ALONG] : 0;
    double sum = 0;
    for (size_t k = 0; k < self->count; k++)
        sum += self->nodes[k].share *
               separation(self->nodes[k].now, other->nodes[k / row * row_stride + k % row * stride].now);
    return sum;
}

double distance_from_start(const solution *self) {
    double sum = 0;
    EACH_NODE(own, self) sum += own->share * separation(own->now, own->start);
    return sum;
}

double distance_from_truth(const solution *self) {
    double sum = 0;
    EACH_NODE(own, self) {
        double u[CATBENCH_MAX_VARIABLES] = {0}, truth[QUANTITIES];
        if (!self->solver || !truth_at(&self->opened, NULL, own->at, u)) return NAN;
        remove_units(&self->posed, u, truth);
        sum += own->share * separation(own->now, truth);
    }
    return sum;
}

double largest_distance_from_start(const solution *self) {
    double largest = 0;
    EACH_NODE(own, self) largest = larger(largest, separation(own->now, own->start));
    return largest;
}

double mean_size(const solution *self) {
    double sum = 0;
    EACH_NODE(own, self) sum += own->share * separation(own->start, (const double[QUANTITIES]){0});
    return sum;
}

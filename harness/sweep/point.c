#include "point.h"

catbench_settings point_settings(const model *chosen, const point *which) {
    const size_t n[2] = {which->n[0], which->problem->law->dimensions == 2 ? which->n[1] : 0};
    return model_settings(chosen, which->problem, which->scheme.name, n, which->threads);
}

phrase point_label(const point *which) {
    const phrase size = which->n[0] ? phrase_of("n=%zu", which->n[0]) : phrase_of("error=%g", which->target_error);
    return phrase_of("%s %.24s %s %s", which->study->name, name_in_path(which->problem->name), which->scheme.name,
                     size.text);
}

uint64_t point_scheme_digest(const point *which) {
    return workshop_scheme_digest(workshop_of(which->problem->law), &which->scheme);
}

double point_step_seconds(const point *which) {
    return 1e-9 * (double)which->n[0] * (double)which->n[1] * which->scheme.rough_cost;
}

double point_steps(const model *chosen, const point *which) {
    const double cfl = model_cfl(chosen, which->problem, which->scheme);
    return case_rough_steps(which->problem, which->n, cfl, which->problem->t_end);
}

#include "line.h"

#include <stdlib.h>

enum { MOMENTUM = 1 };

plane_vector line_normal(const test_case *whole, catbench_point at) {
    const double *box = whole->box;
    const plane_vector way = whole->symmetry == PLANE_SYMMETRY ? (plane_vector){box[3] - box[2], box[1] - box[0]}
                                                               : (plane_vector){at.x, at.y};
    const double length = hypot(way.x, way.y);
    return length > 0 ? (plane_vector){way.x / length, way.y / length} : (plane_vector){0, 0};
}

catbench_point line_point(const line_case *self, catbench_point at) {
    const plane_vector normal = line_normal(self->whole, at);
    return (catbench_point){at.x * normal.x + at.y * normal.y, 0, at.t};
}

void line_spread(const line_case *self, catbench_point at, const double *along, double *u) {
    const plane_vector normal = line_normal(self->whole, at);
    u[0] = along[0];
    u[MOMENTUM] = along[MOMENTUM] * normal.x;
    u[MOMENTUM + 1] = along[MOMENTUM] * normal.y;
    for (int v = MOMENTUM + 1; v < self->along.law->variable_count; v++) u[v + 1] = along[v];
}

static void initial_along(const void *context, catbench_point at, double *along) {
    const line_case *self = context;
    const plane_vector normal = line_normal(self->whole, at);
    double u[CATBENCH_MAX_VARIABLES];
    self->whole->initial(self->whole, (catbench_point){at.x * normal.x, at.x * normal.y, at.t}, u);
    along[0] = u[0];
    along[MOMENTUM] = u[MOMENTUM] * normal.x + u[MOMENTUM + 1] * normal.y;
    for (int v = MOMENTUM + 1; v < self->along.law->variable_count; v++) along[v] = u[v + 1];
}

line_case *line_of(const test_case *whole) {
    line_case *self = malloc(sizeof *self);
    if (!self) return NULL;
    *self = (line_case){*whole, whole};
    self->along.law = catbench_law_find(whole->law->name, 1);
    self->along.symmetry = NO_SYMMETRY;
    self->along.initial = initial_along;
    for (int end = 0; end < 2; end++)
        self->along.box[end] = line_point(self, (catbench_point){.x = whole->box[end], .y = whole->box[2]}).x;
    return self;
}

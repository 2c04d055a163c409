#include "quantity.h"

#include "problems/truth/column_names.h"

#include <strings.h>

size_t quantities_of(const test_case *problem, quantity all[QUANTITY_LIMIT]) {
    const catbench_law *law = problem->law;
    size_t count = 0;
    for (int v = 0; v < law->variable_count; v++) all[count++] = (quantity){law->variables[v], CONSERVED, v};
    for (int v = 0; v < law->variable_count; v++) {
        bool is_new = law_gives_primitive(law, v);
        for (size_t k = 0; k < count; k++) is_new &= strcasecmp(all[k].name, law->primitives[v]) != 0;
        if (is_new) all[count++] = (quantity){law->primitives[v], PRIMITIVE, v};
    }
    if (law->has_surface) {
        all[count++] = (quantity){"bed", BED, 0};
        all[count++] = (quantity){"surface", SURFACE, 0};
    }
    return count;
}

double quantity_value(quantity which, const test_case *problem, catbench_point at, const double *u) {
    if (which.kind == CONSERVED) return u[which.variable];
    if (which.kind == PRIMITIVE) {
        double primitives[CATBENCH_MAX_VARIABLES] = {0};
        problem->law->primitives_of(&problem->constants, case_place(problem, at, u).values, primitives);
        return primitives[which.variable];
    }
    return (which.kind == SURFACE ? u[0] : 0) - (problem->potential ? case_potential(problem, at) : 0);
}

/* A user's program with its law compiled in: each scheme in its arguments must move a wave and keep its mass.
   The first argument is the law's number of dimensions. */
#include <catbench.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

#ifndef LAW_SYMBOL
#define LAW_SYMBOL catbench_user_law
#endif
extern const catbench_law LAW_SYMBOL;

enum { N = 16 };

static double height_at(catbench_point at) { return 1 + 0.1 * sin(2 * acos(-1) * (at.x + at.y)); }

static void wave(const void *context, catbench_point at, double *u) {
    for (size_t v = 0; v < catbench_law_variables(context); v++) u[v] = v ? 0 : height_at(at);
}

static bool moves_and_conserves(const char *scheme, size_t rows) {
    const catbench_problem problem = {
        .law = &LAW_SYMBOL,
        .box = {0, 1, 0, 1},
        .ghosts = {CATBENCH_PERIODIC, CATBENCH_PERIODIC, CATBENCH_PERIODIC, CATBENCH_PERIODIC},
        .initial = wave,
        .context = &LAW_SYMBOL};
    catbench_error error = {CATBENCH_OK, "ok"};
    catbench_solver *solver =
        catbench_solver_new(&problem, &(catbench_settings){.scheme = scheme, .n = {N, N}}, &error);
    const bool stepped = solver && catbench_solver_advance(solver, INFINITY, 5, &error) == CATBENCH_OK;
    double gained = 0, moved = 0;
    for (size_t node = 0; stepped && node < N * rows; node++) {
        double u[CATBENCH_MAX_VARIABLES];
        const catbench_point at = catbench_solver_read(solver, node % N, node / N, u);
        gained += u[0] - height_at(at);
        moved += fabs(u[0] - height_at(at));
    }
    catbench_solver_release(solver);
    printf("%s: %s, moved %g and gained %g\n", scheme, error.message, moved, gained);
    return stepped && moved > 1e-3 && fabs(gained) < 1e-12;
}

int main(int count, char **arguments) {
    bool sound = count > 2;
    for (int k = 2; k < count; k++)
        sound &= moves_and_conserves(arguments[k], strcmp(arguments[1], "2") == 0 ? N : 1);
    return !sound;
}

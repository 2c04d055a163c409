/* A dam break through libcatbench.  cc library.c $(pkg-config --cflags --libs catbench) */
#include <catbench.h>

#include <stdint.h>
#include <stdio.h>

static void dam(const void *context, catbench_point at, double *u) {
    const double *reservoir = context;
    u[0] = at.x < 5 ? *reservoir : 0.001; /* h */
    u[1] = 0;                             /* q */
}

int main(void) {
    const double reservoir = 0.005;
    const catbench_problem problem = {.law = catbench_law_find("shallow-water", 1),
                                      .box = {0, 10},
                                      .ghosts = {CATBENCH_FREE, CATBENCH_FREE},
                                      .initial = dam,
                                      .context = &reservoir};
    const catbench_settings settings = {.scheme = "gcat4", .n = {400}};
    catbench_error error;
    catbench_solver *solver = catbench_solver_new(&problem, &settings, &error);
    if (!solver || catbench_solver_advance(solver, 6, SIZE_MAX, &error) != CATBENCH_OK) {
        fprintf(stderr, "%s\n", error.message);
        catbench_solver_release(solver);
        return 1;
    }
    double u[CATBENCH_MAX_VARIABLES];
    const catbench_point at = catbench_solver_read(solver, 220, 0, u);
    printf("after %zu steps, h = %.5f at x = %.2f and t = %g\n", catbench_solver_steps(solver), u[0], at.x, at.t);
    catbench_solver_release(solver);
    return 0;
}

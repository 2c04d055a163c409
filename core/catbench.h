/* libcatbench: Compact Approximate Taylor solvers for U_t + sum_d F_d(U)_{x_d} = sum_d S_d(U) H_{x_d} + R(U, t).
   The library prints nothing, never exits and keeps no global state: solvers may run side by side. */
#ifndef CATBENCH_H
#define CATBENCH_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CATBENCH_VERSION "0.4.0"
#define CATBENCH_API __attribute__((visibility("default")))

enum { CATBENCH_MAX_VARIABLES = 16, CATBENCH_MAX_CONSTANTS = 4 };

typedef enum { CATBENCH_OK, CATBENCH_INVALID, CATBENCH_NO_MEMORY, CATBENCH_DIVERGED } catbench_status;

typedef struct {
    catbench_status status;
    char message[512];
} catbench_error;

typedef enum {
    CATBENCH_FIXED,    /* keep the initial data */
    CATBENCH_FREE,     /* copy the last node, less its weight if the data start at rest there */
    CATBENCH_PERIODIC, /* on both sides or neither */
    CATBENCH_EXACT,    /* follow the exact solution */
    CATBENCH_WALL,     /* mirror about the side of the box */
    CATBENCH_INFLOW,   /* keep the initial momentum and copy the rest; if that is supercritical, keep it all */
    CATBENCH_OUTFLOW,  /* hold subcritical flow back as the initial data do, and copy the rest */
    CATBENCH_OPEN      /* extrapolate the waves that leave, about the stationary solution */
} catbench_ghosts;

typedef enum {
    CATBENCH_NODES, /* the first and last nodes lie on the sides; a periodic box leaves out the last */
    CATBENCH_CELLS  /* the nodes are the centres of n cells, so each side is half a cell beyond the last */
} catbench_grid;

typedef struct {
    double x, y, t;
} catbench_point;

/* Called from several threads at once, and at ghost nodes too. */
typedef void catbench_field(const void *context, catbench_point at, double *values);
/* A constant of the law as a function of the problem's own H. It too is called from several threads at once. */
typedef double catbench_profile(const void *context, double potential);

typedef struct catbench_law catbench_law;
typedef struct catbench_solver catbench_solver;

typedef struct {
    const catbench_law *law;
    double constants[CATBENCH_MAX_CONSTANTS]; /* g, or gamma and theta; 0 takes the default, and -0.0 means 0 */
    double box[4];                            /* left, right, bottom, top */
    catbench_ghosts ghosts[4];                /* in the same order */
    catbench_field *initial;                  /* writes the conserved variables */
    catbench_field *exact;                    /* likewise; needed by CATBENCH_EXACT alone */
    catbench_field *potential;                /* writes H, H_x and in 2D H_y; NULL for no source */
    const void *context;                      /* passed to the fields; must outlive the solver */
} catbench_problem;

typedef enum { CATBENCH_MINMOD, CATBENCH_SUPERBEE, CATBENCH_VAN_LEER } catbench_limiter;

typedef struct {
    double threshold;         /* a stencil is smooth from this indicator up; 0.9 */
    double epsilon;           /* the floor of the weights; 0 takes the scheme's own: acat 1e-8, weno5 1e-6 */
    catbench_limiter limiter; /* acat: minmod */
    bool upwind;              /* acat, scalar laws: limit on the upwind ratio alone; false */
} catbench_adaptivity;

typedef struct {
    const char *scheme;                    /* "cat4", "wbgcat6", "weno5", ... */
    size_t n[2];                           /* nodes along x and y; n[1] is not read in 1D */
    double cfl;                            /* 0 takes the scheme's default */
    int threads;                           /* 0 picks a count that suits the grid */
    const catbench_adaptivity *adaptivity; /* NULL takes the defaults above */
} catbench_settings;

/* A built-in law, by its name in docs/cases.md; otherwise NULL. The scalar ones are in 1D only. */
CATBENCH_API const catbench_law *catbench_law_find(const char *name, int dimensions);
CATBENCH_API size_t catbench_law_variables(const catbench_law *law);
/* The name of a law's k-th coefficient field, or NULL past the last. */
CATBENCH_API const char *catbench_law_field(const catbench_law *law, size_t k);

/* NULL on failure. Here and below, `error` may be NULL. */
CATBENCH_API catbench_solver *catbench_solver_new(const catbench_problem *problem,
                                                  const catbench_settings *settings, catbench_error *error);
/* The same for a law with coefficient fields. `fields` writes them all, in the law's order, and gets the problem's
 * context. */
CATBENCH_API catbench_solver *catbench_solver_new_with_fields(const catbench_problem *problem,
                                                              catbench_field *fields,
                                                              const catbench_settings *settings,
                                                              catbench_error *error);
/* The same, where theta is a function of H: see docs/library.md. `profile` gets the problem's context, and only
   well-balanced schemes call it. Either function may be NULL. */
CATBENCH_API catbench_solver *catbench_solver_new_with_profile(const catbench_problem *problem,
                                                               catbench_field *fields, catbench_profile *profile,
                                                               const catbench_settings *settings,
                                                               catbench_error *error);
/* The same on either kind of grid. The functions above take CATBENCH_NODES. */
CATBENCH_API catbench_solver *catbench_solver_new_on_grid(const catbench_problem *problem, catbench_field *fields,
                                                          catbench_profile *profile, catbench_grid grid,
                                                          const catbench_settings *settings, catbench_error *error);
CATBENCH_API void catbench_solver_release(catbench_solver *solver);

/* Steps until `t_end` or for `max_steps` more steps, whichever comes first; INFINITY or SIZE_MAX lifts one limit.
   A solver whose step has failed keeps its last sound state, and goes no further. A call that reaches `t_end` also
   gives CATBENCH_DIVERGED if the state has blown up; that state stays, and the verdict binds no later call. */
CATBENCH_API catbench_status catbench_solver_advance(catbench_solver *solver, double t_end, size_t max_steps,
                                                     catbench_error *error);
CATBENCH_API size_t catbench_solver_steps(const catbench_solver *solver);
CATBENCH_API double catbench_solver_time(const catbench_solver *solver);

/* Writes the conserved variables of node (i, j), and returns its place and time: NaN if there is no such node. */
CATBENCH_API catbench_point catbench_solver_read(const catbench_solver *solver, size_t i, size_t j, double *u);

#ifdef __cplusplus
}
#endif
#endif

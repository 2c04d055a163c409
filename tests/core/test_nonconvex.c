/* Scalar fluxes that are not convex get the entropy solution. */
#include "problems/file/case_file.h"
#include "tests/support/check.h"

extern const catbench_law nonconvex;

typedef struct {
    double oil, cubic, sine, left, right, t_end;
} jump;

static double flux(const jump *data, double u) {
    return data->oil * u * u / (u * u + 0.5 * (1 - u) * (1 - u)) + data->cubic * u * u * u + data->sine * sin(u);
}

/* Osher's formula: on the ray x / t, u minimises f(u) - u x / t if the data rise, and else maximises it. */
static void entropy_solution(const jump *data, const double *rays, size_t count, double *solution) {
    enum { VALUES = 2000 };
    const double sign = data->left < data->right ? 1 : -1, step = (data->right - data->left) / (VALUES - 1);
    double fluxes[VALUES];
    for (int k = 0; k < VALUES; k++) fluxes[k] = flux(data, data->left + k * step);
    for (size_t i = 0; i < count; i++) {
        double least = INFINITY;
        for (int k = 0; k < VALUES; k++) {
            const double u = data->left + k * step, value = sign * (fluxes[k] - rays[i] * u);
            if (value < least) least = value, solution[i] = u;
        }
    }
}

static run *solve_jump(const jump *data, const char *scheme, size_t n) {
    run *done = allocate(1, sizeof *done);
    char *text = format_text("[case]\nlaw=nonconvex\nbox=-1,1\nghosts=fixed\nt_end=1\noil=%g\ncubic=%g\nsine=%g\n"
                             "[initial]\nu=x<0 ? %.17g : %.17g\n",
                             data->oil, data->cubic, data->sine, data->left, data->right);
    assert_true(case_file_parse(text, "jump.ini", &nonconvex, &done->problem, NULL) &&
                case_complete(&done->problem, NULL));
    done->solver =
        case_solver(&done->problem, (catbench_settings){.scheme = scheme, .n = {n}, .threads = 1}, NULL, NULL);
    done->nodes = n;
    assert_int_equal(catbench_solver_advance(done->solver, data->t_end, SIZE_MAX, NULL), CATBENCH_OK);
    return done;
}

/* Over the height of the jump. */
static double mean_error(const jump *data, const char *scheme) {
    enum { NODES = 2400 / COARSENING };
    run *done = solve_jump(data, scheme, NODES);
    double sum = 0, u[NODES], rays[NODES], exact[NODES] = {0};
    for (size_t i = 0; i < NODES; i++) rays[i] = catbench_solver_read(done->solver, i, 0, &u[i]).x / data->t_end;
    entropy_solution(data, rays, NODES, exact);
    for (size_t i = 0; i < NODES; i++) sum += fabs(u[i] - exact[i]);
    release(done);
    return sum / NODES / fabs(data->left - data->right);
}

/* The shock is 0.57735 high at x = 0.68301, where its speed is that of the fan behind it. */
TEST(water_drives_out_oil) {
    SKIP_IF_SANITIZED();
    const jump data = {1, 0, 0, 1, 0, 0.5};
    double behind = NAN;
    entropy_solution(&data, &(double){0.67 / 0.5}, 1, &behind);
    EACH_SCHEME(scheme, GUARDED_PLAIN, 4) {
        run *done = solve_jump(&data, scheme, 4000);
        assert_near(value_near(done, 0.67, 0, 0), behind, 0.003, "%s: behind the shock", scheme);
        assert_near(value_near(done, 0.687, 0, 0), 0, 1e-3, "%s: before it", scheme);
        assert_at_most(largest_value(done, 0), 1 + 1e-3, "%s", scheme);
        release(done);
    }
}

TEST(random_jumps_converge_to_it) {
    uint64_t seed = 11;
    for (int trial = 0; trial < 24 / COARSENING; trial++) {
        const double reach = trial % 2 ? 7 : 1;
        const jump data = {0,
                           trial % 2 ? 0 : 1,
                           trial % 2,
                           uniform(&seed, -reach, reach),
                           uniform(&seed, -reach, reach),
                           trial % 2 ? 0.8 : 0.3};
        EACH_SCHEME(scheme, GUARDED_PLAIN, 4)
            assert_at_most(mean_error(&data, scheme), 2e-3 * COARSENING, "%s from %g to %g", scheme, data.left,
                           data.right);
    }
}

RUN_TESTS(T(water_drives_out_oil), T(random_jumps_converge_to_it))

/* The flux evaluations and the bytes that a solver reports, against counts from the definition of each scheme. */
#include "core/solver/state.h"
#include "tests/support/check.h"

/* The stages r = -P + 1 .. P of levels from 1 on, less r = 0, and less r = P where its weight is 0. */
static int stages(int P, int k) { return 2 * P - 1 - (k % 2 == 0); }

static int square_of(int side, int dimensions) { return dimensions == 2 ? side * side : side; }

/* The last level is read on one line for each face. For a single face in 2D, the level before it is read on that
   line and on all those across it: still the whole square. */
static int published_stencil(int P, int dimensions, int faces) {
    int count = 0;
    for (int k = 1; k < 2 * P; k++) {
        const int whole = square_of(2 * P, dimensions);
        count += stages(P, k) * (k == 2 * P - 1 ? faces * 2 * P : whole);
    }
    return count;
}

/* In 2D a level needs no corners if the next one is narrower. */
static int tapered_stencil(int P, int dimensions) {
    int count = 0;
    for (int k = 1; k < 2 * P; k++) {
        const int corners = dimensions == 2 && k % 2 && k < 2 * P - 1 ? 4 : 0;
        count += stages(P, k) * (square_of(2 * (P - k / 2), dimensions) - corners);
    }
    return count;
}

static int64_t evaluations_in_a_step(recipe wanted, size_t n, size_t ny) {
    wanted.n = n;
    wanted.ny = ny;
    wanted.steps = 1;
    run *done = solve(wanted);
    const uint64_t count = cb_solver_tally(done->solver).counts.flux_evaluations;
    release(done);
    return (int64_t)count;
}

/* Differences between grids leave out the work at the edges. Each node evaluates F(U) once, besides `more`. */
static void check_evaluations(int dimensions, const char *family, int order, int more) {
    enum { N = 64, EXTRA = 8, NY = 24 };
    const phrase scheme = phrase_of("%s%d", family, order);
    const recipe wanted = {dimensions == 2 ? "euler-steady-linear" : "linear-wave", scheme.text, .cfl = 0.1};
    int64_t added = evaluations_in_a_step(wanted, N + EXTRA, NY + 1) - evaluations_in_a_step(wanted, N, NY + 1);
    if (dimensions == 2)
        added -= evaluations_in_a_step(wanted, N + EXTRA, NY) - evaluations_in_a_step(wanted, N, NY);
    assert_near((double)added / EXTRA, 1 + more, 0, "%s in %dD: %g for %d", scheme.text, dimensions,
                (double)added / EXTRA, 1 + more);
}

TEST(flux_evaluations_follow_from_the_stencils) {
    for (int dimensions = 1; dimensions <= 2; dimensions++) {
        for (int P = 1; P <= catbench_law_find("linear", 1)->max_half_width; P++) {
            const int own = published_stencil(P, dimensions, dimensions), tapered = tapered_stencil(P, dimensions);
            /* F(U*) on the union of a node's stencils, which lacks a corner in 2D, and again at the node. */
            const int stationary = square_of(2 * P + 1, dimensions) - (dimensions == 2) + 1;
            int field = 0;
            for (int k = 1; k < 2 * P; k++) field += stages(P, k);
            check_evaluations(dimensions, "cat", 2 * P, own);
            check_evaluations(dimensions, "wbcat", 2 * P,
                              own + dimensions * published_stencil(P, dimensions, 1) + stationary);
            check_evaluations(dimensions, "tcat", 2 * P, tapered);
            check_evaluations(dimensions, "wbtcat", 2 * P, tapered + square_of(2 * P, dimensions));
            check_evaluations(dimensions, "lat", 2 * P, field);
            if (P < 2 || P > 4) continue;
            /* In each stage a face has one evaluation at each node, or two and one of U*. In 2D, Z_x needs F(U*)
             * once more. */
            check_evaluations(dimensions, "mcat", 2 * P, 1 + 2 * dimensions * 2 * P);
            check_evaluations(dimensions, "wbmcat", 2 * P, 1 + 2 * (dimensions * 6 * P + (dimensions - 1) * 2 * P));
        }
        check_evaluations(dimensions, "weno", 5, 3); /* the later stages of RK4 */
    }
}

TEST(bytes_are_those_of_the_fields_that_a_step_reads_and_writes) {
    static const struct {
        const char *name, *scheme;
        bool fused;
        int doubles;
    } steps[] = {
        {"burgers-wave", "cat4", false, 1 + 1},           /* U in and out */
        {"euler-vortex", "gcat6", false, 4 + 4},          /* whatever the order */
        {"euler-vortex", "wbcat4", false, 4 + 4},         /* with no H there is nothing to balance */
        {"swe-wave", "muscl2", false, 2 + 2 + 1},         /* and H_x */
        {"euler-pulse", "cat2", false, 4 + 4 + 2},        /* and H_x and H_y */
        {"euler-pulse", "wbcat2", false, 4 + 4 + 2 + 1},  /* and H at the nodes */
        {"euler-pulse", "wbtcat2", false, 4 + 4 + 2 + 2}, /* and at the centres of the stencils */
        {"burgers-wave", "weno5", false, 2 + 3 + 3 + 5},  /* RK4 reads U and the last stage, and at the end all */
        {"linear-wave", "lat4", false,
         2 + 3 + 4 + 5 + 4}, /* a pass reads all levels so far and H_x, and writes one */
        {"euler-vortex", "mcat6", false, 4 * (1 + 3 + 4 + 1)}, /* U* and the faces, out and in again */
        {"euler-vortex", "lat4", false, 4 * (2 + 3 + 4 + 5)},
        {"euler-pulse", "lat4", true, 4 * (1 + 4) + 2}, /* a wavefront reads U and the gradient once */
    };
    for (size_t k = 0; k < LENGTH(steps); k++) {
        run *ready = prepare((recipe){steps[k].name, steps[k].scheme, .n = 40});
        ready->solver->fused = steps[k].fused;
        assert_near(cb_solver_bytes_moved(ready->solver), 8 * steps[k].doubles, 0, "%s %s", steps[k].name,
                    steps[k].scheme);
        release(ready);
    }
}

RUN_TESTS(T(flux_evaluations_follow_from_the_stencils),
          T(bytes_are_those_of_the_fields_that_a_step_reads_and_writes))

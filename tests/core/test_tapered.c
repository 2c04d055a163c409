/* What tapered and two-stage CAT have beyond CAT: symmetry, conservation when well-balanced, and tcat's own
 * stability limits. */
#include "tests/support/check.h"

#include <complex.h>

#define BOWL                                                                                                       \
    "[case]\nlaw=euler\nbox=-1,1,-1,1\nghosts=wall\nt_end=0.1\nH=0.2*(2-cos(pi*x)-cos(pi*y))\n"                    \
    "H_x=0.2*pi*sin(pi*x)\nH_y=0.2*pi*sin(pi*y)\n[initial]\nrho=exp(-H)\nu=0\nv=0\np=exp(-H)*(1+0.2*exp(-6*(x^2+"  \
    "y^2)))\n"

TEST(mirror_images_agree_to_round_off) {
    EACH_SCHEME(scheme, UNLIMITED_CAT, 10) {
        if (registered_scheme(scheme)->family == &cb_cat_family) continue;
        run *done = solve((recipe){BOWL, scheme, .n = 22, .steps = 8 / COARSENING});
        /* A one-sided difference over 1/1024 of a step rounds 32 times as much as a centred one over 1/32. */
        const double rounding = strncmp(scheme, "mcat", strlen("mcat")) == 0 ? 32e-13 : 1e-13;
        for (mirror about = MIRROR_X; about <= MIRROR_DIAGONAL; about++)
            assert_at_most(asymmetry(done, about), rounding, "%s, mirror %d", scheme, about);
        release(done);
    }
    run *leaning = solve((recipe){BOWL, "cat2", .n = 22, .steps = 8});
    assert_at_most(1e-7, asymmetry(leaning, MIRROR_X), "cat, which is not centred");
    release(leaning);
}

static double mass_drift(recipe wanted) {
    double drift[CATBENCH_MAX_VARIABLES];
    run *done = solve(wanted);
    cb_solver_drift(done->solver, drift);
    release(done);
    return fabs(drift[0]);
}

TEST(the_balanced_form_conserves_mass) {
    const char *box = "[case]\nlaw=euler\nbox=0,1\nghosts=wall\nt_end=2\nH=2*x\n[initial]\nrho=exp(-H)*(1+0.2*exp(-"
                      "50*(x-0.5)^2))\nu=0\np=exp(-H)\n";
    EACH_OF(scheme, "wbtcat2", "wbtcat4", "wbtcat6", "wbmcat4", "wbmcat8") {
        assert_at_most(mass_drift((recipe){box, scheme, .n = 51}), 1e-14, "%s in a closed box", scheme);
        assert_at_most(mass_drift((recipe){BOWL, scheme, .n = 21}), 1e-14, "%s in 2D", scheme);
        assert_at_most(mass_drift((recipe){"swe-wave", scheme, .n = 100}), 1e-14, "%s in shallow water", scheme);
    }
    assert_at_most(1e-12, mass_drift((recipe){box, "wbcat4", .n = 51}), "wbcat, which does not conserve");
}

/* A cold gas carries its density like a dye, so one step turns a spike into the scheme's weights for advection.
   Their Fourier transform is von Neumann's amplification factor. */
static double growth_in_a_step(const char *scheme, double cfl, double share_of_x) {
    enum { N = 24, MODES = 32 };
    char *text = format_text("[case]\nlaw=euler\nbox=0,%d,0,%d\nghosts=periodic\nt_end=1\n[initial]\n"
                             "rho=1+0.01*(x==12&&y==12)\nu=%g\nv=%g\np=1e-11\n",
                             N, N, share_of_x, 1 - share_of_x);
    run *done = solve((recipe){text, scheme, .n = N, .steps = 1, .cfl = cfl});
    double weights[N][N], largest = 0;
    for (size_t node = 0; node < N * N; node++) weights[node / N][node % N] = (value_at(done, node, 0) - 1) / 0.01;
    for (int a = 0; a <= MODES / 2; a++)
        for (int b = 0; b < MODES; b++) {
            double complex factor = 0;
            for (int j = 7; j <= 17; j++)
                for (int i = 7; i <= 17; i++)
                    factor += weights[j][i] * cexp(2 * M_PI * I * (a * i + b * j) / MODES);
            if (!(cabs(factor) <= largest)) largest = cabs(factor);
        }
    release(done);
    free(text);
    return largest - 1;
}

TEST(the_stated_limits_are_stable_and_close) {
    test_case vortex;
    assert_true(case_open("euler-vortex", NULL, &vortex, NULL));
    EACH_OF(name, "tcat2", "tcat4", "tcat6", "tcat8", "tcat10") {
        cb_scheme scheme;
        assert_true(cb_scheme_parse(vortex.law, vortex.law->max_half_width, name, &scheme, NULL));
        double beyond = 0;
        for (int percent = 50; percent < 100; percent += 15) {
            assert_at_most(growth_in_a_step(name, scheme.stable_cfl, percent / 100.0), 1e-6, "%s", name);
            beyond = fmax(beyond, growth_in_a_step(name, scheme.stable_cfl + 0.15, percent / 100.0));
        }
        assert_at_most(1e-3, beyond, "%s above its limit", name);
    }
}

RUN_TESTS(T(mirror_images_agree_to_round_off), T(the_balanced_form_conserves_mass),
          T(the_stated_limits_are_stable_and_close))

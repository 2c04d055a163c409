/* gcat on smooth flow, in 2D and over a bed. A run that finishes was admissible at every node and step. */
#include "tests/support/check.h"

TEST(smooth_flow_keeps_the_error_of_cat) {
    const recipe smooth[] = {{"euler-vortex", .n = 64},
                             {"euler-vortex", .n = 128, .t_end = 0.2},
                             {"euler-wave", .n = 41},
                             {"linear-ramp", .n = 41}};
    for (size_t k = 0; k < LENGTH(smooth); k++)
        EACH_OF(scheme, "gcat4", "gcat6") {
            recipe guarded = smooth[k], plain = smooth[k];
            guarded.scheme = scheme;
            plain.scheme = scheme + 1;
            assert_near(l1_error(guarded) / l1_error(plain), 1, 0.1, "%s %s", guarded.name, scheme);
        }
}

TEST(shocks_in_2d_finish_and_conserve) {
    EACH_OF(scheme, "gcat2", "gcat4", "gcat6", "wbgcat4") {
        run *open = solve((recipe){"euler-quadrants", scheme, .n = 36}),
            *walled = solve((recipe){"euler-blast", scheme, .n = 29});
        double drift[4];
        cb_solver_drift(walled->solver, drift);
        assert_at_most(largest_drift(open), 1e-12, "%s on the quadrants", scheme);
        assert_at_most(fabs(drift[0]), 1e-12, "%s: mass in the walled box", scheme);
        assert_true(cb_solver_tally(walled->solver).counts.by_half_width[0] > 0);
        release(open);
        release(walled);
    }
}

TEST(transcritical_flows_settle) {
    EACH_OF(name, "swe-bump-transcritical", "swe-bump-jump") {
        double coarse = 0.2;
        for (size_t n = 100; n <= 400 / COARSENING; n *= 2) {
            const double fine = l1_error((recipe){name, "wbgcat4", .n = n});
            assert_at_most(fine, 0.7 * coarse, "%s n=%zu", name, n);
            coarse = fine;
        }
    }
}

TEST(a_dam_breaks_over_a_dry_bump) {
    const char *text = "[case]\nlaw=shallow-water\nbox=0,25\nghosts=wall\nt_end=12\nH=-0.3*exp(-(x-12)^2)\n["
                       "initial]\nh=x<6 ? 1 : 1e-9\nu=0\n";
    EACH_OF(scheme, "gcat4", "wbgcat2", "wbgcat4") {
        run *done = solve((recipe){text, scheme, .n = 200});
        assert_at_most(0.01, value_at(done, 190, 0), "%s: the water has crossed", scheme);
        release(done);
    }
}

RUN_TESTS(T(smooth_flow_keeps_the_error_of_cat), T(shocks_in_2d_finish_and_conserve), T(transcritical_flows_settle),
          T(a_dam_breaks_over_a_dry_bump))

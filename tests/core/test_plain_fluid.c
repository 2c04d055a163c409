/* What the model `fluid` finds out for a law that gives only its flux, its source and its speed. */
#include "tests/support/check.h"

extern const catbench_law polytropic_fluid, water_by_ode, nozzle_gas;

/* 3 rho^2 / 2 + H is constant. */
TEST(any_power_of_the_density_rests_at_walls_and_steps) {
    const char *text =
        "[case]\nlaw=polytropic\nbox=0,1\nghosts=wall\nt_end=0.3\nH=0.5*x+(x>0.51 ? 0.3 : 0)\nH_x=0.5\n"
        "[initial]\nrho=sqrt(1-H/1.5)\nu=0\n[exact]\nrho=sqrt(1-H/1.5)\nu=0\n";
    assert_at_most(max_error((recipe){text, "wbgcat2", .n = 31, .law = &polytropic_fluid}), 1e-12, "the change");
}

/* The step is as high as Bernoulli's law wants for the two depths. */
TEST(a_stream_crosses_a_step_on_its_stationary_solution) {
    const char *text =
        "[case]\nlaw=shallow-water\nbox=0,1\nghosts=fixed\nt_end=0.3\ng=1\nH=d+0.125/d^2\nH_x=0\n[define]\n"
        "d=x>0.51 ? 1.4 : 1\n[initial]\nh=d\nq=0.5\n[exact]\nh=d\nq=0.5\n";
    EACH_OF(scheme, "gcat2", "wbgmcat4")
        assert_at_most(max_error((recipe){text, scheme, .n = 31, .law = &water_by_ode}), 1e-12, "%s", scheme);
}

/* A side that held the density would answer the warm patch with sound. */
TEST(an_outflow_holds_the_pressure_of_an_ideal_gas) {
    const char *text = "[case]\nlaw=nozzle\nbox=0,1\nghosts=fixed,outflow\nt_end=0.8\n[initial]\n"
                       "rho=1-0.1*exp(-200*(x-0.6)^2)\nu=0.5\np=1\n";
    run *done = solve((recipe){text, "gcat4", .n = 61, .law = &nozzle_gas});
    assert_at_most(value_at(done, done->nodes - 1, 0), 0.92, "the patch is at the side");
    for (size_t node = 0; node < done->nodes; node++)
        assert_near(value_at(done, node, 1) / value_at(done, node, 0), 0.5, 1e-3, "the velocity at node %zu", node);
    release(done);
}

RUN_TESTS(T(any_power_of_the_density_rests_at_walls_and_steps),
          T(a_stream_crosses_a_step_on_its_stationary_solution), T(an_outflow_holds_the_pressure_of_an_ideal_gas))

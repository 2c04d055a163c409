/* How often a node has failed, as the rounds of a pass see it. */
#include "core/fallback/ledger.h"
#include "core/solver/state.h"
#include "tests/support/check.h"

TEST(a_failure_counts_from_the_next_round_and_until_the_pass_ends) {
    enum { RUNGS = 2 };
    _Atomic uint32_t ledger[2] = {0};
    cb_rounds rounds = {ledger, CB_LAST_ROUND, CB_LAST_ROUND};
    assert_false(cb_is_redoing(&rounds));
    for (int failures = 0; failures <= RUNGS; failures++, rounds.current++) {
        assert_int_equal(cb_failures_of(&rounds, 1), failures);
        assert_int_equal(cb_note_failure(&rounds, 1, RUNGS), failures < RUNGS);
        assert_int_equal(cb_failures_of(&rounds, 1), failures);
        assert_int_equal(cb_failures_of(&rounds, 0), 0);
    }
    assert_true(cb_is_redoing(&rounds));
    rounds.first = rounds.current;
    assert_int_equal(cb_failures_of(&rounds, 1), 0);
    assert_true(cb_note_failure(&rounds, 1, RUNGS));
}

TEST(a_run_is_the_same_when_its_rounds_start_again) {
    const recipe wanted = {"euler-toro-2", "gcat4", .t_end = 0.05, .set = {"left=1,-5,0.4", "right=1,5,0.4"}};
    run *plain = solve(wanted), *aged = prepare(wanted);
    aged->solver->rounds.current = CB_LAST_ROUND - 4;
    assert_int_equal(catbench_solver_advance(aged->solver, wanted.t_end, SIZE_MAX, NULL), CATBENCH_OK);
    assert_true(cb_solver_tally(plain->solver).redone > 0);
    assert_true(aged->solver->rounds.current < CB_LAST_ROUND / 2);
    assert_at_most(largest_difference(plain, aged), 0, "the state");
    release(plain);
    release(aged);
}

RUN_TESTS(T(a_failure_counts_from_the_next_round_and_until_the_pass_ends),
          T(a_run_is_the_same_when_its_rounds_start_again))

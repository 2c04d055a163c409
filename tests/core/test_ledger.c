/* How often a node has failed, as the rounds of a pass see it. */
#include "core/fallback/ledger.h"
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

RUN_TESTS(T(a_failure_counts_from_the_next_round_and_until_the_pass_ends))

# The helpers of common.sh fail when they should.
. tests/cli/common.sh

# verdict CODE: what run_tests makes of a test with that body. It goes on after the code, as a real test would.
verdict() {
    local files='printf "a\nb\n" >f; echo "{\"k\": 2}" >out; mkdir r; printf "# c\nx\ty\n1\t2\n" >r/results.tsv'
    (cd "$ROOT" && bash -c ". tests/cli/common.sh; test_it() { $files; $1; true; }; run_tests" 2>/dev/null | tail -1)
}

# These two judge without the helpers that they test.
pass() { for code; do [ "$(verdict "$code")" = '1 passed, 0 failed' ] || { echo "  did not pass: $code" && exit 1; }; done; }
never_pass() { for code; do [ "$(verdict "$code")" = '0 passed, 1 failed' ] || { echo "  did not fail: $code" && exit 1; }; done; }

test_searches() {
    pass 'has f a' 'lacks f c' 'echo b | lists f'
    never_pass 'has f c' 'has missing a' 'has f ""' 'lacks f a' 'lacks missing a' 'lacks r a'
    never_pass 'echo c | lists f' 'echo a | lists missing' ': | lists f' 'cat missing | lists f'
}

test_comparisons() {
    pass 'same a a' 'is -e f' 'holds "a < 2" a=1e-3'
    never_pass 'same a b' 'is -e missing' 'holds "a < 2" a=3' 'holds "a < 2" a=nan' 'holds "a < 2" a=' 'holds "a <" a=1'
}

test_readers() {
    pass 'same "$(json k) $(column r y)" "2 2"' "same \"\$(column r y 'c(\"x\") > 1')\" ''"
    never_pass 'same "$(json z)" ""' 'same "$(column missing x)" ""' 'same "$(column r z)" "$(column r z)"'
    never_pass "same \"\$(column r y 'c(\"z\") == 7')\" ''"
}

test_statuses() {
    pass 'ok list' 'refused unknown run no-such-case' 'for name in $(names studies); do :; done'
    never_pass 'ok run no-such-case' 'refused unknown list' 'false' 'for name in $(names nothing); do :; done'
}

test_no_failure_is_lost_in_a_pipeline_or_a_substitution() {
    never_pass 'has f c | cat' 'echo "$(has f c)"' 'for word in $(: | some); do :; done'
}

run_tests

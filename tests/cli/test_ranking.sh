# Who is ranked at an error, and what is said of the others.
. tests/cli/common.sh

# race ROW...: each row is "scheme n seconds error_l1 note status order". The reference's own error is 0.03.
race() {
    mkdir r
    {
        echo scheme n seconds error_l1 note status order study case threads steps ns_per_update ns_low ns_high reference_error_l1 target_error settings release
        printf "%s accuracy a 1 1 1 1 1 0.03 ${TARGET:-NaN} default 0.3.0\n" "$@"
    } | tr ' ' '\t' >r/results.tsv
    PATH=/no/gnuplot/to/wait/for exits 1 report r --tables markdown
}
MUSCL=('muscl2 10 1 0.4 none ok 2' 'muscl2 40 16 0.1 none ok 2')

# With the reference's error gcat4 may have 0.05 at 16 s, and so passes 0.1 halfway from 1 s, on logarithmic axes.
test_a_scheme_below_the_reference_is_ranked_by_a_bound() {
    race "${MUSCL[@]}" 'gcat4 10 1 0.2 none ok 4' 'gcat4 40 16 0.02 below-reference ok 4'
    has r/fastest-a.md '| 1e-01 | gcat4 | at most 4 s |' && has r/convergence-a.md "finer grids: near the reference's own error"
}

test_an_error_that_may_be_above_the_target_is_not_interpolated() {
    race "${MUSCL[@]}" 'gcat4 10 1 0.2 none ok 4' 'gcat4 40 20 0.08 below-reference ok 4'
    has r/fastest-a.md "| 1e-01 | muscl2 | 16 s | gcat4 | at most 20 s | gcat4 (passed it near the reference's own error) |"
}

test_a_scheme_with_no_trusted_grid_can_win() {
    race "${MUSCL[@]}" 'gcat4 10 0.5 0.05 below-reference ok 4'
    has out 'soonest by gcat4, in at most 500 ms; the best non-CAT scheme, muscl2, takes over'
    has r/convergence-a.md "every grid: near the reference's own error"
}

test_no_race_is_held_below_what_the_reference_can_tell() {
    race 'gcat4 10 1 0.2 none ok 4' 'gcat4 40 16 0.001 below-reference ok 4'
    has r/fastest-a.md '| 1e-01 |' && lacks r/fastest-a.md 1e-02
}

test_those_without_a_rank_are_named_with_the_reason() {
    race "${MUSCL[@]}" 'cat4 10 NaN NaN none diverged 4' 'cat6 10 NaN NaN none diverged 6' 'acat4 10 0.1 9 none ok 4'
    has r/accuracy-a.md '| cat4 | - | - | 4 | not ranked: diverged |' && has r/accuracy-a.md 'not ranked: no grid fine enough'
    for file in out r/fastest-a.md; do has $file 'acat4 (no grid fine enough); cat4, cat6 (diverged)'; done
    has r/convergence-a.md 'every grid: diverged'
}

test_a_search_ranks_a_run_that_ends_below_the_reference() {
    TARGET=0.1 race "${MUSCL[1]}" 'gcat4 10 2 0.08 below-reference ok 4' 'acat4 99 NaN 0.5 none unreached 4'
    has out 'soonest by gcat4, in 2 s; the best non-CAT scheme, muscl2, takes 8.00 times as long. Undecided: acat4 (unreached)'
}

test_a_file_has_its_declared_order() {
    race 'mine.c 10 1 8 none ok 3' 'mine.c 20 4 1 none ok 3'
    has r/convergence-a.md '| mine.c | 3 | 3.00 |' && has r/accuracy-a.md '| 1.00 | 3 |' && has r/convergence-a.gp 'orders = " 3"'
}

test_the_time_to_the_same_error_counts_a_baseline_below_the_reference() {
    mkdir r
    tr ' ' '\t' >r/results.tsv <<END
study case scheme n threads status steps seconds ns_per_update ns_low ns_high error_l1 baseline ratio note
overhead a acat4 99 1 ok 1 1 1 1 1 1 cat4 1.25 none
accuracy a acat4 10 1 ok 1 6 1 1 1 0.2 none NaN none
accuracy a cat4 10 1 ok 1 2 1 1 1 0.05 none NaN below-reference
END
    PATH=/no/gnuplot/to/wait/for exits 1 report r && has out 'acat4 takes over 3.00 times as long as cat4'
}

run_tests

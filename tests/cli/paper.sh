# `paper`, whole. It takes about a minute.
. tests/cli/common.sh

test_the_paper_is_run_and_judged() {
    ok paper --out p
    has out 'Table 1 (Linear order test, CAT) agrees' && has out 'Table 7 (Shallow water, perturbed stationary solution: h) does not agree'
    has out 'wbacat2 at n = 101 is not reproduced'
    same "$(grep -c '^- Table' out) $(grep -c '<img' p/index.html) $(grep -vc '^#' p/tables.tsv)" '13 26 257'
    refused 'already holds' paper --out p
}

run_tests

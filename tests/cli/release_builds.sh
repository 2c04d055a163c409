# The law files and scheme files of release 0.3.0 still work. test_release.sh has the checks that compile little.
. tests/cli/common.sh
. tests/cli/pinned.sh

RELEASE=$ROOT/tests/data/release-0.3.0
LAWS=$RELEASE/examples/laws SCHEMES=$RELEASE/examples/schemes

# An explicit step that R sets follows from a difference quotient, which is good to 1e-9. muscl2 has another rule
# for where water over a bed gets no slopes.
test_its_laws_and_schemes_give_the_same_solutions() {
    gives_the_pinned_sums "$RELEASE/compiled-runs.txt" '(relaxation-shock|inertial).*cat[24]$' 1e-10 'geostrophic.*muscl2' 1e-6
}

test_a_law_with_a_source_and_a_field_keeps_its_json_keys() {
    ok run "$LAWS/run-out.ini" --law "$LAWS/river.c" --scheme gcat2 --n 40 --steps 5 --json
    has_the_json_keys "$RELEASE/json-keys-of-a-law.txt"
}

# -O0 builds a law ten times as fast.
test_each_law_builds_whole_and_runs_its_cases() {
    local law case
    for law in "$LAWS"/*.c; do
        "$BUILD/catbench-law" "$law" --max-order 4 -O0 -o law.so
        for case in $(grep -lx "law = $(basename "$law" .c)" "$LAWS"/*.ini | some); do
            ok run "$case" --law law.so --scheme gcat4,gmcat4,muscl2 --n 24 --steps 10 --json
            same "$(json status | xargs) $(json steps | xargs)" 'ok ok ok 10 10 10'
        done
    done
}

test_the_manuals_functions_of_a_face_are_all_called_and_judged() {
    local scheme=$RELEASE/more/every_face_function.c
    same "$(grep -oE '\<face_[a-z_]+\(' "$scheme" | sort -u | wc -l)" 25
    exits 1 run swe-wave --n 24 --steps 3 --scheme "$scheme:threshold=0:limiter=minmod" --json
    same "$(json status)" diverged
}

test_its_upwind_scheme_has_order_3() {
    ok converge linear-wave --n 80,160 --schemes "$SCHEMES/upwind3.c" --format tsv
    holds '(order - 3)^2 < 0.1^2' order="$(tail -1 out | cut -f 5)"
}

test_its_adaptive_scheme_keeps_the_mass_at_a_shock() {
    ok run euler-shock-tube --scheme "acat4,$SCHEMES/conservative_acat.c" --json
    holds 'drift^2 < 1e-28' drift="$(json drift | tail -1)"
    holds 'own < acat' acat="$(json error_l1 | head -1)" own="$(json error_l1 | tail -1)"
}

run_tests

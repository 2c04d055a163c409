# Scripts, programs, laws, case files and results written for release 0.1.0 still work.
. tests/cli/common.sh
RELEASE=$ROOT/tests/data/release-0.1.0

# lists FILE: every line of the standard input is a line of FILE.
lists() { same "$(grep -vxFf "$1" || true)" ''; }

test_its_options_and_names_are_offered() {
    for command in $(cut -d ' ' -f 1 "$RELEASE/options.txt" | uniq); do
        ok "$command" --help && sed -n "s/^  \(--[a-z-]*\).*/$command \1/p" out
    done >options
    lists options <"$RELEASE/options.txt"
    for kind in cases schemes studies; do ok list $kind && sed "s/^/$kind /" out; done >names
    lists names <"$RELEASE/names.txt"
}

test_its_options_take_the_same_values() {
    model='--cfl 0.5 --t-end 0.01 --set amplitude=0.5 --limiter vanleer --upwind --epsilon 1e-6 --threshold 0.8 --pin spread'
    for scheme in acat4 gcat4; do
        ok run linear-wave $model --scheme $scheme --n 40 --steps 9 --threads 2 --output u.vtk --plot u.svg --reference --json
        same "$(json status) $(json cfl) $(json t) $(json threads)" 'ok 0.5 0.01 2'
    done
    sweep="bench accuracy $model --cases linear-wave --schemes cat2 --n 16 --threads 1 --target-error 1e-3 --counters PAPI_TOT_CYC"
    sweep="$sweep --full --budget 60 --samples 6 --seed 7 --shard 1/1 --formats pdf --out r"
    ok $sweep --dry-run && same "$(head -1 out | cut -f 1-6 | tr '\t' ' ')" 'study case scheme n threads estimated_seconds'
    ok $sweep && ok $sweep --resume && ok $sweep --force
    same "$(column r variant | tr '\n' ' ')" 'none search '
    ok report r --out merged --formats png && ok compare r merged --noise 5 --threshold 10%
}

test_its_json_keys_keep_their_types() {
    ok run burgers-ramp --t-end 0.001 --reference --json
    grep -o '"[a-z_0-9]*": .' out |
        sed 's/"\(.*\)": /\1 /; s/ [-0-9]$/ number/; s/ "$/ text/; s/ \[$/ array/; s/ {$/ object/; s/ [tf]$/ boolean/' >keys
    lists keys <"$RELEASE/json-keys.txt"
    exits 1 run euler-toro-3 --json && same "$(json status)" diverged && has out '"message": "'
}

test_its_case_files_give_the_same_solutions_and_columns() {
    while read -r name scheme sum columns; do
        ok run "$RELEASE/examples/$name.ini" --scheme "$scheme" --n 24 --steps 3 --output u.tsv
        same "$(sed -n 2p u.tsv | cut -f "1-$(wc -w <<<"$columns")" | tr '\t' ' ')" "$columns"
        holds '(a / b - 1)^2 < 1e-24' b="$sum" \
            a="$(awk 'NR == 2 { c = $2 == "y" ? 3 : 2 } NR > 2 { s += $c * (NR - 2) } END { printf "%.15g", s }' u.tsv)"
    done <"$RELEASE/solutions.txt"
}

test_a_new_sweep_has_its_columns_and_facts() {
    ok bench cost $SMALL --out r
    header() { grep -v '^#' "$1/results.tsv" | head -1 | tr '\t' '\n'; }
    header r >columns && header "$RELEASE/results" | lists columns
    same "$(head -12 columns)" "$(header "$RELEASE/results" | head -12)"
    cut -f 1 r/machine.tsv >facts && grep -v '^#' "$RELEASE/results/machine.tsv" | cut -f 1 | lists facts
}

test_its_results_folder_opens_whole() {
    cp -r "$RELEASE/results" old && ok report old --out new && lacks new/index.html incomplete
    for name in point scheme ns_per_update error_l1 samples_ns; do
        same "$(column new $name | sort)" "$(column old $name | sort)"
    done
    ls new >figures && lists figures <"$RELEASE/figures.txt"
    ok compare old new --threshold 0 && has out ' 0 significant'
}

# Compiled against its own header too, as a program that is not built again would have been.
test_its_library_program_runs() {
    for include in "$RELEASE/include" "$BUILD/include"; do
        $CC $SANITIZERS -I"$include" "$RELEASE/examples/library.c" -L"$BUILD" -lcatbench -o program
        LD_LIBRARY_PATH=$BUILD ./program >out && has out 'h = 0.00254 at x = 5.51 and t = 6'
    done
    readelf -d program >out && has out '[libcatbench.so.0]'
}

test_its_law_file_builds_and_runs() {
    "$BUILD/catbench-law" "$RELEASE/examples/shallow_water_2d.c" --max-order 2 -o law.so
    for scheme in wbcat2 wbacat2 wbtcat2 wbgcat2; do
        ok run "$RELEASE/examples/lake-2d.ini" --law law.so --scheme $scheme --json && holds 'e < 1e-13' e="$(json error_linf)"
    done
}

run_tests

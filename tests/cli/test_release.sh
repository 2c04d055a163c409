# Scripts, programs, laws, case files and results written for earlier releases still work.
# Each function named check_* is a test of every release in tests/data, whose folder is $RELEASE.
. tests/cli/common.sh
. tests/cli/pinned.sh

check_its_options_and_names_are_offered() {
    for command in $(cut -d ' ' -f 1 "$RELEASE/options.txt" | uniq); do
        ok "$command" --help && sed -n "s/^  \(--[a-z-]*\).*/$command \1/p" out
    done >options
    lists options <"$RELEASE/options.txt"
    for kind in cases schemes studies; do ok list $kind && sed "s/^/$kind /" out; done >names
    lists names <"$RELEASE/names.txt"
}

test_the_options_of_0_1_0_take_the_same_values() {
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

test_the_options_of_0_2_0_take_the_same_values() {
    ok run swe-wave --scheme cat2,tcat4 --n 32 --times 0.01,0.02 --field surface,u --plot u.svg --output u.tsv
    is_file u.svg
    for format in text markdown latex tsv; do ok converge linear-wave --schemes cat2 --n 16,32 --format $format && has out cat2; done
    for kind in strong weak both; do ok bench scaling $SMALL --scaling $kind --dry-run && has out scaling; done
}

test_the_options_of_0_3_0_take_the_same_values() {
    local old=$ROOT/tests/data/release-0.3.0 width table format
    ok run "$old/more/tide.ini" --from "$old/more/restart-1d.tsv" --every 0.25 --output s.tsv
    same "$(echo s-*)" 's-000003.tsv s-000004.tsv' && has s-000003.tsv 't = 0.75'
    for width in 8.5cm 85mm 3.4in 245pt; do
        ok run linear-wave --plot $width.svg --width $width --font-size 8 --no-title && is_file $width.svg
    done
    ok run linear-wave --json --scheme acat4:limiter=superbee:upwind:cfl=0.5,acat4:epsilon=1e-6:threshold=0.8:cfl=0.25
    same "$(json status | xargs) $(json cfl | xargs)" 'ok ok 0.5 0.25'
    ok report "$old/results" --out p --cases linear.ini --schemes cat,muscl2 --tables latex,markdown \
        --width 8.5cm --font-size 8 --no-title
    for table in p/cost-linear-ini.{tex,md}; do has "$table" muscl && lacks "$table" gmcat; done
    for format in text markdown latex; do ok compare "$old/results" p --format $format && has out cat4; done
}

test_the_outside_results_of_0_3_0_are_still_added() {
    local old=$ROOT/tests/data/release-0.3.0
    ok report "$old/results" --out new --add "$old/more/outside.csv"
    has new/accuracy-linear-ini.svg 'dg3 (not measured here)' && has new/accuracy-linear-ini.dat 0.00042
    lacks new/results.tsv dg3
}

test_the_restarts_sides_and_variants_of_0_3_0_give_the_same_solutions() {
    # These two cases have an inflow side, which now lets in just what it is told.
    gives_the_pinned_sums "$ROOT/tests/data/release-0.3.0/runs.txt" 'tide|duct' 1e-2 # an inflow had an error of first order
    gives_the_pinned_sums "$ROOT/tests/data/release-0.3.0/faceless-runs.txt"
}

test_a_solution_of_0_2_0_is_still_a_truth() {
    ok run "$ROOT/tests/data/release-0.2.0/more/judged.ini" --scheme cat6 --n 64 --json && holds 'e < 1e-13' e="$(json error_linf)"
    ok run "$ROOT/tests/data/release-0.2.0/more/judged.ini" --scheme cat4 --n 32 --json && holds 'e > 1e-7' e="$(json error_linf)"
}

# A reference may keep its name only while it gives the error that it gave. With no error pinned, it has changed.
check_its_cached_reference_is_not_taken_for_another() {
    read -r name error <"$RELEASE/cached-reference.txt"
    CATBENCH_CACHE=$PWD/cache ok run burgers-ramp --t-end 0.001 --reference --json
    [ "$(ls cache | some)" != "$name" ] || holds '(a / b - 1)^2 < 1e-10' a="$(json error_l1)" b="$error"
}

check_its_json_keys_keep_their_types() {
    ok run burgers-ramp --t-end 0.001 --reference --json --scheme cat4,gcat4
    has_the_json_keys "$RELEASE/json-keys.txt"
    exits 1 run euler-toro-3 --scheme cat4 --json && same "$(json status)" diverged && has out '"message": "'
}

check_its_case_files_give_the_same_solutions_and_columns() {
    while read -r name scheme sum columns; do
        [ ! -e "$RELEASE/examples/$name.ini" ] || name=$RELEASE/examples/$name.ini
        ok run "$name" --scheme "$scheme" --n 24 --steps 3 --output u.tsv
        same "$(sed -n 2p u.tsv | cut -f "1-$(wc -w <<<"$columns")" | tr '\t' ' ')" "$columns"
        [ "$sum" = - ] || holds '(a / b - 1)^2 < 1e-24' b="$sum" \
            a="$(awk 'NR == 2 { c = $2 == "y" ? 3 : 2 } NR > 2 { s += $c * (NR - 2) } END { printf "%.15g", s }' u.tsv)"
    done <"$RELEASE/solutions.txt"
}

check_a_new_sweep_has_its_columns_and_facts() {
    ok bench cost $SMALL --out r
    header() { grep -v '^#' "$1/results.tsv" | head -1 | tr '\t' '\n'; }
    header r >columns
    header "$RELEASE/results" | lists columns
    same "$(head -12 columns)" "$(header "$RELEASE/results" | head -12)"
    cut -f 1 r/machine.tsv >facts
    grep -v '^#' "$RELEASE/results/machine.tsv" | cut -f 1 | lists facts
}

check_its_results_folder_opens_whole() {
    cp -r "$RELEASE/results" old
    ok report old --out new && lacks new/index.html incomplete
    for name in point scheme ns_per_update error_l1 samples_ns; do
        same "$(column new $name | sort)" "$(column old $name | sort)"
    done
    ls new >figures
    lists figures <"$RELEASE/figures.txt"
    ok compare old new --threshold 0 && has out ' 0 significant'
}

# Compiled against its own header too, as a program that is not built again would have been.
check_its_library_program_runs() {
    for include in "$RELEASE/include" "$BUILD/include"; do
        $CC $SANITIZERS -I"$include" "$RELEASE/examples/library.c" -L"$BUILD" -lcatbench -o program
        LD_LIBRARY_PATH=$BUILD ./program >out
        has out 'h = 0.00254 at x = 5.51 and t = 6'
    done
    readelf -d program >out
    has out '[libcatbench.so.0]'
}

# Those in examples/laws are left to release_builds.sh.
law_files() { grep -l 'catbench/law.h' "$RELEASE"/*/*.c | some; }

# A case that states its exact solution is a stationary one. -O0 builds a law ten times as fast.
check_its_law_files_build_and_run() {
    [ -z "${SANITIZERS:-}" ] || return 0 # the law is not sanitized, and compiling it is most of the work
    for law in $(law_files); do
        "$BUILD/catbench-law" "$law" --max-order 2 -O0 -o law.so
        for case in $(grep -lx "law = $(sed -n 's/.*\.name = "\([^"]*\)".*/\1/p' "$law")" "$RELEASE"/*/*.ini | some); do
            if grep -q '^\[exact]' "$case"; then
                for scheme in wbcat2 wbacat2 wbtcat2 wbgcat2; do
                    ok run "$case" --law law.so --scheme $scheme --json && holds 'e < 1e-13' e="$(json error_linf)"
                done
            else
                ok run "$case" --law law.so --scheme gcat2,muscl2 --n 40 --steps 20
            fi
        done
    done
}

# The law with every feature also takes a symbol of its own.
check_its_law_files_work_inside_a_program() {
    for law in $(law_files); do
        case $law in *every_feature.c) symbol=-DLAW_SYMBOL=my_water ;; *) symbol='' ;; esac
        $CC $SANITIZERS -O0 -DCATBENCH_MAX_HALF=1 $symbol "$law" "$ROOT/tests/cli/own_law.c" -I"$BUILD/include" -L"$BUILD" -lcatbench -lm -o program
        LD_LIBRARY_PATH=$BUILD ./program "$(sed -n 's/^#define LAW_DIM //p' "$law")" cat2 tcat2 gcat2 lat2 weno5 muscl2 >err || fail "$law"
    done
}

for release in "$ROOT"/tests/data/release-*; do
    for check in $(compgen -A function check_); do
        eval "test_${release##*/}_${check#check_}() { RELEASE=${release@Q}; $check; }"
    done
done

run_tests

# Schemes with rungs, two sides, parameters or the guard, and wenoz5.
. tests/cli/scheme_tools.sh

MOOD=$EXAMPLES/cat_mood.c HYDROSTATIC=$EXAMPLES/hydrostatic.c GUARDED=$EXAMPLES/guarded_upwind.c BALANCED=$OWN/balanced_weno.c

# near WANTED SHARE ARGUMENT...: the L1 error of a run.
near() {
    local wanted=$1 share=$2 && shift 2
    ok run "$@" --json --reference
    holds '(e / wanted - 1)^2 < share^2' e="$(json error_l1)" wanted="$wanted" share="$share" || fail "$*"
}
below() {
    local most=$1 && shift
    ok run "$@" --json
    holds 'e < most' e="$(json error_l1)" most="$most" || fail "$*"
}

# The values are those of separate implementations.
test_mood_has_the_errors_and_the_rungs_of_another_code() {
    near 0.00276 0.005 euler-shock-tube --scheme "$MOOD"
    has out '"rung_share": [0.966' && has out ', 0.021' && has out ', 0.011'
    holds 'd^2 < 1e-28' d="$(json drift)"
    near 0.75 0.01 euler-shu-osher --n 406 --scheme "$MOOD"
}

test_wenoz_has_the_errors_of_another_code() {
    near 0.0027 0.03 euler-shock-tube --scheme wenoz5
    near 0.048 0.03 euler-toro-3 --scheme wenoz5
    near 0.175 0.06 euler-shu-osher --n 406 --scheme wenoz5
    near 0.15 0.1 euler-titarev-toro --n 1411 --scheme wenoz5
}

test_wenoz_finishes_every_case_that_is_wet() {
    local name dimensions rest grid
    ok list && grep -E '^  [a-z0-9-]+ +[12]D ' out >cases
    while read -r name dimensions rest; do
        case $name in swe-ritter | swe-thacker | swe-island | swe-paraboloid) continue ;; esac
        grid=200 && [ "$dimensions" = 1D ] || grid=48
        ok run "$name" --scheme wenoz5 --n $grid --no-estimate </dev/null
    done <cases
    ok run euler-noh --scheme wenoz5 --n 41 --json && holds 'r > 0' r="$(json redone_nodes)"
}

test_a_judge_that_passes_everything_leaves_cat() {
    local file
    write_cases
    for file in shallow-water-1-wall.ini euler-2-open.ini; do
        ok run $file --n 30 --steps 5 --cfl 0.5 --output u.tsv --scheme "cat6,$MOOD:floor=1e9"
        holds 'd == 0' d="$(distance <(cut -f 1-4 u-cat6.tsv) <(cut -f 1-4 u-cat_mood.c:floor=1e9.tsv) 2 3)"
    done
}

# A negative floor fails the nodes at every extremum.
test_each_has_the_same_bits_on_every_team_at_every_side() {
    local file grid team scheme
    write_cases
    for file in $(ls shallow-water-*.ini | some); do
        grid=1100 && case $file in *-2-*) grid=37x29 ;; esac
        for team in 1 3; do
            ok run "$file" --n $grid --steps 4 --cfl 0.5 --threads $team --output $team.tsv --no-estimate \
                --scheme "wenoz5,$MOOD:floor=-1e-4,$HYDROSTATIC,$GUARDED,$BALANCED"
        done
        for scheme in wenoz5 cat_mood.c:floor=-1e-4 hydrostatic.c guarded_upwind.c balanced_weno.c; do
            cmp 1-$scheme.tsv 3-$scheme.tsv || fail "$scheme differs on 3 threads in $file"
        done
    done
}

test_each_keeps_its_order_with_a_source() {
    local pair
    write_cases
    for pair in "1.8 $HYDROSTATIC" "4.9 $GUARDED:cfl=0.05" "4.9 $BALANCED:cfl=0.2"; do
        has_order "${pair%% *}" shallow-water-1-periodic.ini 40,80,160 "${pair#* }"
    done
    has_order 5 swe-wave 400,800 wenoz5:cfl=0.05
    has_order 5 euler-wave 21,41,81 wenoz5:cfl=0.05
}

test_hydrostatic_keeps_a_lake_and_follows_a_shore() {
    below 1e-13 swe-island --scheme "$HYDROSTATIC"
    has_order 1.2 swe-thacker 100,200,400 "$HYDROSTATIC"
    has_order 1.2 swe-paraboloid 26,51,101 "$HYDROSTATIC"
    has_order 1 swe-ritter 100,200,400 "$GUARDED"
}

test_a_file_that_owns_the_source_keeps_steady_flows() {
    below 1e-11 swe-steady --scheme "$BALANCED"
    below 1e-12 euler-steady-radial --n 21 --scheme "$BALANCED"
    sed 's/^#define SCHEME_BALANCED 1/&\n#define SCHEME_GUARDED 1/; s/SCHEME_RK4/SCHEME_SSP_RK3/' "$BALANCED" >both.c
    below 1e-11 swe-steady --scheme both.c:cfl=0.6
    below 1e-12 swe-island --scheme both.c:cfl=0.6
}

test_friction_is_added_for_a_file_that_owns_the_source() {
    local scheme
    for scheme in "$HYDROSTATIC" "$GUARDED"; do
        ok run "$ROOT/examples/laws/macdonald.ini" --law "$ROOT/examples/laws/river.c" --scheme "muscl2,$scheme" --json
        holds 'own < 3 * ours' ours="$(json error_l1 | head -1)" own="$(json error_l1 | tail -1)"
        ok run "$ROOT/examples/laws/run-out.ini" --law "$ROOT/examples/laws/river.c" --scheme "$scheme"
    done
}

test_one_line_guards_a_flux() {
    below 0.003 euler-shock-tube --scheme "$GUARDED" && holds 'c > 0' c="$(json clipped_share)"
    below 0.06 euler-toro-3 --scheme "$GUARDED"
    ok run euler-noh --n 31 --scheme "$GUARDED"
    exits 1 run euler-toro-2 --scheme "$OWN/richtmyer.c"
    { echo '#define SCHEME_GUARDED 1' && cat "$OWN/richtmyer.c"; } >guarded.c
    below 0.015 euler-toro-2 --scheme guarded.c
}

test_the_orders_that_a_file_sets_are_recorded() {
    ok run euler-shock-tube --scheme "$EXAMPLES/conservative_acat.c" --json
    holds 'n > 0' n="$(json first_order_nodes)"
    ok bench cost --cases euler-shock-tube --schemes "$MOOD" --n 200 --out r
    holds 'b > 0 && (a + b + c - 1)^2 < 1e-10' a="$(column r share_rung_1)" b="$(column r share_rung_2)" c="$(column r share_rung_3)"
}

# With a flux of F - nu g / h times the jump, a wave on still water decays as exp(-nu g k^2 t).
test_a_file_reads_the_spacing_a_constant_and_its_parameter() {
    cat >viscous.c <<'END'
#define SCHEME_ORDER 2
#define SCHEME_REACH 1
#define SCHEME_CFL 0.2
#define SCHEME_STEPPING SCHEME_RK4
#define SCHEME_PARAMETERS {"unused", 0}, {"nu", 0}
#include <catbench/scheme.h>
INLINE void scheme_flux(catbench_face *at, vec *flux) {
    const double damping = face_parameter(at, 1) * face_constants(at)[LAW_GRAVITY] / face_spacing(at);
    EACH(v, LAW_VARS)
        flux[v] = 0.5 * (face_flux(at, 0, v) + face_flux(at, 1, v)) - damping * (face_state(at, 1, v) - face_state(at, 0, v));
}
END
    printf '[case]\nlaw = shallow-water\nbox = 0,1\nghosts = periodic\nt_end = 0.5\ng = 4\n[initial]\nh = 1 + 1e-6 * cos(2 * pi * x)\nu = 0
[exact]\nh = 1 + 1e-6 * cos(2 * pi * x) * cos(4 * pi * t) * exp(-0.04 * 4 * pi^2 * t)\nu = 0\n' >wave.ini
    below 1e-9 wave.ini --n 100 --scheme viscous.c:nu=0.01
    ok run wave.ini --n 100 --scheme viscous.c --json && holds 'e > 1e-7' e="$(json error_l1)"
    refused "unknown option 'mu'" run wave.ini --scheme viscous.c:mu=1
    refused 'nu must be a finite number' run wave.ini --scheme viscous.c:nu=x
    refused 'nu needs a value' run wave.ini --scheme viscous.c:nu
    refused 'gives nu twice' run wave.ini --scheme viscous.c:nu=1:nu=2
    mistake() { sed "$2" viscous.c >bad.c && refused "$1" run wave.ini --scheme bad.c; }
    mistake 'no option or other parameter has' 's/"unused"/"cfl"/'
    mistake 'a parameter' 's/face_parameter(at, 1)/face_parameter(at, 2)/'
    mistake 'must start at SCHEME_ORDER' '1i #define SCHEME_RUNGS 1, 2'
    mistake 'needs SCHEME_OWN_SOURCE' 's/^    const double damping/face_add_to_side(at, 0, 0, vec_of(1));&/'
    mistake 'takes no SCHEME_RUNGS' '1i #define SCHEME_RUNGS 2, 1\n#define SCHEME_GUARDED 1'
}

run_tests

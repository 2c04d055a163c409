# `run --from`, `--perturb` and `--every`.
. tests/cli/common.sh

solve() { ok run "$@" --threads 1; }
nodes() { is_file "$1" && tail -n +2 "$1" | cut -f "1-${2:-3}" | some; }

write_channel() {
    printf '%s\n' '[case]' 'law = shallow-water' 'box = 0, 10' "ghosts = $1" 't_end = 2' 'truth = none' 'H = -0.1 * exp(-(x - 4)^2) + x / 50' \
        '[initial]' 'h = 1 + H + 0.02 * exp(-(x - 6)^2)' 'q = 0' "${@:2}" >c.ini
}

# continues TIME END COLUMNS CASE OPTIONS...
continues() {
    solve "${@:4}" --times "$1,$2" --output paused.tsv
    solve "${@:4}" --from paused-1.tsv --t-end "$2" --output resumed.tsv
    lacks err interpolated
    same "$(nodes resumed.tsv "$3")" "$(nodes paused-2.tsv "$3")"
}

test_a_restart_has_the_bits_of_a_pause() {
    for ghosts in fixed,open free,wall inflow,outflow; do
        write_channel $ghosts && continues 0.7 2 3 c.ini --n 40
    done
    write_channel inflow,outflow '[boundary]' 'q = 0.1 * sin(t)^2' 'h = 1 + H + 0.02 * sin(3 * t)'
    for scheme in cat4 wbtcat6 acat4 lat4 weno5 muscl2; do continues 0.7 2 3 c.ini --n 40 --scheme $scheme; done
    continues 0.04 0.1 11 euler-wave --n 12x9
    continues 0.04 0.1 6 euler-polytrope --n 12x9 --scheme wbmcat4 --set amplitude=0.01
    continues 0.1 0.3 3 linear-wave
    continues 1 2 3 swe-thacker --scheme muscl2 --n 40
}

test_errors_are_the_cases_and_totals_count_from_the_restart() {
    solve linear-wave --times 0.3,0.75 --output s.tsv --json && sed -i 1d out
    local paused && paused=$(json error_l1)
    solve linear-wave --from s-1.tsv --json
    same "$(json error_l1) $(json t)" "$paused 0.75"
    write_channel wall && solve c.ini --n 40 --scheme wbgcat4 --output s.tsv
    solve c.ini --scheme wbgcat4 --from s.tsv --perturb 'h=0.2*exp(-(x-5)^2)' --steps 3 --json
    same "$(json steps) $(json n) $(wc -c <err)" '3 40 0'
    holds 'd^2 < 1e-28 && e^2 < 1e-8 && t > 2' d="$(json drift)" e="$(json energy_change)" t="$(json t)"
}

test_a_perturbation_adds_to_one_variable() {
    solve euler-lax --n 30 --output s.tsv
    solve euler-lax --from s.tsv --perturb 'P = (x > 0) * gamma' --perturb u=0 --steps 0 --output p.tsv --json
    lacks out '"error_l1'
    same "$(paste s.tsv p.tsv | awk 'NR > 2 { print ($17 - $10 - ($1 > 0) * 1.4)^2 + ($12 - $2)^2 + ($13 - $3)^2 < 1e-28 }' | sort -u)" 1
    lacks p.tsv nan
    same "$(nodes p.tsv 4 | head -15)" "$(nodes s.tsv 4 | head -15)"
    refused 'no --from' run euler-lax --perturb p=1
    local mistake
    for mistake in "h=1|it has rho, mx, E, u, p" "p|no '='" 'p=-9|not admissible at x = -5' 'p=t|unknown variable' \
        'p=0,1|decimal mark' 'rho=sqrt(x)|not admissible'; do
        refused "${mistake#*|}" run euler-lax --from s.tsv --steps 1 --perturb "${mistake%|*}"
    done
}

test_another_grid_is_interpolated() {
    solve linear-wave --scheme cat10 --t-end 0.3 --output s.tsv
    solve linear-wave --from s.tsv --n 45 --steps 0 --json
    has err 's.tsv has 64 nodes, and is interpolated to 45' && holds 'e < 1e-9' e="$(json error_linf)"
    solve euler-wave --n 30x25 --scheme cat6 --t-end 0.01 --output s.tsv
    solve euler-wave --from s.tsv --n 17 --steps 0 --json
    has err '30 x 25 nodes, and is interpolated to 17 x 17' && holds 'e < 1e-5' e="$(json error_linf)"
    solve swe-lake --scheme wbcat4 --n 50 --steps 1 --output s.tsv
    solve swe-lake --scheme wbcat4 --from s.tsv --n 77 --json && holds 'e < 1e-13' e="$(json error_linf)"
    solve swe-ritter --t-end 3 --output s.tsv
    solve swe-ritter --from s.tsv --n 333 --json && holds 'e < 2e-4' e="$(json error_l1)"
}

test_a_released_file_opens() {
    local old=$ROOT/tests/data/release-0.2.0/more
    solve "$old/judged.ini" --from "$old/solution.tsv" --steps 0 --output s.tsv --json
    same "$(json t) $(nodes s.tsv)" "0.02 $(nodes "$old/solution.tsv")"
    printf '# catbench 0.1.0: information.ini, cat4, 4 x 1 nodes, 2 steps, t = 0.25\nx\tu\torder\tu_exact\n' >old.tsv
    printf '%s\t2\t4\t2\n' 0 0.25 0.5 0.75 >>old.tsv
    solve linear-wave --from old.tsv --steps 0 --json && same "$(json t) $(json n)" '0.25 4'
    sed -i 1d old.tsv && solve linear-wave --from old.tsv --steps 0 --json && same "$(json t)" 0 && has err 'starts at t = 0'
}

test_a_wrong_file_is_refused_and_nothing_is_lost() {
    solve swe-wave --n 20 --steps 0 --output s.tsv && sed -i "1s/t = 0/t = 0.05/" s.tsv
    cp s.tsv kept.tsv && cp s.tsv s-1.tsv
    solve swe-hump --n 9 --steps 1 --output plane.tsv
    refused 's.tsv:2: the column '\''h'\'' is of a law such as shallow-water' run linear-wave --from s.tsv --output kept.tsv
    refused 's.tsv:2: the column' run euler-lax --from s.tsv
    refused "s.tsv:2: the header has no column 'y'" run swe-hump --from s.tsv
    refused "plane.tsv:2: the header has a column 'y'" run swe-wave --from plane.tsv
    refused 's.tsv:4: x = 0.05 is no node' run swe-dam-break --from s.tsv
    sed '5s/\t/\t-/' s.tsv >bad.tsv && refused 'bad.tsv:5: the state is not admissible' run swe-wave --from bad.tsv
    sed '5s/\t[^\t]*\t[^\t]*/\t0\t0/' s.tsv >dry.tsv && refused 'dry.tsv has dry nodes' run swe-wave --from dry.tsv
    head -15 s.tsv >cut.tsv && refused 'cut.tsv:4:' run swe-wave --from cut.tsv
    refused 'cannot read' run swe-wave --from missing.tsv
    refused 'cannot read VTK' run swe-wave --from s.vtk
    refused 'a later --t-end' run swe-wave --from s.tsv --t-end 0.05
    refused 'before that' run swe-wave --from s.tsv --times 0.01,0.1
    refused 'would replace s-1.tsv' run swe-wave --from ./s-1.tsv --times 0.1 --output s.tsv
    cmp s.tsv kept.tsv && cmp s.tsv s-1.tsv
}

test_columns_that_contradict_each_other_are_named() {
    edit() { awk -F '\t' -v OFS='\t' "NR > 2 { $1 } 1" s.tsv >edited.tsv; }
    solve euler-lax --n 30 --output s.tsv
    for format in %.17g %.3g %.2f %.4e; do
        edit "for (k = 2; k <= NF; k++) \$k = sprintf(\"$format\", \$k)"
        solve euler-lax --from edited.tsv --steps 0 && lacks err warning
    done
    edit 'if (NR == 9) $10 = 1.001 * $10' && solve euler-lax --from edited.tsv --steps 0
    has err "edited.tsv:9: the column 'p' has" && has err 'the columns rho, mx, E give'
    solve euler-shock-tube --n 30 --steps 0 --output s.tsv
    edit '$10 = 2' && solve euler-shock-tube --from edited.tsv --steps 0 && has err "edited.tsv:3: the column 'p' has 2,"
    cut -f 1,2,9,10 edited.tsv >primitive.tsv && solve euler-shock-tube --from primitive.tsv --steps 0 --output p.tsv
    lacks err "the column" && holds '(p - 2)^2 < 1e-28' p="$(tail -1 p.tsv | cut -f 10)"
    write_channel wall && solve c.ini --n 20 --output s.tsv
    edit '$NF += 0.01' && solve c.ini --from edited.tsv --steps 0 && has err "'surface' has" && has err 'columns h, bed give'
}

test_frames_sort_in_order_and_a_restart_continues_them() {
    mkdir whole parts
    solve linear-wave --n 16 --every 0.1 --t-end 1.2 --output whole/s.tsv --json
    same "$(json t | xargs printf '%g ')" "$(seq 0 0.1 1.2 | xargs printf '%g ')"
    same "$(cd whole && echo *)" "$(seq -f 's-%06g.tsv' 0 12 | xargs)"
    solve linear-wave --n 16 --every 0.1 --t-end 0.35 --output parts/s.tsv --json
    same "$(json t | tail -2 | xargs printf '%g ') $(ls parts | wc -l)" '0.3 0.35  4'
    solve linear-wave --from parts/s-000003.tsv --every 0.1 --t-end 1.2 --output parts/s.tsv
    for file in whole/*; do same "$(nodes "parts/${file#*/}")" "$(nodes "$file")"; done
    refused 'at most 10000' run linear-wave --every 1e-300
    refused 'at most 10000' run linear-wave --every 1e-4 --t-end 1.0001
    refused '6 digits' run linear-wave --from whole/s-000012.tsv --every 1e-6 --t-end 1.201
    refused 'no frame' run linear-wave --every 1
    refused 'give one' run linear-wave --every 0.1 --times 0.2
    refused 'give one' run linear-wave --every 0.1 --steps 2
    refused --every run linear-wave --every 0,1
}

test_frames_compute_one_reference() {
    export CATBENCH_CACHE=$PWD/cache
    solve burgers-ramp --t-end 0.0003 --every 0.0001 --json
    same "$(grep -c '"error_l1' out) $(ls cache | wc -l)" '1 1'
}

run_tests

# Sources R and fields that start waves, sharpen fronts, or wet dry land.
. tests/cli/common.sh
SCHEMES='gmcat4 muscl2'

first_variable_at() { awk -v x="$1" '$1 + 0 >= x && !/^[#x]/ { print $2; exit }' end.tsv; }
volume() { awk '!/^[#x]/ { last = $2; sum += $2 * (n++ ? 1 : 0.5) } END { printf "%.15g", (sum - last / 2) / (n - 1) }' end.tsv; }

# On the slope the flow is kinematic: h = (rain x n / sqrt(slope))^(3/5).
test_rain_wets_dry_land_and_seepage_dries_it() {
    sed 's/law_reacts(int variable) {.*/law_reacts(int variable) { return true; }/
        s/{"manning"}/&, .constants[LAW_CONSTANT] = {"rain", 0, -1}/
        s/^    const vec manning/    if (variable == 0) return vec_of(c[LAW_CONSTANT]);\n&/' \
        "$ROOT/examples/laws/river.c" >rain.c
    printf '[case]\nlaw=river\nbox=0,100\nghosts=wall\nt_end=600\nH=0.01*x\n[parameters]\nstart=0\n' >hill.ini
    printf '[fields]\nmanning=0.03\n[initial]\nh=start\nu=0\n' >>hill.ini
    for scheme in $SCHEMES; do
        ok run hill.ini --law rain.c --scheme "$scheme" --n 101 --set rain=1e-4 --output end.tsv
        holds '(v / 0.06 - 1)^2 < 1e-20' v="$(volume)"
        holds '(h / (1e-4 * 50 * 0.3)^0.6 - 1)^2 < 0.03^2' h="$(first_variable_at 50)"
        ok run hill.ini --law rain.c --scheme "$scheme" --n 101 --set rain=-1e-4 --set start=0.003 --output end.tsv
        same "$(volume)" 0
    done
}

test_a_front_that_the_grid_cannot_follow_gets_a_warning() {
    printf '[case]\nlaw=reaction\nbox=0,1\nghosts=fixed\nt_end=0.3\n[initial]\nu=x<0.3\n[exact]\nu=x<0.3+t\n' >front.ini
    for scheme in $SCHEMES; do
        ok run front.ini --law "$ROOT/tests/cli/reaction_law.c" --scheme "$scheme" --n 100 --set mu=1000
        has err 'at a wrong speed'
        ok run front.ini --law "$ROOT/tests/cli/reaction_law.c" --scheme "$scheme" --n 1000 --set mu=1000 --json
        lacks err 'at a wrong speed' && holds 'e < 0.01' e="$(json error_l1)"
    done
}

# One implicit step of 0.99 times the growth's time would multiply u by 100.
test_growth_that_is_faster_than_a_step_is_followed() {
    printf '[case]\nlaw=reaction\nbox=0,1\nghosts=periodic\nt_end=0.1\n[initial]\nu=1e-9\n' >growth.ini
    for scheme in $SCHEMES; do
        for growth in 99 300; do
            ok run growth.ini --law "$ROOT/tests/cli/reaction_law.c" --scheme "$scheme" --n 50 --cfl 0.5 \
                --set growth=$growth --output end.tsv
            holds '(log(u / 1e-9) / (0.1 * k) - 1)^2 < 0.06^2' u="$(first_variable_at 0)" k=$growth
        done
    done
}

# No wave moves at a density of a half. The queue has the flux of the slower road, u (1 - u) = 0.1.
test_a_jump_in_a_field_starts_waves_where_there_were_none() {
    printf '[case]\nlaw=traffic\nbox=-1,1\nghosts=free\nt_end=0.8\n[fields]\nlimit=x<0?1:0.4\n[initial]\nu=0.5\n' >road.ini
    for scheme in $SCHEMES; do
        ok run road.ini --law "$ROOT/tests/cli/traffic_law.c" --scheme "$scheme" --n 200 --output end.tsv
        holds '(u - (1 + sqrt(0.6)) / 2)^2 < 0.005^2' u="$(first_variable_at -0.15)"
        holds '(u - 0.5)^2 < 1e-6' u="$(first_variable_at -0.45)"
    done
}

run_tests

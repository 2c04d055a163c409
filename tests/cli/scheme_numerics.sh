# What schemes from files compute, on every law and at every kind of side.
. tests/cli/scheme_tools.sh

test_files_agree_with_the_built_in_schemes_and_on_every_team() {
    local file grid first count team scheme pair several=2
    write_cases
    for file in $(ls *.ini | some); do
        grid=1100 first=2
        case $file in *-2-*) grid=37x29 first=3 ;; esac
        case $file in linear* | burgers*) count=1 ;; shallow*) count=$first ;; *) count=$((first + 1)) ;; esac
        several=$((5 - several)) # 2 and 3 in turn
        for team in 1 $several; do
            ok run "$file" --n $grid --steps 4 --cfl 0.5 --threads $team --output $team.tsv \
                --scheme "cat4,weno5,$OWN/plain_cat.c,$OWN/textbook_weno.c,$EXAMPLES/conservative_acat.c:threshold=0.9999"
            for scheme in plain_cat.c textbook_weno.c conservative_acat.c:threshold=0.9999; do
                cmp 1-$scheme.tsv $team-$scheme.tsv || fail "$scheme differs on $team threads in $file"
            done
        done
        for pair in cat4:plain_cat.c weno5:textbook_weno.c; do
            holds 'd < 1e-13' d="$(distance "1-${pair%:*}.tsv" "1-${pair#*:}.tsv" $first "$count")" || fail "$pair in $file"
        done
    done
}

test_each_scheme_keeps_its_order_with_a_source() {
    local pair
    write_cases
    for pair in "3 $EXAMPLES/upwind3.c" "4 $EXAMPLES/conservative_acat.c:threshold=0" "5 $OWN/six_stages.c" \
        "2 $OWN/richtmyer.c" "1 $OWN/roe.c"; do
        has_order "${pair%% *}" euler-2-periodic.ini 40,80,160 "${pair#* }"
        has_order "${pair%% *}" linear-1-periodic.ini 40,80,160 "${pair#* }"
    done
}

test_a_tableau_keeps_its_order_at_exact_sides() {
    printf '[case]\nlaw = linear\nbox = 0,1\nghosts = exact\nt_end = 0.5\n[initial]\nu = sin(5 * x)\n[exact]\nu = sin(5 * (x - t))\n' >in.ini
    has_order 3 in.ini 41,81,161 "$EXAMPLES/upwind3.c"
    has_order 5 in.ini 21,41,81 "$OWN/six_stages.c"
}

test_choosing_by_face_keeps_the_mass_that_acat_loses() {
    ok run euler-shock-tube --scheme "acat4,$EXAMPLES/conservative_acat.c" --json
    holds 'own^2 < 1e-28 && acat^2 > 1e-12' acat="$(json drift | head -1)" own="$(json drift | tail -1)"
    holds 'own < acat' acat="$(json error_l1 | head -1)" own="$(json error_l1 | tail -1)"
}

test_the_examples_are_short() {
    local file
    for file in "$EXAMPLES"/{upwind3,conservative_acat}.c; do is "$(wc -l <"$file")" -lt 40; done
    for file in "$EXAMPLES"/*.c; do is "$(wc -l <"$file")" -lt 60; done
}

run_tests

# What the tests of schemes from files share.
. tests/cli/common.sh

OWN=$ROOT/tests/cli/schemes EXAMPLES=$ROOT/examples/schemes

# Writes a case file with a source for each built-in law and each kind of side that it takes.
write_cases() {
    local law side sides box data y
    for law in linear:1 burgers:1 shallow-water:1 shallow-water:2 euler:1 euler:2; do
        sides='periodic fixed free exact open' box=0,1 y=0 data='u = 1 + WAVE'
        case $law in shallow*) data=$'h = 1 + WAVE\nu = 0.2' ;; euler*) data=$'rho = 1 + WAVE\nu = 0.2\np = 1' ;; esac
        case $law in shallow* | euler*) sides+=' wall inflow outflow' ;; esac
        case $law in *2) box=0,1,0,1 y=y data+=$'\nv = 0.1 + WAVE' ;; esac
        for side in $sides; do
            {
                printf '[case]\nlaw = %s\nbox = %s\nghosts = %s\nt_end = 0.1\n' "${law%:*}" $box "$side"
                printf 'H = 0.05 * sin(2 * pi * (x - %s) + 1)\n' $y
                printf '[initial]\n%s\n' "${data//WAVE/0.1 * sin(2 * pi * (x + $y))}"
                [ "$side" != exact ] || printf '[exact]\n%s\n' "${data//WAVE/0.1 * sin(2 * pi * (x + $y - t))}"
            } >"${law/:/-}-$side.ini"
        done
    done
}

# The largest difference between the conserved variables in two solutions; nothing if one is no number.
distance() {
    paste "$1" "$2" | awk -F '\t' -v first="$3" -v count="$4" '/^[#x]/ || NF < 4 { next }
        { for (k = first; k < first + count; k++) { if ($k $(k + NF / 2) ~ /[nN]/) bad = 1
            d = $k - $(k + NF / 2); if (d * d > most * most) most = d < 0 ? -d : d } rows++ }
        END { if (rows && !bad) printf "%.3e\n", most }'
}

# has_order ORDER CASE GRIDS SCHEME: of the first variable, between the last two grids.
has_order() {
    ok converge "$2" --n "$3" --schemes "$4" --format tsv
    holds 'seen > wanted - 0.2' wanted="$1" seen="$(awk -F '\t' 'NR == 2 { v = $3 } $3 == v && $5 != "NaN" { o = $5 } END { print o }' out)"
}

# Solutions that other codes wrote, as the truth and for --from.
. tests/cli/common.sh

gas() {
    printf '%s\n' '[case]' 'law = euler' 'box = 0, 1' "ghosts = ${2:-periodic}" 't_end = 1' "truth = $1" \
        '[initial]' 'rho = 1 + 0.1 * sin(2 * pi * x)' 'u = 1' 'p = 1' >c.ini
}

# The wave at the centres of 40 cells.
centres() {
    awk 'BEGIN { for (k = 0.5; k < 40; k++) printf "  %.4f   %.12E\t1.0E+00  1 \n", k / 40, 1 + 0.1 * sin(k * atan2(0, -1) / 20) }'
}

# is_wave FILE[:NAMES] [GHOSTS]
is_wave() {
    gas "$@" && ok run c.ini --steps 0 --n 33 --json && holds 'e < 1e-9' e="$(json error_linf)"
    ok run c.ini --from "$1" --steps 0 --n 33 --json && holds 'e < 1e-9' e="$(json error_linf)"
    has err '40 centres of cells, and is interpolated to 33 nodes'
}

test_a_header_is_found_and_points_may_be_centres() {
    for header in '# t = 0\nx rho u p' '# rho u p over x\n# t = 0\n#  x  rho  u  p\n# in SI units' '% t=0.0D+00\n% X RHO U P' \
        'The "wave, t = 0\n\n40 1\nx rho u p' '#\tx\trho\tu\tp\n# t = 0'; do
        (printf '%b\n' "$header" && centres | tr E D) >w.dat && is_wave w.dat
    done
    is_wave w.dat free
}

test_centres_in_2d_reach_the_walls() {
    printf '%s\n' '[case]' 'law = shallow-water' 'box = 0, 4, 0, 3' 'ghosts = wall' 't_end = 1' \
        '[initial]' 'h = 1' 'u = 0' 'v = 0' '[exact]' 'h = 1 + x + 2 * y' 'u = 0' 'v = 0' >c.ini
    awk 'BEGIN { print "x y h u v"; for (x = 0.5; x < 4; x++) for (y = 0.5; y < 3; y++) print x, y, 1 + x + 2 * y, 0, 0 }' >w.dat
    ok run c.ini --from w.dat --steps 0 --n 9x7 --json && holds 'e < 1e-14' e="$(json error_linf)"
}

test_other_names_are_listed_and_can_be_given() {
    (printf '# t = 0\n# pos dens u pres\n' && centres) >w.dat && gas w.dat
    refused "w.dat:2: the header has no column 'x'; it has pos, dens, u, pres. Name them as in FILE:x=NAME" run c.ini
    is_wave w.dat:x=pos,rho=Dens,p=4
    gas none && refused "no column 'press'" run c.ini --from w.dat:x=pos,rho=dens,p=press
    cp w.dat w-1.dat && refused 'would replace' run c.ini --from w-1.dat:x=1,rho=2,p=4 --times 0.1 --output w.dat
    (echo '# one wave at t=0' && centres) >w.dat && refused 'w.dat:2: no header names the 4 columns' run c.ini --from w.dat
    is_wave w.dat:x=1,rho=2,u=3,p=4
    (printf '# t = 0\nx rho u p\n' && centres) >a:b=c.dat && is_wave a:b=c.dat
}

test_a_large_wrong_file_is_refused_in_little_memory() {
    (printf 'x,u%1000s\n' '' | tr ' ' , && seq 500000 | sed 's/.*/0,1/') >wide.csv
    truncate -s 250M zeros.tsv && truncate -s 8T huge.tsv
    [ -n "${SANITIZERS:-}" ] || ulimit -v 300000
    refused 'wide.csv:3: an earlier row has this node' run linear-wave --from wide.csv
    refused 'not a text file' run linear-wave --from zeros.tsv # and not for its size, which --output reaches
    refused 'is too large: the limit is' run linear-wave --from huge.tsv
}

run_tests

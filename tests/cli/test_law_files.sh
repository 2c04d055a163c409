# What the harness checks and counts in a law that --law loads.
. tests/cli/common.sh

# The case has a built-in law, so only the loader can refuse. The contract is the first member of a law.
test_a_law_of_another_contract_is_refused() {
    for contract in 0 2 -1; do
        echo "const int catbench_user_law[1024] = {$contract};" | $CC -shared -fPIC -x c -o other.so -
        refused other.so run linear-wave --law other.so && has err catbench-law
    done
}

# surplus SCHEME N: the flux evaluations that a step reports, less those that it makes. Ten more multiply-adds in the
# flux are 20 more operations for each evaluation, whatever else a kernel does.
surplus() {
    local row="c(\"scheme\") == \"$1\" && c(\"n\") == $2"
    paste <(column r1 flux_evaluations "$row") <(column r1 flop_per_update "$row") <(column r11 flop_per_update "$row") |
        awk -v n="$2" 'NR == 1 && NF == 3 && $1 >= 1 { print n * ($1 - ($3 - $2) / 20) }'
}

# The law is built at -O2, since below that gcc fuses no multiply-add.
if [ "$(uname -m)" = x86_64 ]; then
    test_operations_and_flux_evaluations_agree_with_a_flux_of_known_cost() {
        "$BUILD/catbench-law" "$ROOT/tests/cli/busy_law.c" --max-order 2 -DCATBENCH_ROLLED -o law.so
        printf '[case]\nlaw=busy\nbox=0,1\nghosts=periodic\nt_end=0.01\n[initial]\nu=2+sin(2*pi*x)\n' >busy.ini
        for rounds in 1 11; do
            ok bench cost --cases busy.ini --law law.so --set rounds=$rounds --n 256,512 --samples 6 --out r$rounds \
                --schemes cat2,tcat2,gcat2,lat2,weno5,muscl2
        done
        for scheme in cat2 tcat2 gcat2 lat2 weno5; do holds 's^2 < 0.005^2' s="$(surplus $scheme 512)"; done
        # muscl2 counts one vector of faces too many in each strip, so only its count for each further node is exact.
        holds '(a - b)^2 < 0.005^2' a="$(surplus muscl2 256)" b="$(surplus muscl2 512)"
    }
fi

run_tests

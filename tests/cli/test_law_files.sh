# What the harness checks and counts in a law that --law loads.
. tests/cli/common.sh

# The case has a built-in law, so only the loader can refuse. The contract is the first member of a law.
test_a_law_of_another_contract_is_refused() {
    for contract in 0 2 3 -1; do
        echo "const int catbench_user_law[1024] = {$contract};" | $CC -shared -fPIC -x c -o other.so -
        refused other.so run linear-wave --law other.so && has err catbench-law
    done
}

# No processor has both of these instruction sets.
test_a_law_for_a_wider_instruction_set_is_refused() {
    local missing
    missing=$(printf '%s\n' avx512vbmi fma4 | grep -vwFf <(grep -m 1 ^flags /proc/cpuinfo | tr ' ' '\n' | grep .) | head -1)
    [ "$(uname -m)" = x86_64 ] && [ -n "$missing" ] || return 0
    "$BUILD/catbench-law" "$ROOT/tests/cli/busy_law.c" --max-order 2 -O0 "-m$missing" -o law.so
    refused 'which this processor lacks' run linear-wave --law law.so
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
            ok bench cost --cases busy.ini --law law.so --set rounds=$rounds --n 512 --samples 6 --out r$rounds \
                --schemes cat2,tcat2,gcat2,lat2,weno5,muscl2
        done
        for scheme in cat2 tcat2 gcat2 lat2 weno5 muscl2; do holds 's^2 < 0.005^2' s="$(surplus $scheme 512)"; done
    }
fi

run_tests

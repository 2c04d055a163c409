# A result can be made again from what it carries.
. tests/cli/common.sh

SWEEP='accuracy --n 32 --samples 6'

write_case() { printf '# mine\n[case]\nlaw=%s\nbox=0,1\nghosts=periodic\nt_end=0.1\n%s\n[parameters]\ntime=1\n[initial]\nu=time*sin(2*pi*x)\n' "$1" "${2:-}"; }
merge() { "$CATBENCH" report "$@" >out 2>err || has err gnuplot; }

test_a_run_names_its_settings() {
    ok run linear-wave --scheme cat2 --json --output s.tsv
    same "$(json settings)" default && has s.tsv 'linear-wave, cat2, '
    write_case linear >c.ini
    local settings='grid=cells cfl=0.5 time=7 threshold=0.5 steps=3'
    for file in s.tsv s.vtk; do
        ok run c.ini --scheme cat2 --grid cells --cfl 0.5 --set time=7 --threshold 0.5 --steps 3 --json --output $file
        same "$(json settings)" "$settings" && has $file "cat2 ($settings), "
    done
    local reached=$(json t)
    ok run c.ini --scheme cat2 --from s.tsv --perturb 'u = 0.1' --steps 0 --json
    same "$(json t)" "$reached" && same "$(json settings)" "grid=cells from=s.tsv perturb='u = 0.1' steps=0"
    ok run c.ini --scheme cat2 --from s.tsv --perturb "u=0$(printf '+0%.0s' {1..200})" --output long.vtk
    is "$(sed -n 2p long.vtk | wc -c)" -le 256
}

test_a_case_file_is_kept_with_its_truth() {
    mkdir cases && write_case linear >plain.ini && ok run plain.ini --scheme cat2 --n 128 --output truth.tsv
    write_case linear truth=../truth.tsv >cases/c.ini
    ok bench $SWEEP --schemes cat2 --cases cases/c.ini --out r
    local home=sources/$(column r case_id) error=$(column r error_l1)
    cmp cases/c.ini "r/$home/inner/c.ini" && cmp truth.tsv "r/$home/truth.tsv"
    same "$(column r law_id) $(column r scheme_id)" 'none none'
    has r/machine.tsv "$(column r compiler)" && has r/machine.tsv "$(column r flags)"

    rm -r cases truth.tsv
    ok bench $SWEEP --schemes cat2 --cases "r/$home/inner/c.ini" --out r --force
    same "sources/$(column r case_id) $(column r error_l1)" "$home $error"

    ln -s "$PWD/plain.ini" "r/$home/link.ini"
    ok bench $SWEEP --schemes cat2 --cases <(cat plain.ini) --out piped
    merge r piped --out both
    is_file "both/$home/truth.tsv" && is ! -e "both/$home/link.ini"
    cmp plain.ini both/sources/"$(column piped case_id)"/*

    touch r/sources/mine.txt
    ok bench $SWEEP --schemes cat2 --cases linear-wave --out r --force
    same "$(ls r/sources)" mine.txt && is_file plain.ini
}

test_code_is_kept_with_what_compiled_it() {
    mkdir -p mine/parts && echo '/* a part */' >'mine/parts/a part.h' && echo '/* shared */' >mine/common.h
    { echo '#include "parts/a part.h"' && cat "$ROOT/examples/schemes/upwind3.c"; } >mine/scheme.c
    { echo '#include "common.h"' && cat "$ROOT/tests/cli/traffic_law.c"; } >mine/law.c
    write_case traffic $'[fields]\nlimit=1\n[exact]\nu=0.5' | sed 's/^u=.*/u=0.5/' >c.ini
    local sweep="$SWEEP --cases c.ini --law mine/law.c --schemes mine/scheme.c --out r"
    CC="$CC -DMARK=7" ok bench $sweep
    local scheme=r/sources/$(column r scheme_id) law=r/sources/$(column r law_id)
    same "$(cd r/sources && find . -type f ! -perm /111 | wc -l)" 5
    cmp mine/scheme.c "$scheme/scheme.c" && cmp 'mine/parts/a part.h' "$scheme/parts/a part.h"
    cmp mine/law.c "$law/law.c" && cmp mine/common.h "$law/common.h"
    column r flags >flags && has flags '-DMARK=7 -O2' && has r/index.html DMARK
    column r compiler >compiler && has compiler "$(echo __VERSION__ | $CC -E -P - | tr -d '"')"

    sed -i 's/DMARK/DOTHER/' r/machine.tsv
    CC="$CC -DMARK=7" exits 2 bench $sweep --resume && has err 'compiled otherwise'
    CC=no-such-cc merge r && lacks err compil
}

run_tests

# No output replaces an input. `make test-schemes` has the inputs that are compiled.
. tests/cli/common.sh

write_case() { printf '[case]\nlaw=linear\nbox=0,1\nghosts=periodic\nt_end=0.1\n%s\n[initial]\nu=sin(2*pi*x)\n' "${2:-}" >"$1"; }

test_a_case_file_stays_under_any_name() {
    local name
    write_case c.ini && cp c.ini before && ln -s c.ini soft.svg && ln c.ini hard.tsv && ln -s c.ini s-2.tsv
    for name in c.ini "$PWD/./c.ini" hard.tsv; do refused "would replace the input 'c.ini'" run c.ini --output "$name"; done
    refused 'would replace the input' run c.ini --plot soft.svg
    refused 'would replace the input' run c.ini --times 0.05,0.1 --output s.tsv
    mkdir r && ln c.ini r/results.tsv
    refused 'would replace the input' bench cost --cases c.ini --schemes cat2 --n 32 --out r --force
    cmp c.ini before
}

test_the_file_of_a_restart_may_be_brought_up_to_date() {
    write_case c.ini && ok run c.ini --output s.tsv && cp s.tsv before
    ok run c.ini --from s.tsv --t-end 0.2 --output s.tsv
    is "$(cksum <s.tsv)" != "$(cksum <before)"
}

test_the_results_of_another_code_stay() {
    cp -r "$ROOT/tests/data/format-1" r
    printf 'case,scheme,n,seconds,error_l1\nlinear-wave,mine,64,1,0.1\n' | tee before >r/index.html
    PATH=/no/such/folder exits 2 report r --add r/index.html
    has err 'would replace the input' && cmp r/index.html before
}

run_tests

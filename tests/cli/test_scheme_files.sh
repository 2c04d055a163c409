# Variants, and one scheme from a file. `make test-schemes` has the tests that compile more.
. tests/cli/common.sh

error_of() { ok run "$@" --json && json error_l1; }

test_a_variant_is_the_scheme_with_that_option_for_itself_alone() {
    local pair plain
    for pair in 'acat2 limiter=superbee' 'gcat2 cfl=0.5' 'gcat2 threshold=0.2' 'weno5 epsilon=0.01' 'weno5 epsilon=1e-8'; do
        set -- $pair
        plain=$(error_of burgers-shock --scheme "$1")
        ok run burgers-shock --scheme "$1:$2,$1" --json && json error_l1 >both
        same "$(cat both)" "$(error_of burgers-shock --scheme "$1" "--$2")"$'\n'"$plain"
        is "$(head -1 both)" != "$plain"
    done
    same "$(error_of burgers-shock --scheme weno5:epsilon=1e-6)" "$(error_of burgers-shock --scheme weno5)"
    same "$(error_of burgers-shock --scheme acat4:epsilon=1e-8)" "$(error_of burgers-shock --scheme acat4)"
    ok run linear-wave --scheme cat2:cfl=1.1 --steps 1 && has err 'above the stable limit of cat2:cfl=1.1'
}

test_a_bad_variant_is_refused() {
    refused "unknown option 'limitter'" run linear-wave --scheme acat2:limitter=superbee
    refused "unknown limiter 'x'" run linear-wave --scheme acat2:limiter=x
    refused 'gcat2 has no use for limiter' converge linear-wave --schemes gcat2:limiter=superbee
    refused 'must be a positive' bench --schemes cat2:cfl=nan
    refused 'needs a value' run linear-wave --scheme cat2:cfl
    refused 'gives cfl twice' run linear-wave --scheme cat2:cfl=1:cfl=0.5
    refused "unknown scheme 'dog2'" run linear-wave --scheme dog2:cfl=1
    refused "cannot read 'none.c'" run linear-wave --scheme none.c
    refused 'would have one name' run linear-wave --scheme a/x.c,b/x.c
    CC=no-such-cc refused "no C compiler 'no-such-cc'" run linear-wave --scheme "$ROOT/examples/schemes/upwind3.c"
}

test_a_file_and_variants_are_curves_of_one_study() {
    local name
    ok bench accuracy --cases linear-wave --n 32,64,128 --samples 6 --out r \
        --schemes "acat2,acat2:limiter=superbee,$ROOT/examples/schemes/upwind3.c"
    for name in acat2:limiter=superbee upwind3.c; do
        has r/index.html "$name" && has r/accuracy-linear-wave.gp "$name"
    done
    column r error_l1 'c("scheme") == "upwind3.c"' | sort -g >errors
    holds 'b / a > 7.5 && b / a < 8.5' a="$(sed -n 1p errors)" b="$(sed -n 2p errors)"
}

run_tests

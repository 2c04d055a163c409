# Compiling the files that a command names: errors, the cache, and what the results record.
. tests/cli/common.sh

UPWIND=$ROOT/examples/schemes/upwind3.c
edited() { sed "$1" "$UPWIND" >edited.c && ! cmp -s edited.c "$UPWIND" || fail "'$1' changes nothing"; }
error_of() { ok run "$@" --json && json error_l1; }

test_a_mistake_is_shown_at_its_line() {
    edited 's/face_grid_speed/face_gird_speed/'
    refused "edited.c:$(grep -n face_gird edited.c | cut -d : -f 1):" run linear-wave --scheme edited.c
    edited 's/SCHEME_REACH 2/SCHEME_REACH 1/'
    refused 'beyond its SCHEME_REACH' run linear-wave --scheme edited.c
    edited 's/face_state(at, 2 - k/face_state(at, 2 - k + (speed > 0.5) * (int)speed/'
    refused 'SCHEME_REACH, which must be 3 or more' run linear-wave --scheme edited.c --n 2000 --threads 2
    edited 's/SCHEME_SSP_RK3/{1}, {0.5, 0.4}/'
    refused 'must add up to 1' run linear-wave --scheme edited.c
    edited 's|SCHEME_SSP_RK3|{1 / 2}, {0, 1}|'
    refused 'must not end in 0' run linear-wave --scheme edited.c
    edited 's/flux\[v\] =/(void)/;s/(void)/if (speed < 0) flux[v] =/'
    exits 1 run linear-wave --scheme edited.c
    : >empty.c && refused 'holds no scheme' run linear-wave --scheme empty.c
    sed 's/vec_cos/vec_coz/' "$ROOT/examples/rotating_wave.c" >law.c && refused law.c:10: run linear-wave --law law.c
}

test_the_cache_follows_every_file_and_survives_damage() {
    export CATBENCH_CACHE=$PWD/cache
    local first entry small=(accuracy --cases linear-wave --n 32,64 --samples 6 --schemes own.c)
    echo '#define SHARE 1.0' >'my "share".h'
    { echo '#include <my "share".h>' && sed 's/= face_grid_speed/= SHARE * face_grid_speed/' "$UPWIND"; } >own.c
    export CPATH=$PWD
    first=$(error_of linear-wave --scheme own.c) && has err compiling
    same "$(error_of linear-wave --scheme own.c)" "$first" && lacks err compiling
    for entry in cache/kernels/*.o; do printf damage | dd of="$entry" bs=1 seek=200 conv=notrunc status=none; done
    same "$(error_of linear-wave --scheme own.c)" "$first" && has err compiling
    ok bench "${small[@]}" --out before
    ok bench "${small[@]}" --out before --resume
    echo '#define SHARE 1.5' >'my "share".h'
    is "$(error_of linear-wave --scheme own.c)" != "$first"
    refused 'different plan' bench "${small[@]}" --out before --resume
    ok bench "${small[@]}" --out after
    ok compare before after && has out "the scheme's file was changed"
    ok report before after --out both && has both/index.html 'since its file was changed'
}

test_runs_side_by_side_and_a_kill_leave_no_bad_entry() {
    export CATBENCH_CACHE=$PWD/cache TMPDIR=$PWD
    local run
    "$CATBENCH" run linear-wave --scheme "$UPWIND" 2>killed >/dev/null &
    until [ -s killed ]; do sleep 0.05; done
    kill -KILL $! && { wait $! 2>/dev/null || true; }
    for run in 1 2; do "$CATBENCH" run linear-wave --scheme "$UPWIND" --output $run.tsv >/dev/null 2>&1 & done
    wait
    ok run linear-wave --scheme "$UPWIND" --output 3.tsv && lacks err compiling
    cmp 1.tsv 3.tsv && cmp 2.tsv 3.tsv
}

# The compiler makes a temporary file, and is slow to stop, as a real one may be. Or the entry of the cache is slow to appear.
test_an_interruption_leaves_nothing() {
    local signal stage status
    mkdir bin tmp && set -m # so that a job does not ignore SIGINT
    printf '%s\n' '#!/bin/sh' 'case "$STAGE $*" in compiler*" -S "*)' \
        'trap "sleep 0.2; mktemp; exit 1" TERM; mktemp && : >ready && sleep 20 ;; esac' "exec $CC \"\$@\"" >bin/slow-cc
    printf '%s\n' '#!/bin/sh' ': >ready && sleep 0.3' "exec $(command -v mv) \"\$@\"" >bin/mv && chmod +x bin/*
    for stage in compiler:TERM compiler:INT compiler:HUP cache:TERM; do
        signal=${stage#*:} status=0 && rm -f ready
        STAGE=$stage PATH=$PWD/bin:$PATH CC=slow-cc TMPDIR=$PWD/tmp CATBENCH_CACHE=$PWD/cache \
            "$CATBENCH" run linear-wave --scheme "$UPWIND" >out 2>err &
        until [ -e ready ]; do kill -0 $! && sleep 0.05 || fail 'the run has ended'; done
        kill -"$signal" $! && { wait $! 2>/dev/null || status=$?; }
        same "$(kill -l "$status") $(find tmp cache -type f ! -name '*.o')$(ls -A tmp)" "$signal "
    done
}

test_a_function_may_have_a_name_of_the_c_library() {
    local data=$ROOT/tests/data/own-names law
    "$BUILD/catbench-law" "$data/law.c" --max-order 2 -o law.so
    for law in "$data/law.c" law.so; do holds 'e < 1e-3' e="$(error_of "$data/wave.ini" --law "$law" --scheme cat2)"; done
    holds 'e < 0.05' e="$(error_of "$data/wave.ini" --law "$data/law.c" --scheme "$data/scheme.c")"
}

test_a_face_that_the_compiler_loses_sight_of_is_not_refused() {
    local compiler
    for compiler in "$CC" $(command -v clang); do
        CC=$compiler ok run euler-shock-tube --scheme "$ROOT/tests/cli/schemes/out_of_line.c" --json
        holds 'e < 0.03' e="$(json error_l1)"
    done
}

test_no_output_replaces_a_file_that_is_compiled() {
    local file
    echo '/* mine */' >part.h
    { echo '#include "part.h"' && cat "$ROOT/tests/data/own-names/law.c"; } >law.c && cp "$UPWIND" scheme.c
    cat law.c scheme.c part.h >before
    for file in law.c scheme.c part.h; do
        refused 'would replace the input' run "$ROOT/tests/data/own-names/wave.ini" --law law.c --scheme scheme.c --output $file
    done
    ! "$BUILD/catbench-law" law.c --max-order 2 -O0 -o part.h 2>err || fail 'catbench-law has replaced a header'
    has err 'would replace the input' && cat law.c scheme.c part.h | cmp - before
}

test_an_order_that_the_law_overrides_is_named() {
    { echo '#define CATBENCH_MAX_HALF 1' && cat "$ROOT/tests/data/own-names/law.c"; } >law.c
    "$BUILD/catbench-law" law.c --max-order 4 -O0 2>err && has err 'the highest order is 2, and not 4'
}

test_a_name_stays_text() {
    local name='-a b$(touch x)`touch y`;"<i>&:_%s.c'
    mkdir -- "$name.d" && cp "$UPWIND" "./$name.d/$name"
    ok bench accuracy --cases linear-wave --n 32,64 --samples 6 --out r "--schemes=$name.d/$name:cfl=1"
    has r/index.html '&lt;i&gt;' && lacks r/index.html '<i>&'
    ok converge linear-wave "--schemes=$name.d/$name" --format latex && has out '\&:\_\%s.c'
    same "$(find . -name x -o -name y)" ''
}

test_every_study_measures_a_file() {
    ok bench --cases linear-wave --n 256,512 --threads 1,2 --samples 6 --out r --schemes "$UPWIND,acat2:limiter=superbee"
    same "$(column r study 'c("scheme") == "upwind3.c" && c("status") == "ok"' | sort -u | xargs)" 'accuracy cost overhead scaling'
    has r/cost-order-linear-wave.gp upwind3.c && has r/cost-order-linear-wave.gp acat2:limiter=superbee
    [ "$(uname -m)" != x86_64 ] ||
        holds 'f > 30 && f < 90' f="$(column r flop_per_update 'c("scheme") == "upwind3.c" && c("study") == "cost"' | head -1)"
}

# Each family is compiled alone, so one that lacked a unit could not borrow it from another.
test_a_law_in_c_gives_what_its_library_gives() {
    local scheme law=$ROOT/examples/rotating_wave.c
    local run=(run "$ROOT/examples/rotating-wave.ini" --n 33 --steps 3)
    "$BUILD/catbench-law" "$law" --max-order 4 -o law.so
    for scheme in $(names schemes | grep -E '^[a-z]+4$|weno|muscl' | grep -v ^wb); do
        ok "${run[@]}" --scheme "$scheme" --law law.so --output built.tsv
        ok "${run[@]}" --scheme "$scheme" --law "$law" --output compiled.tsv
        holds 'd < 1e-12' d="$(paste built.tsv compiled.tsv | awk -F '\t' '/^[-0-9]/ { d += ($3 - $(3 + NF / 2))^2; n++ } END { if (n) print sqrt(d) }')"
    done
    ok "${run[@]}" --scheme "$UPWIND" --law "$law"
    refused 'give --law the C file' "${run[@]}" --scheme "$UPWIND" --law law.so
}

run_tests

# PAPI, through the real library.
. tests/cli/common.sh

test_a_missing_counter_is_nan_with_a_reason() {
    ok bench accuracy $SMALL --counters NO_SUCH_EVENT --out r
    same "$(column r NO_SUCH_EVENT | sort -u) $(grep -c NO_SUCH_EVENT err)" 'NaN 1'
    ok machine --counters NO_SUCH_EVENT && has out 'missing: '
}

if "$CATBENCH" --version | grep -q 'PAPI [0-9]'; then
    test_each_thread_counts_across_changing_teams() {
        $CC -D_GNU_SOURCE -shared -fPIC -o counters.so "$ROOT/tests/cli/software_counters.c" -lsde
        time=sde:::TEST::CPU_NS faults=sde:::TEST::FAULTS misspelt=sde:::TEST::CPU_SN
        ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD=$PWD/counters.so \
            ok bench accuracy --cases euler-wave,linear-wave --schemes cat2 --n 48 --threads 3,2,4,1 --samples 6 --counters $time,$misspelt,$faults --out r
        same "$(column r threads | tr '\n' ' ')" '3 2 4 1 3 2 4 1 '
        same "$(column r $misspelt | sort -u) $(column r $faults | grep -c '^[0-9]')" 'NaN 8' && has err $misspelt
        paste <(column r threads) <(column r $time) <(column r ${time}_by_thread) | while read -r threads total counts; do
            same "$(wc -w <<<"$counts") $((${counts// /+}))" "$threads $total"
            for count in $counts; do holds 'c > 0' c="$count"; done
        done
    }
else
    echo 'This build has no PAPI, so no counts are tested.'
fi

if "$CATBENCH" machine --counters perf::TASK-CLOCK | grep -q 'TASK-CLOCK *works'; then
    test_a_generic_event_counts_and_is_named() {
        ok bench accuracy --cases linear-wave --schemes cat4 --n 2000 --threads 2 --samples 6 --counters perf::TASK-CLOCK --out r
        for count in $(column r perf::TASK-CLOCK_by_thread | some); do holds 'c > 0' c="$count"; done
        has r/machine.tsv 'perf::TASK-CLOCK, through'
    }
fi

if "$CATBENCH" machine | grep -q 'PAPI_TOT_INS *works'; then
    test_hardware_events_grow_with_the_work() {
        ok bench accuracy --cases linear-wave --schemes cat4 --n 1000,2000 --samples 6 --out r
        holds 'b / a > 3 && b / a < 5' a="$(column r PAPI_TOT_INS | head -1)" b="$(column r PAPI_TOT_INS | tail -1)"
    }
else
    echo 'This machine has no hardware counters, so they are not tested.'
fi

run_tests

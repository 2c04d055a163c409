#!/bin/sh
# Prints the flags for a law's kernels that the compiler "$@" takes. None of them hides a NaN or reorders a sum.
# Scheduling before register allocation interleaves the stages of a stencil, which hides their latency.
# Aligned functions keep a kernel's speed from moving by several percent when unrelated code changes.
flags='-ffp-contract=fast -fno-math-errno -fno-trapping-math'
for extra in '-fschedule-insns -fsched-pressure' -falign-functions=64 -mprefer-vector-width=512; do
    # shellcheck disable=SC2086
    if "$@" -Werror $extra -fsyntax-only -x c /dev/null 2>/dev/null; then flags="$flags $extra"; fi
done
echo "$flags"

#!/bin/sh
# Prints the flags for a law's kernels that the compiler "$@", with its target, takes. None hides a NaN or reorders a sum.
# Scheduling before register allocation interleaves the stages of a stencil, which hides their latency.
# Aligned functions keep a kernel's speed from moving by several percent when unrelated code changes.
# A shorter search for earlier stores saves a quarter of gcc's time.
# Without a higher threshold clang leaves some of the loops rolled that it is told to unroll.
# The twin that counts operations is made from the assembly, which link-time optimisation would put off.
flags='-fno-lto -ffp-contract=fast -fno-math-errno -fno-trapping-math'
for extra in '-fschedule-insns -fsched-pressure' -falign-functions=64 -mprefer-vector-width=512 \
    --param=sccvn-max-alias-queries-per-access=100 '-mllvm -pragma-unroll-threshold=1000000'; do
    # shellcheck disable=SC2086
    if "$@" -Werror $extra -fsyntax-only -x c /dev/null 2>/dev/null; then flags="$flags $extra"; fi
done
# An older gcc takes Zen 4 and 5 for Zen 3, whose model has no timings for 512-bit instructions. Intel's are close.
if [ "$("$@" -dM -E -x c /dev/null 2>/dev/null | grep -c '__AVX512F__\|__tune_znver3__')" = 2 ]; then
    flags="$flags -mtune=icelake-server"
fi
echo "$flags"

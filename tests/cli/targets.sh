# The AVX2 and SSE2 kernels of a portable build agree with the native ones to round-off.
. tests/cli/common.sh

check_target() {
    CATBENCH_VECTORS=$1 "$BUILD/portable/catbench" --version >out
    grep -q "$1 vectors" out || { echo "This machine cannot run $1." && return; }
    for scheme in $(CATBENCH=$BUILD/portable/catbench names schemes | grep -v acat); do
        for problem in 'linear-ramp --n 43' 'burgers-pulse --n 101' 'swe-wave --n 101' 'euler-shu-osher --set amplitude=0.01 --cfl 0.01' 'euler-wave --n 21x19'; do
            ok run $problem --scheme "$scheme" --steps 5 --output native.tsv
            CATBENCH_VECTORS=$1 CATBENCH=$BUILD/portable/catbench ok run $problem --scheme "$scheme" --steps 5 --threads 3 --output other.tsv
            paste native.tsv other.tsv | awk 'NR > 2 { for (k = 1; k <= NF / 2; k++) if (!(($k - $(k + NF / 2))^2 < 1e-24 * (1 + $k^2))) exit 1 }' ||
                fail "$1 differs on $problem with $scheme"
        done
    done
    CATBENCH_VECTORS=$1 CATBENCH=$BUILD/portable/catbench ok run linear-ramp --scheme wbacat2 --n 241 --json
    holds '(e / 4.940859e-3 - 1)^2 < 0.05^2' e="$(json error_l1)"
}

test_avx2() { check_target avx2; }
test_sse2() { check_target sse2; }

run_tests

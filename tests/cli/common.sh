# Sourced by the tests of the real program. Each function named test_* runs in an empty folder, and stops at its first failure.
ROOT=$PWD
CATBENCH=${CATBENCH:-$BUILD/catbench}
SMALL='--cases linear-wave --schemes cat2,cat4 --n 32,64 --samples 6'

# It leaves a mark, since the status of a $(substitution) or of the front of a pipeline is lost.
fail() {
    echo "  $*" >&2
    [ ! -f err ] || head -5 err >&2
    : >"$FAILURE_MARK"
    exit 1
}

# exits STATUS ARGUMENTS...: runs catbench, and keeps its output in `out` and `err`.
exits() {
    local wanted=$1 status=0
    shift
    "$CATBENCH" "$@" >out 2>err || status=$?
    [ "$status" = "$wanted" ] || fail "catbench $* exited with $status, and not $wanted"
}
ok() { exits 0 "$@"; }
is_file() { [ -f "$1" ] || fail "there is no file $1"; }
has() { [ -n "$2" ] && grep -qF -- "$2" "$1" || fail "'$2' is not in $1"; }
lacks() { is_file "$1" && ! grep -qF -- "$2" "$1" || fail "'$2' is in $1"; }
refused() { exits 2 "${@:2}" && has err "$1" && { [ ! -s out ] || fail 'a refusal wrote to the standard output'; }; }
is() { test "$@" || fail "not true: $*"; }
same() { [ "$1" = "$2" ] || fail "'$1' is not '$2'"; }

# Passes its input on, and fails if there is none: a loop over nothing checks nothing.
some() { grep . || fail 'a list is empty'; }
names() { { "$CATBENCH" list "$1" || fail "catbench list $1 failed"; } | some; }

# lists FILE: the standard input has lines, and each is a line of FILE.
lists() { is_file "$1" && same "$(some | grep -vxFf "$1" || true)" ''; }

# holds 'a < 1e-12' a=VALUE...: fails too if a value is no number.
holds() {
    local pair assignments=()
    for pair in "${@:2}"; do
        [[ ${pair#*=} =~ ^-?[0-9.]+(e[-+]?[0-9]+)?$ ]] || fail "$pair is no number"
        assignments+=(-v "$pair")
    done
    awk "${assignments[@]}" "BEGIN { exit !($1) }" || fail "$* does not hold"
}

# The value of a key in `out`, or the first of its array.
json() { sed -n "s/.*\"$1\": [[\"]*\([^],\"}]*\).*/\1/p" out | grep '' || fail "out has no key $1"; }

# column FOLDER NAME [awk condition on c("name")]
column() {
    awk -F '\t' -v name="$2" "function c(k) { if (!(k in at)) exit 1; return \$at[k] } /^#/ { next }
        !seen++ { for (k = 1; k <= NF; k++) at[\$k] = k; next } ${3:-1} { print c(name) }
        END { if (!(name in at)) exit 1 }" "$1/results.tsv" || fail "cannot read $2 ${3:-} from $1/results.tsv"
}

run_tests() {
    local name passed=0 failed=0 folder FAILURE_MARK
    for name in $(compgen -A function test_); do
        folder=$(mktemp -d)
        FAILURE_MARK=$folder.failed
        (set -eE && trap 'echo "  $BASH_SOURCE:$LINENO failed" >&2' ERR && cd "$folder" || exit; "$name")
        # shellcheck disable=SC2181
        if [ $? = 0 ] && [ ! -e "$FAILURE_MARK" ]; then passed=$((passed + 1)); else failed=$((failed + 1)) && echo "FAILED: $name"; fi
        rm -rf "$folder" "$FAILURE_MARK"
    done
    echo "$passed passed, $failed failed"
    [ "$failed" = 0 ]
}

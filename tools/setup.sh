#!/bin/sh
# Installs what the goals "$@" need and this machine lacks. With no goal, that of building, benchmarks and tests.
set -eu
compiler=${CC:-cc}
missing='' essential=''

has_header() { printf '#include <%s>\n' "$1" | $compiler -fopenmp -E - >/dev/null 2>&1; }
has_command() { command -v "$1" >/dev/null 2>&1; }
wants() { "$1" "$2" || missing="$missing $3"; }
needs() { "$1" "$2" || { missing="$missing $3" && essential=yes; }; }

case $compiler in
*clang*) needs has_command "${compiler%% *}" clang && needs has_header omp.h libomp-dev ;;
*) needs has_command "${compiler%% *}" gcc ;;
esac
needs has_header stdio.h libc6-dev
needs has_header hwloc.h libhwloc-dev
needs has_header ini.h libinih-dev
needs has_header muParserDLL.h libmuparser-dev
wants has_header papi.h libpapi-dev
wants has_command papi_avail papi-tools
wants has_command gnuplot gnuplot-nox
case " ${*:-test} " in *' test'* | *' lint '*)
    needs has_header cmocka.h libcmocka-dev
    wants has_command parallel parallel
    wants has_command pkg-config pkg-config
    [ -d /usr/share/i18n/locales ] || missing="$missing locales"
    ;;
esac
case " $* " in *' test-package '*) needs has_command git git ;; esac
case " $* " in *' deb '* | *' test-package '*) needs has_command dpkg-shlibdeps dpkg-dev ;; esac
case " $* " in *' test-package '*) needs has_command lintian lintian ;; esac
case " $* " in *' test-browser '*) needs has_command chromium chromium ;; esac
case " $* " in *' test-emulated '*)
    needs has_command aarch64-linux-gnu-gcc 'gcc-aarch64-linux-gnu libc6-dev-arm64-cross'
    needs has_command qemu-system-aarch64 qemu-system-arm
    needs has_command qemu-aarch64 qemu-user
    needs has_command cpio cpio
    ;;
esac
case " $* " in *' lint '* | *' fuzz '* | *' test-races '*)
    for tool in clang clang-format clang-tidy; do needs has_command $tool $tool; done
    (compiler=clang && has_header omp.h) || missing="$missing libomp-dev"
    ;;
esac
case " $* " in *' fuzz '* | *' test-races '*) ls "$(clang -print-runtime-dir 2>/dev/null)"/*fuzzer* >/dev/null 2>&1 || missing="$missing libclang-rt-dev" ;; esac

[ -n "$missing" ] || { echo 'setup: nothing is missing' && exit 0; }
as_root=''
[ "$(id -u)" = 0 ] || as_root=sudo
if has_command apt-get && { [ -z "$as_root" ] || has_command sudo; }; then
    echo "setup: installing$missing"
    $as_root apt-get -qq update || echo 'setup: the package lists could not be updated; trying those at hand' >&2
    # shellcheck disable=SC2086
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=120 --no-install-recommends install $missing
else
    echo "setup: install these packages as root, or what your system calls them:$missing" >&2
    [ -z "$essential" ]
fi

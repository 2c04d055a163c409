# Installed from the package and from a clone, with the sources gone. It installs the package for real only as root.
. tests/cli/common.sh

# check_installed PREFIX
check_installed() {
    local examples=$1/share/doc/catbench/examples
    CATBENCH=$1/bin/catbench
    ok bench --budget 6 --out r && has "$(ls r/accuracy-*.svg | head -1)" '</svg>'
    "$1/bin/catbench-law" "$examples/shallow_water_2d.c" --max-order 2
    ok run "$examples/lake-2d.ini" --law shallow_water_2d.so --scheme wbcat2 --json && holds 'e < 1e-13' e="$(json error_linf)"
    ok run euler-shock-tube --scheme "$examples/schemes/upwind3.c" --json && holds 'e < 0.1' e="$(json error_l1)"
    ok run "$examples/rotating-wave.ini" --law "$examples/rotating_wave.c" --scheme gcat2 --n 33 --steps 2
    export PKG_CONFIG_PATH=$1/lib/pkgconfig
    sed s/gcat4/gcat2/ "$examples/library.c" >library.c # the build may stop at order 2
    cc library.c $(pkg-config --define-prefix --cflags --libs catbench) -o shared
    LD_LIBRARY_PATH=$1/lib ./shared >out
    has out 'h = 0.00254'
    cc library.c -static $(pkg-config --define-prefix --static --cflags --libs catbench) -o static 2>err
    ./static | cmp - out
    same "$(nm -D --defined-only "$1/lib/libcatbench.so" | some | sed '/ catbench_/d')" ''
    ls "$1"/share/man/man1/catbench.1* "$1/share/bash-completion/completions/catbench" >/dev/null
}

test_the_debian_package() {
    if [ "$(id -u)" = 0 ] && ! dpkg -s catbench >/dev/null 2>&1; then
        trap 'dpkg --purge catbench >/dev/null' EXIT
        dpkg --install "$BUILD"/catbench_*.deb >/dev/null
        check_installed /usr
    else
        dpkg-deb --extract "$BUILD"/catbench_*.deb tree
        check_installed "$PWD/tree/usr"
    fi
}

test_lintian_finds_no_error() { lintian --fail-on error --tag-display-limit 0 "$BUILD"/catbench_*.deb >out 2>err || { grep ^E: out && false; }; }

test_a_clone_and_its_archive() {
    git clone --quiet "file://$ROOT" clone 2>/dev/null
    unset MAKEFLAGS MAKELEVEL BUILD ARCH
    make -C clone MAX_ORDER=2 PREFIX="$PWD/prefix" install dist >out
    tar xf clone/build/catbench-*.tar.gz
    same "$(cat catbench-*/COMMIT)" "$(git -C clone rev-parse --short=12 HEAD)"
    rm -rf clone
    check_installed "$PWD/prefix"
    make -C catbench-*/ PREFIX="$PWD/prefix" uninstall >out
    same "$(find prefix ! -type d)" ''
}

run_tests

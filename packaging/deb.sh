#!/bin/sh
# Makes a Debian package of an installed tree. Usage: deb.sh TREE VERSION FOLDER
set -eu
tree=$(readlink -f "$1") version=$2 architecture=$(dpkg --print-architecture)
# The project has no address of its own, so without DEBEMAIL the package has a placeholder.
maintainer="${DEBFULLNAME:-The catbench project} <${DEBEMAIL:-maintainers@catbench.invalid}>"
package=$3/catbench_${version}_$architecture.deb

# dpkg-shlibdeps wants to stand in a source package.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/debian" && touch "$work/debian/control"
libraries=$(cd "$work" && dpkg-shlibdeps -O "$tree/usr/bin/catbench" 2>/dev/null | sed 's/^shlibs:Depends=//')
[ -n "$libraries" ] || { echo 'deb: dpkg-shlibdeps could not name the libraries; is dpkg-dev installed?' >&2 && exit 1; }

strip --strip-unneeded "$tree/usr/bin/catbench" "$tree/usr/lib/libcatbench.so.$version"
gzip -9n "$tree/usr/share/man/man1/catbench.1"
rm "$tree/usr/share/man/man1/catbench-law.1" && ln -s catbench.1.gz "$tree/usr/share/man/man1/catbench-law.1.gz"
strip --strip-debug "$tree/usr/lib/libcatbench.a"
docs=$tree/usr/share/doc/catbench
cp "$(dirname "$0")/copyright" "$docs"
printf 'catbench (%s) unstable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' "$version" "$version" "$maintainer" "$(date -R)" |
    gzip -9n >"$docs/changelog.gz"
mkdir "$tree/DEBIAN"
echo "libcatbench 0 catbench (>= $version)" >"$tree/DEBIAN/shlibs"
echo 'activate-noawait ldconfig' >"$tree/DEBIAN/triggers"
cat >"$tree/DEBIAN/control" <<END
Package: catbench
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk "$tree/usr" | cut -f1)
Depends: $libraries, gnuplot-nox | gnuplot
Recommends: gcc | c-compiler, libc6-dev
Section: science
Priority: optional
Description: benchmarks of Compact Approximate Taylor schemes for balance laws
 Measures the cost, overhead, scaling and accuracy of CAT, ACAT and their
 well-balanced forms, and draws the figures. On x86-64 it holds kernels for
 AVX-512, AVX2 and SSE2, and uses the widest that the machine has.
END
chmod -R u+rwX,go+rX,go-w "$tree"
dpkg-deb --root-owner-group --build "$tree" "$package" >/dev/null
echo "$package"

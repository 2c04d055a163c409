#!/bin/sh
# Unpacks Debian's arm64 libraries, busybox and kernel into FOLDER/root, with an apt state of its own, so that this
# machine's packages stay as they are. Usage: arm_root.sh FOLDER
set -eu
folder=$1
[ ! -e "$folder/root/kernel" ] || exit 0
mkdir -p "$folder/apt/lists/partial" "$folder/apt/archives/partial" "$folder/root"
: >"$folder/apt/status"
set -- -qq -o Dir::State="$folder/apt" -o Dir::State::status="$folder/apt/status" -o Dir::Cache="$folder/apt" \
    -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1
apt-get "$@" update
apt-get "$@" -y --download-only --no-install-recommends install \
    libpapi-dev libhwloc-dev libinih-dev libmuparser-dev libgomp1 busybox-static
kernel=$(apt-cache "$@" depends linux-image-cloud-arm64 | sed -n 's/.*Depends: \(linux-image-[^ ]*\).*/\1/p' | head -1)
(cd "$folder/apt" && apt-get "$@" download "$kernel")
for package in "$folder"/apt/archives/*.deb; do dpkg-deb --extract "$package" "$folder/root"; done
# The cross compiler has its own of these, and theirs name paths of this machine.
for name in c m; do rm -f "$folder/root/usr/lib/aarch64-linux-gnu/lib$name.so" "$folder/root/usr/lib/aarch64-linux-gnu/lib$name.a"; done
dpkg-deb --fsys-tarfile "$folder"/apt/linux-image-*.deb | tar -xO --wildcards './boot/vmlinuz-*' >"$folder/kernel"
mv "$folder/kernel" "$folder/root/kernel"
rm -rf "$folder/apt"

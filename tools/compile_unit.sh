#!/bin/sh
# Usage: compile_unit.sh COMMAND... UNIT
# For compile_kernels.sh, which sets the variables: one object with a unit and with its twin that counts operations.
# shellcheck disable=SC2154
set -eu
left=$#
for word; do
    shift && left=$((left - 1))
    if [ "$left" = 0 ]; then unit=$word; else set -- "$@" "$word"; fi
done
file=$work/$(echo "$unit" | tr / -)
case $unit in
scheme)
    set -- "$@" "$no_unit" -include "$law" "$scheme" -Werror=implicit-function-declaration \
        -Werror=incompatible-pointer-types -Werror=int-conversion -Werror=return-type
    ;;
*.*) set -- "$@" -w "-DCB_UNIT=\"${unit%.*}.h\"" -DCB_HALF_WIDTH="${unit#*.}" "$law" ;;
*) set -- "$@" -w "-DCB_UNIT=\"$unit.h\"" "$law" ;;
esac
"$@" -S -o "$file.s" || exit 1
awk -v law=catbench_user_law -f "$kit/count_operations.awk" <"$file.s" >"$file.twin.s"
$compiler -r -nostdlib -o "$file.o" "$file.s" "$file.twin.s"
echo compiled

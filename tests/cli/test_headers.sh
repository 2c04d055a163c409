# The headers that a law's file is compiled with.
. tests/cli/common.sh

KIT=$BUILD/include/catbench
parses() { $CC -std=c11 -D_GNU_SOURCE -fsyntax-only -w -Werror=implicit-function-declaration -I"$BUILD/include" "$@" 2>err; }

test_each_header_stands_alone_and_names_a_missing_parameter() {
    local header own law=(-DLAW_DIM=2 -DLAW_VARS=3 -DLAW_DESCRIPTION=.name=0)
    local scheme=(-DSCHEME_ORDER=5 -DSCHEME_REACH=3 -DSCHEME_STEPPING=SCHEME_RK4)
    for header in $(cd "$KIT" && find ./*/ -name '*.h' | cut -c 3- | grep -v 'models/equations.h' | some); do
        echo "#include <catbench/$header>" >one.c
        case $header in
        models/gas/atmosphere.h) own=(-ULAW_VARS -DCB_HAS_PROFILE=true) ;;
        models/gas/* | models/water/variables.h | models/water/equations.h | models/water/stationary.h) own=(-ULAW_VARS) ;;
        models/scalar/*) own=(-ULAW_VARS -DLAW_VARS=1) ;;
        models/fluid/scalars.h) own=(-DLAW_SCALARS=0) ;;
        *) own=() ;;
        esac
        parses "${law[@]}" "${own[@]}" "${scheme[@]}" -DCB_HALF_WIDTH=3 one.c || fail "$header does not stand alone"
        case $header in */kernel.h | */levels.h | */stencil.h)
            ! parses "${law[@]}" one.c && has err 'define CB_HALF_WIDTH'
            ! parses -DCB_HALF_WIDTH=3 one.c && has err 'define LAW_DIM and LAW_VARS'
            ;;
        esac
    done
}

# Every word of the headers becomes a variable of the user's, but for C's own and those with a reserved prefix.
test_no_internal_name_collides_with_one_of_the_law() {
    local public='^(_|cbu?_|CB_|catbench_|CATBENCH_|law_|LAW_|scheme_|SCHEME_|face_|vec_|mask_)|^(vec|mask|INLINE|OUT_OF_LINE|EACH|EACH_ROLLED|UNROLLED|LANES|ALL_LANES|VECTOR_ISA|defined|for|while|if|else|do|switch|case|default|break|continue|return|static|inline|restrict|volatile|sizeof|NULL)$'
    words() { grep -oE '\b[A-Za-z_][A-Za-z0-9_]*' | sort -u; }
    printf '#include <%s.h>\n' math stdatomic stdbool stddef stdint stdlib string >system.c
    $CC -std=c11 -D_GNU_SOURCE -E -dD system.c | words >system
    find "$KIT" -name '*.h' -exec cat {} + | words | grep -vxFf system | grep -vE "$public" | some >ours
    {
        printf '#define LAW_DIM 1\n#define LAW_VARS 2\n#define LAW_DESCRIPTION .name = ""\n'
        sed 's/.*/static char &;/' ours
        printf '#include <catbench/law.h>\n#include <catbench/kernel.h>\n'
        sed 's/.*/#ifdef &\n#error &\n#endif/' ours
    } >crowded.c
    parses crowded.c || fail 'a name collides'
    for model in gas water; do
        sed "s/^#define LAW_VARS 2/#define LAW_MODEL $model/" crowded.c >built.c
        parses built.c || fail "a name of the model $model collides"
    done
    echo 'static char cb_line;' | cat - crowded.c >planted.c && ! parses planted.c
}

test_a_mistake_about_the_model_is_named() {
    law() { printf '#define LAW_DIM 1\n%b\n#include <catbench/law.h>\n#define LAW_DESCRIPTION .name = "a"%s\n#include <catbench/kernel.h>\n' "$@" >law.c; }
    refuses() { ! $CC -std=c11 -D_GNU_SOURCE -fsyntax-only -I"$BUILD/include" '-DCB_UNIT="schemes/shared.h"' law.c 2>err && has err "$1"; }
    law '#define LAW_MODEL fluid' '' && refuses 'this LAW_MODEL has no equations'
    law '#define LAW_MODEL plasma\n#define LAW_VARS 2' '' && refuses 'there is no such LAW_MODEL'
    law '#define LAW_MODEL gas\n#define LAW_VARS 3' '' && refuses 'brings its equations'
    law '#define LAW_MODEL water\n#define LAW_SCALARS 14\n#define LAW_FIELDS 1' '' && refuses 'add up to 16 at most'
    law '#define LAW_MODEL water' ', .constants = {{"drag", 1, 0}}' && refuses 'overr'
}

run_tests

/* Compiled code that the program loads: a law's library, or kernels that it has built from C files just now.
   Every failure ends the program. */
#pragma once

#include "harness/measure/operations.h"
#include "harness/results/copies.h"

typedef struct {
    const char *compiler, *flags;
} kernel_origin;

typedef struct {
    counted_law law;
    const cb_compiled_scheme *scheme, *scheme_twin; /* NULL unless a scheme's file was compiled */
    uint64_t digest;                                /* of that file, or else of the law's */
    kept_files files;                               /* the same, with what it includes */
    kernel_origin origin;
} library;

library library_load(const char *path);

/* `scheme` may be NULL. `units` are those of tools/list_units.sh, with spaces between them. */
library library_compile(const char *law, const char *scheme, const char *units);

char *source_of_built_in(const catbench_law *law);

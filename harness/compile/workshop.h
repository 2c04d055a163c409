/* A law with what the command line adds to it: schemes from files, variants, and kernels that are compiled when
   they are first needed. It lasts until the program ends, as does the code that it loads. */
#pragma once

#include "core/solver/outside.h"
#include "library.h"

typedef struct workshop workshop;

workshop *workshop_for_built_in(const catbench_law *law);
workshop *workshop_for_file(const char *path); /* a law's C file, or its library */

const catbench_law *workshop_law(const workshop *self);
workshop *workshop_of(const catbench_law *law);     /* NULL unless it is some workshop's law */
uint64_t workshop_law_digest(const workshop *self); /* 0 for a built-in law */

const cb_outside_scheme *workshop_scheme_file(workshop *self, const char *path); /* it is compiled once */
/* From then on the law has a scheme of this name. */
void workshop_add_variant(workshop *self, const char *name, cb_scheme of);

uint64_t workshop_scheme_digest(const workshop *self, const cb_scheme *scheme); /* 0 unless it is from a file */
kernel_origin workshop_origin(const workshop *self, const cb_scheme *scheme);

/* Copies the files of its law and its schemes into a results folder. */
void workshop_keep_files(const workshop *self, const char *folder);

/* Compiles the kernels that these schemes lack, side by side. */
void workshop_provide(workshop *self, const cb_scheme *schemes, size_t count);

/* As operations_per_update, in the library that has the scheme's kernel. */
double workshop_count_operations(const workshop *self, const test_case *problem, catbench_settings settings);

/* What a sweep records so that it can be made again: the user's files, and what compiled each kernel. */
#pragma once

#include "plan.h"

/* The facts of machine.tsv for kernels that are not the program's own. */
#define FILES_COMPILER "compiler_of_files"
#define FILES_FLAGS "flags_of_files"

/* Each is "none" for what is built in. */
typedef struct {
    phrase of_case, of_law, of_scheme;
} file_ids;

file_ids ids_of(const point *which);
kernel_origin origin_of(const point *which);

void provenance_add_facts(const plan *sweep, fact_list *facts);
void provenance_keep_files(const plan *sweep, const char *folder);

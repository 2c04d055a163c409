/* Finds schemes by name, and the kernels that were compiled for a law. */
#pragma once

#include "core/contract/compiled_law.h"
#include "core/schemes/families.h"

enum { CB_SCHEME_LIMIT = 32 * CB_MAX_HALF_WIDTH };

/* False if the law was built for another release, or for instructions that this processor lacks. */
bool cb_law_can_run(const catbench_law *law, catbench_error *error);

/* Every scheme of the law up to a half-width, which may be above those that it has kernels for. */
size_t cb_scheme_list(const catbench_law *law, int max_half_width, cb_scheme schemes[CB_SCHEME_LIMIT]);
bool cb_scheme_parse(const catbench_law *law, int max_half_width, const char *name, cb_scheme *scheme,
                     catbench_error *error);
cb_scheme cb_scheme_of(const catbench_law *law, const cb_family *family, int half_width, bool balanced);
const cb_kernel *cb_kernel_of(const catbench_law *law, const cb_scheme *scheme); /* NULL if there is none */

/* What to use in its place at a shock, an empty node or a step: of the same order or just below. */
cb_scheme cb_scheme_for_shocks(const catbench_law *law, const cb_scheme *scheme, bool balanced);

/* Finds schemes by name, in the families that were compiled for a law. */
#pragma once

#include "core/contract.h"

enum { CB_SCHEME_LIMIT = 32 * CB_MAX_HALF_WIDTH };

/* Every scheme of the law up to a half-width, which may be above those that it has kernels for. */
size_t cb_scheme_list(const catbench_law *law, int max_half_width, cb_scheme schemes[CB_SCHEME_LIMIT]);
bool cb_scheme_parse(const catbench_law *law, int max_half_width, const char *name, cb_scheme *scheme,
                     catbench_error *error);

/* The scheme of the same half-width in the named family, or in its own for NULL. */
cb_scheme cb_scheme_relative(const catbench_law *law, const cb_scheme *scheme, const char *family, bool balanced);

/* What to use in its place at a shock, a shore or a step: of the same order or just below, or itself. */
cb_scheme cb_scheme_for_shocks(const catbench_law *law, const cb_scheme *scheme, bool balanced);

/* The list of studies, in the order in which they run and are reported. */
#pragma once

#include "harness/sweep/study.h"

extern const study *const studies[]; /* ends with NULL */
study_kind kind_of_study(const char *name);

/* page.c. With no `out`, one folder is drawn in place, and several are merged into a new one. */
drawing report_folders(const char *const *folders, size_t count, const char *out, unsigned formats);

/* What is said and shown of each family of schemes. One that is not listed gets a plain marker and no citation. */
#pragma once

#include "core/solver/registry.h"

typedef struct {
    const cb_family *family;
    const char *summary, *citation;
    int marker; /* gnuplot's filled point, if still free; a well-balanced form prefers the one before */
    int dash;   /* its pattern at order 4, from plots/style.gp */
    const cb_family *baseline;  /* what it adds its adaptivity to; itself if it has none */
    bool has_balanced_baseline; /* its well-balanced form is compared with that of the baseline */
} family_notes;

family_notes notes_of(const cb_family *family);

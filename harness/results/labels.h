/* The names under which a report shows schemes and families. */
#pragma once

#include "dataset.h"

typedef struct {
    phrase name;
    const char *text;
} given_label;

typedef struct {
    given_label *all;
    size_t count;
} label_list;

/* Reads each NAME=TEXT of a list that is absent or ends with NULL, and relabels the measured and the outside rows.
   Ends the program if a name matches no row, or if two schemes would be shown alike. */
label_list labels_apply(dataset *data, selection outside, const char *const *wishes);
void labels_release(label_list self);

phrase scheme_label(label_list self, const char *scheme);
phrase family_label(label_list self, const char *scheme); /* of that scheme's family */

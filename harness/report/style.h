/* The look of a curve. Colour is never the only difference, so that a figure can be read in grey. */
#pragma once

#include "support/phrase.h"

#include <stddef.h>

enum { SHAPES = 15, DASH_PATTERNS = 8 }; /* gnuplot has the shapes, and plots/style.gp the dashes; 1 is solid */

typedef struct {
    unsigned colour;
    int marker; /* 0 for none, one of gnuplot's point types, or above SHAPES for letters */
    int dash;
} series_style;

/* A scheme gets a marker of its own when it is first asked for, and keeps its look until the program ends. That is
   its family's marker if it is still free. A built-in scheme has the colour of its order. */
series_style style_of(const char *scheme);
series_style style_of_curve(const char *label,
                            const char *scheme); /* one look for each label; NULL for another code */

series_style style_by_position(size_t k); /* for cases, or a few schemes that must differ at a glance */
int marker_at(size_t k);                  /* all differ, and the clearest come first */
phrase letters_of(int marker);            /* empty for a shape */
unsigned colour_of_order(int order);

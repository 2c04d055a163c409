/* A figure: NAME.dat, and NAME.gp, which is its settings followed by a script. */
#pragma once

#include "core/solver/registry.h"
#include "gnuplot.h"
#include "support/memory.h"

#define PAGE_FILE "index.html"

/* The build embeds each script NAME.gp, of plots/ or of a study's folder, as plot_NAME. */
extern const char plot_style[], plot_curves[], plot_solution_1d[], plot_solution_2d[];

typedef struct {
    unsigned colour;
    int marker, dash; /* gnuplot's point type and dash type */
} series_style;

/* One colour for each order, and one marker for each family: hollow if it is well-balanced. */
series_style style_of(const char *scheme);
series_style style_by_position(size_t k); /* for a few schemes that must differ at a glance */
series_style style_of_outside(size_t k);  /* of a figure's k-th curve from another code */
unsigned colour_of_order(int order);

typedef struct figure figure;

figure *figure_new(const char *script, const char *title, const char *columns);
void figure_text(figure *self, const char *name, const char *value);
void figure_number(figure *self, const char *name, double value);
void figure_arrays(figure *self, const char *names, size_t length);            /* declares each word of `names` */
void figure_item(figure *self, const char *array, size_t index, double value); /* from 1 */
void figure_order_colours(figure *self); /* order_colour[p + 1] is that of order 2p, and of order 1 for p = 0 */

/* Starts the next block of data. */
void figure_series(figure *self, const char *label, series_style style);
void figure_row(figure *self, const double *values, size_t count);
#define FIGURE_ROW(self, ...)                                                                                      \
    figure_row(self, (const double[]){__VA_ARGS__}, sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

/* Writes NAME.dat and NAME.gp, and releases the figure. */
void figure_write(figure *self, const char *folder, const char *name);

/* Removes the page, and every figure that catbench has drawn there. */
void figures_remove(const char *folder);

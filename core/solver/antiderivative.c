#include "antiderivative.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

enum { DEGREE = 12, TAIL = 3, MOST_PIECES = 1 << 17, MOST_HALVINGS = 128 };

typedef struct cb_piece {
    long double before; /* the integral up to `low`: a long sum, which must not gather round-off */
    double low, high, series[DEGREE + 2];
} piece;

typedef struct {
    const cb_integrand *integrand;
    cb_antiderivative *table;
    double cosines[2 * DEGREE]; /* of k pi / DEGREE */
    long double total;
} search;

/* At Chebyshev's extrema. They include both ends, so that no kink hides beside one. */
static bool sample(const search *self, double low, double high, double values[DEGREE + 1]) {
    for (int k = 0; k <= DEGREE; k++) {
        const double x = k ? fmin(low + (high - low) * (1 + self->cosines[k]) / 2, high) : high;
        values[k] = self->integrand->at(self->integrand->context, x);
        self->table->fault = x;
        if (!isfinite(values[k])) return false;
    }
    return true;
}

/* The coefficients a_m of the polynomial through the samples, with a_0 doubled. */
static void fit(const search *self, const double values[DEGREE + 1], double series[DEGREE + 1]) {
    for (int m = 0; m <= DEGREE; m++) {
        double sum = 0;
        for (int k = 0; k <= DEGREE; k++)
            sum += (k % DEGREE ? 2 : 1) * (values[k] - values[0]) * self->cosines[m * k % (2 * DEGREE)];
        series[m] = sum / (m == DEGREE ? 2 * DEGREE : DEGREE);
    }
    series[0] += 2 * values[0];
}

/* The error must be negligible, or no more than the rounding of the values and of x makes. */
static bool is_resolved(double low, double high, const double values[DEGREE + 1], const double series[DEGREE + 1]) {
    double tail = 0, size = 0, change = 0;
    for (int k = 0; k <= DEGREE; k++) {
        if (k > DEGREE - TAIL) tail = fmax(tail, fabs(series[k]));
        size = fmax(size, fabs(values[k]));
        change = fmax(change, fabs(values[k] - values[0]));
    }
    const double width = high - low;
    return tail * width <= DBL_EPSILON * (1.0 / 16 + size * width + fmax(fabs(low), fabs(high)) * change);
}

/* Clenshaw's sum, for t from -1 to 1. */
static double sum_series(const piece *own, double t) {
    double next = 0, after = 0;
    for (int m = DEGREE + 1; m > 0; m--) {
        const double term = own->series[m] + 2 * t * next - after;
        after = next;
        next = term;
    }
    return own->series[0] + t * next - after;
}

/* The integral has the coefficients (a_{m-1} - a_{m+1}) / 2m, times half of the width. */
static cb_integration append(search *self, double low, double high, const double series[DEGREE + 1]) {
    cb_antiderivative *table = self->table;
    if (table->count == MOST_PIECES) return CB_TOO_ROUGH;
    if (table->count == table->room) {
        const size_t room = table->room ? 2 * table->room : 256;
        piece *larger = realloc(table->pieces, room * sizeof *larger);
        if (!larger) return CB_NO_ROOM;
        table->pieces = larger;
        table->room = room;
    }
    piece own = {.before = self->total, .low = low, .high = high};
    for (int m = 1; m <= DEGREE + 1; m++)
        own.series[m] = (high - low) * (series[m - 1] - (m < DEGREE ? series[m + 1] : 0)) / (4 * m);
    own.series[0] = -sum_series(&own, -1);
    self->total += sum_series(&own, 1);
    table->pieces[table->count++] = own;
    return CB_INTEGRATED;
}

/* From left to right. `ends` holds the right ends of the halves that are still to do. */
static cb_integration cover(search *self, double low, double high) {
    double ends[MOST_HALVINGS] = {high};
    for (int open = 1; open;) {
        const double end = ends[open - 1];
        double values[DEGREE + 1], series[DEGREE + 1];
        if (!sample(self, low, end, values)) return CB_NOT_FINITE;
        fit(self, values, series);
        if (!is_resolved(low, end, values, series)) {
            if (open == MOST_HALVINGS) return CB_TOO_ROUGH;
            ends[open++] = low + (end - low) / 2;
            continue;
        }
        const cb_integration outcome = append(self, low, end, series);
        if (outcome != CB_INTEGRATED) return outcome;
        low = ends[--open];
    }
    return CB_INTEGRATED;
}

cb_integration cb_antiderivative_find(const cb_integrand *integrand, cb_antiderivative *found) {
    *found = (cb_antiderivative){0};
    search self = {.integrand = integrand, .table = found};
    for (int k = 0; k < 2 * DEGREE; k++) self.cosines[k] = cos(M_PI * k / DEGREE);
    const double width = (integrand->high - integrand->low) / integrand->first_pieces;
    double low = integrand->low;
    for (int k = 1; k <= integrand->first_pieces; k++) {
        const double high =
            k < integrand->first_pieces ? fmin(integrand->low + k * width, integrand->high) : integrand->high;
        const cb_integration outcome = cover(&self, low, high);
        if (outcome != CB_INTEGRATED) return outcome;
        low = high;
    }
    return CB_INTEGRATED;
}

long double cb_antiderivative_at(const cb_antiderivative *self, double x) {
    size_t first = 0;
    for (size_t last = self->count - 1; first < last;) {
        const size_t middle = (first + last) / 2;
        if (self->pieces[middle].high < x)
            first = middle + 1;
        else
            last = middle;
    }
    const piece *own = self->pieces + first;
    return own->before + (x > own->low ? sum_series(own, 2 * (x - own->low) / (own->high - own->low) - 1) : 0);
}

void cb_antiderivative_release(cb_antiderivative *self) {
    free(self->pieces);
    self->pieces = NULL;
}

/* The integral of a function from the start of a range to any point of it, to round-off. It is a table of Chebyshev
   series, on pieces that are halved until each is resolved. So it closes in on a kink or a jump. */
#pragma once

#include <stddef.h>

typedef struct {
    double (*at)(const void *context, double x);
    const void *context;
    double low, high;
    int first_pieces; /* of equal width */
} cb_integrand;

typedef struct {
    struct cb_piece *pieces;
    size_t count, room;
    double fault; /* the x at which a search has failed */
} cb_antiderivative;

typedef enum { CB_INTEGRATED, CB_NOT_FINITE, CB_TOO_ROUGH, CB_NO_ROOM } cb_integration;

/* Round-off is that of a number of size 1, or of the integral if that is larger. Release `found` in any case. */
cb_integration cb_antiderivative_find(const cb_integrand *integrand, cb_antiderivative *found);
long double cb_antiderivative_at(const cb_antiderivative *self, double x);
void cb_antiderivative_release(cb_antiderivative *self);

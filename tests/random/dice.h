/* Random choices. C leaves the order of a call's arguments open, so a statement takes at most one of these. */
#pragma once

#include "harness/measure/statistics.h"

#include <math.h>
#include <stdbool.h>

typedef struct {
    uint64_t state;
} dice;

static inline double draw_between(dice *luck, double low, double high) {
    return low + (high - low) * ldexp((double)(random_next(&luck->state) >> 11), -53);
}

/* Every power of ten is as likely as the next. */
static inline double draw_magnitude(dice *luck, double low, double high) {
    return exp(draw_between(luck, log(low), log(high)));
}

static inline int draw_integer(dice *luck, int least, int most) {
    return least + (int)(random_next(&luck->state) % (uint64_t)(most - least + 1));
}

static inline bool draw_chance(dice *luck, double probability) { return draw_between(luck, 0, 1) < probability; }

static inline double draw_signed(dice *luck, double least, double most) {
    const double size = draw_between(luck, least, most);
    return draw_chance(luck, 0.5) ? size : -size;
}

/* Limiters of slopes, and a measure of roughness. */
#pragma once

#include "vector.h"

INLINE vec cb_minmod(vec a, vec b) { return vec_max(vec_min(vec_max(a, b), vec_of(0)), vec_min(a, b)); }

/* Half of the monotonised central slope, minmod(2 before, 2 after, (before + after) / 2). */
INLINE vec cb_half_mc_slope(vec before, vec after) {
    const vec low = vec_min(vec_max(before, after), vec_of(0)), high = vec_max(vec_min(before, after), vec_of(0));
    return vec_max(low, vec_min(0.25 * (before + after), high));
}

/* Of six jumps. */
INLINE vec cb_fifth_difference(const vec *j) { return (j[5] - j[0]) - 5 * (j[4] - j[1]) + 10 * (j[3] - j[2]); }

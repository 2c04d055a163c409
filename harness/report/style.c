#include "style.h"

#include "harness/results/result.h"
#include "support/hash.h"
#include "support/memory.h"

/* The palette of Okabe and Ito, which colour-blind readers can tell apart, and two of Tol's. */
unsigned colour_of_order(int order) {
    static const unsigned even[] = {0xE69F00, 0x0072B2, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0x882255, 0x332288};
    return order == 1                                                ? 0x999999
           : order % 2 || order < 2 || order > 2 * (int)LENGTH(even) ? 0x000000
                                                                     : even[order / 2 - 1];
}

int marker_at(size_t k) {
    static const int shapes[SHAPES] = {6, 4, 8, 12, 10, 2, 1, 3, 7, 5, 9, 13, 11, 14, 15};
    return k < SHAPES ? shapes[k] : (int)k + 1;
}

phrase letters_of(int marker) {
    static const char alphabet[] = "ABCDEFGHJKLMNPQRSTUVWYZ"; /* I, O and X look like error bars and shapes */
    enum { ALPHABET = sizeof alphabet - 1 };
    phrase letters = {""};
    for (int rest = marker - SHAPES; rest > 0; rest = (rest - 1) / ALPHABET)
        letters = phrase_of("%c%.8s", alphabet[(rest - 1) % ALPHABET], letters.text);
    return letters;
}

series_style style_by_position(size_t k) {
    static const unsigned colours[] = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9,
                                       0x882255, 0x999933, 0x332288, 0x8C510A, 0x777777};
    return (series_style){colours[k % LENGTH(colours)], marker_at(k), 1 + (int)(k % DASH_PATTERNS)};
}

typedef struct {
    uint64_t label;
    series_style style;
} look;

static struct {
    look *looks;
    size_t count, newcomers;
    bool has_shape[SHAPES + 1];
} given;

static int take_marker(int wish) {
    if (given.count >= SHAPES) return marker_at(given.count);
    for (size_t k = 0; !wish || given.has_shape[wish]; k++) wish = marker_at(k);
    given.has_shape[wish] = true;
    return wish;
}

/* The dashes differ between the orders of a family, and between the families at an order. */
static series_style built_in_style(const cb_scheme *scheme) {
    const family_notes notes = notes_of(scheme->family);
    const int shift = (scheme->order / 2 - 2) + scheme->balanced * DASH_PATTERNS / 2;
    return (series_style){colour_of_order(scheme->order), take_marker(notes.marker - scheme->balanced),
                          1 + (notes.dash - 1 + shift + DASH_PATTERNS) % DASH_PATTERNS};
}

/* Of a variant, a file or another code. No order up to 12 has these colours. */
static series_style newcomer_style(void) {
    static const unsigned colours[] = {0xE7298A, 0x8C510A, 0x44AA99, 0x7B3294, 0x999933, 0x882255, 0x332288};
    const size_t k = given.newcomers++;
    return (series_style){colours[k % LENGTH(colours)], take_marker(0),
                          1 + (int)(k / LENGTH(colours) % DASH_PATTERNS)};
}

series_style style_of_curve(const char *label, const char *scheme) {
    const uint64_t digest = hash_text(HASH_START, label);
    for (size_t k = 0; k < given.count; k++)
        if (given.looks[k].label == digest) return given.looks[k].style;
    const cb_scheme *method = scheme && !*options_in_name(scheme) ? scheme_named(scheme) : NULL;
    const series_style style = method ? built_in_style(method) : newcomer_style();
    given.looks = grow(given.looks, given.count, sizeof *given.looks);
    given.looks[given.count++] = (look){digest, style};
    return style;
}

series_style style_of(const char *scheme) { return style_of_curve(scheme, scheme); }

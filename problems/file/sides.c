#include "sides.h"

#include "evaluator.h"
#include "formula.h"
#include "settings.h"
#include "support/spelling.h"

#include <string.h>
#include <strings.h>

static const char *const names[] = {GHOST_NAMES};

/* GHOST_KINDS if the expression gives no kind there. */
static int chosen_kind(const test_case *self, int side, catbench_point at) {
    double code = NAN;
    evaluate(self, SIDE_SLOT + side, 1, at, &code);
    int kind = 0;
    while (kind < GHOST_KINDS && code != FIRST_GHOST_CODE + kind) kind++;
    return formula_mentions(self->file->sides[side].value, names[kind % GHOST_KINDS]) ? kind : GHOST_KINDS;
}

catbench_ghosts sides_kind_at(const void *context, int side, catbench_point at) {
    const test_case *self = context;
    const int kind = self->file->expressions[SIDE_SLOT + side] ? chosen_kind(self, side, at) : GHOST_KINDS;
    return kind < GHOST_KINDS ? (catbench_ghosts)kind : self->ghosts[side];
}

static bool check_kind(const test_case *self, const entry *given, catbench_ghosts kind, catbench_error *error) {
    const char *lack = cb_law_lacks(cb_side_of(kind), self->law);
    return !lack || REFUSE(given, "%s ghosts need %s", names[kind], lack);
}

static bool read_side(test_case *self, int side, catbench_error *error) {
    const entry *given = &self->file->sides[side];
    const bool mixed = strchr(given->value, '?');
    if (mixed && self->law->dimensions == 1)
        return REFUSE(given, "%s", "a side in 1D is one node, and has one kind of ghosts");
    if (mixed && formula_mentions(given->value, "periodic"))
        return REFUSE(given, "%s", "a side is periodic as a whole, or not at all");
    suggestion nearest = suggestion_for(given->value);
    char known[96] = "";
    bool found = false;
    for (int kind = 0; kind < GHOST_KINDS; kind++) {
        suggestion_weigh(&nearest, names[kind]);
        list_append(known, sizeof known, names[kind]);
        if (mixed ? !formula_mentions(given->value, names[kind]) : strcasecmp(given->value, names[kind]) != 0)
            continue;
        if (!check_kind(self, given, (catbench_ghosts)kind, error)) return false;
        self->ghosts[side] = (catbench_ghosts)kind;
        found = true;
    }
    if (mixed) {
        self->file->expressions[SIDE_SLOT + side] = given;
        self->ghosts_at = sides_kind_at;
    }
    return found || REFUSE(given, "unknown ghosts '%.40s'%s; the kinds are %s", given->value,
                           suggestion_text(&nearest), known);
}

bool sides_read(test_case *self, catbench_error *error) {
    const entry *given = require_key(self, "case", "ghosts", error);
    if (!given) return false;
    char *pieces[MOST_PIECES];
    const size_t count = split_value(given, self->file->side_text, pieces);
    const int sides = 2 * self->law->dimensions;
    if (count != 1 && count != (size_t)sides)
        return REFUSE(given, "ghosts takes one kind for all sides, or %d between commas, in under %d characters",
                      sides, LIST_TEXT - 1);
    for (int side = 0; side < sides; side++) {
        self->file->sides[side] = (entry){.value = pieces[count > 1 ? side : 0], .line = given->line};
        if (!read_side(self, side, error)) return false;
        if (side % 2 && (self->ghosts[side] == CATBENCH_PERIODIC) != (self->ghosts[side - 1] == CATBENCH_PERIODIC))
            return REFUSE(given, "periodic on one side of %c only: it takes both", side < 2 ? 'x' : 'y');
    }
    return true;
}

catbench_point sides_sample(const test_case *self, int side, int k) {
    catbench_point at = case_sample(self, k);
    *(side < 2 ? &at.x : &at.y) = self->box[side];
    return at;
}

bool sides_check(const test_case *self, catbench_error *error) {
    enum { SAMPLES = 1000 };
    for (int side = 0; side < 4; side++)
        for (int k = 0; self->file->expressions[SIDE_SLOT + side] && k < SAMPLES; k++) {
            const catbench_point at = sides_sample(self, side, k);
            if (chosen_kind(self, side, at) == GHOST_KINDS)
                return REFUSE(
                    &self->file->sides[side],
                    "'%.60s' gives no kind of ghosts at x = %g, y = %g; write as in 'x < 1 ? exact : wall'",
                    self->file->sides[side].value, at.x, at.y);
        }
    return true;
}

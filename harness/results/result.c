#include "result.h"

#include "problems/laws.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define COLUMN(member, kind) {#member, offsetof(result, member), kind},
static const column fixed_columns[] = {RESULT_COLUMNS(COLUMN)};

/* The machine's name has a fixed length and comes last, so that a row that was cut short can be recognised. */
static const column last_columns[LAST_COLUMNS] = {{"samples_ns", offsetof(result, samples), TEXT},
                                                  COLUMN(machine, TEXT)};

static column numbered_column(const char *stem, size_t number, size_t offset, column_kind kind) {
    column made = {.offset = offset, .kind = kind};
    snprintf(made.name, sizeof made.name, "%.16s_%u", stem, (uint8_t)number);
    return made;
}

static column order_column(size_t order) {
    return numbered_column("share_order", order, offsetof(result, order_share) + order * sizeof(double), AMOUNT);
}

size_t list_columns(int max_half_width, int variables, column all[COLUMN_LIMIT]) {
    size_t count = LENGTH(fixed_columns);
    memcpy(all, fixed_columns, sizeof fixed_columns);
    snprintf(all[1].name, sizeof all[1].name, "case"); /* a keyword, so no member can have its name */
    for (size_t p = 0; p <= (size_t)max_half_width; p++) all[count++] = order_column(p ? 2 * p : 1);
    for (size_t v = 0; v < (size_t)variables; v++)
        all[count++] = numbered_column("drift", v + 1, offsetof(result, drift) + v * sizeof(double), SIGNED);
    for (size_t p = 1; p < (size_t)max_half_width || p <= 2; p++) all[count++] = order_column(2 * p + 1);
    for (size_t k = 0; k < CB_MAX_RUNGS; k++)
        all[count++] =
            numbered_column("share_rung", k + 1, offsetof(result, rung_share) + k * sizeof(double), AMOUNT);
    memcpy(all + count, last_columns, sizeof last_columns);
    return count + LENGTH(last_columns);
}

result result_blank(void) {
    result row = {0};
    column all[COLUMN_LIMIT];
    for (size_t k = list_columns(CB_MAX_HALF_WIDTH, CATBENCH_MAX_VARIABLES, all); k-- > 0;) {
        if (all[k].kind == TEXT)
            *text_in(&row, &all[k]) = "none";
        else
            *number_in(&row, &all[k]) = NAN;
    }
    return row;
}

bool result_is_timing(const result *row) {
    return strcasecmp(row->status, "ok") == 0 && (row->is_outside || row->ns_per_update > 0) && row->seconds > 0;
}
bool result_has_note(const result *row, const char *note) { return strstr(row->note, note); }

bool result_has_settings(const result *row) { return strcmp(row->settings, UNKNOWN_SETTINGS) != 0; }
bool result_has_first_guard(const result *row) {
    return row->method && row->method->family->clips && strcmp(row->release, FIRST_RELEASE) == 0;
}

const cb_scheme *scheme_named(const char *name) {
    static cb_scheme all[CB_SCHEME_LIMIT];
    static size_t count;
    if (!count) count = cb_scheme_list(cb_law_at(0), CB_MAX_HALF_WIDTH, all);
    const size_t length = (size_t)(options_in_name(name) - name);
    for (size_t k = 0; k < count; k++)
        if (strlen(all[k].name) == length && strncmp(all[k].name, name, length) == 0) return &all[k];
    return NULL;
}

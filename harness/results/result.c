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

size_t list_columns(int max_half_width, int variables, column all[COLUMN_LIMIT]) {
    size_t count = LENGTH(fixed_columns);
    memcpy(all, fixed_columns, sizeof fixed_columns);
    snprintf(all[1].name, sizeof all[1].name, "case"); /* a keyword, so no member can have its name */
    for (size_t p = 0; p <= (size_t)max_half_width; p++, count++) {
        all[count] = (column){.offset = offsetof(result, order_share) + p * sizeof(double), .kind = AMOUNT};
        snprintf(all[count].name, sizeof all[count].name, "share_order_%u", p ? 2 * (uint8_t)p : 1);
    }
    for (size_t v = 0; v < (size_t)variables; v++, count++) {
        all[count] = (column){.offset = offsetof(result, drift) + v * sizeof(double), .kind = SIGNED};
        snprintf(all[count].name, sizeof all[count].name, "drift_%u", (uint8_t)v + 1);
    }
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

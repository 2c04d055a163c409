#include "separations.h"

#include "support/spelling.h"

#include <strings.h>

enum { LIST_LENGTH = 320 };

static bool is_described(const fact_list *machine) {
    return strcmp(facts_machine_id(machine).text, facts_machine_id(&(fact_list){0}).text) != 0;
}

static void note_machine(const reporter *self, const fact_list *first, const fact_list *other) {
    char differences[LIST_LENGTH] = "";
    for (const char *const *key = machine_id_keys; *key; key++)
        if (is_described(first) && is_described(other) &&
            strcmp(facts_get(first, *key), facts_get(other, *key)) != 0)
            list_append(differences, sizeof differences, *key);
    document_finding(self->page, "Machines %s and %s are kept apart, since %s%s.", first->written_as.text,
                     other->written_as.text,
                     *differences ? "these facts differ: " : "no " MACHINE_FILE " shows them to be the same",
                     differences);
}

void note_separate_machines(const reporter *self) {
    const fact_list *first = NULL;
    EACH_PART(rows, self->data, self->data->all, BY_MACHINE) {
        const fact_list *machine = dataset_machine(self->data, rows.rows[0]);
        if (first) note_machine(self, first, machine);
        first = first ? first : machine;
    }
}

/* Of rows with one case's name. */
static void note_settings(const reporter *self, selection rows) {
    char settings[LIST_LENGTH] = "";
    bool settings_differ = false, files_differ = false;
    const result *first = NULL;
    EACH_PART(same, self->data, rows, BY_SETTINGS) {
        const result *row = same.rows[0];
        first = first ? first : row;
        settings_differ |= strcmp(row->settings, first->settings) != 0;
        files_differ |= strcmp(row->case_id, first->case_id) != 0;
        list_append(settings, sizeof settings, *row->setting.text ? row->setting.text : row->settings);
    }
    if (first && (settings_differ || files_differ))
        document_finding(self->page, "The %s rows of %s are kept apart, since their %s differ: %s.", first->study,
                         first->problem,
                         !files_differ     ? "settings"
                         : settings_differ ? "settings and case files (case_id)"
                                           : "case files (case_id)",
                         settings);
}

/* Of rows with one case and its settings. Other studies compare thread counts within a figure or a table. */
static void note_threads(const reporter *self, selection rows) {
    char counts[LIST_LENGTH] = "";
    const result *first = rows.rows[0];
    if (!first->is_whole_run) return;
    EACH_PART(same, self->data, rows, BY_THREADS) {
        if (same.count == rows.count) return;
        const result *row = same.rows[0];
        list_append(counts, sizeof counts,
                    phrase_of(row->threads < row->threads_requested ? "%.0f of %.0f" : "%.0f", row->threads,
                              row->threads_requested)
                        .text);
    }
    document_finding(self->page, "The %s rows of %s are kept apart, since their threads differ: %s.", first->study,
                     case_of(first).text, counts);
}

/* Of rows with one case and its settings. */
static void note_methods(const reporter *self, selection rows) {
    char schemes[LIST_LENGTH] = "";
    bool cfl_differs = false, time_differs = false;
    EACH_PART(same, self->data, rows, BY_FAMILY | BY_ORDER) {
        bool is_split = false;
        for (size_t k = 1; k < same.count; k++) {
            const bool cfl = compare_numbers(same.rows[k]->cfl, same.rows[0]->cfl) != 0,
                       time = compare_numbers(same.rows[k]->end_time, same.rows[0]->end_time) != 0;
            cfl_differs |= cfl;
            time_differs |= time;
            is_split |= cfl || time;
        }
        if (strcmp(same.rows[0]->scheme_id, same.rows[same.count - 1]->scheme_id) != 0)
            document_finding(self->page, "The %s rows of %s on %s are kept apart, since its file was changed.",
                             same.rows[0]->study, same.rows[0]->scheme, case_of(same.rows[0]).text);
        if (is_split) list_append(schemes, sizeof schemes, same.rows[0]->scheme);
    }
    if (*schemes)
        document_finding(self->page, "The %s rows of %s on %s are kept apart, since their %s.", rows.rows[0]->study,
                         schemes, case_of(rows.rows[0]).text,
                         !time_differs ? "cfl differs"
                         : cfl_differs ? "cfl and end_time differ"
                                       : "end_time differs");
}

/* A figure's title has a case file's name without its folder, so two such figures look alike. */
static void note_paths(const reporter *self, selection rows) {
    selection names = room_for(self->data, rows.count);
    EACH_PART(same, self->data, rows, BY_NAME) {
        const char *path = same.rows[0]->problem;
        size_t k = 0;
        while (k < names.count && strcasecmp(name_in_path(names.rows[k]->problem), name_in_path(path)) != 0) k++;
        if (k == names.count)
            names.rows[names.count++] = same.rows[0];
        else
            document_finding(self->page,
                             "The %s rows of %s and of %s are kept apart, since the case is named differently.",
                             same.rows[0]->study, names.rows[k]->problem, path);
    }
}

void note_separate_rows(const reporter *self, selection rows) {
    EACH_PART(of_study, self->data, rows, BY_STUDY) {
        note_paths(self, of_study);
        EACH_PART(named, self->data, of_study, BY_NAME) {
            note_settings(self, named);
            EACH_PART(subject, self->data, named, BY_SETTINGS) {
                note_threads(self, subject);
                note_methods(self, subject);
            }
        }
    }
}

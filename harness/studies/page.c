/* From results folders to the terminal summary, the figures and the page. */
#include "studies.h"

#include <strings.h>

static bool is_marked(const result *row) { return !is_fair_timing(row); }
static bool is_noisy(const result *row) { return result_has_note(row, NOTE_WIDE_SPREAD); }

static void report_marked(const reporter *self, selection rows) {
    const selection marked = those_where(self->data, rows, is_marked),
                    noisy = those_where(self->data, rows, is_noisy);
    if (noisy.count) {
        warning("%zu of %zu timings have a wide spread, over a quarter of their median: the machine was busy",
                noisy.count, rows.count);
        document_finding(
            self->page,
            "%zu of %zu timings have an interval wider than a quarter of their median: the machine was busy.",
            noisy.count, rows.count);
    }
    if (!marked.count) return;
    document_finding(self->page, "%zu of %zu points gave no fair timing; they are listed under \"Marked points\".",
                     marked.count, rows.count);
    document_heading(self->page, 2, "Marked points");
    document_paragraph(self->page, "A point whose status is not ok is in no figure. Nor is a scaling point whose "
                                   "threads did not each get a CPU.");
    document_table(self->page, "study|case|scheme|n|threads|requested|status|note");
    for (size_t k = 0; k < marked.count; k++) {
        const result *row = marked.rows[k];
        document_cell(self->page, "%s", row->study);
        document_cell(self->page, "%s", row->problem);
        DOCUMENT_CELLS(self->page, phrase_of("%s", row->scheme), size_of(row), phrase_of("%.0f", row->threads),
                       phrase_of("%.0f", row->threads_requested), phrase_of("%s", row->status),
                       phrase_of("%s", row->note));
    }
    document_table_end(self->page);
}

static void report_facts(const reporter *self, size_t rows) {
    const char *warnings = facts_get(self->machine, "warnings");
    const double planned = facts_number(self->machine, "points");
    if (strcmp(warnings, "none") != 0 && strcmp(warnings, "unknown") != 0)
        document_finding(self->page, "While measuring, %s.", warnings);
    if ((double)rows < planned)
        document_finding(self->page, "The sweep is incomplete here: %zu of its %.0f points are measured.", rows,
                         planned);
    document_echo(self->page, false);
    document_heading(self->page, 2, "Machine and method");
    document_paragraph(
        self->page,
        "An update is one node advanced one step. A time is the median of samples that start from one saved state, "
        "with the alternatives interleaved in shuffled blocks. Brackets and error bars are 95%% order-statistic "
        "intervals. Errors are those of the first variable. results.tsv holds every number and sample.");
    document_table(self->page, "fact|value");
    for (size_t k = 0; k < self->machine->count; k++) {
        document_cell(self->page, "%s", self->machine->all[k].key);
        document_cell(self->page, "%s", self->machine->all[k].value);
    }
    document_table_end(self->page);
    document_echo(self->page, true);
}

static void report_machine(const reporter *self, selection rows) {
    for (size_t k = 0; studies[k]; k++)
        EACH_PART(part, self->data, rows, BY_STUDY) {
            if (strcasecmp(part.rows[0]->study, studies[k]->name) == 0) studies[k]->report(self, part);
        }
    report_marked(self, rows);
    report_facts(self, rows.count);
}

static char *merged_folder(const dataset *data, const char *out) {
    char *folder = out ? format_text("%s", out) : fresh_folder("merged");
    make_folder(folder);
    if (exists_in(folder, RESULTS_FILE) || exists_in(folder, PAGE_FILE))
        die(EXIT_USAGE, "'%s' already holds results, and they are never overwritten: choose another --out", folder);
    dataset_write(data, folder);
    return folder;
}

exit_status report_folders(const char *const *folders, size_t count, const char *out, unsigned formats) {
    dataset data = dataset_read(folders, count, is_study);
    const bool in_place = count == 1 && (!out || strcmp(out, folders[0]) == 0);
    char *folder = in_place ? format_text("%s", folders[0]) : merged_folder(&data, out);
    reporter self = {&data, document_new(folder, "catbench results", formats), NULL};
    if (!data.all.count) document_finding(self.page, "No point has been measured.");
    EACH_PART(rows, &data, data.all, BY_MACHINE) {
        self.machine = data.machines;
        while (strcmp(self.machine->written_as.text, rows.rows[0]->machine) != 0) self.machine++;
        if (rows.count < data.all.count) {
            document_prefix(self.page, phrase_of("Machine %s", self.machine->written_as.text).text);
            document_finding(self.page, "%s, %s; %s.", facts_get(self.machine, "cpu"),
                             facts_get(self.machine, "vectors"), facts_get(self.machine, "compiler"));
            document_heading(self.page, 2, "Machine %s: %s", self.machine->written_as.text,
                             facts_get(self.machine, "cpu"));
        }
        report_machine(&self, rows);
    }
    const exit_status status = document_finish(self.page);
    dataset_release(&data);
    free(folder);
    return status;
}

#include "dataset.h"

#include "figure.h"
#include "harness/io/escape.h"
#include "harness/io/output.h"
#include "problems/text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static int compare_numbers(double a, double b) {
    return isnan(a) || isnan(b) ? !isnan(a) - !isnan(b) : (a > b) - (a < b);
}

static int compare_families(const char *a, const char *b) {
    static const char *const families[] = {"cat", "acat", "gcat", "wbcat", "wbacat", "wbgcat", "lat", "weno"};
    const size_t lengths[2] = {strcspn(a, "0123456789"), strcspn(b, "0123456789")};
    int ranks[2] = {LENGTH(families), LENGTH(families)};
    for (int k = 0; k < (int)LENGTH(families); k++)
        for (int side = 0; side < 2; side++)
            if (lengths[side] == strlen(families[k]) && strncmp(side ? b : a, families[k], lengths[side]) == 0)
                ranks[side] = k;
    return ranks[0] != ranks[1] || ranks[0] < (int)LENGTH(families) ? ranks[0] - ranks[1] : strcmp(a, b);
}

static int compare_key(const result *a, const result *b, row_key key) {
    switch (key) {
    case BY_MACHINE: return strcmp(a->machine, b->machine);
    case BY_STUDY: return strcasecmp(a->study, b->study);
    case BY_CASE: return strcmp(a->problem, b->problem);
    case BY_FAMILY: return compare_families(a->scheme, b->scheme);
    case BY_ORDER: return strverscmp(a->scheme, b->scheme);
    case BY_BASELINE_N: return compare_numbers(a->baseline_n, b->baseline_n);
    case BY_VARIANT: return strcmp(a->variant, b->variant);
    case BY_TARGET: return compare_numbers(b->target_error, a->target_error);
    case BY_SIZE: return a->n != b->n ? compare_numbers(a->n, b->n) : compare_numbers(a->ny, b->ny);
    default:
        return a->threads != b->threads ? compare_numbers(a->threads, b->threads)
                                        : compare_numbers(a->threads_requested, b->threads_requested);
    }
}

int compare_rows(const result *a, const result *b, unsigned keys) {
    int order = 0;
    for (unsigned key = 1; key <= keys && order == 0; key *= 2)
        if (keys & key) order = compare_key(a, b, (row_key)key);
    return order;
}

static int by_keys(const void *left, const void *right, void *keys) {
    const result *a = *(const result *const *)left, *b = *(const result *const *)right;
    const int order = compare_rows(a, b, *(unsigned *)keys),
              refined = order ? order : compare_rows(a, b, BY_EVERYTHING);
    return refined ? refined : a->source != b->source ? (a->source > b->source ? 1 : -1) : (a > b) - (a < b);
}

static selection room_for(dataset *self, size_t count) {
    self->lent = grow(self->lent, self->lent_count, sizeof *self->lent);
    return (selection){self->lent[self->lent_count++] = allocate(count, sizeof(const result *)), 0};
}

selection those_where(dataset *self, selection rows, bool (*wanted)(const result *row)) {
    selection kept = room_for(self, rows.count);
    for (size_t k = 0; k < rows.count; k++)
        if (!wanted || wanted(rows.rows[k])) kept.rows[kept.count++] = rows.rows[k];
    return kept;
}

selection sorted_by(dataset *self, selection rows, unsigned keys) {
    const selection sorted = those_where(self, rows, NULL);
    qsort_r(sorted.rows, sorted.count, sizeof(const result *), by_keys, &keys);
    return sorted;
}

selection next_part(selection *rest, unsigned keys) {
    selection part = {rest->rows, 0};
    while (part.count < rest->count && compare_rows(part.rows[0], part.rows[part.count], keys) == 0) part.count++;
    *rest = (selection){rest->rows + part.count, rest->count - part.count};
    return part;
}

double nodes_of(const result *row) { return row->n * (isnan(row->ny) ? 1 : row->ny); }
phrase size_of(const result *row) {
    return row->ny > 1 ? phrase_of("%.0f x %.0f", row->n, row->ny) : phrase_of("%.0f", row->n);
}

phrase interval_of(double median, double low, double high) {
    if (isnan(low + high) || low == high) return figure_of(median);
    return phrase_of("%s [%s, %s]", figure_of(median).text, figure_of(low).text, figure_of(high).text);
}

/* Takes over the facts, and returns the name under which the dataset knows that machine. */
static const char *adopt_machine(dataset *self, fact_list *facts, const char *name) {
    char *kept = format_text("%s", name);
    self->lent = grow(self->lent, self->lent_count, sizeof *self->lent);
    self->lent[self->lent_count++] = kept;
    for (fact_list *known = self->machines; known < self->machines + self->machine_count; known++) {
        if (strcmp(known->written_as.text, kept) != 0) continue;
        static const char *const late_keys[] = {"peak_gflops", "peak_gb_per_s"};
        for (size_t k = 0; k < LENGTH(late_keys); k++)
            if (isnan(facts_number(known, late_keys[k])))
                facts_set(known, late_keys[k], "%s", facts_get(facts, late_keys[k]));
        if (strcmp(facts_get(known, "plan"), facts_get(facts, "plan")) != 0) facts_set(known, "plan", "several");
        if (facts->count)
            facts_set(known, "shard", "merged"), facts_set(known, "points", "%s", facts_get(known, "plan_points"));
        return facts_release(facts), kept;
    }
    self->machines = grow(self->machines, self->machine_count, sizeof *self->machines);
    facts->written_as = phrase_of("%s", kept);
    self->machines[self->machine_count++] = *facts;
    return kept;
}

/* A machine is known by its facts, and not by the name in the rows, so an edited machine.tsv counts. */
static void assign_machines(dataset *self, const char *folder, result *rows, size_t count) {
    size_t machines = 0;
    fact_list *listed = facts_read(folder, &machines);
    bool *assigned = allocate(count, sizeof *assigned);
    for (size_t m = 0; m < machines; m++) {
        const phrase before = listed[m].written_as;
        const char *name = adopt_machine(self, &listed[m], facts_machine_id(&listed[m]).text);
        for (size_t k = 0; k < count; k++)
            if (!assigned[k] && (machines == 1 || strcmp(rows[k].machine, before.text) == 0))
                rows[k].machine = name, assigned[k] = true;
    }
    for (size_t k = 0; k < count; k++)
        if (!assigned[k])
            rows[k].machine = adopt_machine(self, &(fact_list){0}, phrase_of("%.16s", rows[k].machine).text);
    free(assigned), free(listed);
}

dataset dataset_read(const char *const *folders, size_t count) {
    dataset self = {
        .tables = allocate(count, sizeof(table)), .rows = allocate(count, sizeof(result *)), .table_count = count};
    size_t total = 0;
    for (size_t k = 0; k < count; k++) {
        struct stat facts;
        if (stat(folders[k], &facts) == 0 && !S_ISDIR(facts.st_mode))
            die(EXIT_USAGE, "'%s' is a file: name the folder that holds " RESULTS_FILE, folders[k]);
        char *path = format_text("%s/" RESULTS_FILE, folders[k]);
        catbench_error error;
        if (!table_read(path, &self.tables[k], &error) || !(self.rows[k] = results_of(&self.tables[k], &error)))
            die_of(&error);
        if (self.tables[k].torn_line)
            warning("%s:%zu: the last line is torn, and is dropped", path, self.tables[k].torn_line);
        assign_machines(&self, folders[k], self.rows[k], self.tables[k].count);
        total += self.tables[k].count;
        free(path);
    }
    selection every = room_for(&self, total);
    for (size_t k = 0; k < count; k++)
        for (size_t r = 0; r < self.tables[k].count; r++) every.rows[every.count++] = &self.rows[k][r];
    self.all = room_for(&self, total);
    EACH_PART(same, &self, every, BY_EVERYTHING) self.all.rows[self.all.count++] = same.rows[0];
    if (self.all.count < total)
        warning("%zu rows repeat a point of the same machine; the first of each is kept", total - self.all.count);
    return self;
}

/* The union of all tables' columns, with the machine last. */
void dataset_write(const dataset *self, const char *folder) {
    table merged = {0};
    for (const table *source = self->tables; source < self->tables + self->table_count; source++)
        for (size_t k = 0; k < source->columns; k++) {
            if (!*source->names[k] || strcasecmp(source->names[k], "machine") == 0 ||
                table_column(&merged, source->names[k]) >= 0)
                continue;
            merged.names = grow(merged.names, merged.columns, sizeof *merged.names);
            merged.names[merged.columns++] = source->names[k];
        }
    output file = output_in(folder, RESULTS_FILE);
    fputs(RESULTS_COMMENT, file.stream);
    for (size_t k = 0; k < merged.columns; k++) put_cell(file.stream, merged.names[k]), fputc('\t', file.stream);
    fputs("machine\n", file.stream);
    for (size_t r = 0; r < self->all.count; r++) {
        const result *row = self->all.rows[r];
        for (size_t k = 0; k < merged.columns; k++) {
            const ptrdiff_t at = table_column(row->source, merged.names[k]);
            const char *cell = at < 0 ? "NaN" : row->cells->cells[at];
            if (number_parse(cell, &(double){0}))
                fputs(cell, file.stream);
            else
                put_cell(file.stream, cell);
            fputc('\t', file.stream);
        }
        put_cell(file.stream, row->machine), fputc('\n', file.stream);
    }
    output_commit(&file);
    facts_write(folder, self->machines, self->machine_count);
    free(merged.names);
}

void dataset_release(dataset *self) {
    for (size_t k = 0; k < self->table_count; k++) table_release(&self->tables[k]), free(self->rows[k]);
    for (size_t k = 0; k < self->machine_count; k++) facts_release(&self->machines[k]);
    for (size_t k = 0; k < self->lent_count; k++) free(self->lent[k]);
    free(self->tables), free(self->rows), free(self->machines), free(self->lent);
}

#include "facts.h"

#include "support/decode.h"
#include "support/escape.h"
#include "support/hash.h"
#include "support/number.h"
#include "support/output.h"
#include "support/table.h"

#include <math.h>

static fact *find(const fact_list *list, const char *key) {
    for (size_t k = 0; k < list->count; k++)
        if (strcmp(list->all[k].key, key) == 0) return &list->all[k];
    return NULL;
}

void facts_set(fact_list *list, const char *key, const char *format, ...) {
    char value[8192];
    FORMAT_INTO(value);
    fact *slot = find(list, key);
    if (!slot) {
        list->all = grow(list->all, list->count, sizeof *list->all);
        slot = &list->all[list->count++];
        slot->key = format_text("%s", key);
    }
    free(slot->value);
    const char *trimmed = text_trim(value); /* as it will be read back */
    slot->value = format_text("%s", *trimmed ? trimmed : "unknown");
}

const char *facts_get(const fact_list *list, const char *key) {
    const fact *found = find(list, key);
    return found ? found->value : "unknown";
}

double facts_number(const fact_list *list, const char *key) {
    double value = NAN;
    return number_parse(facts_get(list, key), &value) ? value : NAN;
}

void facts_release(fact_list *list) {
    for (size_t k = 0; k < list->count; k++) {
        free(list->all[k].key);
        free(list->all[k].value);
    }
    free(list->all);
    *list = (fact_list){0};
}

const char *const machine_id_keys[] = {"cpu", "topology", "caches", "vectors", "compiler", "flags", NULL};

phrase facts_machine_id(const fact_list *list) {
    uint64_t hash = HASH_START;
    for (const char *const *key = machine_id_keys; *key; key++) hash = hash_text(hash, facts_get(list, *key));
    return phrase_of("m%08x", (unsigned)(hash >> 32));
}

void facts_write(const char *folder, const fact_list *machines, size_t count) {
    output file = output_in(folder, MACHINE_FILE);
    fprintf(file.stream, "# catbench machine format %d\nkey\tvalue\tmachine\n", TABLE_FORMAT);
    for (const fact_list *list = machines; list < machines + count; list++)
        for (size_t k = 0; k < list->count; k++) {
            put_cell(file.stream, list->all[k].key);
            fputc('\t', file.stream);
            put_cell(file.stream, list->all[k].value);
            fprintf(file.stream, "\t%s\n", facts_machine_id(list).text);
        }
    output_commit(&file);
}

fact_list *facts_read(const char *folder, size_t *count) {
    *count = 0;
    if (!exists_in(folder, MACHINE_FILE)) return NULL;
    char *path = format_text("%s/%s", folder, MACHINE_FILE);
    table file;
    refusal error;
    if (!table_read(path, &file, &error)) die_of(&error);
    const ptrdiff_t key = table_column(&file, "key"), value = table_column(&file, "value"),
                    name = table_column(&file, "machine");
    if (key < 0 || value < 0)
        die(EXIT_USAGE, "%s:%zu: the header needs the columns 'key' and 'value'", path, file.header_line);
    fact_list *machines = NULL;
    for (const table_row *row = file.rows; row < file.rows + file.count; row++) {
        const phrase id = phrase_of("%s", name < 0 ? "" : row->cells[name]);
        size_t at = 0;
        while (at < *count && strcmp(machines[at].written_as.text, id.text) != 0) at++;
        if (at == *count) {
            machines = grow(machines, (*count)++, sizeof *machines);
            machines[at].written_as = id;
        }
        facts_set(&machines[at], row->cells[key], "%s", row->cells[value]);
    }
    table_release(&file);
    free(path);
    return machines;
}

#include "column_renames.h"

#include "decode.h"
#include "memory.h"
#include "number.h"

const char *columns_rename(table *header, char *renames) {
    const char **before = allocate(header->columns, sizeof *before), *unknown = NULL;
    memcpy(before, header->names, header->columns * sizeof *before);
    for (char *rest = *renames ? renames : NULL; rest && !unknown;) {
        char *theirs = strsep(&rest, ",");
        const char *ours = text_trim(strsep(&theirs, "="));
        const char *source = theirs ? text_trim(theirs) : "";
        size_t number = 0;
        if (!number_count(source, &number))
            number = (size_t)(table_column(&(table){.names = before, .columns = header->columns}, source) + 1);
        if (!*source || number < 1 || number > header->columns) {
            unknown = theirs ? source : ours;
            continue;
        }
        for (size_t k = 0; k < header->columns; k++)
            if (strcmp(header->names[k], ours) == 0) header->names[k] = "";
        header->names[number - 1] = ours;
    }
    if (unknown) memcpy(header->names, before, header->columns * sizeof *before);
    free(before);
    return unknown;
}

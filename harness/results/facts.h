/* Named facts about a machine, a build and a sweep: the rows of machine.tsv. */
#pragma once

#include "support/memory.h"

#define MACHINE_FILE "machine.tsv"

typedef struct {
    char *key, *value;
} fact;

typedef struct {
    fact *all;
    size_t count;
    phrase written_as; /* the machine's name in the file that these came from */
} fact_list;

PRINTF_LIKE(3) void facts_set(fact_list *list, const char *key, const char *format, ...);
const char *facts_get(const fact_list *list, const char *key); /* "unknown" if absent */
double facts_number(const fact_list *list, const char *key);   /* NaN if absent */
void facts_release(fact_list *list);

/* A short name that differs when the hardware or the compiler does. */
phrase facts_machine_id(const fact_list *list);
extern const char *const machine_id_keys[]; /* the facts that it depends on; ends with NULL */

void facts_write(const char *folder, const fact_list *machines, size_t count);

/* A new array with each machine of the folder; none if it has no machine.tsv. */
fact_list *facts_read(const char *folder, size_t *count);

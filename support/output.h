/* Files that are written whole or not at all. Every failure ends the program with status 1.
   An input (input.h) is neither replaced nor removed. */
#pragma once

#include "memory.h"

typedef struct {
    FILE *stream;
    char *name, *target, *draft; /* no draft: a pipe or device, written in place */
} output;

void output_probe(const char *path); /* finds out early, and leaves nothing */
output output_open(const char *path);
output output_in(const char *folder, const char *name);
void output_commit(output *file);

const char *name_in_path(const char *path); /* what follows the last slash */
void make_folder(const char *path);         /* with its parents */
char *fresh_folder(const char *stem);       /* results/STEM-DATE-TIME, newly made */
bool has_extension(const char *path, const char *extension);
bool exists_in(const char *folder, const char *name);
void remove_from(const char *folder, const char *name);

/* A whole file, or NULL. `size` may be NULL. */
char *slurp_in(const char *folder, const char *name, size_t *size);
char *slurp(const char *path, size_t *size);

/* The copies that a results folder keeps of a user's files, in sources/ID. They are data: nothing runs them. */
#pragma once

#include "support/memory.h"

#include <stdint.h>

/* The letter before the hash in an id. */
typedef enum { CASE_ID = 'c', LAW_ID = 'l', SCHEME_ID = 's' } id_kind;

phrase id_of(id_kind kind, uint64_t digest);

typedef struct {
    char *path, *bytes; /* no bytes: it could not be read */
    size_t size;
} kept_file;

/* A file that the user named, and after it those that it includes, as they were when they were used. */
typedef struct {
    kept_file *all;
    size_t count;
} kept_files;

void keep_file(kept_files *self, const char *path);
void keep_text(kept_files *self, const char *path, const char *text);
void kept_files_release(kept_files *self);

/* The copies find each other by the same relative paths as the files did. */
void copies_write(const kept_files *files, const char *folder, const char *id);
void copies_carry(const char *from_folder, const char *to_folder);
void copies_remove(const char *folder);

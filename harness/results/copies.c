#include "copies.h"

#include "support/input.h"
#include "support/output.h"

#include <dirent.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#define COPIES_FOLDER "sources"
#define NESTED_FOLDER "/inner" /* stands for a folder that an include climbs out of */

enum { ID_DIGITS = 8 };

phrase id_of(id_kind kind, uint64_t digest) { return phrase_of("%c%08" PRIx64, kind, digest >> 32); }

static bool is_id(const char *name) {
    return (*name == CASE_ID || *name == LAW_ID || *name == SCHEME_ID) && strlen(name + 1) == ID_DIGITS &&
           strspn(name + 1, "0123456789abcdef") == ID_DIGITS;
}

static kept_file *add_file(kept_files *self, const char *path) {
    while (strncmp(path, "./", 2) == 0) path += 1 + strspn(path + 1, "/");
    self->all = grow(self->all, self->count, sizeof *self->all);
    self->all[self->count] = (kept_file){.path = format_text("%s", path)};
    return &self->all[self->count++];
}

void keep_file(kept_files *self, const char *path) {
    kept_file *file = add_file(self, path);
    struct stat facts;
    if (stat(path, &facts) == 0 && S_ISREG(facts.st_mode)) file->bytes = slurp(path, &file->size);
}

void keep_text(kept_files *self, const char *path, const char *text) {
    kept_file *file = add_file(self, path);
    file->bytes = format_text("%s", text);
    file->size = strlen(text);
}

void kept_files_release(kept_files *self) {
    for (size_t k = 0; k < self->count; k++) free(self->all[k].path), free(self->all[k].bytes);
    free(self->all);
    *self = (kept_files){0};
}

/* The way to a file from the folder of the first, or NULL if it was found by another. */
static const char *way_to(const kept_files *files, const kept_file *file) {
    const char *first = files->all[0].path;
    const size_t length = (size_t)(name_in_path(first) - first);
    if (strncmp(file->path, first, length) != 0 || (!length && *file->path == '/')) return NULL;
    return file->path + length + strspn(file->path + length, "/");
}

/* The most folders that a way climbs above its start. */
static int height_of(const char *way) {
    int height = 0, most = 0;
    for (const char *slash = NULL; way && (slash = strchr(way, '/')); way = slash + 1) {
        const bool stays = way == slash || strncmp(way, "./", 2) == 0;
        height += strncmp(way, "../", 3) == 0 ? 1 : stays ? 0 : -1;
        most = height > most ? height : most;
    }
    return most;
}

/* A sweep may run on the copies in its own folder, and then leaves them alone. */
static void write_copy(const char *folder, const char *way, const kept_file *file) {
    char *path = format_text("%s/%s", folder, way),
         *parent = format_text("%.*s", (int)(name_in_path(path) - path), path);
    make_folder(parent);
    if (!is_input(path)) {
        output copy = output_open(path);
        fwrite(file->bytes, 1, file->size, copy.stream);
        output_commit(&copy);
    }
    free(parent);
    free(path);
}

void copies_write(const kept_files *files, const char *folder, const char *id) {
    char *home = format_text("%s/" COPIES_FOLDER "/%s", folder, id);
    int depth = 0;
    for (size_t k = 0; k < files->count; k++)
        for (; depth < height_of(way_to(files, &files->all[k])); depth++) {
            char *deeper = format_text("%s" NESTED_FOLDER, home);
            free(home);
            home = deeper;
        }
    for (const kept_file *file = files->all; file < files->all + files->count; file++)
        if (file->bytes && way_to(files, file))
            write_copy(home, way_to(files, file), file);
        else
            warning("the results keep no copy of '%s': %s", file->path,
                    file->bytes ? "it is not named by a relative path" : "it cannot be read again");
    free(home);
}

/* Paths within a results folder. */
typedef struct {
    char **all;
    size_t count;
} path_list;

static void add_path(path_list *list, char *path) {
    list->all = grow(list->all, list->count, sizeof *list->all);
    list->all[list->count++] = path;
}

/* A link is never followed: the folder may be a stranger's. */
static mode_t mode_of(const char *folder, const char *name) {
    char *path = format_text("%s/%s", folder, name);
    struct stat facts;
    const bool exists = lstat(path, &facts) == 0;
    free(path);
    return exists ? facts.st_mode : 0;
}

/* The folder of copies and all that is under its ids, each folder before its contents. */
static path_list list_copies(const char *folder) {
    path_list list = {0};
    if (S_ISDIR(mode_of(folder, COPIES_FOLDER))) add_path(&list, format_text("%s", COPIES_FOLDER));
    for (size_t k = 0; k < list.count; k++) {
        char *path = format_text("%s/%s", folder, list.all[k]);
        DIR *items = S_ISDIR(mode_of(folder, list.all[k])) ? opendir(path) : NULL;
        for (const struct dirent *item = NULL; items && (item = readdir(items));)
            if (k ? strcmp(item->d_name, ".") != 0 && strcmp(item->d_name, "..") != 0 : is_id(item->d_name))
                add_path(&list, format_text("%s/%s", list.all[k], item->d_name));
        if (items) closedir(items);
        free(path);
    }
    return list;
}

void copies_carry(const char *from_folder, const char *to_folder) {
    const path_list list = list_copies(from_folder);
    for (size_t k = 0; k < list.count; k++) {
        kept_file file = {0};
        if (S_ISREG(mode_of(from_folder, list.all[k]))) file.bytes = slurp_in(from_folder, list.all[k], &file.size);
        if (file.bytes) write_copy(to_folder, list.all[k], &file);
        free(file.bytes);
        free(list.all[k]);
    }
    free(list.all);
}

void copies_remove(const char *folder) {
    const path_list list = list_copies(folder);
    for (size_t k = list.count; k-- > 0;) {
        char *path = format_text("%s/%s", folder, list.all[k]);
        if (rmdir(path) != 0) remove_from(folder, list.all[k]);
        free(path);
        free(list.all[k]);
    }
    free(list.all);
}

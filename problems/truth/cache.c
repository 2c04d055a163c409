#include "cache.h"

#include "support/cache_path.h"
#include "support/hash.h"
#include "support/phrase.h"
#include "support/scratch.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool path_of(uint64_t key, char path[PATH_MAX]) {
    return cache_path(phrase_of("%016" PRIx64 ".reference", key).text, path);
}

bool cache_load(uint64_t key, double *values, size_t count) {
    char path[PATH_MAX];
    FILE *file = path_of(key, path) ? fopen(path, "rbe") : NULL;
    if (!file) return false;
    uint64_t checksum = 0;
    const bool whole =
        fread(values, sizeof *values, count, file) == count && fread(&checksum, sizeof checksum, 1, file) == 1;
    fclose(file);
    return whole && checksum == hash_bytes(key, values, count * sizeof *values);
}

void cache_store(uint64_t key, const double *values, size_t count) {
    char path[PATH_MAX], draft[PATH_MAX + 8];
    if (!path_of(key, path)) return;
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
    snprintf(draft, sizeof draft, "%s.XXXXXX", path);
    const int descriptor = scratch_file(draft);
    if (descriptor < 0) return;
    FILE *file = fdopen(descriptor, "wb");
    const uint64_t checksum = hash_bytes(key, values, count * sizeof *values);
    const bool written = file && fwrite(values, sizeof *values, count, file) == count &&
                         fwrite(&checksum, sizeof checksum, 1, file) == 1;
    if ((file ? fclose(file) : close(descriptor)) == 0 && written)
        scratch_rename(draft, path);
    else
        scratch_remove(draft);
}

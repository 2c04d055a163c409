#include "cache_path.h"

#include <stdio.h>
#include <stdlib.h>

bool cache_path(const char *name, char path[PATH_MAX]) {
    static const char *const places[][2] = {
        {"CATBENCH_CACHE", ""}, {"XDG_CACHE_HOME", "/catbench"}, {"HOME", "/.cache/catbench"}};
    for (size_t k = 0; k < sizeof places / sizeof places[0]; k++) {
        const char *root = getenv(places[k][0]);
        if (root && *root) return snprintf(path, PATH_MAX, "%s%s/%s", root, places[k][1], name) < PATH_MAX;
    }
    return false;
}

/* A scheme's name is that of a built-in scheme or of a C file, and then any options:
 * acat4:limiter=superbee:cfl=0.5. */
#pragma once

#include <stdbool.h>
#include <string.h>

/* From the first option's colon on; empty if there is none. A file's name may hold colons too. */
static inline const char *options_in_name(const char *name) {
    const char *options = NULL;
    for (const char *at = name; (at = strstr(at, ".c")); at++)
        if (!at[2] || at[2] == ':') options = at + 2;
    return options ? options : name + strcspn(name, ":");
}

static inline bool names_a_file(const char *name) {
    const char *end = options_in_name(name);
    return end - name >= 2 && strncmp(end - 2, ".c", 2) == 0;
}

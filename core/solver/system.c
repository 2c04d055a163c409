#include "system.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

double cb_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The positive number after `label` at the start of a line, or infinity. */
static double limit_in(const char *path, const char *label) {
    FILE *file = fopen(path, "re");
    if (!file) return INFINITY;
    double value = 0;
    char line[256];
    while (value == 0 && fgets(line, sizeof line, file))
        if (strncmp(line, label, strlen(label)) == 0) value = (double)strtoull(line + strlen(label), NULL, 10);
    fclose(file);
    return value > 0 ? value : INFINITY;
}

double cb_available_memory(void) {
    const double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    const double allowed = fmin(limit_in("/sys/fs/cgroup/memory.max", ""),
                                limit_in("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""));
    return fmin(fmin(installed, allowed), 1024 * limit_in("/proc/meminfo", "MemAvailable:"));
}

#include "system.h"

#include <limits.h>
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

/* The number that is word `place` after `label` at the start of a line, or NaN. */
static double number_in(const char *folder, const char *name, const char *label, int place) {
    char path[PATH_MAX], line[256];
    FILE *file = snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_MAX ? fopen(path, "re") : NULL;
    double value = NAN;
    while (file && fgets(line, sizeof line, file)) {
        if (strncmp(line, label, strlen(label)) != 0) continue;
        char *word = line + strlen(label), *end = NULL;
        if (place) word += strcspn(word, " ");
        const long long number = strtoll(word, &end, 10);
        if (end > word && number >= 0) value = (double)number;
        break;
    }
    if (file) fclose(file);
    return value;
}

/* A group's file cache can be given up, so only its anonymous memory counts as used. */
static double memory_in(const char *group) {
    const double limit =
        fmin(number_in(group, "memory.max", "", 0), number_in(group, "memory.limit_in_bytes", "", 0));
    return limit - fmax(0, fmax(number_in(group, "memory.stat", "anon ", 0),
                                number_in(group, "memory.stat", "total_rss ", 0)));
}

static double cpus_in(const char *group) {
    return fmin(number_in(group, "cpu.max", "", 0) / number_in(group, "cpu.max", "", 1),
                number_in(group, "cpu.cfs_quota_us", "", 0) / number_in(group, "cpu.cfs_period_us", "", 0));
}

static bool lists(const char *names, const char *name) {
    for (; *names; names += strcspn(names, ","), names += *names == ',')
        if (strcspn(names, ",") == strlen(name) && strncmp(names, name, strlen(name)) == 0) return true;
    return false;
}

/* Each line of /proc/self/cgroup is "id:controllers:path", with no controllers in version 2. In a container the
   path may be the host's, and only the top of it exists. */
static double least_in_groups(const char *root, const char *controller, double (*limit_in)(const char *group)) {
    char line[PATH_MAX], group[2 * PATH_MAX];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *file = fopen(line, "re");
    double least = INFINITY;
    while (file && fgets(line, sizeof line, file)) {
        char *path = line;
        strsep(&path, ":");
        const char *controllers = strsep(&path, ":");
        if (!path || (*controllers && !lists(controllers, controller))) continue;
        const int top =
            snprintf(group, PATH_MAX, "%.1000s/sys/fs/cgroup%s%.200s", root, *controllers ? "/" : "", controllers);
        snprintf(group + top, PATH_MAX, "%.*s", (int)strcspn(path, "\n"), path);
        for (; strlen(group) >= (size_t)top; *strrchr(group, '/') = '\0') least = fmin(least, limit_in(group));
    }
    if (file) fclose(file);
    return least;
}

double cb_cgroup_memory(const char *root) { return least_in_groups(root, "memory", memory_in); }
double cb_cgroup_cpus(const char *root) { return least_in_groups(root, "cpu", cpus_in); }

double cb_available_memory(void) {
    const double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return fmin(fmin(installed, cb_cgroup_memory("")), 1024 * number_in("/proc", "meminfo", "MemAvailable:", 0));
}

bool cb_has_numa_nodes(void) { return access("/sys/devices/system/node/node1", F_OK) == 0; }

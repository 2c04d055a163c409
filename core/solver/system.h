/* What core asks of the operating system. */
#pragma once

#include <stdbool.h>

enum { CB_HUGE_PAGE = 2 << 20 };

double cb_seconds(void);          /* a monotonic clock */
double cb_available_memory(void); /* in bytes */
bool cb_has_numa_nodes(void);     /* more than one */

/* The least that this process's cgroup and those above it allow, or infinity. `root` is "" but in tests. */
double cb_cgroup_memory(const char *root); /* the bytes that are left */
double cb_cgroup_cpus(const char *root);

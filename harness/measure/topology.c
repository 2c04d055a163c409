#include "topology.h"

#include "harness/results/result.h"
#include "support/output.h"
#include "support/spelling.h"

#include <math.h>
#include <omp.h>

const char *const pin_policy_names[PIN_NONE + 1] = {"compact", "spread", "none"};

enum { KEY_LENGTH = 16 };

typedef struct {
    unsigned key[KEY_LENGTH], cpu;
} ranked_cpu;

static int by_key(const void *a, const void *b) {
    const unsigned *left = ((const ranked_cpu *)a)->key, *right = ((const ranked_cpu *)b)->key;
    for (int k = 0; k < KEY_LENGTH; k++)
        if (left[k] != right[k]) return left[k] < right[k] ? -1 : 1;
    return 0;
}

static ranked_cpu rank(hwloc_topology_t machine, hwloc_obj_t cpu, pin_policy policy) {
    const bool in_core = cpu->parent && cpu->parent->type == HWLOC_OBJ_CORE;
    const int kind = hwloc_cpukinds_get_by_cpuset(machine, cpu->cpuset, 0); /* the fastest kind comes last */
    ranked_cpu ranked = {.key = {in_core ? cpu->sibling_rank : 0, kind < 0 ? 0 : ~(unsigned)kind},
                         .cpu = cpu->os_index};
    /* With the rank within the socket above the socket's own, sockets alternate; and so do caches within each. */
    int length = 2;
    for (hwloc_obj_t part = in_core ? cpu->parent : cpu; policy == PIN_SPREAD && part && length < KEY_LENGTH - 1;
         part = part->parent)
        ranked.key[length++] = part->sibling_rank;
    ranked.key[KEY_LENGTH - 1] = cpu->logical_index;
    return ranked;
}

size_t placement_order(hwloc_topology_t machine, pin_policy policy, unsigned cpus[CB_MAX_THREADS]) {
    const unsigned count = (unsigned)hwloc_get_nbobjs_by_type(machine, HWLOC_OBJ_PU);
    ranked_cpu *ranked = allocate(count, sizeof *ranked);
    for (unsigned k = 0; k < count; k++)
        ranked[k] = rank(machine, hwloc_get_obj_by_type(machine, HWLOC_OBJ_PU, k), policy);
    qsort(ranked, count, sizeof *ranked, by_key);
    size_t kept = 0;
    for (; kept < count && kept < CB_MAX_THREADS; kept++) cpus[kept] = ranked[kept].cpu;
    free(ranked);
    return kept;
}

/* cgroup 2 has "quota period" in one file, and cgroup 1 has a file for each. */
static double quota_in(const char *folder, const char *quota_name, const char *period_name) {
    char *first = slurp_in(folder, quota_name, NULL),
         *second = period_name ? slurp_in(folder, period_name, NULL) : NULL, *rest = NULL;
    const double quota = first ? strtod(first, &rest) : 0,
                 period = quota > 0 ? strtod(second ? second : rest, NULL) : 0;
    free(first);
    free(second);
    return period > 0 ? quota / period : INFINITY;
}

double cpu_quota(const char *root) {
    char *groups = slurp_in(root, "proc/self/cgroup", NULL);
    const char *unified = groups ? strstr(groups, "0::") : NULL;
    char *folder = format_text("%s/sys/fs/cgroup%.*s", root, unified ? (int)strcspn(unified + 3, "\n") : 0,
                               unified ? unified + 3 : "");
    double quota = quota_in(root, "sys/fs/cgroup/cpu/cpu.cfs_quota_us", "sys/fs/cgroup/cpu/cpu.cfs_period_us");
    for (; strlen(folder) >= strlen(root) + strlen("/sys/fs/cgroup"); *strrchr(folder, '/') = '\0')
        quota = fmin(quota, quota_in(folder, "cpu.max", NULL));
    free(groups);
    free(folder);
    return quota;
}

static void describe(topology *self) {
    hwloc_topology_t machine = self->machine;
    hwloc_obj_t socket = hwloc_get_obj_by_type(machine, HWLOC_OBJ_PACKAGE, 0);
    const char *model = hwloc_obj_get_info_by_name(socket ? socket : hwloc_get_root_obj(machine), "CPUModel");
    facts_set(&self->description, "cpu", "%s", model ? model : "unknown");
    facts_set(&self->description, "topology", "sockets %d, NUMA nodes %d, cores %d, hardware threads %d",
              hwloc_get_nbobjs_by_type(machine, HWLOC_OBJ_PACKAGE),
              hwloc_get_nbobjs_by_type(machine, HWLOC_OBJ_NUMANODE),
              hwloc_get_nbobjs_by_type(machine, HWLOC_OBJ_CORE), hwloc_get_nbobjs_by_type(machine, HWLOC_OBJ_PU));
    char caches[160] = "";
    for (hwloc_obj_type_t type = HWLOC_OBJ_L1CACHE; type <= HWLOC_OBJ_L4CACHE; type++) {
        hwloc_obj_t cache = hwloc_get_obj_by_type(machine, type, 0);
        if (cache)
            list_append(caches, sizeof caches,
                        phrase_of("L%u %llu KiB", cache->attr->cache.depth,
                                  (unsigned long long)cache->attr->cache.size >> 10)
                            .text);
    }
    facts_set(&self->description, "caches", "%s", caches);
}

topology *topology_open(pin_policy policy) {
    topology *self = allocate(1, sizeof *self);
    if (hwloc_topology_init(&self->machine) != 0 || hwloc_topology_load(self->machine) != 0)
        die(EXIT_FAILED, "hwloc cannot read the topology");
    describe(self);
    self->placed_by_openmp =
        getenv("OMP_PLACES") || getenv("OMP_PROC_BIND") || omp_get_proc_bind() != omp_proc_bind_false;
    self->policy = self->placed_by_openmp ? PIN_NONE : policy;
    self->allowed = hwloc_bitmap_alloc();
    /* OpenMP's own binding has narrowed the mask to one place by now, so only its count can be trusted. */
    const bool real = hwloc_topology_is_thissystem(self->machine);
    if (real && !self->placed_by_openmp &&
        hwloc_get_cpubind(self->machine, self->allowed, HWLOC_CPUBIND_THREAD) == 0)
        hwloc_topology_restrict(self->machine, self->allowed, 0);
    self->cpu_count = placement_order(self->machine, policy, self->cpus);
    const double quota = cpu_quota(""), visible = real ? omp_get_num_procs() : (double)self->cpu_count;
    self->usable = (int)fmax(1, fmin(fmin(visible, CB_MAX_THREADS), floor(quota + 0.01)));
    const int cores = hwloc_get_nbobjs_by_type(self->machine, HWLOC_OBJ_CORE);
    self->cores = cores > 0 && cores < self->usable ? cores : self->usable;
    facts_set(&self->description, "usable_cpus", "%d", self->usable);
    facts_set(&self->description, "cpu_quota", "%s", isinf(quota) ? "none" : figure_of(quota).text);
    return self;
}

void topology_close(topology *self) {
    topology_unpin(self);
    facts_release(&self->description);
    hwloc_bitmap_free(self->allowed);
    hwloc_topology_destroy(self->machine);
    free(self);
}

void topology_pin(const topology *self, int thread) {
    static atomic_bool warned;
    if (self->policy == PIN_NONE) return;
    hwloc_obj_t cpu = hwloc_get_pu_obj_by_os_index(self->machine, self->cpus[(size_t)thread % self->cpu_count]);
    if ((!cpu || hwloc_set_cpubind(self->machine, cpu->cpuset, HWLOC_CPUBIND_THREAD) != 0) &&
        !atomic_exchange(&warned, true))
        warning("the system refuses to pin threads, so they run where it puts them");
}

void topology_unpin(const topology *self) {
    if (self->policy != PIN_NONE) hwloc_set_cpubind(self->machine, self->allowed, HWLOC_CPUBIND_THREAD);
}

const char *topology_check_team(const topology *self, int requested, int team) {
    static bool warned[CB_MAX_THREADS + 1];
    const char *note = team < requested ? NOTE_TEAM_LIMITED : team > self->usable ? NOTE_OVERSUBSCRIBED : NULL;
    if (!note || warned[requested]) return note;
    warned[requested] = true;
    if (team < requested)
        warning("%d threads were requested, and the team had %d: %s limits it", requested, team,
                omp_get_thread_limit() < requested ? "OMP_THREAD_LIMIT"
                : omp_get_dynamic()                ? "OMP_DYNAMIC"
                                                   : "the OpenMP runtime");
    else
        warning("%d threads share %d usable CPU%s (the machine, its affinity mask from taskset, or a cgroup "
                "quota): oversubscribed",
                team, self->usable, self->usable > 1 ? "s" : "");
    return note;
}

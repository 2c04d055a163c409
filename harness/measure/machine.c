#include "machine.h"

#include "counters.h"
#include "problems/laws.h"
#include "support/hash.h"
#include "support/output.h"
#include "support/spelling.h"

#include <inttypes.h>
#include <limits.h>
#include <sys/utsname.h>
#include <time.h>

#ifdef __clang__
const char build_compiler[] = __VERSION__;
#else
const char build_compiler[] = "gcc " __VERSION__;
#endif

uint64_t file_digest(const char *path) {
    size_t size = 0;
    char *bytes = slurp(path, &size);
    const uint64_t digest = bytes ? hash_bytes(HASH_START, bytes, size) : 0;
    free(bytes);
    return digest;
}

static phrase first_line(const char *path) {
    char *text = slurp(path, NULL);
    const phrase line = phrase_of("%.*s", text ? (int)strcspn(text, "\n") : 0, text ? text : "");
    free(text);
    return line;
}

static bool is_debug_build(void) {
#if defined(CATBENCH_ROLLED) || !defined(__OPTIMIZE__)
    return true;
#else
    return strstr(build_flags, "-fsanitize");
#endif
}

/* There a pinned thread stays on a virtual CPU, which the host may move, or put on one core with another. */
static bool is_virtual(void) {
    char *processors = slurp("/proc/cpuinfo", NULL);
    const bool found = (processors && strstr(processors, " hypervisor")) ||
                       *first_line("/sys/hypervisor/type").text ||
                       strcasestr(first_line("/proc/sys/kernel/osrelease").text, "microsoft");
    free(processors);
    return found;
}

static void add_openmp(fact_list *facts) {
    static const char *const names[] = {"OMP_NUM_THREADS", "OMP_THREAD_LIMIT", "OMP_DYNAMIC",
                                        "OMP_PLACES",      "OMP_PROC_BIND",    "OMP_WAIT_POLICY"};
    char settings[1024];
    snprintf(settings, sizeof settings, "version %d", _OPENMP);
    for (size_t k = 0; k < LENGTH(names); k++) {
        const char *value = getenv(names[k]);
        if (value) list_append(settings, sizeof settings, phrase_of("%s=%s", names[k], value).text);
    }
    facts_set(facts, "openmp", "%s", settings);
}

fact_list machine_facts(const topology *processors) {
    fact_list facts = {0};
    for (size_t k = 0; k < processors->description.count; k++)
        facts_set(&facts, processors->description.all[k].key, "%s", processors->description.all[k].value);
    struct utsname system;
    char today[32];
    const time_t now = time(NULL);
    strftime(today, sizeof today, "%Y-%m-%d %H:%M UTC", gmtime(&now));
    facts_set(&facts, "vectors", "%s, %d bits, %d doubles", cb_law_at(0)->vector_isa, 64 * cb_law_at(0)->lanes,
              cb_law_at(0)->lanes);
    facts_set(&facts, "governor", "%s", first_line("/sys/devices/system/cpu/cpu0/cpufreq/scaling_governor").text);
    if (uname(&system) == 0) facts_set(&facts, "system", "%s %s", system.sysname, system.machine);
    facts_set(&facts, "virtual", "%s", is_virtual() ? "yes" : "no sign of it");
    facts_set(&facts, "compiler", "%s", build_compiler);
    facts_set(&facts, "flags", "%s", build_flags);
    facts_set(&facts, "version", "catbench %s", CATBENCH_VERSION);
    facts_set(&facts, "commit", "%s", build_commit);
    facts_set(&facts, "build", "b%016" PRIx64, file_digest("/proc/self/exe"));
    facts_set(&facts, "papi", "%s", counters_library());
    add_openmp(&facts);
    facts_set(&facts, "pinning", "%s",
              processors->placed_by_openmp ? "by OMP_PLACES or OMP_PROC_BIND"
                                           : pin_policy_names[processors->policy]);
    facts_set(&facts, "date", "%s", today);
    return facts;
}

enum { CONCERNS = 512 };

static void raise_concern(char all[CONCERNS], phrase concern) {
    warning("%s", concern.text);
    list_append(all, CONCERNS, concern.text);
}

/* The fewest other tasks that ran in a few glances. The load average would still remember the build. */
static long other_running_tasks(void) {
    enum { GLANCES = 8, PAUSE_NANOSECONDS = 4000000 };
    long fewest = LONG_MAX;
    for (int glance = 0; glance < GLANCES && fewest > 0; glance++) {
        const phrase load = first_line("/proc/loadavg"); /* "0.50 0.40 0.30 running/all pid" */
        const char *running = strchr(load.text, '/');
        while (running && running > load.text && running[-1] != ' ') running--;
        const long others = running ? strtol(running, NULL, 10) - 1 : 0;
        fewest = others < fewest ? others : fewest;
        nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
    }
    return fewest;
}

void machine_warn(fact_list *facts, const topology *processors) {
    const char *governor = facts_get(facts, "governor");
    const long others = other_running_tasks();
    char all[CONCERNS] = "";
    if (others > processors->usable / 8)
        raise_concern(
            all, phrase_of("the machine is under load (other running tasks: %ld), which may disturb the timings",
                           others));
    if (!strstr("performance unknown", governor))
        raise_concern(all,
                      phrase_of("frequency scaling is on (governor %.16s); 'performance' is steadier", governor));
    if (is_debug_build()) raise_concern(all, phrase_of("this is a debug build, so its timings mean little"));
    facts_set(facts, "warnings", "%s", *all ? all : "none");
}

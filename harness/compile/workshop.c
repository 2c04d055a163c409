#include "workshop.h"

#include "harness/measure/machine.h"
#include "support/input.h"
#include "support/output.h"

#include <errno.h>
#include <math.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct loaded {
    library code;
    const char *path; /* of its scheme, or NULL */
    cb_outside_scheme outside;
    struct loaded *next;
} loaded;

struct workshop {
    catbench_law law; /* first, so that the solver's call for a kernel finds the rest */
    const char *path; /* of a user's law */
    bool has_source;
    uint64_t digest;
    cb_scheme *added;
    loaded *libraries;
    workshop *next;
};

static workshop *all_workshops;

static loaded *keep(workshop *self, library code) {
    loaded *kept = allocate(1, sizeof *kept);
    *kept = (loaded){.code = code, .next = self->libraries};
    return self->libraries = kept;
}

static void check_readable(const char *path) {
    struct stat facts;
    if (access(path, R_OK) != 0 || stat(path, &facts) != 0)
        die(EXIT_USAGE, "cannot read '%s': %s", path, strerror(errno));
    if (!S_ISREG(facts.st_mode)) die(EXIT_USAGE, "cannot compile '%s': it is no regular file", path);
}

/* A library's own law has no supplier, so this compiles nothing. */
static const loaded *holder_of(const workshop *self, const cb_scheme *scheme) {
    const loaded *at = self->libraries;
    while (at && !(scheme->outside_kernel ? scheme->family == &at->outside.family
                                          : !at->path && cb_kernel_of(at->code.law.law, scheme)))
        at = at->next;
    return at;
}

void workshop_provide(workshop *self, const cb_scheme *schemes, size_t count) {
    if (!self->path || !self->has_source) return;
    char *units = NULL;
    size_t length = 0;
    FILE *list = memory_stream(&units, &length);
    for (int p = CB_MAX_HALF_WIDTH; p > 0; p--) /* the slowest first */
        for (const cb_scheme *scheme = schemes; scheme < schemes + count; scheme++)
            if (scheme->half_width == p && !holder_of(self, scheme))
                fprintf(list, " schemes/%s/kernel.%d", scheme->family->name, p);
    fclose(list);
    if (length && keep(self, library_compile(self->path, NULL, units))->code.digest != self->digest)
        die(EXIT_USAGE, "'%s' was changed while it was in use", self->path);
    free(units);
}

static const cb_kernel *supply_kernel(const catbench_law *law, const cb_scheme *scheme) {
    workshop *self = workshop_of(law);
    workshop_provide(self, scheme, 1);
    const loaded *holder = holder_of(self, scheme);
    return holder ? cb_kernel_of(holder->code.law.law, scheme) : NULL;
}

static workshop *open_workshop(library code) {
    workshop *self = allocate(1, sizeof *self);
    *self = (workshop){*code.law.law, .has_source = true, .digest = code.digest, .next = all_workshops};
    self->law.supply_kernel = supply_kernel;
    keep(self, code);
    return all_workshops = self;
}

workshop *workshop_for_built_in(const catbench_law *law) {
    for (workshop *self = all_workshops; self; self = self->next)
        if (self->law.kernels == law->kernels) return self;
    return open_workshop((library){.law = {law, twin_of_built_in(law)}, .origin = {build_compiler, build_flags}});
}

workshop *workshop_for_file(const char *path) {
    const bool is_source = has_extension(path, "c");
    if (is_source) check_readable(path);
    input_protect(path);
    workshop *self = open_workshop(is_source ? library_compile(path, NULL, "") : library_load(path));
    self->path = path;
    self->has_source = is_source;
    return self;
}

const catbench_law *workshop_law(const workshop *self) { return &self->law; }
uint64_t workshop_law_digest(const workshop *self) { return self->digest; }

workshop *workshop_of(const catbench_law *law) {
    workshop *self = all_workshops;
    while (self && &self->law != law) self = self->next;
    return self;
}

void workshop_add_variant(workshop *self, const char *name, cb_scheme of) {
    snprintf(of.name, sizeof of.name, "%s", name);
    self->law.added_schemes = self->added = grow(self->added, self->law.added_count, sizeof of);
    self->added[self->law.added_count++] = of;
}

/* Any thread may call this. The first ends the program, and the others wait for that. */
static void report_overreach(const cb_scheme *scheme, int needed) {
#pragma omp critical(overreach)
    die(EXIT_USAGE, "%s reads a node beyond its SCHEME_REACH, which must be %d or more; scheme_keep may read none",
        scheme->name, needed);
}

static const loaded *compile_scheme(workshop *self, const char *path) {
    if (!self->has_source)
        die(EXIT_USAGE, "%s is compiled with the law's source: give --law the C file that %s was built from", path,
            self->path);
    check_readable(path);
    input_protect(path);
    char *law = self->path ? format_text("%s", self->path) : source_of_built_in(&self->law);
    loaded *own = keep(self, library_compile(law, path, ""));
    free(law);
    catbench_error error;
    if (!own->code.scheme) die(EXIT_USAGE, "%s holds no scheme: it must include <catbench/scheme.h>", path);
    if (!cb_adopt_scheme(&self->law, own->code.scheme, &own->outside, &error))
        die(EXIT_USAGE, "%s: %s", path, error.message);
    own->path = path;
    own->outside.family.report_overreach = report_overreach;
    return own;
}

const cb_outside_scheme *workshop_scheme_file(workshop *self, const char *path) {
    const loaded *own = self->libraries;
    while (own && !(own->path && strcmp(own->path, path) == 0)) own = own->next;
    return &(own ? own : compile_scheme(self, path))->outside;
}

uint64_t workshop_scheme_digest(const workshop *self, const cb_scheme *scheme) {
    return scheme->outside_kernel ? holder_of(self, scheme)->code.digest : 0;
}

kernel_origin workshop_origin(const workshop *self, const cb_scheme *scheme) {
    const loaded *holder = holder_of(self, scheme);
    return holder ? holder->code.origin : (kernel_origin){"none", "none"};
}

/* The last library is the law's own. The others without a scheme are further kernels from the same file. */
void workshop_keep_files(const workshop *self, const char *folder) {
    for (const loaded *at = self->libraries; at; at = at->next)
        if (at->path || !at->next)
            copies_write(&at->code.files, folder, id_of(at->path ? SCHEME_ID : LAW_ID, at->code.digest).text);
}

double workshop_count_operations(const workshop *self, const test_case *problem, catbench_settings settings) {
    cb_scheme scheme;
    if (!cb_scheme_parse(&self->law, self->law.max_half_width, settings.scheme, &scheme, NULL)) return NAN;
    const loaded *holder = holder_of(self, &scheme);
    if (!holder || !holder->code.law.twin) return NAN;
    catbench_law twin = *holder->code.law.twin;
    if (scheme.outside_kernel) scheme.outside_kernel = &holder->code.scheme_twin->kernel;
    twin.added_schemes = &scheme;
    twin.added_count = 1;
    return operations_per_update(problem, settings, &(counted_law){problem->law, &twin});
}

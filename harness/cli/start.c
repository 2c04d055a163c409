#include "start.h"

#include "problems/start/perturbation.h"
#include "problems/start/regrid.h"
#include "problems/truth/node_file.h"
#include "support/memory.h"
#include "support/output.h"
#include "support/sheet.h"

#include <sys/stat.h>

run_start start_read(const arguments *given, test_case *problem) {
    run_start self = {.path = option_text(given, "--from")};
    if (!self.path && option_text(given, "--perturb"))
        die(EXIT_USAGE, "--perturb changes the state that --from reads, and there is no --from");
    if (!self.path) return self;
    if (has_extension(self.path, "vtk"))
        die(EXIT_USAGE, "%s: --from cannot read VTK: it reads the text that --output writes, as into a .tsv",
            self.path);
    refusal cause;
    if (!node_file_read_start(self.path, problem, &self.state, &self.points, &cause)) die_of(&cause);
    if (self.points.kind == CATBENCH_CELLS && !option_text(given, "--grid")) problem->grid = CATBENCH_CELLS;
    if (isnan(self.state.time)) {
        warning("%s has no comment such as '# t = 2', so the run starts at t = 0", self.path);
        self.state.time = 0;
    }
    return self;
}

static phrase size_of(const size_t n[2]) {
    return n[1] > 1 ? phrase_of("%zu x %zu", n[0], n[1]) : phrase_of("%zu", n[0]);
}

void start_prepare(run_start *self, const arguments *given, test_case *problem, const size_t n[2]) {
    if (!self->path) return;
    const bool is_centred = grid_is_centred(problem, &self->points);
    const cb_grid wanted = case_grid(problem, n);
    if (!grids_coincide(&self->points, &wanted)) {
        remark("%s has %s %s, and is interpolated to %s%s", self->path, size_of(self->state.n).text,
               is_centred ? "centres of cells" : "nodes", size_of(n).text,
               is_centred || wanted.kind != CATBENCH_NODES ? phrase_of(" %s", grid_names[wanted.kind]).text : "");
        regrid(problem, &self->state, &self->points, n);
    }
    const char *assignment = NULL;
    for (size_t k = 0; (assignment = argument_at(given, "--perturb", k)); k++) {
        catbench_error cause;
        if (!perturb(problem, &self->state, assignment, &cause))
            die(EXIT_USAGE, "--perturb '%.80s': %s", assignment, cause.message);
        problem->truth = TRUTH_NONE;
    }
}

void start_check_scheme(const run_start *self, const test_case *problem, cb_scheme scheme) {
    const catbench_law *law = problem->law;
    if (!self->path || !law->may_be_empty || scheme.family->takes_empty_nodes) return;
    for (size_t node = 0; node < self->state.n[0] * self->state.n[1]; node++)
        if (self->state.values[node * (size_t)law->variable_count] == 0)
            die(EXIT_USAGE, "%s has dry nodes, and %s needs water everywhere: use %s", self->path, scheme.name,
                cb_scheme_for_shocks(law, &scheme, problem->potential).name);
}

bool start_is_in_file(const run_start *self, const char *path) {
    if (!self->path) return false;
    char *file = format_text("%.*s", (int)sheet_path_length(self->path), self->path);
    struct stat own, other;
    const bool exist = stat(file, &own) == 0 && stat(path, &other) == 0;
    free(file);
    return exist && own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

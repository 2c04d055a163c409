#include "fault.h"

#include "support/message.h"

#include <unistd.h>

enum { MOST_STEPS = 30000 }; /* five times as many as the longest row needs */

/* A row's range holds only on its own grid, so under a sanitizer a long run is cut short and not coarsened. */
enum { MOST_SANITIZED_UPDATES = 400000 };

static size_t most_steps(const run *done) {
    const size_t affordable = MOST_SANITIZED_UPDATES / done->nodes;
    return COARSENING > 1 && affordable < MOST_STEPS ? affordable : MOST_STEPS;
}

static bool open_case(const fault *row, run *done) {
    const phrase path = phrase_of(FAULT_FOLDER "/%s.ini", row->name);
    return case_open(access(path.text, F_OK) == 0 ? path.text : row->name, row->law, &done->problem,
                     &done->error) &&
           (!row->set || case_set(&done->problem, row->set, &done->error)) &&
           case_complete(&done->problem, &done->error);
}

run *fault_solve(const fault *row) {
    run *done = allocate(1, sizeof *done);
    if (!open_case(row, done)) die_of(&done->error);
    const size_t n = row->n[0] ? row->n[0] : done->problem.n,
                 rows = row->n[1] ? row->n[1] : case_rows(&done->problem, n);
    const catbench_settings settings = {.scheme = row->scheme, .n = {n, rows}, .threads = 1};
    done->nodes = n * rows;
    done->solver = case_solver(&done->problem, settings, NULL, &done->error);
    while (done->solver && done->error.status == CATBENCH_OK && !has_finished(done) &&
           catbench_solver_steps(done->solver) < most_steps(done))
        catbench_solver_advance(done->solver, done->problem.t_end,
                                row->taken == STEP_BY_STEP ? 1 : most_steps(done), &done->error);
    return done;
}

bool has_finished(const run *done) {
    return done->solver && done->error.status == CATBENCH_OK &&
           catbench_solver_time(done->solver) >= done->problem.t_end;
}

bool was_cut_short(const run *done) {
    return done->solver && done->error.status == CATBENCH_OK && !has_finished(done) &&
           most_steps(done) < MOST_STEPS;
}

phrase fault_options(const fault *row) {
    const phrase along = row->n[0] ? phrase_of(" --n %zu", row->n[0]) : (phrase){""},
                 across = row->n[1] ? phrase_of("x%zu", row->n[1]) : (phrase){""};
    return phrase_of("--scheme %s%s%s%s%s", row->scheme, along.text, across.text, row->set ? " --set " : "",
                     row->set ? row->set : "");
}

phrase two_stage_twin(const char *scheme) {
    const char *family = strstr(scheme, "gcat");
    if (!family) return (phrase){""};
    const phrase twin = phrase_of("%.*sgm%s", (int)(family - scheme), scheme, family + 1);
    EACH_SCHEME(name, GUARDED, ANY_ORDER)
        if (strcmp(name, twin.text) == 0) return twin;
    return (phrase){""};
}

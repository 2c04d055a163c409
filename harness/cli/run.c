#include "harness/measure/drive.h"
#include "harness/report/picture.h"
#include "harness/report/plot_file.h"
#include "harness/report/run_summary.h"
#include "harness/sweep/self_check.h"
#include "layout_options.h"
#include "options.h"
#include "run_settings.h"
#include "start.h"
#include "stops.h"
#include "support/output.h"

/* A reference that should take less than this is computed without being asked for. */
#define QUICK_REFERENCE_SECONDS 0.5

typedef struct {
    model chosen;
    test_case problem;
    word_list schemes;
    size_t n[2], steps; /* SIZE_MAX steps for no limit */
    int threads;
    run_start start;
    stop_list stops;
    bool as_json, wants_reference, wants_estimate;
    const char *output;
    char *settings;
    picture *drawn;
    pin_policy pinning;
} job;

static picture *plan_picture(const arguments *given, const job *self) {
    word_list names = option_list(given, "--field");
    const char *plot = option_text(given, "--plot"), *known_names[QUANTITY_LIMIT];
    if (names.count && !plot) die(EXIT_USAGE, "--field says what --plot draws, and there is no --plot");
    quantity known[QUANTITY_LIMIT], fields[QUANTITY_LIMIT];
    const size_t known_count = quantities_of(&self->problem, known), count = names.count;
    for (size_t k = 0; k < known_count; k++) known_names[k] = known[k].name;
    for (size_t k = 0; k < count; k++) { /* the list has no repeats, so one too many is unknown */
        const size_t choice = parse_choice("field", names.words[k], known_names, known_count);
        fields[k] = known[choice];
    }
    word_list_release(&names);
    check_layout(given, plot);
    if (plot) plot_file_probe(plot);
    return plot ? picture_new(&self->problem, fields, count, self->schemes.count, self->stops.written) : NULL;
}

/* NAME.tsv, with -SCHEME if there are several, and with the number of the stop. */
static char *output_path(const job *self, size_t scheme, size_t stop) {
    const char *name = name_in_path(self->output), *dot = strrchr(name, '.');
    const char *extension = dot && dot > name ? dot : name + strlen(name);
    return format_text("%.*s%s%s%s", (int)(extension - self->output), self->output,
                       self->schemes.count > 1 ? phrase_of("-%s", self->schemes.words[scheme]).text : "",
                       stops_suffix(&self->stops, stop).text, extension);
}

static catbench_settings settings_of(const job *self, size_t scheme) {
    return model_settings(&self->chosen, &self->problem, self->schemes.words[scheme], self->n, self->threads);
}

/* The grid is the case's, or that of the file. It is checked before a state is made for it. */
static void choose_grid(const arguments *given, job *self) {
    const size_t *in_file = self->start.state.n;
    self->n[0] = self->start.path ? in_file[0] : self->problem.n;
    self->n[1] = self->problem.law->dimensions == 2 ? in_file[1] : 0;
    if (option_text(given, "--n")) parse_grid(option_text(given, "--n"), self->n);
    if (!self->start.path) return;
    model_scheme(self->schemes.words[0], self->problem.law); /* its refusal suggests a name */
    const catbench_settings settings = settings_of(self, 0);
    catbench_error error;
    double bytes = 0;
    if (!case_check(&self->problem, settings, NULL, &bytes, &error)) die_of(&error);
    start_prepare(&self->start, given, &self->problem, settings.n);
}

/* What any of the schemes would refuse is found before the first runs. */
static void check_job(const job *self) {
    for (size_t scheme = 0; scheme < self->schemes.count; scheme++) {
        start_check_scheme(&self->start, &self->problem,
                           model_scheme(self->schemes.words[scheme], self->problem.law));
        for (size_t stop = 0; self->output && stop < self->stops.written; stop++) {
            char *path = output_path(self, scheme, stop);
            if (self->stops.kind != STOPS_AT_END && start_is_in_file(&self->start, path))
                die(EXIT_USAGE, "--output would replace %s, which the run starts from: give another name", path);
            solution_probe(path);
            free(path);
        }
    }
    for (size_t scheme = 1; scheme < self->schemes.count; scheme++)
        catbench_solver_release(model_solver(&self->problem, settings_of(self, scheme), NULL));
}

/* A reference for each of many frames would fill the cache, so unless it is asked for only the end has one. */
static reference *find_reference(const job *self, reference_course *course, double time, int threads) {
    const test_case *problem = &self->problem;
    if (self->stops.kind == STOPS_AT_FRAMES && !self->wants_reference) {
        if (time < problem->t_end) return NULL;
        course = NULL;
    }
    const bool is_planned = self->steps == SIZE_MAX || time == problem->t_end;
    const bool is_named = problem->file && !problem->reference.implied && is_planned;
    reference *computed = obtain_reference_on(course, problem, time,
                                              self->wants_reference || is_named ? INFINITY
                                              : is_planned && !problem->file    ? QUICK_REFERENCE_SECONDS
                                                                                : -1,
                                              threads);
    static bool told;
    if (!computed && !told && !self->wants_reference && !is_named && !self->as_json &&
        problem->truth == TRUTH_REFERENCE && !problem->reference.given) {
        remark(
            "this case has no exact solution; --reference computes and caches a reference, which gives the errors");
        told = true;
    }
    return computed;
}

/* With no file to write, a run is for the reader of the standard output alone. */
static bool is_awaited(const job *self) { return self->output || self->drawn || !ferror(stdout); }

static void pin_thread(void *processors, int thread) { topology_pin(processors, thread); }

static bool run_scheme(const job *self, size_t scheme) {
    const char *name = self->schemes.words[scheme];
    const cb_scheme method = model_scheme(name, self->problem.law);
    topology *processors = topology_open(self->pinning);
    const cb_extras extras = {.hooks = {.place = pin_thread, .context = processors},
                              .keep_orders = self->output || self->drawn,
                              .judged_later = true,
                              .thread_ceiling = processors->usable};
    catbench_solver *solver = model_solver(&self->problem, settings_of(self, scheme), &extras);
    if (self->start.path) cb_solver_start_from(solver, self->start.state.values, self->start.state.time);
    model_warn_of_instability(&self->chosen, &self->problem, method);
    warn_of_data(&self->problem, solver);
    /* Whether there is a reference is known only at each stop. */
    estimator *doubt = self->wants_estimate && !truth_is_known(&self->problem, NULL)
                           ? estimator_new(&self->problem, settings_of(self, scheme), solver, self->start.path)
                           : NULL;
    reference_course course = {.stops = self->stops.times, .stop_count = self->stops.count};
    bool sound = true;
    for (size_t stop = 0; sound && stop < self->stops.count && is_awaited(self); stop++) {
        catbench_error error;
        sound =
            drive(solver, (run_goal){self->stops.times[stop], self->steps, name, INFINITY}, &error) == CATBENCH_OK;
        const bool is_last = stop + 1 == self->stops.count;
        /* A run that its steps end has been judged by `drive`. */
        if (sound && is_last && catbench_solver_time(solver) == self->stops.times[stop])
            sound = cb_solver_judge(solver, &error) == CATBENCH_OK;
        topology_check_team(processors, cb_solver_threads(solver), cb_solver_tally(solver).team);
        topology_unpin(processors);
        reference *computed = sound ? find_reference(self, &course, catbench_solver_time(solver),
                                                     self->threads ? self->threads : processors->usable)
                                    : NULL;
        const solution solved = {&self->problem, computed, solver, name};
        if (sound && stop < self->stops.written && self->output) {
            char *path = output_path(self, scheme, stop);
            solution_write(&solved, self->settings, path);
            free(path);
        }
        if (sound && stop < self->stops.written && self->drawn) picture_add(self->drawn, &solved, scheme, stop);
        const error_estimate *estimate = sound && doubt && !computed ? estimator_measure(doubt) : NULL;
        if (!self->as_json && (scheme || stop)) putchar('\n');
        run_summary(&solved, self->settings, model_cfl(&self->chosen, &self->problem, method), estimate,
                    sound ? NULL : error.message, self->as_json);
        if (sound && is_last) warn_of_outcome(&self->problem, solver);
        if (estimate && is_last) warn_of_estimate(&self->problem, solver, estimate);
        if (!sound) remark("%s%s", self->schemes.count > 1 ? phrase_of("%s ", name).text : "", error.message);
        release_reference(computed);
    }
    reference_course_release(&course);
    estimator_release(doubt);
    catbench_solver_release(solver);
    topology_close(processors);
    return sound;
}

static exit_status run(const arguments *given) {
    job self = {.chosen = model_from(given),
                .schemes = option_schemes(given, "--scheme"),
                .steps = option_count(given, "--steps", 0, 1000000000000, SIZE_MAX),
                .threads = (int)option_count(given, "--threads", 1, CB_MAX_THREADS, 0),
                .as_json = option_text(given, "--json"),
                .wants_reference = option_text(given, "--reference"),
                .wants_estimate = !option_text(given, "--no-estimate"),
                .output = option_text(given, "--output"),
                .pinning = option_pin(given, PIN_NONE)};
    model_take_schemes(&self.chosen, self.schemes.words);
    self.stops = stops_read(given, &self.chosen.t_end);
    model_open_case(&self.chosen, argument_at(given, NULL, 0), true, &self.problem);
    if (!option_text(given, "--scheme")) model_suit_scheme(&self.problem, self.schemes.words);
    self.start = start_read(given, &self.problem);
    stops_complete(&self.stops, self.start.path, self.start.state.time,
                   self.steps == SIZE_MAX || self.chosen.t_end > 0 ? self.problem.t_end : INFINITY);
    choose_grid(given, &self);
    self.settings = describe_run(given, &self.chosen, &self.problem);
    self.drawn = plan_picture(given, &self);
    check_job(&self);

    bool finished = true;
    for (size_t scheme = 0; scheme < self.schemes.count && is_awaited(&self); scheme++)
        finished &= run_scheme(&self, scheme);
    figure *drawn = self.drawn ? picture_finish(self.drawn) : NULL;
    if (drawn) plot_file_write(drawn, option_text(given, "--plot"), option_layout(given));
    word_list_release(&self.schemes);
    free(self.settings);
    free(self.stops.times);
    free(self.start.state.values);
    case_close(&self.problem);
    return finished ? EXIT_DONE : EXIT_FAILED;
}

static const option options[] = {
    {"--scheme", "A,B",
     "from 'catbench list' or a FILE.c, with options as in gcat4:cfl=0.5; by default cat4, if it suits"},
    {"--n", "N|NXxNY", "nodes along each direction; by default the case's, or those of --from"},
    {"--steps", "K", "take exactly K steps, or stop sooner at --t-end if that is given"},
    {"--times", "T1,T2", "give the state at each time; --output s.tsv then writes s-1.tsv, s-2.tsv"},
    {"--every", "DT", "the same at each multiple of DT, up to 10000 times: s-000000.tsv, s-000001.tsv"},
    {"--from", "FILE", "start from the text that --output wrote, at its time; another grid is interpolated"},
    {"--perturb", "NAME=EXPR", "add an expression in x and y to a variable of --from; may be repeated"},
    {"--threads", "T", "by default as many as suit the grid"},
    {"--output", "FILE", "write the solution as tab-separated text, or as VTK if FILE ends in .vtk"},
    {"--plot", "FILE", "draw the solution into a .svg, .png or .pdf file"},
    {"--field", "A,B", "what --plot draws: conserved or primitive variables, or surface"},
    {"--reference", NULL, "compute the reference solution of a case that has no exact one, however long it takes"},
    {"--no-estimate", NULL,
     "leave out the run on a grid half as fine, which estimates the error if there is no truth"},
    {"--json", NULL, "print each summary as a JSON object on one line"},
    {0},
};

const command run_command = {
    .name = "run",
    .operands = "CASE|FILE.ini",
    .fewest_words = 1,
    .most_words = 1,
    .options = {options, model_options, layout_options},
    .run = run,
    .summary = "Solves one case, and prints the time and the error of each scheme.",
    .examples = "  catbench run euler-vortex --scheme cat6 --n 128 --json\n"
                "  catbench run euler-shock-tube --scheme gcat4 --set left=1,0,1000 --t-end 0.012 --plot tube.svg\n"
                "  catbench run swe-step --scheme wbgcat4,muscl2 --field surface --times 0.5,1 --plot step.pdf\n"
                "  catbench run my-case.ini --scheme wbgcat4 --every 0.1 --output frame.vtk\n"
                "  catbench run my-case.ini --from steady.tsv --perturb 'h=0.01*exp(-x^2)' --t-end 205\n",
};

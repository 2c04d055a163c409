#include "harness/measure/drive.h"
#include "harness/report/picture.h"
#include "harness/report/run_summary.h"
#include "options.h"
#include "problems/laws.h"
#include "support/output.h"

/* A reference that should take less than this is computed without being asked for. */
#define QUICK_REFERENCE_SECONDS 0.5

static void pin_thread(void *processors, int thread) { topology_pin(processors, thread); }

static reference *find_reference(const arguments *given, const test_case *problem, const catbench_solver *solver,
                                 int threads) {
    const bool asked = option_text(given, "--reference"), whole = catbench_solver_time(solver) == problem->t_end;
    reference *computed = obtain_reference(problem, catbench_solver_time(solver),
                                           asked                     ? INFINITY
                                           : whole && !problem->file ? QUICK_REFERENCE_SECONDS
                                                                     : -1,
                                           threads);
    if (!computed && !asked && problem->truth == TRUTH_REFERENCE && !option_text(given, "--json"))
        remark(
            "this case has no exact solution; --reference computes and caches a reference, which gives the errors");
    return computed;
}

static exit_status run(const arguments *given) {
    const model chosen = model_from(given);
    const char *scheme = option_text(given, "--scheme")     ? option_text(given, "--scheme")
                         : cb_law_at(0)->max_half_width > 1 ? "cat4"
                                                            : "cat2";
    const char *file = option_text(given, "--output"), *plot = option_text(given, "--plot");
    const size_t steps = option_count(given, "--steps", 0, 1000000000000, SIZE_MAX);
    const int threads = (int)option_count(given, "--threads", 1, CB_MAX_THREADS, 0);
    test_case problem;
    model_open_case(&chosen, argument_at(given, NULL, 0), true, &problem);
    const cb_scheme method = model_scheme(scheme, problem.law);
    size_t n[2] = {problem.n, 0};
    if (option_text(given, "--n")) parse_grid(option_text(given, "--n"), n);
    const catbench_settings settings = model_settings(&chosen, &problem, scheme, n, threads);
    if (plot) picture_probe(plot);
    if (file) output_probe(file);

    topology *processors = topology_open(option_pin(given, PIN_NONE));
    const cb_extras extras = {.hooks = {.place = pin_thread, .context = processors},
                              .keep_orders = file || plot,
                              .thread_ceiling = processors->usable};
    catbench_error error;
    catbench_solver *solver = case_solver(&problem, settings, &extras, &error);
    if (!solver) die_of(&error);
    model_warn_of_instability(&chosen, &problem, method);
    model_warn_of_cliff(&problem, solver);
    const run_goal goal = {steps == SIZE_MAX || chosen.t_end > 0 ? problem.t_end : INFINITY, steps, scheme,
                           INFINITY};
    const bool finished = drive(solver, goal, &error) == CATBENCH_OK;
    topology_check_team(processors, cb_solver_threads(solver), cb_solver_tally(solver).team);
    const int most_threads = threads ? threads : processors->usable;
    topology_close(processors);

    reference *computed = finished ? find_reference(given, &problem, solver, most_threads) : NULL;
    const solution solved = {&problem, computed, solver, scheme};
    if (finished && file) solution_write(&solved, file);
    if (finished && plot) picture_write(&solved, plot);
    run_summary(&solved, model_cfl(&chosen, &problem, method), finished ? NULL : error.message,
                option_text(given, "--json"));
    if (!finished) remark("%s", error.message);
    release_reference(computed);
    catbench_solver_release(solver);
    case_close(&problem);
    return finished ? EXIT_DONE : EXIT_FAILED;
}

static const option options[] = {
    {"--scheme", "NAME", "cat4 by default; 'catbench list' names them"},
    {"--n", "N|NXxNY", "nodes along each direction; by default the case's"},
    {"--steps", "K", "take exactly K steps, or stop sooner at --t-end if that is given"},
    {"--threads", "T", "by default as many as suit the grid"},
    {"--output", "FILE", "write the solution as tab-separated text, or as VTK if FILE ends in .vtk"},
    {"--plot", "FILE", "draw the solution into a .svg, .png or .pdf file"},
    {"--reference", NULL, "compute the reference solution of a case that has no exact one, however long it takes"},
    {"--json", NULL, "print the summary as one JSON object"},
    {0},
};

const command run_command = {
    .name = "run",
    .operands = "CASE|FILE.ini",
    .fewest_words = 1,
    .most_words = 1,
    .options = {options, model_options},
    .run = run,
    .summary = "Solves one case with one scheme, and prints its time and error.",
    .examples = "  catbench run euler-vortex --scheme cat6 --n 128 --json\n"
                "  catbench run euler-shock-tube --scheme gcat4 --set left=1,0,1000 --t-end 0.012 --plot tube.svg\n"
                "  catbench run my-case.ini --scheme wbgcat4 --output solution.vtk\n",
};

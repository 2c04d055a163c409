#include "picture.h"

#include "support/output.h"

#include <errno.h>
#include <unistd.h>

/* A finer grid is thinned to about this many nodes along a direction. */
enum { MOST_POINTS_1D = 4000, MOST_POINTS_2D = 512, TRUTH_POINTS = 1200 };

/* Where the data are a stationary state or a small perturbation of one, the deviation from it is drawn too. */
static bool shows_deviation(const test_case *problem) {
    return problem->stationary && !(problem->shocked && problem->law->dimensions == 2);
}

static double first_deviation(const solution *solved, catbench_point at, double value, bool from_truth) {
    double background[CATBENCH_MAX_VARIABLES] = {NAN};
    if (shows_deviation(solved->problem))
        solved->problem->stationary(solved->problem, at, background);
    else if (from_truth)
        truth_at(solved->problem, solved->computed, at, background);
    return value - background[0];
}

static void add_truth(figure *drawn, const solution *solved) {
    const test_case *problem = solved->problem;
    figure_series(drawn, problem->truth == TRUTH_REFERENCE ? "reference" : "exact", (series_style){0, 0, 1});
    for (int k = 0; k <= TRUTH_POINTS; k++) {
        double row[4 + CATBENCH_MAX_VARIABLES] = {
            problem->box[0] + (problem->box[1] - problem->box[0]) * k / TRUTH_POINTS, 0, NAN};
        const catbench_point at = {row[0], 0, catbench_solver_time(solved->solver)};
        truth_at(problem, solved->computed, at, row + 4);
        row[3] = first_deviation(solved, at, row[4], true);
        figure_row(drawn, row, 4 + (size_t)problem->law->variable_count);
    }
}

figure *picture_of(const solution *solved) {
    const test_case *problem = solved->problem;
    const cb_pass *setup = cb_solver_setup(solved->solver);
    const bool flat = problem->law->dimensions == 1, has_truth = truth_is_known(problem, solved->computed);
    const size_t n[2] = {(size_t)setup->grid.n[0], (size_t)setup->grid.n[1]},
                 most = flat ? MOST_POINTS_1D : MOST_POINTS_2D;
    const char *name = name_in_path(problem->name);
    const phrase title =
        phrase_of("%.40s, %s, n = %zu, t = %.4g", name, solved->scheme, n[0], catbench_solver_time(solved->solver));
    figure *drawn = figure_new(flat ? plot_solution_1d : plot_solution_2d, title.text,
                               "x, y, order, deviation of the first variable, the variables");
    char variables[256] = "";
    for (int v = 0; v < problem->law->variable_count; v++)
        snprintf(variables + strlen(variables), sizeof variables - strlen(variables), " %.24s",
                 problem->law->variables[v]);
    figure_text(drawn, "variables", variables + 1);
    figure_text(drawn, "deviation",
                shows_deviation(problem) ? "minus the stationary state"
                : has_truth              ? "minus the truth"
                                         : "");
    figure_number(drawn, "top_half_width", setup->scheme.family->adapts ? setup->scheme.half_width : 0);
    figure_order_colours(drawn);
    figure_series(drawn, solved->scheme, style_of(solved->scheme));
    for (size_t j = 0; j < n[1]; j += (n[1] - 1) / most + 1)
        for (size_t i = 0; i < n[0]; i += (n[0] - 1) / most + 1) {
            double row[4 + CATBENCH_MAX_VARIABLES] = {0};
            const catbench_point at = catbench_solver_read(solved->solver, i, j, row + 4);
            row[0] = at.x;
            row[1] = at.y;
            row[2] = cb_solver_order_at(solved->solver, i, j);
            row[3] = first_deviation(solved, at, row[4], has_truth);
            figure_row(drawn, row, flat ? 4 + (size_t)problem->law->variable_count : 5);
        }
    if (flat && has_truth) add_truth(drawn, solved);
    return drawn;
}

static figure_format format_of(const char *path) {
    for (figure_format format = FORMAT_SVG; format < FORMAT_COUNT; format++)
        if (has_extension(path, format_names[format])) return format;
    die(EXIT_USAGE, "--plot needs a name that ends in .svg, .png or .pdf, and has '%s'", path);
}

void picture_probe(const char *path) {
    format_of(path);
    output_probe(path);
    if (!gnuplot_is_installed())
        die(EXIT_FAILED, "--plot needs gnuplot, which is not installed; --output writes the data without it");
}

/* gnuplot draws in a folder of its own, so it never sees the user's file name, and the file is replaced whole. */
void picture_write(const solution *solved, const char *path) {
    const char *temporary = getenv("TMPDIR");
    char *folder = format_text("%s/catbench-XXXXXX", temporary && *temporary ? temporary : "/tmp");
    if (!mkdtemp(folder)) die(EXIT_FAILED, "cannot make the folder '%s': %s", folder, strerror(errno));
    const figure_format format = format_of(path);
    const drawing outcome = figure_draw(picture_of(solved), folder, "solution", 1U << format);
    size_t size = 0;
    char *bytes =
        outcome == DRAWN ? slurp_in(folder, phrase_of("solution.%s", format_names[format]).text, &size) : NULL;
    figures_remove(folder);
    rmdir(folder);
    if (!bytes) die(EXIT_FAILED, "cannot draw '%s'", path);
    output file = output_open(path);
    fwrite(bytes, 1, size, file.stream);
    output_commit(&file);
    free(bytes);
    free(folder);
}

#include "solution.h"

#include "problems/truth/column_names.h"
#include "quantity.h"
#include "support/escape.h"
#include "support/output.h"

typedef struct {
    phrase name;
    enum { OF_SOLUTION, OF_TRUTH, ORDER } source;
    quantity what;
} column;

typedef struct {
    const solution *of;
    const char *settings;
    const cb_grid *grid;
    column all[QUANTITY_LIMIT + 1 + CATBENCH_MAX_VARIABLES];
    size_t count;
} column_list;

/* The law's own columns have the names that the reader looks for, and any other makes way for them. */
static void name_columns(column_list *list) {
    const catbench_law *law = list->of->problem->law;
    const column_names own = column_names_of(law);
    phrase taken[(size_t)2 * NODE_COLUMNS + LENGTH(list->all)];
    size_t count = 0;
    for (size_t k = 0; k < own.count; k++) taken[count++] = own.conserved[k], taken[count++] = own.primitive[k];
    for (column *each = list->all; each < list->all + list->count; each++) {
        const int at = law->dimensions + each->what.variable;
        if (each->source == OF_SOLUTION && each->what.kind == CONSERVED)
            each->name = own.conserved[at];
        else if (each->source == OF_SOLUTION && each->what.kind == PRIMITIVE)
            each->name = column_name_apart(own.primitive[at].text, own.conserved, own.count);
        else
            each->name = column_name_apart(each->name.text, taken, count);
        taken[count++] = each->name;
    }
}

/* The conserved variables, the order, the truth if there is one, and then the other quantities. */
static column_list columns_of(const solution *self) {
    const test_case *problem = self->problem;
    column_list list = {.of = self, .grid = &cb_solver_setup(self->solver)->grid};
    quantity all[QUANTITY_LIMIT];
    const size_t count = quantities_of(problem, all), variables = (size_t)problem->law->variable_count;
    for (size_t k = 0; k < variables; k++)
        list.all[list.count++] = (column){phrase_of("%s", all[k].name), OF_SOLUTION, all[k]};
    list.all[list.count++] = (column){.name = {"order"}, .source = ORDER};
    for (size_t k = 0; k < variables && truth_is_known(problem, self->computed); k++)
        list.all[list.count++] =
            (column){phrase_of("%s_%s", all[k].name, problem->truth == TRUTH_REFERENCE ? "reference" : "exact"),
                     OF_TRUTH, all[k]};
    for (size_t k = variables; k < count; k++)
        if (all[k].kind == PRIMITIVE || problem->potential)
            list.all[list.count++] = (column){phrase_of("%s", all[k].name), OF_SOLUTION, all[k]};
    name_columns(&list);
    return list;
}

/* The values of columns `first` to `end` - 1 at a node. */
static catbench_point read_columns(const column_list *list, size_t node, size_t first, size_t end, double *values) {
    const solution *self = list->of;
    const size_t i = node % (size_t)list->grid->n[0], j = node / (size_t)list->grid->n[0];
    double states[2][CATBENCH_MAX_VARIABLES] = {{0}};
    const catbench_point at = catbench_solver_read(self->solver, i, j, states[OF_SOLUTION]);
    bool has_truth = false;
    for (const column *own = list->all + first; own < list->all + end; own++) {
        if (own->source == OF_TRUTH && !has_truth)
            has_truth = truth_at(self->problem, self->computed, at, states[OF_TRUTH]);
        *values++ = own->source == ORDER ? cb_solver_order_at(self->solver, i, j)
                                         : quantity_value(own->what, self->problem, at, states[own->source]);
    }
    return at;
}

/* The settings come before the steps and the time, where the reader of the time does not look. */
static void put_scheme(const column_list *list, FILE *out) {
    put_plain(out, list->of->scheme);
    if (!*list->settings) return;
    fputs(" (", out);
    put_plain(out, list->settings);
    fputc(')', out);
}

static void write_text(const column_list *list, FILE *out) {
    const solution *self = list->of;
    const ptrdiff_t *n = list->grid->n;
    const bool flat = self->problem->law->dimensions == 1;
    fputs("# catbench " CATBENCH_VERSION ": ", out);
    put_plain(out, self->problem->name);
    fputs(", ", out);
    put_scheme(list, out);
    fprintf(out, ", %td x %td %s, %zu steps, t = %.17g\nx", n[0], n[1], grid_names[list->grid->kind],
            catbench_solver_steps(self->solver), catbench_solver_time(self->solver));
    if (!flat) fputs("\ty", out);
    for (size_t k = 0; k < list->count; k++) {
        fputc('\t', out);
        put_cell(out, list->all[k].name.text);
    }
    for (size_t node = 0; node < (size_t)(n[0] * n[1]) && !ferror(out); node++) {
        double values[LENGTH(list->all)] = {0};
        const catbench_point at = read_columns(list, node, 0, list->count, values);
        fprintf(out, "\n%.17g", at.x);
        if (!flat) fprintf(out, "\t%.17g", at.y);
        for (size_t k = 0; k < list->count; k++) fprintf(out, "\t%.17g", values[k]);
    }
    fputc('\n', out);
}

/* A blank would end the name, and VTK's reader decodes %20. */
static void put_vtk_name(FILE *out, const char *name) {
    for (; *name; name++) fprintf(out, *name == ' ' || *name == '%' ? "%%%02X" : "%c", *name);
}

/* The format limits its length. */
static void put_vtk_title(const column_list *list, FILE *out) {
    enum { LONGEST_SCHEME = 210 };
    char *scheme = NULL;
    size_t length = 0;
    FILE *text = memory_stream(&scheme, &length);
    put_scheme(list, text);
    fclose(text);
    size_t shown = length < LONGEST_SCHEME ? length : LONGEST_SCHEME;
    while ((scheme[shown] & 0xC0) == 0x80) shown--; /* within a character of UTF-8 */
    fprintf(out, "catbench %.*s%s, t = %.17g\n", (int)shown, scheme, shown < length ? "..." : "",
            catbench_solver_time(list->of->solver));
    free(scheme);
}

static void write_vtk(const column_list *list, FILE *out) {
    const cb_grid *grid = list->grid;
    fputs("# vtk DataFile Version 3.0\n", out);
    put_vtk_title(list, out);
    fputs("ASCII\nDATASET STRUCTURED_POINTS\n", out);
    fprintf(out, "DIMENSIONS %td %td 1\nORIGIN %.17g %.17g 0\nSPACING %.17g %.17g 1\nPOINT_DATA %td\n", grid->n[0],
            grid->n[1], grid->origin[0], grid->origin[1], grid->spacing[0], grid->spacing[1],
            grid->n[0] * grid->n[1]);
    for (size_t k = 0; k < list->count; k++) {
        fputs("SCALARS ", out);
        put_vtk_name(out, list->all[k].name.text);
        fputs(" double 1\nLOOKUP_TABLE default\n", out);
        for (size_t node = 0; node < (size_t)(grid->n[0] * grid->n[1]) && !ferror(out); node++) {
            double value = 0;
            read_columns(list, node, k, k + 1, &value);
            fprintf(out, "%.17g\n", value);
        }
    }
}

void solution_probe(const char *path) {
    static const char *const foreign[] = {
        "npy",     "npz",   "mat",    "h5",   "hdf", "hdf4",   "hdf5", "he5",  "nc",  "nc4",   "cdf",
        "netcdf",  "zarr",  "fits",   "bin",  "pkl", "pickle", "jld",  "jld2", "rds", "rdata", "parquet",
        "feather", "arrow", "sqlite", "vti",  "vtm", "vtp",    "vtr",  "vts",  "vtu", "pvd",   "vtkhdf",
        "xdmf",    "xmf",   "cgns",   "silo", "exo", "szplt",  "xls",  "xlsx", "ods", "doc",   "docx",
        "json",    "jsonl", "xml",    "yaml", "yml", "toml",   "htm",  "html", "tex", "gz",    "tgz",
        "bz2",     "xz",    "zst",    "lz4",  "zip", "7z",     "tar",  "svg",  "png", "pdf",   "eps",
        "ps",      "jpg",   "jpeg",   "gif",  "bmp", "tif",    "tiff", "webp", "mp4"};
    for (size_t k = 0; k < LENGTH(foreign); k++)
        if (has_extension(path, foreign[k]))
            die(EXIT_USAGE,
                "--output cannot write the format .%s: it writes text with tabs (.tsv, .txt, .dat) and "
                "legacy VTK (.vtk), and --plot draws pictures",
                foreign[k]);
    output_probe(path);
}

void solution_write(const solution *self, const char *settings, const char *path) {
    column_list list = columns_of(self);
    list.settings = settings;
    output file = output_open(path);
    if (has_extension(path, "vtk"))
        write_vtk(&list, file.stream);
    else
        write_text(&list, file.stream);
    output_commit(&file);
}

#include "plot_file.h"

#include "support/output.h"

#include <errno.h>
#include <unistd.h>

static figure_format format_of(const char *path) {
    for (figure_format format = FORMAT_SVG; format < FORMAT_COUNT; format++)
        if (has_extension(path, format_names[format])) return format;
    die(EXIT_USAGE, "--plot needs a name that ends in .svg, .png or .pdf, and has '%s'", path);
}

void plot_file_probe(const char *path) {
    format_of(path);
    output_probe(path);
    if (!gnuplot_is_installed())
        die(EXIT_FAILED, "--plot needs gnuplot, which is not installed; --output writes the data without it");
}

/* gnuplot draws in a folder of its own, so it never sees the user's file name, and the file is replaced whole. */
void plot_file_write(figure *drawn, const char *path) {
    const char *temporary = getenv("TMPDIR");
    char *folder = format_text("%s/catbench-XXXXXX", temporary && *temporary ? temporary : "/tmp");
    if (!mkdtemp(folder)) die(EXIT_FAILED, "cannot make the folder '%s': %s", folder, strerror(errno));
    const figure_format format = format_of(path);
    const drawing outcome = figure_draw(drawn, folder, "solution", 1U << format);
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

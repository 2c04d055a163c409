#include "harness/studies/studies.h"
#include "options.h"

static exit_status report(const arguments *given) {
    const char **folders = allocate(given->count, sizeof *folders);
    size_t count = 0;
    while ((folders[count] = argument_at(given, NULL, count))) count++;
    const drawing outcome = report_folders(folders, count, option_text(given, "--out"), option_formats(given));
    free(folders);
    return outcome == DRAWN ? EXIT_DONE : EXIT_FAILED;
}

static const option options[] = {
    {"--out", "DIR",
     "a new folder for the merged data and its report; several folders get one in results/ by default"},
    {FORMATS_OPTION},
    {0},
};

const command report_command = {
    .name = "report",
    .operands = "DIR...",
    .fewest_words = 1,
    .most_words = SIZE_MAX,
    .options = {options},
    .run = report,
    .summary = "Draws the figures and the page again from the data, and merges shards.\nOne folder is redrawn in "
               "place. Rows of different machines stay apart.",
    .examples =
        "  catbench report results/reference --formats pdf\n  catbench report shard-1 shard-2 --out merged\n",
};

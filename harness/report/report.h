/* From results folders to the terminal summary, the figures and the page. */
#ifndef CATBENCH_REPORT_H
#define CATBENCH_REPORT_H

#include "dataset.h"
#include "document.h"
#include "harness/cli/command.h"

#define FORMATS_OPTION                                                                                             \
    { "--formats", "A,B", "draw the figures as png or pdf too, beside svg" }
unsigned option_formats(const arguments *given);

/* With no `out`, one folder is drawn in place, and several are merged into a new one. */
exit_status report_folders(const char *const *folders, size_t count, const char *out, unsigned formats);

typedef struct {
    dataset *data;
    document *page;
    const fact_list *machine;
} reporter;

/* Each takes the rows of its study on one machine. */
typedef void study_report(const reporter *self, selection rows);
study_report report_cost, report_overhead, report_scaling, report_accuracy;

/* A timing whose threads each had a CPU. */
bool is_fair_timing(const result *row);

/* The case's name without its folder, and with the thread count unless that is 1. */
phrase subject_of(const result *row);
phrase figure_name(const char *kind, const result *row);

#endif

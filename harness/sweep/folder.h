/* A sweep's results folder: one writer at a time, and each row on disk as soon as it is measured. */
#pragma once

#include "harness/results/facts.h"
#include "harness/results/writer.h"
#include "plan.h"

typedef enum { FOLDER_NEW, FOLDER_RESUME, FOLDER_REPLACE } folder_mode;

typedef struct {
    const char *path;
    int results; /* open and locked */
    bool resumed;
    phrase machine;
    result_layout layout;
} results_folder;

/* On resuming, marks the plan's points that are done. */
results_folder folder_open(const char *path, folder_mode mode, const fact_list *facts, result_layout layout,
                           plan *sweep);

/* Writes the facts and the header of a folder that was not resumed. */
void folder_begin(const results_folder *self, const fact_list *facts, const plan *sweep);
void folder_append(const results_folder *self, const char *rows, size_t size);

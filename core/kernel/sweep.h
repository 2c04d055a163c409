/* One segment of one pass: choose methods, load a row, evaluate faces, update. A thread walks up a strip, so each
   row is loaded once and each face is evaluated once. */
#pragma once

#include "rows.h"

typedef struct {
    cb_buffers shared;
    node_row rows[WINDOW_ROWS];
} plain_buffers;

typedef void row_step(const cb_job *job, ptrdiff_t y);

/* How a family sweeps. `choose` and `faces` are optional; in 2D they also run for the row before the first. */
typedef struct {
    void *rows; /* WINDOW_ROWS of them, each `row_bytes` long */
    size_t row_bytes;
    int below, above; /* the rows about row y that it reads, in 2D */
    row_step *choose;
    load_kernel *load;
    row_step *faces;
    void (*update)(const cb_job *job);
} row_steps;

#define ROWS_IN(array) .rows = (array), .row_bytes = sizeof *(array)

/* Makes row y the window's centre, reusing the buffer of the row that drops out. */
INLINE void advance_window(const cb_job *job, const row_steps *steps, ptrdiff_t y) {
    const int above = LAW_DIM == 2 ? steps->above : 0, below = LAW_DIM == 2 ? steps->below : 0;
    node_row **window = job->buffers->window + MAX_REACH, *free_row = window[-below];
    /* A call of memmove would take longer. */
    for (int j = -below; j < above; j++) window[j] = window[unknown_to_compiler(j + 1)];
    window[above] = free_row;
    steps->load(job, y + above, free_row);
}

/* Everything that row y gives to the update of itself and of the row above. */
INLINE void prepare_row(const cb_job *job, const row_steps *steps, ptrdiff_t y) {
    double (*const clock)(void) = job->pass->clock;
    const double start = clock ? clock() : 0;
    if (steps->choose) steps->choose(job, y);
    const double chosen = clock ? clock() : 0;
    advance_window(job, steps, y);
    if (steps->faces) steps->faces(job, y);
    if (!clock) return;
    job->timings->fluxes += clock() - chosen;
    job->timings->indicators += chosen - start;
    job->timings->readings++;
}

INLINE void sweep_segment(const cb_job *job, row_steps steps) {
    const ptrdiff_t y = job->segment.y;
    if (LAW_DIM == 1 || !job->segment.follows) {
        for (size_t j = 0; j < WINDOW_ROWS; j++)
            job->buffers->window[j] = (node_row *)((char *)steps.rows + j * steps.row_bytes);
        if (LAW_DIM == 2) {
            for (ptrdiff_t row = y - 2 * (ptrdiff_t)steps.above; row < y - 1; row++)
                advance_window(job, &steps, row);
            prepare_row(job, &steps, y - 1);
        }
    }
    prepare_row(job, &steps, y);
    steps.update(job);
    if (job->pass->streams) vec_finish_streams();
    vec_leave();
}

#include "sweep.h"

#include "harness/io/escape.h"

#include <stdlib.h>

#define SETUP_SECONDS_FOR_A_NODE 1.5e-7 /* the data, the errors and the totals */
#define USUAL_SAMPLES 12.0

static double run_seconds(const laboratory *lab, const point *which) {
    const double step = point_step_seconds(which) / fmin(which->threads, lab->processors->usable);
    if (which->kind == STUDY_ACCURACY)
        return fmax(step * point_steps(lab->chosen, which), 0.2 * lab->sample_seconds);
    return fmax(step, lab->sample_seconds * (which->kind == STUDY_SCALING ? 2 : 1));
}

static double point_seconds(const laboratory *lab, const point *which, size_t group_size) {
    if (which->n[0] == 0) return lab->search_seconds;
    const double run = run_seconds(lab, which), affordable = lab->group_seconds / (run * (double)group_size);
    const double samples =
        lab->fixed_samples ? (double)lab->fixed_samples : fmax(FEWEST_SAMPLES, fmin(USUAL_SAMPLES, affordable));
    const double development =
        which->kind == STUDY_OVERHEAD ? fmin(DEVELOPED_STEPS, point_steps(lab->chosen, which)) : 0;
    return run * (samples + 2 + lab->counters->passes) + development * point_step_seconds(which) +
           SETUP_SECONDS_FOR_A_NODE * (double)(which->n[0] * which->n[1]);
}

static bool is_open(const plan *sweep, group members) {
    bool open = false;
    for (size_t k = members.first; k < members.end; k++) open |= !sweep->points[k].done;
    return open;
}

static double group_seconds(const laboratory *lab, const plan *sweep, group members) {
    double seconds = 0;
    for (size_t k = members.first; k < members.end; k++)
        seconds += point_seconds(lab, &sweep->points[k], members.end - members.first);
    return is_open(sweep, members) ? seconds : 0;
}

static double plan_seconds(const laboratory *lab, const plan *sweep) {
    double seconds = 0;
    for (size_t k = 0; k < sweep->group_count; k++) seconds += group_seconds(lab, sweep, sweep->groups[k]);
    return seconds;
}

static double reference_seconds(const plan *sweep, const test_case *problem) {
    bool needed = false;
    for (const point *which = sweep->points; which < sweep->points + sweep->point_count; which++)
        needed |= which->problem == problem && !which->done &&
                  (which->kind == STUDY_ACCURACY || which->kind == STUDY_OVERHEAD);
    reference computed = {0};
    const bool missing =
        needed && problem->truth == TRUTH_REFERENCE && !reference_find(problem, problem->t_end, &computed);
    const double seconds = missing ? reference_rough_seconds(&computed) / sweep->processors->usable : 0;
    reference_release(&computed);
    return seconds;
}

void sweep_list(const laboratory *lab, const plan *sweep) {
    size_t count = 0;
    puts("study\tcase\tscheme\tn\tthreads\testimated_seconds");
    for (const group *members = sweep->groups; members < sweep->groups + sweep->group_count; members++)
        for (const point *which = sweep->points + members->first; which < sweep->points + members->end; which++) {
            if (which->done) continue;
            printf("%s\t", study_names[which->kind]);
            put_cell(stdout, which->problem->name);
            const phrase size = which->n[1] > 1 && which->n[1] != which->n[0]
                                    ? phrase_of("%zux%zu", which->n[0], which->n[1])
                                    : phrase_of("%zu", which->n[0]);
            printf("\t%s\t%s\t%d\t%.2g\n", which->scheme_name, which->n[0] ? size.text : "search", which->threads,
                   point_seconds(lab, which, members->end - members->first));
            count++;
        }
    double references = 0;
    for (size_t k = 0; k < sweep->case_count; k++) references += reference_seconds(sweep, sweep->cases[k]);
    printf("# %zu points; estimated time: about %s", count,
           duration_of(ceil(plan_seconds(lab, sweep) + references)).text);
    if (references >= 1) printf(", with %s for references", duration_of(ceil(references)).text);
    putchar('\n');
}

void sweep_fit(laboratory *lab, const plan *sweep, double budget) {
    for (int halvings = 0; halvings < 3 && plan_seconds(lab, sweep) > 0.7 * budget; halvings++) {
        lab->sample_seconds /= 2;
        lab->group_seconds /= 4;
    }
}

typedef struct {
    group members;
    double seconds;
} queued_group;

static int cheapest_first(const void *a, const void *b) {
    const queued_group *left = a, *right = b;
    return left->seconds != right->seconds ? (left->seconds > right->seconds ? 1 : -1)
                                           : (left->members.first > right->members.first ? 1 : -1);
}

/* Leaves out the points that would pass the deadline, and splits a group whose solvers do not fit in memory at
 * once. */
static void run_group(laboratory *lab, plan *sweep, group members, const results_folder *folder) {
    size_t *batch = allocate(members.end - members.first, sizeof *batch), count = 0;
    double seconds = 0, bytes = 0;
    const double memory = cb_available_memory() / 2;
    for (size_t k = members.first; k < members.end; k++) {
        const point *which = &sweep->points[k];
        const double own_seconds = which->n[0] ? point_seconds(lab, which, members.end - members.first) : 0;
        double own_bytes = 0;
        if (cb_seconds() + seconds + own_seconds > lab->deadline) continue;
        case_check(which->problem, point_settings(lab->chosen, which), &(cb_extras){.restorable = true}, &own_bytes,
                   NULL);
        if (count && bytes + own_bytes > memory) {
            measure_group(lab, sweep, batch, count, folder);
            count = 0;
            seconds = bytes = 0;
        }
        batch[count++] = k;
        seconds += own_seconds;
        bytes += own_bytes;
    }
    measure_group(lab, sweep, batch, count, folder);
    free(batch);
}

/* Under a deadline the cheap groups go first, so that every study gets some. */
size_t sweep_run(laboratory *lab, plan *sweep, const results_folder *folder) {
    queued_group *queue = allocate(sweep->group_count, sizeof *queue);
    for (size_t k = 0; k < sweep->group_count; k++)
        queue[k] = (queued_group){sweep->groups[k], group_seconds(lab, sweep, sweep->groups[k])};
    if (isfinite(lab->deadline)) qsort(queue, sweep->group_count, sizeof *queue, cheapest_first);
    const double start = cb_seconds(), total = plan_seconds(lab, sweep);
    double passed = 0;
    for (size_t k = 0; k < sweep->group_count; k++) {
        if (!is_open(sweep, queue[k].members)) continue;
        const double pace = (cb_seconds() - start + 2) / (passed + 2); /* how wrong the estimates have been */
        progress(passed / total, fmin(pace * (total - passed), lab->deadline - cb_seconds()), "%s",
                 point_label(&sweep->points[queue[k].members.first]).text);
        run_group(lab, sweep, queue[k].members, folder);
        passed += queue[k].seconds;
    }
    progress_clear();
    free(queue);
    size_t left = 0;
    for (size_t k = 0; k < sweep->point_count; k++) left += !sweep->points[k].done;
    return left;
}

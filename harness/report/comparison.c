#include "comparison.h"

#include "support/escape.h"

#include <math.h>

enum { POINT_KEYS = BY_EVERYTHING & ~BY_MACHINE };

typedef struct {
    size_t timed, faster, slower, broken, unmatched, past_threshold;
    double log_sum;
} verdicts;

static selection points_of(dataset *data, const char *folder) {
    selection rest = sorted_by(data, data->all, BY_MACHINE);
    next_part(&rest, BY_MACHINE);
    if (rest.count)
        die(EXIT_USAGE, "'%s' holds the rows of several machines: compare the folders that it was merged from",
            folder);
    return sorted_by(data, data->all, POINT_KEYS);
}

static void compare_point(const result *before, const result *after, double noise, double threshold,
                          verdicts *sum) {
    const bool timed = result_is_timing(before) && result_is_timing(after);
    const double ratio = timed ? after->ns_per_update / before->ns_per_update : NAN;
    const double low = timed ? after->ns_low / before->ns_high : NAN,
                 high = timed ? after->ns_high / before->ns_low : NAN;
    const bool slower = low > 1 + noise, faster = high * (1 + noise) < 1,
               broken = result_is_timing(before) && !timed;
    sum->timed += timed;
    sum->slower += slower;
    sum->faster += faster;
    sum->broken += broken;
    sum->past_threshold += (slower && ratio > 1 + threshold) || (broken && isfinite(threshold));
    if (timed) sum->log_sum += log(ratio);
    const phrase line = phrase_of("%-9.9s %-22.40s %-9.16s", after->study, after->problem, after->scheme);
    put_plain(stdout, line.text);
    printf(" %-11s %-7.0f %-9s %-9s %-20s ", size_of(after).text, after->threads,
           figure_of(before->ns_per_update).text, figure_of(after->ns_per_update).text,
           interval_of(ratio, low, high).text);
    put_plain(stdout, slower   ? "slower"
                      : faster ? "faster"
                      : timed  ? "same"
                               : phrase_of("%.16s, then %.16s", before->status, after->status).text);
    putchar('\n');
}

bool compare_folders(const char *before, const char *after, study_test *is_study, double noise, double threshold) {
    dataset data[2] = {dataset_read(&before, 1, is_study), dataset_read(&after, 1, is_study)};
    const selection old = points_of(&data[0], before), new = points_of(&data[1], after);
    if (old.count && new.count && strcmp(old.rows[0]->machine, new.rows[0]->machine) != 0)
        warning("the folders come from different machines, compilers or flags");
    verdicts sum = {.unmatched = old.count + new.count};
    for (size_t i = 0, j = 0; i < old.count && j < new.count;) {
        const int order = compare_rows(old.rows[i], new.rows[j], POINT_KEYS);
        if (order == 0 && sum.unmatched == old.count + new.count)
            printf("%-9s %-22s %-9s %-11s %-7s %-9s %-9s %-20s %s\n", "study", "case", "scheme", "n", "threads",
                   "ns before", "ns after", "ratio", "verdict");
        if (order == 0) {
            compare_point(old.rows[i], new.rows[j], noise, threshold, &sum);
            sum.unmatched -= 2;
        }
        i += order <= 0;
        j += order >= 0;
    }
    if (sum.unmatched == old.count + new.count)
        die(EXIT_USAGE, "'%s' and '%s' have no point in common", before, after);
    printf("\n%zu points timed in both: %zu significant changes (%zu up, %zu down); geometric mean of the ratios "
           "%s.\n",
           sum.timed, sum.slower + sum.faster, sum.slower, sum.faster,
           figure_of(sum.timed ? exp(sum.log_sum / (double)sum.timed) : NAN).text);
    if (sum.broken || sum.unmatched)
        printf("%zu no longer finish, and %zu are in one folder only.\n", sum.broken, sum.unmatched);
    if (sum.past_threshold)
        remark("%zu points are past the threshold of %g%%", sum.past_threshold, 100 * threshold);
    dataset_release(&data[0]);
    dataset_release(&data[1]);
    return sum.past_threshold == 0;
}

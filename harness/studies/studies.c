#include "studies.h"

#include <strings.h>

#define EACH_STUDY(X) X(cost) X(overhead) X(scaling) X(accuracy)
#define DECLARE(name) extern const study name##_study;
#define ADDRESS(name) &name##_study,
EACH_STUDY(DECLARE)
const study *const studies[] = {EACH_STUDY(ADDRESS) NULL};

study_kind kind_of_study(const char *name) {
    for (size_t k = 0; studies[k]; k++)
        if (strcasecmp(name, studies[k]->name) == 0)
            return studies[k]->times_whole_runs ? TIMES_WHOLE_RUNS : TIMES_STEPS;
    return NO_STUDY;
}

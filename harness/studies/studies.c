#include "studies.h"

#include <strings.h>

#define EACH_STUDY(X) X(cost) X(overhead) X(scaling) X(accuracy)
#define DECLARE(name) extern const study name##_study;
#define ADDRESS(name) &name##_study,
EACH_STUDY(DECLARE)
const study *const studies[] = {EACH_STUDY(ADDRESS) NULL};

bool is_study(const char *name) {
    for (size_t k = 0; studies[k]; k++)
        if (strcasecmp(name, studies[k]->name) == 0) return true;
    return false;
}

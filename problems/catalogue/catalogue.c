#include "catalogue.h"

#include "problems/file/case_file.h"
#include "problems/laws.h"
#include "support/spelling.h"

#include <string.h>
#include <unistd.h>

#define DECLARE(symbol, cases) extern const test_case cases[]; /* ends with a case that has no name */
#define ADDRESS(symbol, cases) cases,
EACH_LAW(DECLARE, )

static const test_case *const lists[] = {EACH_LAW(ADDRESS, ) NULL};

const test_case *case_at(size_t k) {
    for (size_t list = 0; lists[list]; list++)
        for (const test_case *known = lists[list]; known->name; known++)
            if (k-- == 0) return known;
    return NULL;
}

bool case_open(const char *name, const catbench_law *extra_law, test_case *opened, catbench_error *error) {
    suggestion nearest = suggestion_for(name);
    *opened = (test_case){0};
    for (size_t list = 0; lists[list]; list++)
        for (const test_case *known = lists[list]; known->name; known++) {
            if (!suggestion_weigh(&nearest, known->name)) continue;
            *opened = *known;
            case_take_law(opened, cb_law_at(list));
            return case_complete(opened, error);
        }
    if (!strpbrk(name, "./") && access(name, F_OK) != 0)
        return cb_refuse(error, "unknown case '%.80s'%s; 'catbench list' names them all", name,
                         suggestion_text(&nearest));
    return case_file_read(name, extra_law, opened, error) && case_complete(opened, error);
}

void case_close(test_case *self) {
    case_file_release(self->file);
    self->file = NULL;
}

#include "readers.h"

#include "harness/results/reader.h"
#include "problems/catalogue/catalogue.h"
#include "problems/file/case_file.h"
#include "support/decode.h"

#include <stdlib.h>
#include <string.h>

static bool named(bool accepted, const char *message) {
    if (!accepted && strncmp(message, "input:", strlen("input:")) != 0) abort();
    return accepted;
}

bool try_case_file(const char *bytes, size_t size) {
    catbench_error error = {0};
    test_case problem = {0};
    refusal cause = {""};
    char *text = text_decode(bytes, size, "input", &cause);
    const bool accepted =
        named(text && case_file_parse(text, "input", NULL, &problem, &error) && case_complete(&problem, &error),
              text ? error.message : cause.message);
    catbench_solver *solver =
        accepted ? case_solver(&problem, (catbench_settings){.scheme = "wbgcat2", .n = {5, 4}, .threads = 1}, NULL,
                               &error)
                 : NULL;
    if (solver) catbench_solver_advance(solver, problem.t_end, 2, &error);
    catbench_solver_release(solver);
    case_close(&problem);
    return accepted;
}

bool try_results(const char *bytes, size_t size) {
    refusal error = {""};
    table parsed = {0};
    char *text = text_decode(bytes, size, "input", &error);
    result *rows = text && table_parse(text, "input", &parsed, &error) ? results_of(&parsed, NULL, &error) : NULL;
    const bool accepted = named(rows, error.message);
    free(rows);
    table_release(&parsed);
    return accepted;
}

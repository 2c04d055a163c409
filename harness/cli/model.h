/* The options that `run` and `bench` share: what is solved, and with which method's settings. */
#ifndef CATBENCH_MODEL_H
#define CATBENCH_MODEL_H

#include "command.h"
#include "harness/measure/operations.h"
#include "harness/measure/topology.h"

extern const option model_options[];

typedef struct {
    const arguments *given;
    double cfl, t_end; /* 0 leaves each case its own */
    catbench_adaptivity adaptivity;
    counted_law extra_law;
    uint64_t law_digest;
} model;

model model_from(const arguments *given);

/* With `strict`, every --set must fit the case; otherwise those that it has no key for are left to other cases. */
void model_open_case(const model *self, const char *name, bool strict, test_case *opened);

cb_scheme model_scheme(const char *name, const catbench_law *law);

/* `n` is from parse_grid. */
catbench_settings model_settings(const model *self, const test_case *problem, const char *scheme, const size_t n[2],
                                 int threads);
double model_cfl(const model *self, const test_case *problem, cb_scheme scheme);
void model_warn_of_instability(const model *self, const test_case *problem, cb_scheme scheme);

pin_policy option_pin(const arguments *given, pin_policy fallback);

#endif

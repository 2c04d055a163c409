/* The settings of a run, for its files and its JSON. */
#pragma once

#include "command.h"
#include "harness/sweep/model.h"

/* A new text: that of model_describe, and the options of `run` itself. It is empty for the defaults. */
char *describe_run(const arguments *given, const model *chosen, const test_case *problem);

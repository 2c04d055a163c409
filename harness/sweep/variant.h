/* A scheme that the command line gives as a C file, or with options of its own. */
#pragma once

#include "core/solver/instrument.h"

/* How a scheme is run. */
typedef struct {
    double cfl; /* 0 leaves the case's or the scheme's own */
    catbench_adaptivity adaptivity;
} tuning;

typedef struct {
    const char *name; /* as it is shown: without the file's folder */
    const char *base; /* the built-in scheme, or the file's path */
    bool is_file;
    tuning tuned;
} scheme_variant;

extern const char *const limiter_names[CATBENCH_VAN_LEER + 1];

/* Its options override `common`. Any mistake ends the program. The texts are new. */
scheme_variant variant_parse(const char *word, tuning common);

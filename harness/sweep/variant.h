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
    struct {
        const char *name, *value;        /* the second is NULL if there was no '=' */
    } parameters[CB_MAX_PARAMETERS + 1]; /* a file's other options, up to one with no name */
} scheme_variant;

extern const char *const limiter_names[CATBENCH_VAN_LEER + 1];

/* Its options override `common`. Any mistake ends the program. The texts are new. */
scheme_variant variant_parse(const char *word, tuning common);

/* Sets those of a file's scheme, once it is known which it declares. */
void variant_set_parameters(const scheme_variant *self, const cb_compiled_scheme *compiled, cb_scheme *scheme);

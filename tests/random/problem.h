/* A problem, and its case file. It is stated without units: s runs from 0 to 1 along the box, r likewise across it,
   and water has g = 1. The units, the datum of H and the axis of s enter only when the file is written. */
#pragma once

#include "claims.h"
#include "support/phrase.h"

typedef struct {
    char text[1024];
} formula;

PRINTF_LIKE(1) formula formula_of(const char *format, ...);
PRINTF_LIKE(2) void formula_append(formula *sum, const char *format, ...);

enum { MOST_FIELDS = 5 };

typedef enum { SCALAR, WATER, GAS, RELAXING, SOUND } matter;
typedef enum { ALONG, ACROSS } direction;

typedef struct {
    double mass, length, speed; /* `mass` is the unit of a density or a depth */
} units;

typedef struct {
    const catbench_law *law;
    const char *law_source; /* of a law that is not built in, or NULL */
    const char *law_file;   /* likewise, for one that --law takes as it is */
    const char *built_in;   /* a case's name, in place of all that follows the grid but a t_end above 0; or NULL */
    cb_scheme scheme;
    double cfl;      /* 0 for the default */
    bool long_steps; /* in place of the default, for a scheme that has them */
    size_t n[2];     /* by direction */
    matter made_of;
    catbench_ghosts sides[4]; /* the two ends of s, then those of r */
    double width, t_end, gamma, theta, epsilon, datum;
    double forced_steps; /* that a quick forcing may take, beyond those of the waves */
    units unit;
    bool along_y;
    formula ground;                        /* H, or empty. The formulas below call it `ground` */
    formula amount, velocity[2], pressure; /* `amount` is a depth, a density or a scalar */
    formula fraction;                      /* of a dye, if the law has one */
    formula fields[MOST_FIELDS];
    formula constants, boundary; /* further lines of the case file, and those of its changing sides */
} problem;

static inline bool is_periodic(const problem *self, direction d) { return self->sides[2 * d] == CATBENCH_PERIODIC; }
static inline size_t cells_of(const problem *self, direction d) { return self->n[d] - !is_periodic(self, d); }
static inline int axis_of(const problem *self, direction d) { return self->along_y ? 1 - (int)d : (int)d; }

double cfl_of(const problem *self); /* 0 for the default */
bool has_side(const problem *self, catbench_ghosts kind);
double unit_of_potential(const problem *self);
problem refined(const problem *self); /* with cells half as wide */
bool has_dye(const problem *self);    /* as its last variable */

formula problem_sides(const problem *self); /* as its case file lists them */
char *problem_text(const problem *self);    /* the caller frees it */
/* The command that runs it, as a comment, and then its case file. `steps` is 0 for a run to the end. */
void problem_print(const problem *self, const char *file_name, size_t steps);

/* Which scheme reaches an error soonest, on one case. */
#pragma once

#include "curves.h"

/* The rows of one case, by scheme and then size. They are sorted once, for any number of races. */
typedef struct {
    selection rows, runs; /* all, and those with an error */
    double least_error;   /* that the reference vouches for in any measured run */
} entrants;

typedef struct {
    const result *scheme; /* the row of its search, or else of its finest grid; NULL for none */
    arrival time;
} finisher;

typedef struct {
    entrants field;
    double target;
    finisher best, best_cat, best_other;
    size_t interpolated, near_reference; /* the arrivals of these kinds */
    size_t undecided;                    /* schemes whose grids leave open whether they would win */
} race;

entrants entrants_of(dataset *data, selection rows);

/* Takes the next scheme off the field. Its time is from the grids that were given, or from a search for this very
   target. */
finisher next_finisher(entrants *rest, double target);

race race_to(entrants field, double target);

/* It has no exact time, and its grids do not show that it is slower than the winner. */
bool is_undecided(const race *self, arrival time);

/* The least round error at which the fewest schemes are undecided and over half as many have
   a time as at any other. NaN for none. */
double telling_target(entrants field);

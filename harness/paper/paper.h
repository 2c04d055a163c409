/* The numerical tests of Carrillo, Macca, Pares and Russo, "Well-balanced adaptive compact approximate Taylor
   methods for systems of balance laws". */
#pragma once

#include "harness/report/document.h"
#include "problems/catalogue/catalogue.h"
#include "problems/truth/truth.h"

enum { PAPER_COLUMNS = 6, PAPER_ROWS = 6 };

/* A case as the paper sets it up. */
typedef struct {
    const char *name, *assignment; /* as for --set, or NULL */
    double t_end, cfl;             /* 0 for the case's */
} paper_case;

typedef enum { FIRST_VARIABLE, SECOND_VARIABLE, VELOCITY } paper_quantity;

typedef struct {
    const char *title, *remark;
    paper_case problem;
    size_t n[PAPER_ROWS];
    struct {
        const char *scheme;
        paper_quantity of;
        double printed[PAPER_ROWS];
        bool tenfold; /* it prints ten times the errors that the limiter's absence gives */
    } columns[PAPER_COLUMNS];
    /* Where it agrees only with settings that are not the printed ones. */
    struct {
        const char *how;  /* which they are, and how they were found; or NULL */
        bool limiter_off; /* it is judged by cat, where it says acat */
        bool intervals;   /* its N is the number of intervals */
        bool successive; /* its error is the L1 distance to the grid of 2N intervals, over the solution's L1 norm */
    } found;
} paper_table;

/* printed.c; ends with a table that has no title. */
extern const paper_table paper_tables[];

typedef struct {
    test_case problem;
    reference *computed;
} experiment;

/* It must stay where it is. */
void experiment_open(experiment *self, paper_case setup, bool with_reference);
void experiment_close(experiment *self);

/* NULL, with the cause, if the run was refused or diverged. */
catbench_solver *experiment_run(const experiment *self, const char *scheme, size_t n, double t_end,
                                catbench_error *error);

void paper_write_tables(document *page, const char *folder);
void paper_write_figures(document *page);

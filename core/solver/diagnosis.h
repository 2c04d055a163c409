/* Says where and why data are refused or a run stopped. */
#pragma once

#include "state.h"

/* Evaluates a field and its wave speeds; false, with a complaint, if it is not admissible. */
bool cb_sample_data(const catbench_solver *solver, catbench_field *field, catbench_point at, double *u,
                    double *speeds, cb_complaint *complaint);

/* Explains a fault in the state that is not current, or with none a collapsed time step. */
void cb_explain_divergence(catbench_solver *solver, ptrdiff_t fault);
void cb_explain_blow_up(const catbench_solver *solver, ptrdiff_t node, catbench_error *verdict);

/* In place of a node at fault: the time step collapsed, by the waves, by R's stiffness or by its change in time. */
enum { CB_TOO_FAST = 0, CB_TOO_STIFF = -1, CB_TOO_RESTLESS = -2 };

#pragma once

#include "harness/sweep/study.h"

void answer_accuracy(const reporter *self, selection rows);
void report_accuracy(const reporter *self, selection rows);
bool search_grid(bench_context *bench, point *which, double *error_reached);

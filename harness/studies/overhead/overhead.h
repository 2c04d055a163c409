#pragma once

#include "harness/sweep/study.h"

void answer_overhead(const reporter *self, selection rows);
void report_overhead(const reporter *self, selection rows);

#pragma once

#include "harness/sweep/study.h"

void report_scaling(const reporter *self, selection rows);

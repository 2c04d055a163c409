/* The options that several commands share. */
#pragma once

#include "command.h"
#include "harness/measure/topology.h"
#include "harness/sweep/model.h"

extern const option model_options[];
#define FORMATS_OPTION "--formats", "A,B", "draw the figures as png or pdf too, beside svg"

model model_from(const arguments *given);
pin_policy option_pin(const arguments *given, pin_policy fallback);
unsigned option_formats(const arguments *given);

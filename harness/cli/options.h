/* The options that several commands share. */
#pragma once

#include "command.h"
#include "harness/measure/topology.h"
#include "harness/sweep/model.h"

extern const option model_options[];
#define FORMATS_OPTION "--formats", "A,B", "draw the figures as png or pdf too, beside svg"

model model_from(const arguments *given);
word_list option_schemes(const arguments *given, const char *name); /* of its last use; cat4 by default */
pin_policy option_pin(const arguments *given, pin_policy fallback);
unsigned option_formats(const arguments *given);

/* The law's model: all that the rest of core/ knows of its kind of matter. interface.h says what a model answers.

   scalar   one variable. Its flux need not be convex
   system   any other law that knows nothing of its variables. A law that names no model is one of these two
   fluid    variable 0 is a density, and the next LAW_DIM are its momentum and its flux
   gas      the Euler equations, in the potential H
   water    the shallow water equations over a bed of depth H. The bed may be dry */
#pragma once

#include "path.h"

#ifndef LAW_MODEL
#include "unnamed.h"
#elif __has_include(CB_MODEL_FILE(model.h))
#include CB_MODEL_FILE(model.h)
#else
#error "there is no such LAW_MODEL: name scalar, system, fluid, gas or water"
#endif

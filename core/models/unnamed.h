/* The model of a law that names none. Two macros may stand for the name: LAW_HAS_MOMENTUM for `fluid`, and with it
   LAW_IS_SHALLOW for `water`. */
#pragma once

/* Such a law may have a source that is no gravity, unless it says one of these. */
#if !defined(LAW_LINEAR_SOURCE) && !defined(LAW_HAS_CONTACT)
#define CB_SOURCE_WORKS_ON_MEAN_STATE
#endif

#if defined(LAW_HAS_MOMENTUM) && defined(LAW_IS_SHALLOW)
#include "water/model.h"
#elif defined(LAW_HAS_MOMENTUM)
#include "fluid/model.h"
#elif defined(LAW_IS_SHALLOW)
#include "water/sheet.h"
#elif LAW_VARS == 1
#include "scalar/model.h"
#else
#include "system/model.h"
#endif

#define LAW_MODEL water
#define LAW_DIM 2
#include "core/law.h"

#define LAW_DESCRIPTION .name = "shallow-water"

#include "core/kernel.h"

#define LAW_MODEL water
#define LAW_DIM 1
#include "core/law.h"

#define LAW_DESCRIPTION .name = "shallow-water"

#include "core/kernel.h"

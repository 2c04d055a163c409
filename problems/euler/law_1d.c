#define LAW_MODEL gas
#define LAW_DIM 1
#include "core/law.h"

#define LAW_DESCRIPTION .name = "euler"

#include "core/kernel.h"

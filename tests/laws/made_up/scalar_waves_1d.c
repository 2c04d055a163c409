#define LAW_DIM 1
#define LAW_WAVES
#include "scalar.h"

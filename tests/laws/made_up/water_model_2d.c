#define LAW_DIM 2
#define IS_GAS 0
#define IS_BUILT_ON_MODEL
#include "fluid.h"

#define LAW_DIM 1
#define IS_GAS 0
#define LAW_STATIONARY
#define LAW_STATIONARY_AT_REST
#include "fluid.h"

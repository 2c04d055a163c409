#define LAW_DIM 2
#define IS_GAS 1
#include "fluid.h"

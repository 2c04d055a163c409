#define LAW_DIM 1
#define IS_GAS 1
#include "fluid.h"

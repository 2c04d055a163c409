#define LAW_DIM 2
#define IS_GAS 1
#define LAW_HAS_CONTACT
#include "fluid.h"

#define LAW_DIM 1
#define IS_GAS 1
#define LAW_HAS_CONTACT
#define LAW_PRIMITIVES
#include "fluid.h"

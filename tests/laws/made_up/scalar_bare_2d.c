#define LAW_DIM 2
#include "scalar.h"

#define LAW_DIM 1
#include "scalar.h"

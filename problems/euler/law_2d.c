#define LAW_DIM 2
#define EULER_VARIABLES .variables = {"rho", "mx", "my", "E"}, .primitives = {"rho", "u", "v", "p"}
#include "physics.h"

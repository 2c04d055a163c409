#define LAW_DIM 1
#define EULER_VARIABLES .variables = {"rho", "mx", "E"}, .primitives = {"rho", "u", "p"}
#include "physics.h"

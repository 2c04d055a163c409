/* A gas in 1D that carries a tracer. The variable is the tracer's own density, and the primitive its fraction.
       catbench run marked-tube.ini --law tracer.c --scheme gmcat4 */
#define LAW_MODEL gas
#define LAW_DIM 1
#define LAW_SCALARS 1
#include <catbench/law.h>

#define LAW_DESCRIPTION .name = "tracer", .variables[LAW_SCALAR] = "tracer", .primitives[LAW_SCALAR] = "fraction"

#include <catbench/kernel.h>

/* Shu and Osher's shock that runs into density ripples: along a line, and aslant a periodic box. */
#pragma once

#include "problems/case.h"

#define OBLIQUE_PERIOD (2 * M_PI)                         /* along the normal: five ripples */
#define OBLIQUE_WIDTH (2.23606797749979 * OBLIQUE_PERIOD) /* sqrt(5), for the normal (1, 2) */

catbench_field shu_osher, oblique_shu_osher;

/* The kernels of every order up to the build's highest, and the table that finds them. */
#pragma once

#include "balance.h"
#include "first_order.h"
#include "stencil_shape.h"
#include "tapered_balance.h"
#include "two_step.h"

#define PASTE(name, p) name##_##p
#define WITH_HALF_WIDTH(name, p) PASTE(name, p)
#define ORDERED(name) WITH_HALF_WIDTH(name, HALF_WIDTH)
#define WIDTH (2 * HALF_WIDTH)
#define LINES (LAW_DIM == 2 ? WIDTH : 1)
#define CENTRE (HALF_WIDTH - 1)
#define CENTRE_LINE (LAW_DIM == 2 ? CENTRE : 0)
/* A node of order 4 has too few stages to hide their latency, so two are evaluated together. */
#define TOGETHER (HALF_WIDTH == 2 ? 2 : 1)
/* gcc would unroll a loop of two rounds, and then spill. */
#define HIDDEN(count) (IS_SMALL || (count) == 1 ? (count) : unknown_to_compiler(count))
/* Vectors of tapered stencils that are evaluated together. */
#define IN_TURN (LAW_DIM == 1 && HALF_WIDTH > 1 ? 2 : 1)
/* A small stencil is unrolled whole and lives in registers; a large one would overflow the instruction cache. */
#define IS_SMALL (HALF_WIDTH == 1 || (LAW_DIM == 1 && HALF_WIDTH <= 2))
#define OFF_STACK (LAW_DIM == 2 && HALF_WIDTH > 2)

#define HALF_WIDTH 1
#include "order.h"
#define HALF_WIDTH 2
#include "order.h"
#define HALF_WIDTH 3
#include "order.h"
#define HALF_WIDTH 4
#include "order.h"
#define HALF_WIDTH 5
#include "order.h"
#define HALF_WIDTH 6
#include "order.h"
#define HALF_WIDTH 7
#include "order.h"
#define HALF_WIDTH 8
#include "order.h"

typedef enum { PLAIN, SOURCED, BALANCED, FORMS } form;

#define FACE_KERNELS(p) [p] = {plain_faces_##p, sourced_faces_##p, balanced_faces_##p},
static face_kernel *const cat_face_kernels[][FORMS] = {
    {first_order_plain, first_order_sourced, first_order_balanced}, EACH_HALF_WIDTH(FACE_KERNELS)};

#define TAPERED_KERNELS(p) [p] = {tapered_plain_##p, tapered_sourced_##p, tapered_balanced_##p},
static tapered_kernel *const tapered_face_kernels[][FORMS] = {EACH_HALF_WIDTH(TAPERED_KERNELS)};

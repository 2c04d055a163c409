/* The weights of order 2p, on the nodes -p + 1 .. p with unit spacing. */
#pragma once

enum { MAX_P = 5, WIDTH = 2 * MAX_P, ZERO = MAX_P - 1 }; /* node j is at index ZERO + j */

typedef struct {
    double D[WIDTH][WIDTH], T[WIDTH][WIDTH], M[WIDTH][WIDTH], w[WIDTH], a[2][WIDTH];
} oracle_weights;

const oracle_weights *oracle_weights_of(int p);

/* The weight of node q in: the derivative at node j; the k-th derivative at 0; the derivative at node j of the
   running integral; the flux between nodes 0 and 1; and the source's share of that flux, as node n sees it. */
static inline double D(int p, int j, int q) { return oracle_weights_of(p)->D[ZERO + j][ZERO + q]; }
static inline double T(int p, int k, int q) { return oracle_weights_of(p)->T[k][ZERO + q]; }
static inline double M(int p, int j, int q) { return oracle_weights_of(p)->M[ZERO + j][ZERO + q]; }
static inline double w(int p, int q) { return oracle_weights_of(p)->w[ZERO + q]; }
static inline double a(int p, int n, int q) { return oracle_weights_of(p)->a[n][ZERO + q]; }

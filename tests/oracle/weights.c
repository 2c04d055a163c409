#include "weights.h"

#include <stdbool.h>

/* The k-th derivative at x of the polynomial that is 1 at node q, and 0 at the other nodes of first .. last. */
static long double derivative(int first, int last, int q, int k, int x) {
    long double of_order[WIDTH + 1] = {1};
    for (int node = first; node <= last; node++)
        for (int m = k; m >= 0 && node != q; m--) /* Leibniz's rule, for one more linear factor */
            of_order[m] = ((x - node) * of_order[m] + (m ? m * of_order[m - 1] : 0)) / (q - node);
    return of_order[k];
}

/* Its integral over [j - 1, j], from its Taylor series about j. */
static long double A(int p, int j, int q) {
    long double sum = 0, factor = 1;
    for (int k = 0; k < 2 * p; k++) {
        sum += factor * derivative(1 - p, p, q, k, j);
        factor /= -(k + 2);
    }
    return sum;
}

/* The flux whose difference is the centred derivative on -p .. p. */
static long double flux_weight(int p, int j) {
    long double sum = 0;
    for (int m = j; m <= p; m++) sum += derivative(-p, p, m, 1, 0);
    return sum;
}

static void fill_column(int p, int q, oracle_weights *table) {
    long double left = 0, right = 0;
    for (int j = 1; j <= p; j++) left -= flux_weight(p, j) * A(p, j, q);
    for (int j = 1 - p; j <= 0; j++) right += flux_weight(p, j) * A(p, j + 1, q);
    table->a[0][ZERO + q] = (double)left;
    table->a[1][ZERO + q] = (double)right;
    table->w[ZERO + q] = (double)flux_weight(p, q);
    for (int k = 0; k < 2 * p; k++) table->T[k][ZERO + q] = (double)derivative(1 - p, p, q, k, 0);
    for (int j = 1 - p; j <= p; j++) {
        long double integral = 0, slope = 0;
        for (int m = 2 - p; m <= p; m++) {
            integral += A(p, m, q);
            slope += derivative(1 - p, p, m, 1, j) * integral;
        }
        table->D[ZERO + j][ZERO + q] = (double)derivative(1 - p, p, q, 1, j);
        table->M[ZERO + j][ZERO + q] = (double)slope;
    }
}

const oracle_weights *oracle_weights_of(int p) {
    static oracle_weights tables[MAX_P + 1];
    static bool filled[MAX_P + 1];
    for (int q = 1 - p; !filled[p] && q <= p; q++) fill_column(p, q, &tables[p]);
    filled[p] = true;
    return &tables[p];
}

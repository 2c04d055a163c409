/* Prints weights.h: the weights of every order up to the one given, as compile-time constants. */
#include <stdio.h>
#include <stdlib.h>

enum { MAX_HALF_WIDTH = 8, NODE_LIMIT = 2 * MAX_HALF_WIDTH + 1 };

/* A Lagrange basis polynomial. Its numbers are integers, so a weight that should vanish is exactly 0. */
typedef struct {
    long double numerator[NODE_LIMIT], denominator;
} basis;

/* The polynomial that is 1 at `node` and 0 at the other integers of [first, last]. */
static basis lagrange(int first, int last, int node) {
    basis b = {.numerator = {1}, .denominator = 1};
    for (int root = first; root <= last; root++) {
        if (root == node) continue;
        for (int m = NODE_LIMIT - 1; m >= 0; m--)
            b.numerator[m] = (m ? b.numerator[m - 1] : 0) - root * b.numerator[m];
        b.denominator *= node - root;
    }
    return b;
}

static basis on_stencil(int p, int index) { return lagrange(1 - p, p, index + 1 - p); }

static long double slope(basis b, int x) {
    long double sum = 0;
    for (int m = NODE_LIMIT - 1; m > 0; m--) sum = sum * x + m * b.numerator[m];
    return sum / b.denominator;
}

static long double primitive(basis b, int x) {
    long double sum = 0;
    for (int m = NODE_LIMIT - 1; m >= 0; m--) sum = (sum + b.numerator[m] / (m + 1)) * x;
    return sum / b.denominator;
}

static long double binomial(int n, int k) {
    long double value = k >= 0 && k <= n;
    for (int m = 1; m <= k; m++) value = value * (n - k + m) / m;
    return value;
}

static long double derivative(int p, int j, int q) { return slope(on_stencil(p, q), j + 1 - p); }

static long double even_derivative(int p, int j, int q) {
    return (derivative(p, j, q) + derivative(p, j, 2 * p - 1 - q)) / 2;
}

static long double odd_derivative(int p, int j, int q) {
    return (derivative(p, j, q) - derivative(p, j, 2 * p - 1 - q)) / 2;
}

static long double stage(int p, int k, int r) {
    const basis b = on_stencil(p, r);
    return b.numerator[k] / b.denominator / (k + 1);
}

static long double forward(int p, int k, int r) {
    const basis b = lagrange(0, 2 * p - 1, r);
    return b.numerator[k] / b.denominator;
}

static long double centred(int p, int m) { return m > p ? 0 : slope(lagrange(-p, p, m), 0); }

static long double face(int p, int q) {
    long double sum = 0;
    for (int m = q < p ? p - q : q + 1 - p; m <= p; m++) sum += centred(p, m);
    return sum;
}

static long double face_source(int p, int q) {
    const basis b = on_stencil(p, q);
    long double sum = 0;
    for (int j = 1; j <= p; j++) sum += face(p, j + p - 1) * (primitive(b, j) - primitive(b, j - 1));
    return sum;
}

static long double top_difference(int p, int q) { return (q % 2 ? 1 : -1) * binomial(2 * p - 1, q); }

/* omega'(x_j) / (2P)!, where omega vanishes on the stencil: what interpolating the source's integral loses. */
static long double source_defect(int p, int j) { return 1 / (2 * p * top_difference(p, j)); }

static long double roughness(int p, int q) { return (q % 2 ? -1 : 1) * binomial(2 * p - 2, q); }

static long double power(int p, int r, int m) {
    long double value = r <= p;
    while (m-- > 0) value *= r;
    return value;
}

static void print_vector(const char *name, const char *meaning, int widest, long double (*weight)(int, int)) {
    printf("\n/* %s */\nstatic const double %s[%d][%d] = {{0},\n", meaning, name, widest + 1, 2 * widest);
    for (int p = 1; p <= widest; p++)
        for (int q = 0; q < 2 * p; q++)
            printf("%s%a%s", q ? " " : "{", (double)weight(p, q), q + 1 < 2 * p ? "," : "},\n");
    puts("};");
}

static void print_matrix(const char *name, const char *meaning, int widest, long double (*weight)(int, int, int)) {
    printf("\n/* %s */\nstatic const double %s[%d][%d][%d] = {{{0}},\n", meaning, name, widest + 1, 2 * widest,
           2 * widest);
    for (int p = 1; p <= widest; p++) {
        putchar('{');
        for (int j = 0; j < 2 * p; j++)
            for (int q = 0; q < 2 * p; q++)
                printf("%s%a%s", q ? " " : "{", (double)weight(p, j, q), q + 1 < 2 * p ? "," : "},\n");
        puts("},");
    }
    puts("};");
}

int main(int argc, char **argv) {
    char *end = NULL;
    const long order = argc == 2 ? strtol(argv[1], &end, 10) : 0;
    if (order < 2 || order > 2L * MAX_HALF_WIDTH || order % 2 || *end) {
        fprintf(stderr, "MAX_ORDER must be an even number from 2 to %d\n", 2 * MAX_HALF_WIDTH);
        return 2;
    }
    /* The Runge-Kutta ghosts of weno5 use the tables of order 6, whatever the highest order. */
    const int widest = order < 6 ? 3 : (int)order / 2;
    printf("/* Generated. The first index is P, half the order; index q stands for node q + 1 - P. */\n"
           "#ifndef CATBENCH_WEIGHTS_H\n#define CATBENCH_WEIGHTS_H\n"
           "#ifndef CATBENCH_MAX_HALF\n#define CATBENCH_MAX_HALF %ld\n#endif\n"
           "_Static_assert(CATBENCH_MAX_HALF <= %d, \"the order is above that of these weights\");\n",
           order / 2, widest);
    print_matrix("cb_weight_even", "[j][q]: D on the sum of mirrored nodes", widest, even_derivative);
    print_matrix("cb_weight_odd", "[j][q]: D on the difference of mirrored nodes", widest, odd_derivative);
    print_matrix("cb_weight_stage", "[k][q]: T[k] / (k + 1)!", widest, stage);
    print_matrix("cb_weight_forward", "[k][r]: Taylor coefficient k from samples at r = 0, 1, ...", widest,
                 forward);
    print_matrix("cb_weight_power", "[r][m]: r^m", widest, power);
    print_vector("cb_weight_centred", "[m]: c, the centred first derivative", widest, centred);
    print_vector("cb_weight_face", "[q]: w", widest, face);
    print_vector("cb_weight_face_source", "[q]: a_left; a_right is its mirror image", widest, face_source);
    print_vector("cb_weight_top", "[q]: the difference of order 2P - 1", widest, top_difference);
    print_vector("cb_weight_defect", "[j]: M = I - defect * top", widest, source_defect);
    print_vector("cb_weight_rough", "[q]: the difference of order 2P - 1, from the jumps", widest, roughness);
    puts("#endif");
    return fflush(stdout) != 0;
}

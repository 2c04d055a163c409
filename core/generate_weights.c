/* Prints weights.h: the weights of every order up to the one given, as compile-time constants. */
#include <stdio.h>
#include <stdlib.h>

enum { HALF_LIMIT = 8, NODE_LIMIT = 2 * HALF_LIMIT + 1 };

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

static basis on_stencil(int half, int index) { return lagrange(1 - half, half, index + 1 - half); }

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

static long double derivative(int half, int j, int q) { return slope(on_stencil(half, q), j + 1 - half); }

static long double even_derivative(int half, int j, int q) {
    return (derivative(half, j, q) + derivative(half, j, 2 * half - 1 - q)) / 2;
}

static long double odd_derivative(int half, int j, int q) {
    return (derivative(half, j, q) - derivative(half, j, 2 * half - 1 - q)) / 2;
}

static long double stage(int half, int k, int r) {
    const basis b = on_stencil(half, r);
    return b.numerator[k] / b.denominator / (k + 1);
}

static long double forward(int half, int k, int r) {
    const basis b = lagrange(0, 2 * half - 1, r);
    return b.numerator[k] / b.denominator;
}

static long double centred(int half, int m) { return m > half ? 0 : slope(lagrange(-half, half, m), 0); }

static long double face(int half, int q) {
    long double sum = 0;
    for (int m = q < half ? half - q : q + 1 - half; m <= half; m++) sum += centred(half, m);
    return sum;
}

static long double face_source(int half, int q) {
    const basis b = on_stencil(half, q);
    long double sum = 0;
    for (int j = 1; j <= half; j++) sum += face(half, j + half - 1) * (primitive(b, j) - primitive(b, j - 1));
    return sum;
}

static long double top_difference(int half, int q) { return (q % 2 ? 1 : -1) * binomial(2 * half - 1, q); }

/* omega'(x_j) / (2P)!, where omega vanishes on the stencil: what interpolating the source's integral loses. */
static long double source_defect(int half, int j) { return 1 / (2 * half * top_difference(half, j)); }

static long double roughness(int half, int q) { return (q % 2 ? -1 : 1) * binomial(2 * half - 2, q); }

static long double power(int half, int r, int m) {
    long double value = r <= half;
    while (m-- > 0) value *= r;
    return value;
}

static void print_vector(const char *name, const char *meaning, int halves, long double (*weight)(int, int)) {
    printf("\n/* %s */\nstatic const double %s[%d][%d] = {{0},\n", meaning, name, halves + 1, 2 * halves);
    for (int half = 1; half <= halves; half++)
        for (int q = 0; q < 2 * half; q++)
            printf("%s%a%s", q ? " " : "{", (double)weight(half, q), q + 1 < 2 * half ? "," : "},\n");
    puts("};");
}

static void print_matrix(const char *name, const char *meaning, int halves, long double (*weight)(int, int, int)) {
    printf("\n/* %s */\nstatic const double %s[%d][%d][%d] = {{{0}},\n", meaning, name, halves + 1, 2 * halves,
           2 * halves);
    for (int half = 1; half <= halves; half++) {
        putchar('{');
        for (int j = 0; j < 2 * half; j++)
            for (int q = 0; q < 2 * half; q++)
                printf("%s%a%s", q ? " " : "{", (double)weight(half, j, q), q + 1 < 2 * half ? "," : "},\n");
        puts("},");
    }
    puts("};");
}

int main(int argc, char **argv) {
    char *end = NULL;
    const long order = argc == 2 ? strtol(argv[1], &end, 10) : 0;
    if (order < 2 || order > 2L * HALF_LIMIT || order % 2 || *end) {
        fprintf(stderr, "MAX_ORDER must be an even number from 2 to %d\n", 2 * HALF_LIMIT);
        return 2;
    }
    /* The Runge-Kutta ghosts of weno5 use the tables of order 6, whatever the highest order. */
    const int halves = order < 6 ? 3 : (int)order / 2;
    printf("/* Generated. The first index is P, half the order; index q stands for node q + 1 - P. */\n"
           "#ifndef CATBENCH_WEIGHTS_H\n#define CATBENCH_WEIGHTS_H\n"
           "#ifndef CATBENCH_MAX_HALF\n#define CATBENCH_MAX_HALF %ld\n#endif\n"
           "_Static_assert(CATBENCH_MAX_HALF <= %d, \"the order is above that of these weights\");\n",
           order / 2, halves);
    print_matrix("weight_even", "[j][q]: D on the sum of mirrored nodes", halves, even_derivative);
    print_matrix("weight_odd", "[j][q]: D on the difference of mirrored nodes", halves, odd_derivative);
    print_matrix("weight_stage", "[k][q]: T[k] / (k + 1)!", halves, stage);
    print_matrix("weight_forward", "[k][r]: Taylor coefficient k from samples at r = 0, 1, ...", halves, forward);
    print_matrix("weight_power", "[r][m]: r^m", halves, power);
    print_vector("weight_centred", "[m]: c, the centred first derivative", halves, centred);
    print_vector("weight_face", "[q]: w", halves, face);
    print_vector("weight_face_source", "[q]: a_left; a_right is its mirror image", halves, face_source);
    print_vector("weight_top", "[q]: the difference of order 2P - 1", halves, top_difference);
    print_vector("weight_defect", "[j]: M = I - defect * top", halves, source_defect);
    print_vector("weight_rough", "[q]: the difference of order 2P - 1, from the jumps", halves, roughness);
    puts("#endif");
    return fflush(stdout) != 0;
}

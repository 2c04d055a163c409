/* What the solver and a law's compiled kernels know of each other. Nothing here depends on the vector width,
   so a law built for one target runs under a solver built for another. */
#pragma once

#include "catbench.h"

#include <stdatomic.h>
#include <stdint.h>

enum {
    CB_CONTRACT = 3, /* raise with any change to this file: a law built against another is refused */
    CB_MAX_HALF_WIDTH = 8,
    CB_SCHEME_NAME = 16,
    CB_FETCH_AHEAD = 128, /* doubles; the fields have that much room after them */
    CB_HALO = 8,          /* room for ghosts at each end of a row, and a multiple of every vector width */
};

/* Rows are cut into strips so that a thread's buffers stay in cache. In 2D the next row is far away in memory, so
   a strip is long: short ones read it too slowly. */
#define CB_STRIP(dimensions) ((dimensions) == 1 ? 512 : 2048)

typedef struct cb_family cb_family;

/* One member of a family, for one law. The family's `describe` fills in everything from `order` on. */
typedef struct {
    const cb_family *family;
    int half_width; /* P: a stencil has 2P nodes along each direction */
    bool balanced;
    char name[CB_SCHEME_NAME];
    int order;
    int reach,
        least_reach;   /* ghost nodes that it reads; and how many of them must hold data, where that is fewer */
    bool centre_terms; /* it reads the potential's term at the centre of each stencil */
    int passes, fields_moved;       /* in one step: sweeps over the grid, and fields that they read or write */
    double stable_cfl, default_cfl; /* docs/method.md derives them */
    double rough_cost;              /* ns for an update, within a small factor: for thread counts and estimates */
} cb_scheme;

typedef struct {
    double value[CATBENCH_MAX_CONSTANTS];
} cb_constants;

/* Node (i, j) of plane v is at field[v * plane + j * pitch + i]; ghosts have indices outside [0, n). */
typedef struct {
    ptrdiff_t n[2], pitch, plane;
    double origin[2], spacing[2];
    catbench_ghosts ghosts[4];
    const uint8_t *mixed_ghosts[4]; /* for a side of several kinds: the kind at each of its nodes. Otherwise NULL */
    int reach,
        data_reach; /* ghost nodes beyond each end; those past the second number repeat the last given data */
} cb_grid;

/* The kind of ghosts beside a node of a side. A corner takes those of the nearest node. */
static inline catbench_ghosts cb_ghosts_beside(const cb_grid *grid, int side, ptrdiff_t along) {
    const ptrdiff_t last = grid->n[1 - side / 2] - 1;
    return grid->mixed_ghosts[side] ? (catbench_ghosts)grid->mixed_ghosts[side][along < 0      ? 0
                                                                                : along > last ? last
                                                                                               : along]
                                    : grid->ghosts[side];
}

static inline bool cb_is_periodic(const cb_grid *grid, int d) { return grid->ghosts[2 * d] == CATBENCH_PERIODIC; }

/* Index d of the node that a ghost copies. An index inside the grid maps to itself. */
static inline ptrdiff_t cb_grid_source(const cb_grid *grid, int d, const ptrdiff_t node[2]) {
    const ptrdiff_t n = grid->n[d], i = node[d];
    if (i >= 0 && i < n) return i;
    switch (cb_ghosts_beside(grid, 2 * d + (i >= n), node[1 - d])) {
    case CATBENCH_FIXED:
    case CATBENCH_EXACT:
        return i < -grid->data_reach ? -grid->data_reach : i < n + grid->data_reach ? i : n + grid->data_reach - 1;
    case CATBENCH_PERIODIC: return (i % n + n) % n;
    case CATBENCH_WALL: return i < 0 ? (-i < n ? -i : n - 1) : (i < 2 * n - 1 ? 2 * (n - 1) - i : 0);
    default: return i < 0 ? 0 : n - 1;
    }
}

/* Nodes x .. x + count - 1 of row y: the unit of work. */
typedef struct {
    ptrdiff_t x, y, count;
    bool follows; /* this thread has just swept the same strip of row y - 1, so its buffers are ready */
} cb_segment;

/* The largest values on the grid. All but the speeds are gathered only where the law or the scheme needs them. */
typedef struct {
    double speed[2];                                                   /* of the waves along each direction */
    double value, negated;                                             /* the first variable, and minus it */
    double size[CATBENCH_MAX_VARIABLES], jump[CATBENCH_MAX_VARIABLES]; /* of each variable, before the last step */
} cb_largest;

/* One sweep over the grid. A CAT step is one pass; other schemes may make one for each level or stage. */
typedef struct {
    cb_grid grid;
    cb_scheme scheme;
    cb_constants constants;
    catbench_adaptivity adaptivity;
    bool fetches, streams; /* on a grid far larger than the caches, rows are fetched ahead and stored past them */
    int level;             /* of this pass within its step */
    const double *from[2 * CB_MAX_HALF_WIDTH]; /* the state, then the levels or stages so far */
    double *to;                                /* the next level, or the next state */
    const double *scaled_gradient;             /* h_d dH/dx_d, a plane for each direction; NULL for no source */
    const double *potential_term;              /* law_ground(H) */
    const double *potential, *centre_term;     /* H, and law_ground of its mean over each stencil's central nodes */
    const double *cliffs;                      /* 1 at each node beside a jump in H, or NULL if there is none */
    unsigned sloped_walls;        /* a bit for each side whose wall is no mirror, since H has a slope there */
    double ratio[2];              /* dt / h_d */
    cb_largest largest;           /* of the state */
    const double *outflow_from;   /* what has left through each boundary face: see cb_outflow_index */
    double *outflow_to;           /* the same after this step */
    double *orders;               /* a plane for the order that each node used, or NULL */
    _Atomic uint32_t *flagged_in; /* the round in which each node was last flagged to be redone */
    uint32_t first_round, round;  /* the step's first round, and this one */
    double (*clock)(void);        /* set to time the parts of the sweep */
} cb_pass;

static inline ptrdiff_t cb_outflow_index(const cb_grid *grid, int side, ptrdiff_t along) {
    return CATBENCH_MAX_VARIABLES *
           (side < 2 ? side * grid->n[1] + along : 2 * grid->n[1] + (side - 2) * grid->n[0] + along);
}

typedef struct {
    uint64_t by_half_width[CB_MAX_HALF_WIDTH + 1]; /* updates of order 2p; [0] counts first order */
    uint64_t unbalanced;                           /* updates that found no stationary solution */
    uint64_t faces, clipped_faces; /* of a scheme that clips: the face after each node, along each direction */
    uint64_t flux_evaluations;     /* idle lanes and the overlap of strips included */
} cb_counts;

typedef struct {
    double indicators, fluxes;
    uint64_t readings; /* of the clock, in each part */
} cb_timings;

/* What a sweep learns; it adds to what is there. */
typedef struct {
    cb_largest largest;
    cb_counts counts;
    uint64_t flagged; /* nodes flagged to be redone for the first time in this step */
    ptrdiff_t fault;  /* 1 + the largest offset of a node that is not finite or not admissible; 0 for none */
} cb_summary;

/* One segment of one pass, for one thread. */
typedef struct {
    const cb_pass *pass;
    cb_segment segment;
    struct cb_buffers *buffers; /* the thread's own: the family's `buffer_bytes`, zeroed, aligned to 64 */
    cb_summary *summary;
    cb_timings *timings;
} cb_job;

/* All that the solver and the harness know of a family of schemes. Each file in schemes/ ends with one. */
struct cb_family {
    const char *name, *summary, *citation;
    const char *baseline;         /* the family that its overhead is measured against, or NULL */
    const char *for_shocks;       /* the family to use where it diverges, or NULL */
    const char *boundary_warning; /* why it is unsafe at a boundary that is not periodic, or NULL */
    int only_half_width;          /* 0 if it has every even order */
    int marker;                   /* gnuplot's filled point type */
    bool is_cat;                  /* CAT or a variant of it, which takes a case's CFL number */
    bool has_balanced_form, adapts;
    bool has_balanced_baseline; /* its well-balanced form is measured against the baseline's */
    bool clips;                 /* it limits rough faces, judged against the last step's largest jumps */
    bool redoes;                /* a node that it leaves inadmissible is flagged, and its segment is swept again */
    bool tallies_outflow;       /* it records the fluxes through the boundary */
    bool fuses; /* its passes can form a wavefront. It reads no periodic ghosts of lines that it sweeps whole */
    /* With several passes: row k makes the field of pass k from the Taylor coefficients of U in time. Without it,
       that field is coefficient k itself. */
    const double (*stages)[2 * CB_MAX_HALF_WIDTH];
    size_t buffer_bytes;
    void (*describe)(cb_scheme *scheme);
    void (*sweep)(const cb_job *job);
};

/* A ghost behind a sloped wall or an open side. It starts as a copy, which the law then extends to its place. */
typedef struct {
    ptrdiff_t to, edge[2]; /* its own offset, and that of the last node on its way in along each direction */
    int beyond[2];         /* how far it is past such a side along each direction, with its sign; or 0 */
    bool walled[2];
    double rise, own_term, term; /* the change of H from the copied node, and the potential's term at both */
} cb_extension;

enum { CB_OPEN_NODES = 5 }; /* that an open side extrapolates from */

typedef struct {
    const char *name;
    double value, above; /* its default, and what it must exceed */
} cb_named_constant;

struct catbench_law {
    int contract; /* stays the first member */
    const char *name;
    const char *variables[CATBENCH_MAX_VARIABLES];  /* the conserved ones */
    const char *primitives[CATBENCH_MAX_VARIABLES]; /* what case files give */
    cb_named_constant constants[CATBENCH_MAX_CONSTANTS];
    const char *admissible; /* in words, for messages: "positive depth" */
    int dimensions, variable_count, max_half_width, lanes;
    const char *vector_isa;
    bool has_momentum;                /* variable 0 is a density, and 1 .. dimensions are its momentum */
    bool is_shallow;                  /* variable 0 is a depth, which may be 0 */
    bool can_balance;                 /* it has stationary solutions */
    const cb_family *const *families; /* compiled for this law; ends with NULL */
    bool (*has_source)(int variable);
    double (*potential_term)(const cb_constants *constants, double potential);
    void (*conserved)(const cb_constants *constants, const double *primitives, double *u);
    bool (*inspect)(const cb_constants *constants, const double *u, double *speeds); /* true if admissible */
    void (*primitives_of)(const cb_constants *constants, const double *u, double *primitives);
    bool has_primitives; /* if not, primitives_of converts only the momenta, into velocities */
    double (*acceleration)(const cb_constants *constants, int d, const double *u); /* for a unit gradient of H */
    void (*extend)(const cb_pass *pass, const cb_extension *ghosts, size_t count, double *field);
    /* For a scalar law whose flux may not be convex: raises the speeds to those of any value in a range. */
    void (*raise_speeds)(const cb_constants *constants, double low, double high, double *speeds);
    void (*survey)(const cb_pass *pass, cb_segment segment, cb_summary *summary); /* of pass->to */
};

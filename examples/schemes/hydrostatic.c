/* The hydrostatic reconstruction of Audusse, Bouchut, Bristeau, Klein and Perthame 2004, with Heun's method: it
   keeps a lake at rest, and takes dry land. On a law that is not water's it is a plain scheme with slopes. */
#define SCHEME_ORDER 2
#define SCHEME_REACH 2
#define SCHEME_CFL 0.6
#define SCHEME_STEPPING                                                                                            \
    {1}, { 0.5, 0.5 }
#define SCHEME_KEEPS 1
#define SCHEME_RUNGS 2, 1
#define SCHEME_PARAMETERS                                                                                          \
    { "steepness", 1.5 } /* 1 is the minmod limiter, and 2 is MC */
#ifdef LAW_IS_SHALLOW
#define SCHEME_OWN_SOURCE 1
#define SCHEME_DRY_LAND 1
#endif
#include <catbench/scheme.h>

INLINE void scheme_keep(const catbench_face *at, const vec *u, vec kept[][LAW_VARS]) {
    face_to_primitives(at, u, kept[0]);
}

/* The value at the face, from those behind a node, at it, and across the face. The second rung has no slopes. */
INLINE vec at_face(const catbench_face *at, vec behind, vec own, vec ahead) {
    const vec a = face_parameter(at, 0) * (own - behind), b = face_parameter(at, 0) * (ahead - own);
    const vec low = vec_min(vec_max(a, b), vec_of(0)), high = vec_max(vec_min(a, b), vec_of(0));
    return face_rung(at) ? own : own + 0.5 * vec_max(low, vec_min(0.5 * (ahead - behind), high));
}

INLINE vec surface(const catbench_face *at, int node) { return face_state(at, node, 0) - face_potential(at, node); }

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    vec w[2][LAW_VARS], u[2][LAW_VARS], level[2], source[LAW_VARS];
    EACH(s, 2) {
        EACH(v, LAW_VARS)
            w[s][v] =
                at_face(at, face_kept(at, 3 * s - 1, 0, v), face_kept(at, s, 0, v), face_kept(at, 1 - s, 0, v));
        level[s] = at_face(at, surface(at, 3 * s - 1), surface(at, s), surface(at, 1 - s));
    }
    const vec potential = vec_min(w[0][0] - level[0], w[1][0] - level[1]); /* H at the higher bed */
    EACH(s, 2 * SCHEME_OWN_SOURCE) {
        /* The source from the node to its side of the face, and from there up the step. It is S of the mean depth.
         */
        const vec depth[3] = {face_state(at, s, 0), w[s][0], vec_max(level[s] + potential, vec_of(0))};
        const vec rise[2] = {w[s][0] - level[s] - face_potential(at, s), depth[2] - depth[1]};
        EACH(k, 2) {
            w[s][0] = 0.5 * (depth[k] + depth[k + 1]);
            face_from_primitives(at, w[s], u[s]);
            face_source_of(at, u[s], source);
            EACH(v, LAW_VARS) face_add_to_side(at, s, v, -rise[k] * source[v]);
        }
        w[s][0] = depth[2];
    }
    EACH(s, 2) face_from_primitives(at, w[s], u[s]);
    face_riemann_flux(at, u[0], u[1], flux);
}

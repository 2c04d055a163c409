/* ACAT4 that chooses its order by face and not by node, so that both nodes see one flux and mass is kept.
   A rough face blends CAT2 with Rusanov's flux. */
#define SCHEME_ORDER 4
#define SCHEME_REACH 2
#define SCHEME_CFL 0.8
#define SCHEME_STEPPING SCHEME_ONE_STEP
#include <catbench/scheme.h>

INLINE vec jump(const catbench_face *at, int k, int v) { return face_state(at, k + 1, v) - face_state(at, k, v); }

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    const mask smooth = face_is_smooth(at, 4);
    if (mask_any(smooth)) face_cat(at, 4, flux);
    if (mask_all(smooth)) return;

    vec ratio = vec_of(1), size = vec_of(0), second[LAW_VARS];
    EACH(v, LAW_VARS) size = vec_max(size, vec_abs(face_state(at, 0, v)));
    EACH(v, LAW_VARS) {
        const vec own = jump(at, 0, v), least = vec_min(jump(at, -1, v) / own, jump(at, 1, v) / own);
        ratio = vec_select(vec_abs(own) > 1e-14 * size, vec_min(least, ratio), ratio);
    }
    const vec weight = face_limiter(at, ratio), speed = face_speed(at);
    face_cat(at, 2, second);
    EACH(v, LAW_VARS) {
        const vec first = 0.5 * (face_flux(at, 0, v) + face_flux(at, 1, v) - speed * jump(at, 0, v));
        const vec blend = vec_select(weight > 0, first + weight * (second[v] - first), first);
        flux[v] = vec_select(smooth, flux[v], blend);
    }
    face_set_order(at, vec_select(smooth, vec_of(4), vec_select(weight > 0.5, vec_of(2), vec_of(1))));
}

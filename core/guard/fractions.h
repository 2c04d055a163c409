/* The clip of a scalar that a fluid carries. Its fraction stays within its bounds only if its flux is the face's
   final flux of mass, M, times a fraction from upstream (Larrouturou 1991). So it is clipped last, as a wave whose
   speed is M and whose jumps are those of the fraction. A drift, or room for an extremum, would break the bounds.
 */
#pragma once

#include "interval.h"
#include "rough_face.h"

/* `given` is the scheme's flux. */
INLINE void cb_clip_fractions(const cb_clip_job *clip, int d, const cb_face_waves *waves, const vec *given,
                              cb_rough_face *face) {
    bool any = false;
    EACH(v, LAW_VARS) any |= cb_is_carried(clip->c, v);
    if (!any) return;
    enum { BEHIND, FROM, TO, NODES };
    const vec mass = face->mean[0] + face->excess[0];
    vec beyond[CB_SIDES][CB_STATE], u[NODES][LAW_VARS];
    EACH(s, CB_SIDES) cb_load_along(&clip->jumps, face->x, d, 3 * s - 1, beyond[s]);
    EACH(v, LAW_VARS) {
        u[BEHIND][v] = vec_select(mass > 0, beyond[CB_BEFORE][v], beyond[CB_AFTER][v]);
        u[FROM][v] = vec_select(mass > 0, face->u[CB_BEFORE][v], face->u[CB_AFTER][v]);
        u[TO][v] = vec_select(mass > 0, face->u[CB_AFTER][v], face->u[CB_BEFORE][v]);
    }
    vec courant = clip->ratio[d] * vec_abs(mass) * (1 / u[FROM][0]);
    if (LAW_DIM == 2) courant += clip->ratio[1 - d] * vec_abs(cb_velocity_along(1 - d, waves->state));
    EACH(v, LAW_VARS) {
        if (!cb_is_carried(clip->c, v)) continue;
        vec fraction[NODES];
        EACH(k, NODES) fraction[k] = u[k][v] * (1 / u[k][0]);
        const vec most = mass * cb_minmod(fraction[TO] - fraction[FROM],
                                          cb_room_at(courant) * (fraction[FROM] - fraction[BEHIND])),
                  wanted = given[v] - fraction[FROM] * given[0];
        /* In this order a NaN becomes a bound, which a `keep` of 0 then removes. */
        face->excess[v] = mass * fraction[FROM] - face->mean[v] +
                          face->keep * vec_max(vec_min(most, vec_of(0)), vec_min(wanted, vec_max(most, vec_of(0))));
    }
}

/* Guarded two-stage CAT of order 2P in space: the faces of the whole step go through the guard. */
#ifndef CB_HALF_WIDTH
#error "define CB_HALF_WIDTH, half the order, before you include this template"
#endif

#include "../gcat/stage.h"
#include "../mcat/buffers.h"

typedef struct {
    cb_two_stage_buffers two_stage;
    cb_guarded_cat_buffers guarded;
} cbu_buffers;

/* The first stage is not clipped. It needs the guard only where a stencil may be unfit, so that rest is kept. */
static void cbu_sweep(const cb_job *job) {
    if (cb_is_last_pass(job->pass) || cb_may_lack_footing(job->pass))
        cb_sweep_guarded_cat(job, CB_HALF_WIDTH, CB_OF_ORDER(mcat_faces, CB_HALF_WIDTH),
                             &((cbu_buffers *)job->buffers)->guarded);
    else
        CB_OF_ORDER(mcat_sweep, CB_HALF_WIDTH)(job);
}

CB_REGISTER(gmcat, cbu_buffers, cbu_sweep);

/* Guarded CAT of order 2P: the faces of tapered CAT, through the guard. */
#ifndef CB_HALF_WIDTH
#error "define CB_HALF_WIDTH, half the order, before you include this template"
#endif

#include "stage.h"

typedef struct {
    cb_tapered_buffers tapered;
    cb_guarded_cat_buffers guarded;
} cbu_buffers;

static void cbu_sweep(const cb_job *job) {
    cb_sweep_guarded_cat(job, CB_HALF_WIDTH, CB_OF_ORDER(tcat_faces, CB_HALF_WIDTH),
                         &((cbu_buffers *)job->buffers)->guarded);
}

CB_REGISTER(gcat, cbu_buffers, cbu_sweep);

/* What the solver asks of a law's kind of matter, about single nodes. models/ has the answers. A state has the
   fields after the variables. A question that does not apply to the matter is NULL. */
#pragma once

#include "pass.h"

typedef struct {
    int d;
    double outward; /* 1 or -1 */
} cb_normal;

typedef struct {
    double mass, total, own; /* the last leaves out the potential energy */
} cb_energy;

typedef struct {
    /* Words for messages: what data must have, what an empty node is, and what it lacks. */
    const char *sound_data, *emptiness, *matter;
    /* Sets c->findings, from the first state. */
    void (*calibrate)(cb_constants *c, const double *u);
    /* Clears what does not hold of c->carried and c->has_contact, where the fields are those of `u`. */
    void (*probe_flux)(cb_constants *c, const double *u);
    /* Raises the speeds to those of any amount in a range. */
    void (*raise_speeds)(const cb_constants *c, double low, double high, double *speeds);

    /* Weight. */
    double (*acceleration)(const cb_constants *c, int d, const double *u); /* for a unit gradient of H */
    /* Whether two states, a `rise` in H apart, are nearer to rest than to free fall. */
    bool (*is_nearer_rest)(const cb_constants *c, int d, const double *from, const double *to, double rise);
    bool (*bears_rise)(const cb_constants *c, int d, const double *u, double rise); /* and stays sound at rest */

    /* A profile: a constant that may be a positive function of H, and then shapes the stationary solutions. */
    int profiled_constant;
    /* The two parts of the ground, from the profile's value and the integral of dH over it. */
    void (*ground_in_profile)(const cb_constants *c, double value, double integral, double ground[2]);
    /* Moves a state at rest along the profile, from one offset to another. It keeps its fields. */
    void (*move_in_profile)(const cb_pass *pass, ptrdiff_t from, ptrdiff_t to, double *u);

    /* What sides hold. */
    /* The velocity out through a side over the speed of sound. NaN if the state is not admissible. */
    double (*leaving_mach)(const cb_constants *c, cb_normal normal, const double *u);
    /* The primitive that holds back what leaves through a side, and the variable that stands for it. */
    int (*held_primitive)(const cb_constants *c), (*held_variable)(const cb_constants *c);
    /* Gives `u` that primitive of `given`: directly, or behind a jump if one then runs into the box. */
    void (*hold_back)(const cb_constants *c, cb_normal normal, const double *given, double *u);
    void (*jump_back)(const cb_constants *c, cb_normal normal, const double *given, double *u);
    /* Cuts what enters to what that primitive alone can drive. */
    void (*limit_entry)(const cb_constants *c, cb_normal normal, const double *given, double *u);
    /* Gives `u` the amount at which a flux of mass is critical, or `least` if that is more. */
    void (*enter_critically)(const cb_constants *c, cb_normal normal, double flux, double least, double *u);

    /* Energy. */
    bool (*keeps_energy)(const cb_constants *c, const double *u, bool in_potential); /* in a closed box */
    cb_energy (*energy)(const cb_constants *c, const double *u, double potential);
    /* If its shocks lose that energy: the state of least energy, at rest up to a level. */
    void (*rest_at)(double level, double potential, double *u);
} cb_model;

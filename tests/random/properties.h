/* The list of properties. Each draws a problem with the trial's dice, runs it, and states what it requires. */
#pragma once

#include "generators.h"
#include "trial.h"

/* The name, the function, and its share of the random problems. A share of 0 marks the built-in cases. */
#define EACH_PROPERTY(X)                                                                                           \
    X("gas-energy", closed_gas_keeps_its_energy, 6)                                                                \
    X("basin-energy", closed_basin_gains_no_energy, 6)                                                             \
    X("mass", closed_box_keeps_its_mass, 3)                                                                        \
    X("rest", rest_lasts_beside_every_side, 8)                                                                     \
    X("ripple", ripple_stays_a_ripple, 4)                                                                          \
    X("open-side", level_returns_after_a_wave_has_left, 1)                                                         \
    X("open-air", pressure_returns_after_a_sound_has_left, 1)                                                      \
    X("finish", jumps_finish_beside_every_side, 4)                                                                 \
    X("contact", contact_makes_no_sound, 2)                                                                        \
    X("slide", puddle_slides_freely, 1)                                                                            \
    X("plane", plane_flow_gives_the_1d_answer, 3)                                                                  \
    X("plane-step", plane_wave_crosses_a_step_as_in_1d, 1)                                                         \
    X("methods", two_methods_agree, 1)                                                                             \
    X("units", units_change_nothing, 3)                                                                            \
    X("datum", datum_changes_nothing, 2)                                                                           \
    X("datum-rest", rest_lasts_at_any_datum, 1)                                                                    \
    X("theta", theta_changes_no_plain_scheme, 2)                                                                   \
    X("pieces", pieces_change_nothing, 2)                                                                          \
    X("steady", guard_spares_smooth_steady_flow, 2)                                                                \
    X("slow-vortex", guard_spares_slow_vortices, 1)                                                                \
    X("own-mass", rough_or_rotating_basin_keeps_its_mass, 2)                                                       \
    X("own-rest", rough_or_rotating_lake_stays_at_rest, 1)                                                         \
    X("own-units", units_change_no_example_law, 2)                                                                 \
    X("brake", friction_never_reverses_a_flow, 1)                                                                  \
    X("sheet", sheet_reaches_mannings_velocity, 1)                                                                 \
    X("inertial", current_turns_at_the_inertial_rate, 1)                                                           \
    X("relaxation", relaxation_gives_its_travelling_wave, 1)                                                       \
    X("layers", layers_keep_a_uniform_state, 1)                                                                    \
    X("echoes", echoes_gain_no_energy, 1)                                                                          \
    X("made-smooth", guard_spares_a_smooth_made_up_law, 4)                                                         \
    X("made-rough", guard_matches_muscl_on_a_made_up_law, 5)                                                       \
    X("made-less", law_that_gives_less_is_nearly_as_good, 4)                                                       \
    X("let-in", side_lets_in_what_it_is_told, 2)                                                                   \
    X("integral", forcing_adds_its_integral, 2)                                                                    \
    X("built-in", built_in_case_ends_near_its_truth, 0)

#define DECLARE_PROPERTY(name, function, share) void function(trial *self);
EACH_PROPERTY(DECLARE_PROPERTY)

size_t built_in_problem_count(void);

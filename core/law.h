/* Include this first in a law's file, and kernel.h last. Before it define LAW_DIM, and one or both of these:

   LAW_MODEL     the kind of matter: a folder of models/. models/model.h lists them
   LAW_VARS      the number of variables, if the file states its own equations. It then defines the functions of
                 models/functions.h. Without it the law takes the equations of its model

   Between the two includes define LAW_DESCRIPTION. These are optional:

   LAW_FIELDS    the number of coefficient fields, which LAW_DESCRIPTION names in .fields. Every state and every set
                 of primitives has them after its variables: see LAW_FIELD
   LAW_REACTION  define if you give law_reacts and law_reaction: a source R(U, t), no multiple of grad H
   LAW_MIRROR    define if you give law_is_odd. Otherwise a mirror turns only the normal momentum
   LAW_SYMBOL    the name of the resulting catbench_law; catbench_user_law by default */
#pragma once

#if defined(LAW_MODEL) && defined(LAW_DIM) && !defined(LAW_VARS)
#include "models/equations.h"
#endif
#include "models/functions.h"

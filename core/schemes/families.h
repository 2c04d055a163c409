/* The list of families. It decides the order in which schemes are listed and drawn. */
#pragma once

#include "acat.h"
#include "cat.h"
#include "gcat.h"
#include "lat.h"
#include "muscl.h"
#include "tcat.h"
#include "weno.h"

static const cb_family *const scheme_families[] = {&cat_family, &acat_family, &tcat_family,  &gcat_family,
                                                   &lat_family, &weno_family, &muscl_family, NULL};

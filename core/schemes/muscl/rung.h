/* muscl2 as a rung of another scheme's ladder, for the faces near a stiff node. A Taylor series in time says
   nothing there, and a clip by the law's waves does not bound the slower ones of its relaxed limit. */
#pragma once

#include "../../fallback/ladder.h"

cb_rung cb_muscl_rung CB_SHARED(cb_muscl_rung);

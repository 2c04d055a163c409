/* Notes that say why rows are not in one figure, or not on one curve. */
#pragma once

#include "section.h"

void note_separate_machines(const reporter *self);
void note_separate_rows(const reporter *self, selection rows); /* of one machine */

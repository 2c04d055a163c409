/* The facts of this machine and this build. None of them names a user or a host. */
#pragma once

#include "topology.h"

/* Defined by the build. */
extern const char build_commit[], build_flags[];

extern const char build_compiler[];

fact_list machine_facts(const topology *processors);

/* Load, frequency scaling and a debug build: warns of each, and records them under "warnings". */
void machine_warn(fact_list *facts, const topology *processors);

uint64_t file_digest(const char *path);

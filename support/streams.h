/* The standard streams. One that is closed, full or no longer read costs no file. */
#pragma once

#include "message.h"

void streams_guard(void); /* before anything is opened */

/* Exits with `status`, unless output was lost: that is a failure, or a silent SIGPIPE if the reader has left. */
_Noreturn void streams_exit(exit_status status);

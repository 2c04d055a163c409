/* What core asks of the operating system. */
#pragma once

double cb_seconds(void);          /* a monotonic clock */
double cb_available_memory(void); /* in bytes */

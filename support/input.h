/* The files that a command reads, which none of its outputs may replace. They are known by identity, not by name.
 */
#pragma once

#include <stdbool.h>

void input_protect(const char *path); /* anything but a regular file is passed over */
bool is_input(const char *path);
void input_check_spared(const char *output); /* ends the program with status 2 if it is an input */

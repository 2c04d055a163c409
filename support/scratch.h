/* Temporary files and folders, which go when the program exits or is interrupted. For the main thread alone. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

/* Call it once, at the start. A signal that is ignored, as under nohup, stays so. */
void scratch_guard(void);
void scratch_set_farewell(const char *message); /* for the standard error, after an interruption */

/* As mkstemp and mkdtemp. The path must live until it is removed or renamed. */
int scratch_file(char *pattern);
bool scratch_folder(char *pattern);

/* As fork, for a child that writes into a scratch folder: before that goes, the child gets SIGTERM and is awaited.
   It starts with the interruptions blocked. There is one at a time. */
pid_t scratch_fork(void);
bool scratch_wait(int *status); /* as waitpid, for that child */

bool scratch_rename(const char *path, const char *lasting); /* if that fails, the file is removed */
void scratch_remove(const char *path);                      /* a folder goes with its files */

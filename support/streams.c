#include "streams.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void streams_guard(void) {
    /* A file would take a closed stream's number, and get its text. What takes it here can be neither read nor
       written. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0 && open("/", O_PATH) != stream) exit(EXIT_FAILED);
    /* A broken pipe and a file size limit are then failed writes, like a full disk. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

static bool reader_has_left(void) {
    struct pollfd out = {.fd = STDOUT_FILENO};
    return poll(&out, 1, 0) > 0 && out.revents & (POLLERR | POLLHUP);
}

void streams_exit(exit_status status) {
    const bool flushed = fflush(stdout) == 0;
    if (flushed && !ferror(stdout)) exit((int)status);
    /* An earlier failure's errno is gone, but an empty write may meet its cause again. */
    const int cause = !flushed || write(STDOUT_FILENO, "", 0) < 0 ? errno : 0;
    if (!reader_has_left())
        die(EXIT_FAILED, "cannot write the standard output%s%s", cause ? ": " : "", cause ? strerror(cause) : "");
    signal(SIGPIPE, SIG_DFL);
    if (status == EXIT_DONE) raise(SIGPIPE);
    exit((int)(status == EXIT_DONE ? EXIT_FAILED : status));
}

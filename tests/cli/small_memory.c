/* Preloaded, it makes the machine seem to have 24 MB of memory. */
#include <dlfcn.h>
#include <unistd.h>

long sysconf(int name) {
    long (*real)(int) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "sysconf");
    return name == _SC_PHYS_PAGES ? 24000000 / real(_SC_PAGESIZE) : real(name);
}

#include "memory.h"

static void *present(void *memory) {
    if (!memory) die(EXIT_FAILED, "out of memory");
    return memory;
}

void *allocate(size_t count, size_t size) { return present(calloc(count + 1, size)); }

/* The room doubles whenever the count reaches a power of two. */
void *grow(void *items, size_t count, size_t size) {
    if ((count & (count - 1)) == 0) items = present(reallocarray(items, count ? 2 * count : 1, size));
    memset((char *)items + count * size, 0, size);
    return items;
}

char *format_text(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return present(length < 0 ? NULL : text);
}

FILE *memory_stream(char **text, size_t *length) { return present(open_memstream(text, length)); }

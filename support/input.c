#include "input.h"

#include "memory.h"

#include <sys/stat.h>

typedef struct {
    dev_t device;
    ino_t inode;
    char *name;
} input;

static input *inputs;
static size_t input_count;

static const input *input_at(const char *path) {
    struct stat facts;
    if (!input_count || stat(path, &facts) != 0) return NULL;
    for (const input *known = inputs; known < inputs + input_count; known++)
        if (known->device == facts.st_dev && known->inode == facts.st_ino) return known;
    return NULL;
}

bool is_input(const char *path) { return input_at(path); }

void input_protect(const char *path) {
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode) || is_input(path)) return;
    inputs = grow(inputs, input_count, sizeof *inputs);
    inputs[input_count++] = (input){facts.st_dev, facts.st_ino, format_text("%s", path)};
}

void input_check_spared(const char *output) {
    const input *same = input_at(output);
    if (same)
        die(EXIT_USAGE, "writing '%s' would replace the input '%s': give one another name", output, same->name);
}

#include "library.h"

#include "harness/measure/machine.h"
#include "problems/laws.h"
#include "supervisor.h"
#include "support/cache_path.h"
#include "support/input.h"
#include "support/output.h"
#include "support/scratch.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#define SCRIPT "compile_kernels.sh"
#define SYMBOL "catbench_user_law"

enum { NO_COMPILER = 2 };

/* The script and the laws' sources: beside the program in a build, and beside its folder once installed. */
static const char *kit_folder(void) {
    static char *found;
    char program[PATH_MAX] = "";
    if (found || readlink("/proc/self/exe", program, sizeof program - 1) < 0) return found ? found : "";
    for (int up = 0; up < 2; up++) {
        found =
            format_text("%.*s%sshare/catbench", (int)(name_in_path(program) - program), program, up ? "../" : "");
        if (exists_in(found, SCRIPT)) return found;
        free(found);
    }
    die(EXIT_USAGE,
        "cannot compile C files: there is no share/catbench/" SCRIPT " near '%s'; 'make install' puts it there",
        program);
}

char *source_of_built_in(const catbench_law *law) {
    phrase folder = phrase_of("problems/%s", law->name);
    for (char *dash = folder.text; (dash = strchr(dash, '-'));) *dash = '_';
    const bool has_one_file = exists_in(kit_folder(), phrase_of("%s/law.c", folder.text).text);
    return format_text("%s/%s/law%s.c", kit_folder(), folder.text,
                       has_one_file ? "" : phrase_of("_%dd", law->dimensions).text);
}

/* A library of an earlier release does not say. */
static const char *text_in_library(void *handle, const char *symbol) {
    const char *text = dlsym(handle, symbol);
    return text ? text : "unknown";
}

static library open_library(const char *path, const char *shown) {
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!handle) die(EXIT_USAGE, "cannot load the law: %s", dlerror());
    const library self = {
        {dlsym(handle, SYMBOL), dlsym(handle, SYMBOL "_counted")},
        dlsym(handle, SYMBOL "_scheme"),
        dlsym(handle, SYMBOL "_counted_scheme"),
        .origin = {text_in_library(handle, SYMBOL "_compiler"), text_in_library(handle, SYMBOL "_flags")}};
    if (!self.law.law) die(EXIT_USAGE, "%s holds no law: build it with catbench-law", shown);
    catbench_error error;
    if (!cb_law_can_run(self.law.law, &error)) die(EXIT_USAGE, "%s: %s with catbench-law", shown, error.message);
    return self;
}

library library_load(const char *path) {
    char *explicit = format_text("%s%s", strchr(path, '/') ? "" : "./", path);
    library self = open_library(explicit, path);
    self.digest = file_digest(explicit);
    keep_file(&self.files, path);
    free(explicit);
    return self;
}

/* A fair race: no wider vectors than the program's own kernels have. */
static const char *vector_flag(void) {
    static const char *const flags[][2] = {{"avx2", "-mno-avx512f"}, {"avx", "-mno-avx2"}, {"sse2", "-mno-avx"}};
    for (size_t k = 0; k < LENGTH(flags); k++)
        if (strcmp(cb_law_at(0)->vector_isa, flags[k][0]) == 0) return flags[k][1];
    return NULL;
}

/* Shows the script's progress, notes the files that it reads, and returns the digest that it gives. */
static uint64_t follow(FILE *said, const char *subject, kept_files *files) {
    const double start = cb_seconds();
    uint64_t digest = 0;
    int planned = 0, compiled = 0;
    for (char line[PATH_MAX + sizeof "reads "]; fgets(line, sizeof line, said);) {
        line[strcspn(line, "\n")] = '\0';
        if (strncmp(line, "reads ", strlen("reads ")) == 0) {
            input_protect(line + strlen("reads "));
            keep_file(files, line + strlen("reads "));
        } else if (strncmp(line, "digest ", strlen("digest ")) == 0) {
            digest = strtoull(phrase_of("%.16s", line + strlen("digest ")).text, NULL, 16);
        } else if (strcmp(line, "planned") == 0) {
            if (!planned++) remark("compiling %s", subject);
        } else if (++compiled < planned) {
            progress((double)compiled / planned, (cb_seconds() - start) * (planned - compiled) / compiled,
                     "compiling %s", subject);
        } else {
            progress_clear();
        }
    }
    progress_clear();
    return digest;
}

/* The names of files are arguments, and never part of a command. */
static uint64_t run_script(const char *work, const char *law, const char *scheme, const char *units,
                           kept_files *files) {
    char cache[PATH_MAX], *script = format_text("%s/" SCRIPT, kit_folder());
    if (!cache_path("kernels", cache)) *cache = '\0';
    const char *const words[] = {
        "sh", script, work, cache, law, scheme ? scheme : "", units, "-DCB_SOME_UNITS", vector_flag(), NULL};
    char *subject = scheme ? format_text("%s", scheme) : format_text("kernels of %s", law);
    int ends[2], status = 0;
    const bool has_started = pipe2(ends, O_CLOEXEC) == 0 && supervisor_start((char *const *)words, ends[1]);
    FILE *said = has_started ? fdopen(ends[0], "r") : NULL;
    if (!said) die(EXIT_FAILED, "cannot start the compiler: %s", strerror(errno));
    close(ends[1]);
    const uint64_t digest = follow(said, subject, files);
    fclose(said);
    if (!scratch_wait(&status) || status != 0)
        die(EXIT_USAGE, "cannot compile %s%s", subject,
            WIFEXITED(status) && WEXITSTATUS(status) == NO_COMPILER ? " without a compiler" : "");
    free(subject);
    free(script);
    return digest;
}

library library_compile(const char *law, const char *scheme, const char *units) {
    const char *temporary = getenv("TMPDIR");
    char *work = format_text("%s/catbench.XXXXXX", temporary && *temporary == '/' ? temporary : "/tmp");
    if (!scratch_folder(work)) die(EXIT_FAILED, "cannot make '%s' for the compiler: %s", work, strerror(errno));
    kept_files files = {0};
    keep_file(&files, scheme ? scheme : law);
    const uint64_t digest = run_script(work, law, scheme, units, &files);
    char *path = format_text("%s/kernels.so", work);
    library self = open_library(path, law);
    self.digest = digest;
    self.files = files;
    scratch_remove(work);
    free(path);
    free(work);
    return self;
}

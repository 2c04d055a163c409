#include "decode.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIPE_LIMIT = 200000000, HEAD_BYTES = 4096 };

/* By the byte order mark, or by the zeros beside the first letter. */
static const char *encoding_of(const char *bytes, size_t size) {
    if (size >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0) return "UTF-32LE";
    if (size >= 4 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0) return "UTF-32BE";
    if (size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1]))) return "UTF-16LE";
    if (size >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1]))) return "UTF-16BE";
    return "UTF-8";
}

/* A character cut short by the end of the file is dropped. */
static bool convert(const char *encoding, const char *bytes, size_t size, char *text, size_t *length) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) return false;
    char *in = (char *)bytes, *out = text;
    size_t room = 2 * size;
    const bool converted = iconv(converter, &in, &size, &out, &room) != (size_t)-1 || errno == EINVAL;
    iconv_close(converter);
    *length = (size_t)(out - text);
    return converted;
}

char *text_decode(const char *bytes, size_t size, const char *path, refusal *error) {
    char *text = calloc(2 * size + 4, 1);
    if (!text) {
        describe_refusal(error, "%s: out of memory", path);
        return NULL;
    }
    size_t length = 0, kept = 0, line = 1;
    const char *encoding = encoding_of(bytes, size);
    if (!convert(encoding, bytes, size, text, &length)) {
        const size_t mark = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
        convert("ISO-8859-1", bytes + mark, size - mark, text, &length);
    }
    text[length] = '\0';
    for (size_t at = strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0; at < length; at++) {
        if (text[at] == '\0') {
            free(text);
            describe_refusal(error, "%s:%zu: this is not a text file: it holds a NUL byte", path, line);
            return NULL;
        }
        if (text[at] == '\r' && (text[at + 1] == '\n' || (text[at + 1] == '\r' && text[at + 2] == '\n'))) continue;
        if (text[at] == '\x1A' && at + 1 == length) continue; /* the end mark of DOS */
        text[kept] = (char)(text[at] == '\r' ? '\n' : text[at]);
        line += text[kept++] == '\n';
    }
    text[kept] = '\0';
    return text;
}

/* A large file that is no text is refused before it is read. */
static bool starts_as_text(FILE *file, const char *path, refusal *error) {
    char head[HEAD_BYTES];
    const ssize_t size = pread(fileno(file), head, sizeof head, 0);
    if (size < HEAD_BYTES) return true;
    char *text = text_decode(head, sizeof head, path, error);
    const bool is_text = text;
    free(text);
    return is_text;
}

char *text_read(const char *path, size_t limit, refusal *error) {
    FILE *file = fopen(path, "rbe");
    if (!file) {
        describe_refusal(error, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    struct stat facts;
    const bool sized = fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode);
    if (!sized && limit > PIPE_LIMIT) limit = PIPE_LIMIT;
    const size_t expected = sized ? (size_t)facts.st_size : limit;
    if (sized && expected <= limit && !starts_as_text(file, path, error)) {
        fclose(file);
        return NULL;
    }
    char *bytes = expected <= limit ? malloc(expected + 1) : NULL, *text = NULL;
    const size_t size = bytes ? fread(bytes, 1, expected + 1, file) : 0;
    if (expected > limit || size > limit)
        describe_refusal(error, "%s is too large: the limit is %zu MB", path, limit / 1000000);
    else if (!bytes || ferror(file))
        describe_refusal(error, "cannot read %s: %s", path, strerror(errno));
    else
        text = text_decode(bytes, size, path, error);
    free(bytes);
    fclose(file);
    return text;
}

bool text_ends_in_newline(const char *text) { return *text && text[strlen(text) - 1] == '\n'; }

char *text_trim(char *text) {
    for (char *space = strstr(text, "\xC2\xA0"); space; space = strstr(space, "\xC2\xA0"))
        space[0] = space[1] = ' ';
    text += strspn(text, " \t\f\v");
    for (size_t length = strlen(text); length && strchr(" \t\f\v", text[length - 1]); length--)
        text[length - 1] = '\0';
    return text;
}

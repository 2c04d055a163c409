#include "column_names.h"

#include "support/decode.h"
#include "support/escape.h"
#include "support/memory.h"

static bool is_taken(const char *name, const phrase *taken, size_t count) {
    for (size_t k = 0; k < count; k++)
        if (strcmp(taken[k].text, name) == 0) return true;
    return !*name;
}

phrase column_name_apart(const char *wanted, const phrase *taken, size_t count) {
    char *text = NULL;
    size_t length = 0;
    FILE *out = memory_stream(&text, &length);
    put_plain(out, phrase_of("%.88s", wanted).text);
    fclose(out);
    const char *plain = text_trim(text);
    phrase name = phrase_of("%s", plain);
    for (int number = 2; is_taken(name.text, taken, count); number++) name = phrase_of("%s_%d", plain, number);
    free(text);
    return name;
}

column_names column_names_of(const catbench_law *law) {
    const size_t dimensions = (size_t)law->dimensions;
    column_names names = {{{"x"}, {"y"}}, {{"x"}, {"y"}}, dimensions + (size_t)law->variable_count};
    for (size_t k = dimensions; k < names.count; k++) {
        names.conserved[k] = column_name_apart(law->variables[k - dimensions], names.conserved, k);
        names.primitive[k] = column_name_apart(law->primitives[k - dimensions], names.primitive, k);
    }
    return names;
}

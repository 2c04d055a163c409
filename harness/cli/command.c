#include "command.h"

#include "harness/sweep/model.h"
#include "support/number.h"
#include "support/spelling.h"
#include "support/streams.h"

void command_help(const command *which, FILE *out) {
    fprintf(out, "Usage: catbench %s%s%s [options]\n%s\n\nOptions:\n", which->name, *which->operands ? " " : "",
            which->operands, which->summary);
    for (size_t list = 0; list < LENGTH(which->options); list++)
        for (const option *known = which->options[list]; known && known->name; known++)
            fprintf(out, "  %-22s %s\n", phrase_of("%s %s", known->name, known->value ? known->value : "").text,
                    known->help);
    fprintf(out, "  %-22s %s\n\nExamples:\n%s", "--help", "show this", which->examples);
}

static const option *find_option(const command *which, const char *word) {
    const phrase name = phrase_of("%.*s", (int)strcspn(word, "="), word);
    suggestion nearest = suggestion_for(name.text);
    for (size_t list = 0; list < LENGTH(which->options); list++)
        for (const option *known = which->options[list]; known && known->name; known++)
            if (suggestion_weigh(&nearest, known->name)) return known;
    die(EXIT_USAGE, "unknown option '%s'%s; see 'catbench %s --help'", name.text, suggestion_text(&nearest),
        which->name);
}

arguments arguments_parse(const command *which, char *const *raw) {
    arguments given = {.raw = raw};
    size_t words = 0;
    bool only_words = false;
    for (char *const *at = raw + 1; *at; at++) {
        argument next = {.value = *at};
        if (only_words || **at != '-' || !(*at)[1]) {
            if (++words > which->most_words)
                die(EXIT_USAGE, "unexpected argument '%s'; see 'catbench %s --help'", *at, which->name);
        } else if (strcmp(*at, "--") == 0) {
            only_words = true;
            continue;
        } else if (strcmp(*at, "--help") == 0 || strcmp(*at, "-h") == 0) {
            command_help(which, stdout);
            streams_exit(EXIT_DONE);
        } else {
            const option *known = find_option(which, *at);
            const char *joined = strchr(*at, '=');
            if (joined && !known->value) die(EXIT_USAGE, "%s takes no value", known->name);
            if (!joined && known->value && (!at[1] || strncmp(at[1], "--", 2) == 0))
                die(EXIT_USAGE, "%s needs a value: %s", known->name, known->value);
            next = (argument){known->name, joined ? joined + 1 : known->value ? *++at : ""};
        }
        given.all = grow(given.all, given.count, sizeof *given.all);
        given.all[given.count++] = next;
    }
    if (words < which->fewest_words)
        die(EXIT_USAGE, "%s needs %s; see 'catbench %s --help'", which->name, which->operands, which->name);
    return given;
}

const char *argument_at(const arguments *given, const char *name, size_t index) {
    for (size_t k = 0; k < given->count; k++) {
        const char *own = given->all[k].name;
        if ((own && name ? strcmp(own, name) == 0 : own == name) && index-- == 0) return given->all[k].value;
    }
    return NULL;
}

const char *option_text(const arguments *given, const char *name) {
    const char *last = NULL;
    for (size_t k = 0; argument_at(given, name, k); k++) last = argument_at(given, name, k);
    return last;
}

double parse_positive(const char *name, const char *text) {
    double value = 0;
    if (!number_parse(text, &value) || !(value > 0))
        die(EXIT_USAGE, "%s must be a positive finite number, and is '%s'%s", name, text,
            strchr(text, ',') ? "; the decimal mark is a point" : "");
    return value;
}

size_t parse_count(const char *name, const char *text, size_t least, size_t most) {
    size_t value = 0;
    if (!number_count(text, &value) || value < least || value > most)
        die(EXIT_USAGE, "%s must be a whole number from %zu to %zu, and is '%s'", name, least, most, text);
    return value;
}

size_t parse_choice(const char *name, const char *text, const char *const *choices, size_t count) {
    suggestion nearest = suggestion_for(text);
    char all[160] = "";
    for (size_t k = 0; k < count; k++) {
        if (suggestion_weigh(&nearest, choices[k])) return k;
        list_append(all, sizeof all, choices[k]);
    }
    die(EXIT_USAGE, "unknown %s '%s'%s; the choices are %s", name, text, suggestion_text(&nearest), all);
}

void parse_grid(const char *text, size_t n[2]) {
    const size_t length = strcspn(text, "xX");
    n[1] = 0;
    if (!number_count(phrase_of("%.*s", (int)length, text).text, &n[0]) ||
        (text[length] && (!number_count(text + length + 1, &n[1]) || !n[1])))
        die(EXIT_USAGE, "--n must be a number of nodes, N or NXxNY, and is '%s'", text);
    if (n[0] > CB_MAX_NODES_ALONG || n[1] > CB_MAX_NODES_ALONG)
        die(EXIT_USAGE, "--n %s cannot fit in memory; the limit is %d nodes along a direction", text,
            CB_MAX_NODES_ALONG);
}

double option_positive(const arguments *given, const char *name, double fallback) {
    for (size_t k = 0; argument_at(given, name, k); k++)
        fallback = parse_positive(name, argument_at(given, name, k));
    return fallback;
}

size_t option_count(const arguments *given, const char *name, size_t least, size_t most, size_t fallback) {
    for (size_t k = 0; argument_at(given, name, k); k++)
        fallback = parse_count(name, argument_at(given, name, k), least, most);
    return fallback;
}

static word_list empty_list(void) { return (word_list){allocate(LIST_LIMIT, sizeof(char *)), 0}; }

static void add_words(const char *name, const char *text, word_list *list) {
    char *copy = format_text("%s", text);
    for (char *rest = copy; rest;) {
        const char *word = strsep(&rest, ",");
        word += strspn(word, " ");
        if (!*word) die(EXIT_USAGE, "%s has an empty item in '%s'", name, text);
        if (list->count == LIST_LIMIT) die(EXIT_USAGE, "%s takes at most %d items", name, LIST_LIMIT);
        size_t at = 0;
        while (at < list->count && strcmp(list->words[at], word) != 0) at++;
        if (at == list->count) list->words[list->count++] = format_text("%s", word);
    }
    free(copy);
}

word_list parse_list(const char *name, const char *text) {
    word_list list = empty_list();
    add_words(name, text, &list);
    return list;
}

word_list option_list(const arguments *given, const char *name) {
    word_list list = empty_list();
    for (size_t k = 0; argument_at(given, name, k); k++) add_words(name, argument_at(given, name, k), &list);
    return list;
}

void word_list_release(word_list *list) {
    for (size_t k = 0; k < list->count; k++) free(list->words[k]);
    free(list->words);
    *list = (word_list){0};
}

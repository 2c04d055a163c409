#include "document.h"

#include "latex_table.h"
#include "support/escape.h"
#include "support/output.h"
#include "support/spelling.h"

#include <ctype.h>
#include <search.h>
#include <stdint.h>

enum { TEXT_LIMIT = 4096, NAME_LIMIT = 64, STALE_FILES_IN_WARNING = 20 };

typedef struct {
    char **all;
    size_t count;
} text_list;

typedef struct {
    char text[NAME_LIMIT];
    size_t uses;
} used_name;

struct document {
    const char *folder, *title;
    report_form form;
    audience to;
    drawing worst;
    const char *findings_title; /* NULL before the contents */
    phrase prefix, section, table_name;
    char *table_caption;
    FILE *body, *contents;
    char *body_text, *contents_text;
    size_t body_size, contents_size, opening_size, sections;
    text_list findings, written, stale; /* the last two are names of files */
    text_table table;
    void *figure_names, *table_names; /* search trees of `used_name` */
};

/* A figure or a table that is too wide for a phone scrolls by itself, and stays legible. */
static const char style[] =
    ":root{color-scheme:light}"
    "body{font:16px/1.5 system-ui,sans-serif;color:#1a1a1a;background:#fff;max-width:62rem;margin:2rem "
    "auto;padding:0 1rem}"
    "h1{margin-bottom:0}h2{border-bottom:1px solid #ccc;margin-top:2.2rem;line-height:1.25}"
    "p,li,h2,h3,figcaption{overflow-wrap:anywhere}li{margin:.35rem 0}div{overflow-x:auto}"
    "figure{margin:1rem 0}img{max-width:100%;min-width:36rem}figcaption{font-size:.9rem;color:#444}"
    "nav{columns:18rem}nav a{display:block;color:#0059a0}nav .h2{font-weight:600}nav .h3{margin-left:1rem}"
    "table{border-collapse:collapse;font-size:.88rem;font-variant-numeric:tabular-nums;margin:1rem 0}"
    "th,td{padding:.2rem .6rem;text-align:left}th{border-bottom:1px solid #333;vertical-align:bottom}"
    "td:not(:last-child){white-space:nowrap}tbody tr:nth-child(even){background:#f3f3f3}";

static void keep(text_list *list, char *text) {
    list->all = grow(list->all, list->count, sizeof *list->all);
    list->all[list->count++] = text;
}

static void empty(text_list *list) {
    for (size_t k = 0; k < list->count; k++) free(list->all[k]);
    free(list->all);
    *list = (text_list){0};
}

static void put_element(FILE *out, const char *tag, const char *text) {
    fprintf(out, "<%s>", tag);
    put_html(out, text);
    fprintf(out, "</%s>\n", tag);
}

document *document_new(const char *folder, const char *title, report_form form) {
    document *self = allocate(1, sizeof *self);
    *self = (document){.folder = folder, .title = title, .form = form, .to = TO_BOTH};
    document_name_tables(self, "table", "%s", title);
    self->contents = memory_stream(&self->contents_text, &self->contents_size);
    self->body = memory_stream(&self->body_text, &self->body_size);
    return self;
}

void document_prefix(document *self, const char *prefix) { self->prefix = phrase_of("%s", prefix); }
void document_address(document *self, audience to) { self->to = to; }

void document_contents(document *self, const char *findings_title) {
    self->opening_size = (size_t)ftell(self->body);
    self->findings_title = findings_title;
}

static void echo_line(const document *self, const char *lead, const char *text) {
    if (!(self->to & TO_TERMINAL)) return;
    fputs(lead, stdout);
    put_plain(stdout, text);
    putchar('\n');
}

void document_heading(document *self, int level, const char *format, ...) {
    char text[TEXT_LIMIT];
    FORMAT_INTO(text);
    echo_line(self, level == 2 ? "\n== " : "\n", text);
    if (level == 2) self->section = phrase_of("%s", text);
    document_name_tables(self, level == 2 ? text : phrase_of("%s-%s", self->section.text, text).text, "%s%s%s",
                         self->section.text, level == 2 ? "" : ": ", level == 2 ? "" : text);
    if (!(self->to & TO_PAGE)) return;
    fprintf(self->body, "<h%d id=\"s%zu\">", level, ++self->sections);
    put_html(self->body, text);
    fprintf(self->body, "</h%d>\n", level);
    if (!self->findings_title) return;
    fprintf(self->contents, "<a class=\"h%d\" href=\"#s%zu\">", level, self->sections);
    put_html(self->contents, text);
    fputs("</a>\n", self->contents);
}

void document_statement(document *self, const char *format, ...) {
    char text[TEXT_LIMIT];
    FORMAT_INTO(text);
    echo_line(self, "", text);
    if (self->to & TO_PAGE) put_element(self->body, "p", text);
}

void document_paragraph(document *self, const char *format, ...) {
    char text[TEXT_LIMIT];
    FORMAT_INTO(text);
    put_element(self->body, "p", text);
}

void document_finding(document *self, const char *format, ...) {
    char text[TEXT_LIMIT];
    FORMAT_INTO(text);
    keep(&self->findings, format_text("%s%s%s", self->prefix.text, *self->prefix.text ? ": " : "", text));
}

static int compare_names(const void *a, const void *b) {
    return strcmp(((const used_name *)a)->text, ((const used_name *)b)->text);
}

static phrase unique_name(const document *self, void **taken, const char *wish) {
    used_name *plain = allocate(1, sizeof *plain);
    snprintf(plain->text, sizeof plain->text, "%.24s%s%.38s", self->prefix.text, *self->prefix.text ? "-" : "",
             wish);
    for (char *at = plain->text; *at; at++)
        *at = (char)(isalnum((unsigned char)*at) ? tolower((unsigned char)*at) : '-');
    used_name *const *found = tsearch(plain, taken, compare_names);
    if (!found) die(EXIT_FAILED, "out of memory");
    used_name *known = *found;
    if (known != plain) free(plain);
    return ++known->uses > 1 ? phrase_of("%s_%zu", known->text, known->uses) : phrase_of("%s", known->text);
}

void document_name_tables(document *self, const char *wish, const char *format, ...) {
    char text[TEXT_LIMIT];
    FORMAT_INTO(text);
    self->table_name = phrase_of("%s", wish);
    free(self->table_caption);
    self->table_caption = format_text("%s%s%s", self->prefix.text, *self->prefix.text ? ": " : "", text);
}

void document_table(document *self, const char *header) { self->table = text_table_new(header); }

void document_cell(document *self, const char *format, ...) {
    char text[TEXT_LIMIT];
    FORMAT_INTO(text);
    text_table_add(&self->table, text);
}

void document_cells(document *self, const phrase *cells, size_t count) {
    for (size_t k = 0; k < count; k++) text_table_add(&self->table, cells[k].text);
}

static const char *note_written(document *self, const char *name, const char *extension) {
    keep(&self->written, format_text("%s.%s", name, extension));
    return self->written.all[self->written.count - 1];
}

static void write_table_files(document *self) {
    const phrase name = unique_name(self, &self->table_names, self->table_name.text);
    if (self->form.tables >> TABLE_LATEX & 1) {
        output file = output_in(self->folder, note_written(self, name.text, "tex"));
        fputs(LATEX_MARK, file.stream);
        latex_table_write(&self->table, name.text, self->table_caption, file.stream);
        output_commit(&file);
    }
    if (self->form.tables >> TABLE_MARKDOWN & 1) {
        output file = output_in(self->folder, note_written(self, name.text, "md"));
        fputs(MARKDOWN_MARK "\n", file.stream);
        text_table_markdown(&self->table, self->table_caption, file.stream);
        output_commit(&file);
    }
}

void document_table_end(document *self) {
    if (text_table_rows(&self->table)) {
        text_table_drop_empty_columns(&self->table);
        if (self->to & TO_TERMINAL)
            text_table_print(&self->table, "  ", self->to == TO_TERMINAL ? TERMINAL_ROWS : SIZE_MAX, stdout);
        if (self->to & TO_PAGE) text_table_html(&self->table, self->body);
        write_table_files(self);
    }
    text_table_release(&self->table);
}

/* True if the SVG is new. */
static bool draw_formats(document *self, const char *name) {
    bool has_svg = false;
    for (figure_format format = FORMAT_SVG; format < FORMAT_COUNT && self->worst != NO_GNUPLOT; format++) {
        if (!(self->form.formats >> format & 1)) continue;
        char *path = format_text("%s/%s.%s", self->folder, name, format_names[format]);
        const drawing outcome = gnuplot_draw(self->folder, name, format, path);
        free(path);
        if (outcome > self->worst) self->worst = outcome;
        if (outcome == DRAWN) note_written(self, name, format_names[format]);
        has_svg |= format == FORMAT_SVG && outcome == DRAWN;
    }
    return has_svg;
}

/* As an image, an SVG can run nothing, and its identifiers cannot clash with another's. */
void document_figure(document *self, figure *drawn, const char *wish, const char *caption) {
    const phrase name = unique_name(self, &self->figure_names, wish);
    figure_write(drawn, self->folder, name.text, self->form.layout);
    note_written(self, name.text, "dat");
    note_written(self, name.text, "gp");
    const bool is_new = draw_formats(self, name.text);
    size_t size = 0;
    char *svg = slurp_in(self->folder, phrase_of("%s.svg", name.text).text, &size);
    fputs("<figure>", self->body);
    if (svg) {
        fputs("<div><img alt=\"", self->body);
        put_html(self->body, caption);
        fputs("\" src=\"data:image/svg+xml;base64,", self->body);
        put_base64(self->body, svg, size);
        fputs("\"></div>\n", self->body);
    }
    fputs("<figcaption>", self->body);
    put_html(self->body, caption);
    if (is_new)
        fprintf(self->body, " (%s.svg)", name.text);
    else
        fprintf(self->body, " (%s: run gnuplot %s.gp)",
                svg ? "an earlier drawing, which may be out of date" : "not drawn", name.text);
    fputs("</figcaption></figure>\n", self->body);
    free(svg);
}

static void note_if_stale(const char *folder, const char *name, void *context) {
    (void)folder;
    document *self = context;
    for (size_t k = 0; k < self->written.count; k++)
        if (strcmp(self->written.all[k], name) == 0) return;
    keep(&self->stale, format_text("%s", name));
}

/* They are named and not removed, since a paper may include them. */
static void name_stale_files(document *self) {
    own_files_visit(self->folder, note_if_stale, self);
    if (!self->stale.count) return;
    fputs("<p>These files are from an earlier report, and may not agree with this page:", self->body);
    char first[TEXT_LIMIT] = "";
    for (size_t k = 0; k < self->stale.count; k++) {
        fputs(k ? ", " : " ", self->body);
        put_html(self->body, self->stale.all[k]);
        if (k < STALE_FILES_IN_WARNING) list_append(first, sizeof first, self->stale.all[k]);
    }
    fputs(".</p>\n", self->body);
    warning("'%s' holds stale files of an earlier report, which this one has not written again: %s%s", self->folder,
            first, self->stale.count > STALE_FILES_IN_WARNING ? ", and more that the page lists at its end" : "");
}

drawing document_finish(document *self) {
    name_stale_files(self);
    fclose(self->body);
    fclose(self->contents);
    output page = output_in(self->folder, PAGE_FILE);
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
          page.stream);
    put_element(page.stream, "title", self->title);
    fprintf(page.stream, "<style>%s</style>\n</head>\n<body>\n", style);
    put_element(page.stream, "h1", self->title);
    fwrite(self->body_text, 1, self->opening_size, page.stream);
    self->to = TO_BOTH;
    if (self->findings.count) {
        put_element(page.stream, "h2", self->findings_title);
        echo_line(self, "\n== ", self->findings_title);
        fputs("<ul>\n", page.stream);
        for (size_t k = 0; k < self->findings.count; k++) {
            put_element(page.stream, "li", self->findings.all[k]);
            echo_line(self, "- ", self->findings.all[k]);
        }
        fputs("</ul>\n", page.stream);
    }
    fprintf(page.stream, "<h2>Contents</h2>\n<nav>\n%s</nav>\n%s</body>\n</html>\n", self->contents_text,
            self->body_text + self->opening_size);
    output_commit(&page);
    fputs("\nFigures and page: ", stdout);
    put_plain(stdout, self->folder);
    puts("/" PAGE_FILE);
    if (self->worst == NO_GNUPLOT)
        warning("gnuplot is not installed, so the figures are not drawn; their data and scripts are written");
    const drawing worst = self->worst;
    empty(&self->findings);
    empty(&self->written);
    empty(&self->stale);
    tdestroy(self->figure_names, free);
    tdestroy(self->table_names, free);
    free(self->table_caption);
    free(self->body_text);
    free(self->contents_text);
    free(self);
    return worst;
}

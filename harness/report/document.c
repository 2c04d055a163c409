#include "document.h"

#include "support/escape.h"
#include "support/output.h"

#include <ctype.h>
#include <search.h>

enum { TEXT_LIMIT = 4096, NAME_LIMIT = 64, WIDEST_COLUMN = 60 };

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
    unsigned formats;
    audience to;
    drawing worst;
    const char *findings_title; /* NULL before the contents */
    phrase prefix;
    FILE *body, *contents;
    char *body_text, *contents_text;
    size_t body_size, contents_size, opening_size, sections, columns;
    text_list findings, cells;
    void *figure_names; /* a search tree of `used_name` */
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
    fprintf(out, "</%s>%s", tag, *tag == 't' ? "" : "\n");
}

document *document_new(const char *folder, const char *title, unsigned formats) {
    document *self = allocate(1, sizeof *self);
    *self = (document){.folder = folder, .title = title, .formats = formats, .to = TO_BOTH};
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

void document_table(document *self, const char *header) {
    for (const char *at = header; at; at = strchr(at, '|') ? strchr(at, '|') + 1 : NULL)
        document_cell(self, "%.*s", (int)strcspn(at, "|"), at);
    self->columns = self->cells.count;
}

void document_cell(document *self, const char *format, ...) {
    char text[TEXT_LIMIT];
    FORMAT_INTO(text);
    keep(&self->cells, format_text("%s", text));
}

void document_cells(document *self, const phrase *cells, size_t count) {
    for (size_t k = 0; k < count; k++) document_cell(self, "%s", cells[k].text);
}

static void echo_table(const document *self) {
    size_t *widths = allocate(self->columns, sizeof *widths);
    for (size_t k = 0; k < self->cells.count; k++) {
        const size_t width = strnlen(self->cells.all[k], WIDEST_COLUMN);
        if (width > widths[k % self->columns]) widths[k % self->columns] = width;
    }
    for (size_t k = 0; k < self->cells.count; k++) {
        const size_t column = k % self->columns,
                     padding = widths[column] - strnlen(self->cells.all[k], WIDEST_COLUMN);
        fputs("  ", stdout);
        put_plain(stdout, self->cells.all[k]);
        if (column + 1 < self->columns)
            printf("%*s", (int)padding, "");
        else
            putchar('\n');
    }
    free(widths);
}

void document_table_end(document *self) {
    if (self->cells.count > self->columns && self->to & TO_TERMINAL) echo_table(self);
    if (self->cells.count > self->columns && self->to & TO_PAGE) {
        fputs("<div><table><thead>", self->body);
        for (size_t k = 0; k < self->cells.count; k++) {
            if (k % self->columns == 0) fputs(k == self->columns ? "</thead><tbody>\n<tr>" : "<tr>", self->body);
            put_element(self->body, k < self->columns ? "th" : "td", self->cells.all[k]);
            if ((k + 1) % self->columns == 0) fputs("</tr>\n", self->body);
        }
        fputs("</tbody></table></div>\n", self->body);
    }
    empty(&self->cells);
}

static int compare_names(const void *a, const void *b) {
    return strcmp(((const used_name *)a)->text, ((const used_name *)b)->text);
}

static phrase unique_name(document *self, const char *wish) {
    used_name *plain = allocate(1, sizeof *plain);
    snprintf(plain->text, sizeof plain->text, "%.24s%s%.38s", self->prefix.text, *self->prefix.text ? "-" : "",
             wish);
    for (char *at = plain->text; *at; at++)
        *at = (char)(isalnum((unsigned char)*at) ? tolower((unsigned char)*at) : '-');
    used_name *const *found = tsearch(plain, &self->figure_names, compare_names);
    if (!found) die(EXIT_FAILED, "out of memory");
    used_name *known = *found;
    if (known != plain) free(plain);
    return ++known->uses > 1 ? phrase_of("%s_%zu", known->text, known->uses) : phrase_of("%s", known->text);
}

/* True if the SVG is new. */
static bool draw_formats(document *self, const char *name) {
    bool has_svg = false;
    for (figure_format format = FORMAT_SVG; format < FORMAT_COUNT && self->worst != NO_GNUPLOT; format++) {
        if (!(self->formats >> format & 1)) continue;
        char *path = format_text("%s/%s.%s", self->folder, name, format_names[format]);
        const drawing outcome = gnuplot_draw(self->folder, name, format, path);
        free(path);
        if (outcome > self->worst) self->worst = outcome;
        has_svg |= format == FORMAT_SVG && outcome == DRAWN;
    }
    return has_svg;
}

/* As an image, an SVG can run nothing, and its identifiers cannot clash with another's. */
void document_figure(document *self, figure *drawn, const char *wish, const char *caption) {
    const phrase name = unique_name(self, wish);
    figure_write(drawn, self->folder, name.text);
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

drawing document_finish(document *self) {
    fclose(self->body);
    fclose(self->contents);
    output page = output_in(self->folder, PAGE_FILE);
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
          page.stream);
    put_element(page.stream, "title", self->title);
    fprintf(page.stream, "\n<style>%s</style>\n</head>\n<body>\n", style);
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
    tdestroy(self->figure_names, free);
    free(self->body_text);
    free(self->contents_text);
    free(self);
    return worst;
}

#include "io/read/mg-split.h"

#include "io/read/mg-header.h"

#include <csv.h>
#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    SAMPLE_BYTES = 16 * 1024,
    CHUNK_BYTES = 256 * 1024,
};

typedef struct {
    MgGrid *grid;
    gsize column;
    guint32 row_number;
    gboolean after_return;
    GError *error;
} Splitter;

static void take_field(void *field, size_t length, void *data)
{
    Splitter *splitter = data;
    const char *text = field;
    /* Columns that are lined up with spaces have any number of them between. */
    if (splitter->error || (length == 0 && splitter->grid->delimiter == ' '))
        return;
    /* ="0042" is how exports keep a spreadsheet from dropping the zeros. */
    if (length > 3 && text[0] == '=' && text[1] == '"' &&
        memchr(text + 2, '"', length - 2) == text + length - 1) {
        text += 2;
        length -= 3;
    }
    mg_grid_add(splitter->grid, splitter->column++, text, length, FALSE, &splitter->error);
}

static void end_row(int terminator, void *data)
{
    Splitter *splitter = data;
    gboolean ends_pair = terminator == '\n' && splitter->after_return && splitter->column == 0;
    splitter->after_return = terminator == '\r';
    if (!ends_pair && !splitter->error)
        mg_grid_end_row(splitter->grid, splitter->row_number++, splitter->column, &splitter->error);
    splitter->column = 0;
}

static void fail_on_quote(Splitter *splitter)
{
    if (!splitter->error)
        mg_reading_fail(&splitter->error, MG_ERROR_INPUT, NULL,
                        _("Row %u has a quotation mark that is not closed at the end of its cell. "
                          "Remove it, or write it twice inside a quoted cell."),
                        splitter->row_number);
}

/* Strict, because a lenient parser joins rows after a stray quote without a word. */
static void parse(struct csv_parser *parser, Splitter *splitter, const char *text, gsize size,
                  MgJob *job)
{
    for (gsize at = 0; at < size && !splitter->error && mg_job_check(job, &splitter->error);) {
        mg_job_report(job, _("Reading the cells"), (double)at / size);
        gsize length = MIN(size - at, CHUNK_BYTES);
        csv_set_opts(parser, CSV_REPALL_NL | CSV_STRICT | CSV_STRICT_FINI);
        gsize parsed = csv_parse(parser, text + at, length, take_field, end_row, splitter);
        at += parsed;
        if (parsed == length)
            continue;
        /* The inch mark in an unquoted 5" pipe is harmless. */
        csv_set_opts(parser, CSV_REPALL_NL);
        if (parser->quoted || csv_parse(parser, text + at++, 1, take_field, end_row, splitter) != 1)
            fail_on_quote(splitter);
    }
    csv_set_opts(parser, CSV_REPALL_NL | CSV_STRICT | CSV_STRICT_FINI);
    if (!splitter->error && csv_fini(parser, take_field, end_row, splitter) != 0)
        fail_on_quote(splitter);
}

/* Returns the rows before the fault, even if there is one. */
static MgGrid *split_with(const char *text, gsize size, char delimiter, char quote, MgJob *job,
                          GError **error)
{
    Splitter splitter = {mg_grid_new(NULL), .row_number = 1};
    splitter.grid->delimiter = delimiter;
    struct csv_parser parser;
    csv_init(&parser, 0);
    csv_set_delim(&parser, (guchar)delimiter);
    csv_set_quote(&parser, (guchar)quote);
    csv_set_blk_size(&parser, MIN(size + 1, CHUNK_BYTES));
    parse(&parser, &splitter, text, size, job);
    csv_free(&parser);
    if (splitter.error)
        g_propagate_error(error, splitter.error);
    return splitter.grid;
}

/* Known headers count most; then rows that are as long as the header. `is_regular` tells whether
 * nearly all rows have the same number of cells, and more than one. */
static double rate_delimiter(const char *text, gsize size, char delimiter, const MgReading *reading,
                             gboolean *is_regular)
{
    size = MIN(size, SAMPLE_BYTES);
    const char *end = NULL;
    g_utf8_validate_len(text, size, &end);
    g_autoptr(MgGrid) grid = split_with(text, (gsize)(end - text), delimiter, '"', NULL, NULL);
    int n_known = 0;
    gssize header = mg_header_find(grid, reading->options, &n_known);
    if (grid->rows->len == 0 || (delimiter == ' ' && n_known < 2))
        return 0;
    gsize first = (gsize)MAX(header, 0);
    guint32 width = mg_grid_row(grid, first)->n_fields;
    gsize n_fitting = 0;
    for (gsize row = first; row < grid->rows->len; row++)
        n_fitting += mg_grid_row(grid, row)->n_fields == width;
    double fit = (double)n_fitting / (grid->rows->len + 1);
    *is_regular = width > 1 && n_fitting > 1 && 4 * n_fitting >= 3 * (grid->rows->len - first);
    /* A line that was not split at all may still look like one known header. */
    return width > 1 ? n_known + fit : n_known / 100.0;
}

static char detect_delimiter(const char *text, gsize size, const MgReading *reading)
{
    char best = '\t';
    double best_rating = 0;
    gboolean any_is_regular = FALSE, any_is_absent = FALSE;
    for (const char *candidate = "\t;,| "; *candidate; candidate++) {
        /* Spaces also part the words of a header, so they are tried only as the last resort. */
        if (*candidate == ' ' && (best_rating >= 2 || any_is_regular))
            break;
        /* All signs that do not occur leave the same single column. */
        gboolean is_absent = !memchr(text, *candidate, MIN(size, SAMPLE_BYTES));
        if (is_absent && any_is_absent)
            continue;
        any_is_absent |= is_absent;
        gboolean is_regular = FALSE;
        double rating = rate_delimiter(text, size, *candidate, reading, &is_regular);
        any_is_regular |= is_regular;
        if (rating > best_rating) {
            best = *candidate;
            best_rating = rating;
        }
    }
    return best;
}

static gboolean is_delimiter(char c)
{
    return c == '\t' || c == ' ' || (g_ascii_ispunct(c) && c != '"');
}

static gboolean read_option(const char *option, char *delimiter, GError **error)
{
    static const char *const words[][2] = {{"tab", "\t"},      {"\\t", "\t"},  {"comma", ","},
                                           {"semicolon", ";"}, {"space", " "}, {"pipe", "|"}};
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        if (g_ascii_strcasecmp(option, words[i][0]) == 0)
            option = words[i][1];
    if (!is_delimiter(option[0]) || option[1])
        return mg_reading_fail(
            error, MG_ERROR_USAGE,
            _("--delimiter takes one sign, or tab, comma, semicolon, space or pipe."),
            _("“%s” cannot separate cells."), mg_excerpt(option).text);
    *delimiter = *option;
    return TRUE;
}

/* Returns the length of a first line such as "sep=;". A spreadsheet does not number that line. */
static gsize read_sep_line(const char *text, gsize size, char *delimiter)
{
    gsize at = size > 0 && text[0] == '"';
    if (size < at + 5 || g_ascii_strncasecmp(text + at, "sep=", 4) != 0 ||
        !is_delimiter(text[at + 4]))
        return 0;
    *delimiter = text[at + 4];
    for (at += 5; at < size && text[at] != '\r' && text[at] != '\n';)
        at++;
    at += at < size && text[at] == '\r';
    return at + (at < size && text[at] == '\n');
}

MgGrid *mg_split(GBytes *bytes, const MgReading *reading, char *delimiter, GError **error)
{
    gsize size = 0;
    const char *text = g_bytes_get_size(bytes) ? g_bytes_get_data(bytes, &size) : "";
    *delimiter = '\0';
    gsize start = read_sep_line(text, size, delimiter);
    text += start;
    size -= start;
    const char *option = reading->options->read.delimiter;
    if (option && !read_option(option, delimiter, error))
        return NULL;
    if (!*delimiter)
        *delimiter = detect_delimiter(text, size, reading);

    g_autoptr(GError) cause = NULL;
    g_autoptr(MgGrid) grid = split_with(text, size, *delimiter, '"', reading->job, &cause);
    /* Spreadsheets copy a cell such as "Big" pump without quoting it. */
    if (*delimiter == '\t' && g_error_matches(cause, MG_ERROR, MG_ERROR_INPUT)) {
        g_clear_error(&cause);
        mg_grid_free(grid);
        grid = split_with(text, size, *delimiter, '\0', reading->job, &cause);
    }
    if (!cause)
        return g_steal_pointer(&grid);
    g_propagate_error(error, g_steal_pointer(&cause));
    return NULL;
}

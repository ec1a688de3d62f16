/* A table that runs over pages. Texts wrap; numbers never do. */
#include "export/mg-pages.h"

#include "text/mg-rows-pages.h"

#include <string.h>

enum {
    GAP = 14,
    MOST_LINES = 4,
    MOST_LINES_OF_ORDERS = 12, /* a list of moves that is cut short would be followed wrongly */
    TEXTS_MEASURED = 300,
    LEAST_ROWS = 3, /* at the foot of a page */
};

static const double usual_size = 9;
static const double padding = 2.4;

/* Rows are numbered from 0; the total is one past the last, and the header is HEADER. */
#define HEADER G_MAXSIZE

typedef struct {
    MgRows *rows;
    MgCell *total;
    double size, line_height, header_height;
    double *widths;  /* without the gaps */
    double *heights; /* of each row */
} Table;

static void clear_table(gpointer data)
{
    Table *table = data;
    mg_rows_free(table->rows);
    g_free(table->total);
    g_free(table->widths);
    g_free(table->heights);
}

static MgCell get_cell(const Table *table, gsize row, gsize column)
{
    if (row == HEADER)
        return mg_cell_text(mg_rows_column(table->rows, column)->title);
    return table->total && row == table->rows->n_rows ? table->total[column]
                                                      : mg_rows_get(table->rows, row, column);
}

static gsize count_rows(const Table *table)
{
    return table->rows->n_rows + (table->total != NULL);
}

/* Returns (transfer full) what the cell shows. */
static char *write_cell(const Table *table, gsize row, gsize index)
{
    const MgRowsColumn *column = mg_rows_column(table->rows, index);
    MgCell cell = get_cell(table, row, index);
    char *words = row < table->rows->n_rows ? mg_rows_spell(table->rows, row, index) : NULL;
    if (words || cell.text)
        return words ? words : g_strdup(cell.text);
    /* A total of six figures has no cents; blanks as wide keep it in line with those above. */
    if (row == table->rows->n_rows && column->style == MG_STYLE_COST && column->decimals > 0 &&
        fabs(cell.number) >= 1e5) {
        GString *text = g_string_new(mg_format_cost(cell.number).text);
        for (int i = 0; i <= column->decimals; i++)
            g_string_append(text, i ? "\u2007" : "\u2008");
        return g_string_free(g_string_append(text, "\u200b"), FALSE);
    }
    return g_strdup(mg_rows_format(column, cell.number).text);
}

static PangoLayout *set_cell(const MgPages *pages, const Table *table, gsize row, gsize index)
{
    const MgRowsColumn *column = mg_rows_column(table->rows, index);
    g_autofree char *text = write_cell(table, row, index);
    int most_lines = g_strcmp0(column->key, "how") == 0 ? MOST_LINES_OF_ORDERS : MOST_LINES;
    MgTextStyle type = {table->size, row >= table->rows->n_rows, table->widths[index], most_lines,
                        column->style != MG_STYLE_TEXT};
    return mg_page_text_set(pages->context, text, type);
}

/* `least` gets the width of the column's numbers, and the result is what its texts would like. */
static double measure_column(const MgPages *pages, const Table *table, gsize index, double *least)
{
    const MgRowsColumn *column = mg_rows_column(table->rows, index);
    MgTextStyle bold = {usual_size, TRUE};
    MgNumberText longest = {""};
    double wanted = mg_page_text_measure(pages->context, column->title, bold);
    gsize longest_text = 0;
    for (gsize row = 0; row < count_rows(table); row++) {
        MgCell cell = get_cell(table, row, index);
        MgNumberText number = mg_rows_format(column, cell.number);
        longest = strlen(number.text) > strlen(longest.text) ? number : longest;
        if (cell.text && (row < TEXTS_MEASURED || strlen(cell.text) > longest_text)) {
            wanted = MAX(wanted, mg_page_text_measure(pages->context, cell.text, bold));
            longest_text = MAX(longest_text, strlen(cell.text));
        }
    }
    double numbers = mg_page_text_measure(pages->context, longest.text, bold) + usual_size;
    *least = MAX(numbers, MIN(wanted + 1, column->style == MG_STYLE_TEXT ? 110 : 58));
    return CLAMP(wanted + 1, *least,
                 MAX(*least, pages->body.width / (column->style == MG_STYLE_TEXT ? 1 : 4)));
}

static void choose_widths(const MgPages *pages, Table *table)
{
    gsize n_columns = table->rows->columns->len;
    g_autofree double *wanted = g_new(double, n_columns);
    double room = pages->body.width - GAP * (double)(n_columns - 1);
    double all_least = 0;
    double all_wanted = 0;
    for (gsize i = 0; i < n_columns; i++) {
        wanted[i] = measure_column(pages, table, i, &table->widths[i]);
        all_least += table->widths[i];
        all_wanted += wanted[i];
    }
    double shrink = MIN(1, room / all_least);
    table->size = usual_size * shrink;
    for (gsize i = 0; i < n_columns; i++) {
        double *width = &table->widths[i];
        if (shrink < 1)
            *width *= shrink;
        else if (all_wanted > room)
            *width += (wanted[i] - *width) * (room - all_least) / (all_wanted - all_least);
        else
            *width = wanted[i] + (room - all_wanted) / (double)n_columns;
    }
}

static gboolean surely_fits(const char *text, double width, double size)
{
    return !text || (g_str_is_ascii(text) && (double)strlen(text) * size < width);
}

static double measure_row(const MgPages *pages, const Table *table, gsize row)
{
    double height = table->line_height;
    for (gsize i = 0; i < table->rows->columns->len; i++) {
        if (surely_fits(get_cell(table, row, i).text, table->widths[i], table->size))
            continue;
        g_autoptr(PangoLayout) text = set_cell(pages, table, row, i);
        height = MAX(height, mg_text_height(text));
    }
    return height + 2 * padding;
}

static void draw_row(const MgPages *pages, const Table *table, cairo_t *cr, gsize row, double y)
{
    double x = pages->body.x;
    double baseline = NAN;
    for (gsize i = 0; i < table->rows->columns->len; x += table->widths[i++] + GAP) {
        g_autoptr(PangoLayout) text = set_cell(pages, table, row, i);
        /* Another script may be taller, so the first cell sets the baseline of the others. */
        double own = pango_units_to_double(pango_layout_get_baseline(text));
        baseline = i ? baseline : own;
        double top = row == HEADER ? y + table->header_height - padding - mg_text_height(text)
                                   : y + padding + baseline - own;
        mg_page_text_show(cr, text, x, top, pages->palette->text);
    }
}

static void draw_part(const MgPages *pages, const MgBlock *block, cairo_t *cr)
{
    const Table *table = block->data;
    double y = block->box.y + table->header_height;
    draw_row(pages, table, cr, HEADER, block->box.y);
    for (gsize row = block->first; row < block->end; y += table->heights[row++]) {
        gboolean is_strong = row == block->first || row == table->rows->n_rows;
        mg_pages_draw_rule(pages, cr, y, is_strong ? 0.7 : 0.5,
                           is_strong ? pages->palette->text : pages->palette->grid);
        draw_row(pages, table, cr, row, y);
    }
}

/* Returns the end of the rows from `first` that go on this page, and adds their height. */
static gsize fill_page(MgPages *pages, const Table *table, gsize first, double *height)
{
    gsize n_rows = count_rows(table);
    gsize end = first;
    while (end < MIN(first + LEAST_ROWS, n_rows))
        *height += table->heights[end++];
    mg_pages_keep_room(pages, *height);
    while (end < n_rows && *height + table->heights[end] <= mg_pages_get_room(pages))
        *height += table->heights[end++];
    /* The last row is never alone on its page. */
    if (end + 1 == n_rows)
        *height -= table->heights[--end];
    return end;
}

void mg_pages_add_table(MgPages *pages, MgRows *rows, const MgCell *total)
{
    Table *table = mg_shared_new(Table, clear_table);
    table->rows = rows;
    table->total = total ? g_memdup2(total, rows->columns->len * sizeof *total) : NULL;
    table->widths = g_new0(double, rows->columns->len);
    table->heights = g_new0(double, rows->n_rows + 1);
    mg_rows_choose_decimals(rows);
    choose_widths(pages, table);
    g_autoptr(PangoLayout) line = mg_page_text_set(pages->context, "0", (MgTextStyle){table->size});
    table->line_height = mg_text_height(line);
    table->header_height = measure_row(pages, table, HEADER);
    for (gsize row = 0; row < count_rows(table); row++)
        table->heights[row] = measure_row(pages, table, row);

    for (gsize first = 0, end; first < count_rows(table); first = end) {
        double height = table->header_height;
        if (first > 0)
            mg_pages_keep_room(pages, INFINITY);
        end = fill_page(pages, table, first, &height);
        mg_pages_add(pages, (MgBlock){draw_part, mg_ref(table), mg_unref, first, end}, height);
    }
    mg_unref(table);
}

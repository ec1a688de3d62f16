#include "text/mg-rows.h"

#include "project/mg-keys.h"
#include "project/mg-site-rows.h"
#include "text/mg-rows-pages.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    FIGURE_DIGITS = 4,
    MOST_DECIMALS = 8,
};

static void clear_column(gpointer data)
{
    MgRowsColumn *column = data;
    g_free(column->key);
    g_free(column->title);
}

MgRows *mg_rows_new(const MgStudy *study, gsize n_rows, gconstpointer source,
                    MgCell (*get)(const MgRows *rows, gsize row, int field))
{
    MgRows *rows = g_new(MgRows, 1);
    *rows = (MgRows){n_rows, g_array_new(FALSE, FALSE, sizeof(MgRowsColumn)), get, study, source};
    g_array_set_clear_func(rows->columns, clear_column);
    return rows;
}

void mg_rows_add(MgRows *rows, int field, MgStyle style, const char *key, const char *title)
{
    MgRowsColumn column = {g_strdup(key), g_strdup(title), style, FALSE, field, -1};
    g_array_append_val(rows->columns, column);
}

void mg_rows_add_signed(MgRows *rows, int field, MgStyle style, const char *key, const char *title)
{
    mg_rows_add(rows, field, style, key, title);
    mg_rows_last(rows)->is_signed = TRUE;
}

void mg_rows_add_f(MgRows *rows, int field)
{
    g_autofree char *title = mg_words_f_name(rows->study->project, TRUE);
    mg_rows_add(rows, field, MG_STYLE_FIGURE, "f", title);
    mg_rows_last(rows)->symbol = "f";
}

void mg_rows_add_g(MgRows *rows, int field)
{
    g_autofree char *title = mg_words_g_name(rows->study->project, TRUE);
    mg_rows_add(rows, field, MG_STYLE_COST, "g", title);
    mg_rows_last(rows)->symbol = "g";
}

void mg_rows_add_site(MgRows *rows, int field)
{
    const MgTable *items = rows->study->problem->items;
    int column = mg_table_find_lone_sites(items);
    if (column >= 0)
        mg_rows_add(rows, field, MG_STYLE_TEXT, MG_KEY_SITE, mg_table_get_header(items, column));
}

void mg_rows_add_measure(MgRows *rows, int field)
{
    const MgMeasure *measure = rows->study->measure;
    if (measure)
        mg_rows_add(rows, field, measure->is_share ? MG_STYLE_SHARE : MG_STYLE_FIGURE, "measure",
                    _(measure->name));
}

void mg_rows_select(MgRows *rows, GArray *selection)
{
    gsize *numbers = (gsize *)selection->data;
    for (guint i = 0; rows->selection && i < selection->len; i++)
        numbers[i] = g_array_index(rows->selection, gsize, numbers[i]);
    g_clear_pointer(&rows->selection, g_array_unref);
    rows->selection = selection;
    rows->n_rows = selection->len;
}

static int compare_sizes(gconstpointer a, gconstpointer b, gpointer data)
{
    const double *sizes = data;
    double first = sizes[*(const gsize *)a];
    double second = sizes[*(const gsize *)b];
    return (first < second) - (first > second);
}

void mg_rows_select_largest(MgRows *rows, gsize column, gsize most)
{
    g_autofree double *sizes = g_new(double, rows->n_rows + 1);
    GArray *selection = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize row = 0; row < rows->n_rows; row++) {
        sizes[row] = fabs(mg_rows_get(rows, row, column).number);
        g_array_append_val(selection, row);
    }
    g_array_sort_with_data(selection, compare_sizes, sizes);
    mg_rows_select(rows, g_array_set_size(selection, (guint)MIN(most, rows->n_rows)));
}

gssize mg_rows_find(const MgRows *rows, const char *key)
{
    gssize column = (gssize)rows->columns->len - 1;
    while (column >= 0 && !g_str_equal(mg_rows_column(rows, (gsize)column)->key, key))
        column--;
    return column;
}

char *mg_rows_spell(const MgRows *rows, gsize row, gsize column)
{
    if (rows->selection)
        row = g_array_index(rows->selection, gsize, row);
    return rows->spell ? rows->spell(rows, row, mg_rows_column(rows, column)->field) : NULL;
}

gsize mg_rows_number_item(const MgTable *items, gsize item)
{
    gboolean is_from_file = mg_table_get_source_row(items, 0) ||
                            mg_table_get_source_row(items, mg_table_count_rows(items) / 2);
    gsize number = mg_table_get_source_row(items, item);
    return number || is_from_file ? number : item + 1;
}

void mg_rows_free(MgRows *rows)
{
    if (rows->free_state)
        rows->free_state(rows->state);
    g_array_unref(rows->columns);
    g_clear_pointer(&rows->places, g_array_unref);
    g_clear_pointer(&rows->selection, g_array_unref);
    g_free(rows);
}

static gboolean fits_decimals(double size, int decimals)
{
    static const double scales[MOST_DECIMALS + 1] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8};
    double scaled = size * scales[decimals];
    return fabs(scaled - round(scaled)) <= 1e-13 * scaled;
}

/* Enough for four digits of a typical number, and no more than the numbers have. */
static int choose_decimals(const MgRows *rows, gsize column)
{
    MgStyle style = mg_rows_column(rows, column)->style;
    double magnitudes = 0;
    double largest = 0;
    gsize count = 0;
    int needed = 0;
    for (gsize row = 0; row < rows->n_rows; row++) {
        double size = fabs(mg_rows_get(rows, row, column).number);
        if (!(size > 0) || isinf(size))
            continue;
        magnitudes += ilogb(size) + 0.5;
        largest = MAX(largest, size);
        count++;
        while (needed < MOST_DECIMALS && !fits_decimals(size, needed))
            needed++;
    }
    int typical = count ? (int)floor(magnitudes / (double)count * G_LOG_2_BASE_10) : 0;
    int wanted = FIGURE_DIGITS - 1 - typical;
    if (wanted > MOST_DECIMALS || typical >= 13)
        return -1;
    /* Cents say nothing beside six figures. */
    if (style == MG_STYLE_COST && (typical >= 5 || (typical >= 2 && largest >= 1e5)))
        return 0;
    if (style == MG_STYLE_COST && needed > 0)
        return MAX(2, MIN(needed, wanted));
    return CLAMP(wanted, 0, needed);
}

void mg_rows_choose_decimals(MgRows *rows)
{
    for (gsize i = 0; i < rows->columns->len; i++) {
        MgRowsColumn *column = mg_rows_column(rows, i);
        if (column->style == MG_STYLE_COST || column->style == MG_STYLE_FIGURE)
            column->decimals = choose_decimals(rows, i);
    }
}

static MgNumberText format_number(const MgRowsColumn *column, double number)
{
    switch (column->style) {
    case MG_STYLE_COUNT:
        return mg_format_fixed(number, 0);
    case MG_STYLE_SHARE: {
        /* A share short of all never reads as 100%. */
        MgNumberText text =
            mg_format_fixed(number < 1 ? MIN(100 * number, 99.99) : 100 * number, 2);
        g_strlcat(text.text, "%", sizeof text.text);
        return text;
    }
    case MG_STYLE_TEXT:
    case MG_STYLE_AS_TYPED:
        return mg_format_editable(number);
    default:
        return column->decimals < 0 ? mg_format(number) : mg_format_fixed(number, column->decimals);
    }
}

MgNumberText mg_rows_format(const MgRowsColumn *column, double number)
{
    if (isnan(number))
        return (MgNumberText){""};
    return column->is_signed ? mg_format_signed(number, format_number(column, fabs(number)))
                             : format_number(column, number);
}

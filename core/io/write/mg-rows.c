#include "io/write/mg-rows.h"

#include "models/mg-words.h"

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
    MgRowsColumn column = {g_strdup(key), g_strdup(title), style, field, -1};
    g_array_append_val(rows->columns, column);
}

void mg_rows_add_f(MgRows *rows, int field)
{
    g_autofree char *title = mg_words_f_name(rows->study->project, TRUE);
    mg_rows_add(rows, field, MG_STYLE_FIGURE, "f", title);
}

void mg_rows_add_g(MgRows *rows, int field)
{
    g_autofree char *title = mg_words_g_name(rows->study->project, TRUE);
    mg_rows_add(rows, field, MG_STYLE_COST, "g", title);
}

void mg_rows_free(MgRows *rows)
{
    g_array_unref(rows->columns);
    g_clear_pointer(&rows->index, g_array_unref);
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
    gsize count = 0;
    int needed = 0;
    for (gsize row = 0; row < rows->n_rows; row++) {
        double size = fabs(mg_rows_get(rows, row, column).number);
        if (!(size > 0) || isinf(size))
            continue;
        magnitudes += ilogb(size) + 0.5;
        count++;
        while (needed < MOST_DECIMALS && !fits_decimals(size, needed))
            needed++;
    }
    int typical = count ? (int)floor(magnitudes / (double)count * G_LOG_2_BASE_10) : 0;
    int wanted = FIGURE_DIGITS - 1 - typical;
    if (wanted > MOST_DECIMALS || typical >= 13)
        return -1;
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

MgNumberText mg_rows_format(const MgRowsColumn *column, double number)
{
    if (isnan(number))
        return (MgNumberText){""};
    switch (column->style) {
    case MG_STYLE_COUNT:
        return mg_format_fixed(number, 0);
    case MG_STYLE_CHANGE:
        return mg_format_signed(number, mg_format_fixed(fabs(number), 0));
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

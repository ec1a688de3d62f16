#include "io/read/mg-decimal-mark.h"

#include "io/read/mg-number-reader.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef enum {
    SAYS_POINT,
    SAYS_COMMA,
    EITHER_WITH_POINT, /* 1.250 */
    EITHER_WITH_COMMA, /* 1,250 */
    SAYS_NOTHING,
} Evidence;

typedef struct {
    gsize count;
    gsize row, column; /* of the first */
} Tally;

static Evidence weigh(const char *text)
{
    gsize mark = 0;
    while (text[mark] && text[mark] != '.' && text[mark] != ',')
        mark++;
    if (!text[mark])
        return SAYS_NOTHING;

    /* Most cells are digits around one mark, and need not be converted to be judged. */
    gsize n_decimals = strspn(text + mark + 1, "0123456789");
    if (n_decimals > 0 && n_decimals != 3 && !text[mark + 1 + n_decimals] &&
        strspn(text, "0123456789") == mark)
        return text[mark] == '.' ? SAYS_POINT : SAYS_COMMA;

    double by_point = 0;
    double by_comma = 0;
    gboolean point = mg_number_read(text, '.', &by_point);
    gboolean comma = mg_number_read(text, ',', &by_comma);
    if (point != comma)
        return point ? SAYS_POINT : SAYS_COMMA;
    if (!point || by_point == by_comma)
        return SAYS_NOTHING;
    return text[mark] == '.' ? EITHER_WITH_POINT : EITHER_WITH_COMMA;
}

static gboolean counts(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (g_str_equal(layout->model->name, "formula"))
        return column->header && !mg_column_holds_text(column->role);
    return mg_layout_computes_with(layout, index);
}

/* Other columns are not heard: a section "2.1" says nothing about a price of 1.250. */
static gboolean tally_cells(const MgLayout *layout, const MgReading *reading, Tally *tallies,
                            GError **error)
{
    const MgGrid *grid = layout->grid;
    g_autofree guint8 *is_heard = g_new0(guint8, grid->n_columns);
    for (gsize i = 0; i < grid->n_columns; i++)
        is_heard[i] = (guint8)counts(layout, i);
    for (gsize row = layout->header_row + 1; row < grid->rows->len; row++) {
        if (!mg_reading_step(reading, row, 2 * (gsize)grid->rows->len, error))
            return FALSE;
        for (gsize i = 0; i < mg_grid_row(grid, row)->n_cells; i++) {
            if (!is_heard[i] || mg_grid_is_stored(grid, row, i))
                continue;
            Tally *tally = &tallies[weigh(mg_grid_text(grid, row, i))];
            if (tally->count++ == 0)
                *tally = (Tally){1, row, i};
        }
    }
    return TRUE;
}

static char *describe(const MgLayout *layout, Tally tally)
{
    return g_strdup_printf(_("“%s” (row %u, column “%s”)"),
                           mg_excerpt(mg_grid_text(layout->grid, tally.row, tally.column)).text,
                           mg_grid_row(layout->grid, tally.row)->number,
                           mg_excerpt(mg_layout_column(layout, tally.column)->label).text);
}

static const char *hint(void)
{
    return _("Say which with --decimal . or --decimal ,");
}

/* No cell tells, so only the separator can: where one is a comma, the other is not. */
static gboolean decide_by_delimiter(MgLayout *layout, const MgReading *reading,
                                    const Tally *tallies, GError **error)
{
    char delimiter = layout->grid->delimiter;
    Tally point = tallies[EITHER_WITH_POINT];
    Tally comma = tallies[EITHER_WITH_COMMA];
    if (!comma.count && (!point.count || delimiter == ',')) {
        layout->decimal = delimiter == ',' ? '.' : '\0';
        return TRUE;
    }
    g_autofree char *cell = describe(layout, comma.count ? comma : point);
    if (delimiter != ',' || !point.count)
        return mg_reading_fail(error, MG_ERROR_AMBIGUOUS, hint(),
                               _("The decimal mark may be a point or a comma: %s could be in the "
                                 "thousands or have three decimals."),
                               cell);
    layout->decimal = '.';
    mg_reading_notice(reading, _("The comma in %s was read as a thousands separator."), cell);
    return TRUE;
}

gboolean mg_decimal_mark_decide(MgLayout *layout, const MgReading *reading, GError **error)
{
    layout->decimal = reading->options->read.decimal;
    if (layout->decimal)
        return TRUE;
    Tally tallies[SAYS_NOTHING + 1] = {0};
    if (!tally_cells(layout, reading, tallies, error))
        return FALSE;

    Tally point = tallies[SAYS_POINT];
    Tally comma = tallies[SAYS_COMMA];
    if (!point.count && !comma.count)
        return decide_by_delimiter(layout, reading, tallies, error);
    /* The odd ones out stay text and are marked; but a value that fits both would be misread. */
    if (point.count && comma.count &&
        (tallies[EITHER_WITH_POINT].count || tallies[EITHER_WITH_COMMA].count)) {
        g_autofree char *first = describe(layout, point);
        g_autofree char *second = describe(layout, comma);
        return mg_reading_fail(error, MG_ERROR_AMBIGUOUS, hint(),
                               _("The decimal mark is a point in %s but a comma in %s."), first,
                               second);
    }
    layout->decimal = comma.count > point.count ? ',' : '.';
    return TRUE;
}

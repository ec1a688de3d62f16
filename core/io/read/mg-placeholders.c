#include "io/read/mg-placeholders.h"

#include <string.h>

/* What a column's formulas have shown so far; the later one wins. */
enum {
    NO_FORMULA,
    ONLY_PLACEHOLDERS,
    REAL_RESULT,
};

void mg_placeholders_clear(MgPlaceholders *placeholders)
{
    g_clear_pointer(&placeholders->columns, g_byte_array_unref);
}

void mg_placeholders_count(MgPlaceholders *placeholders, gsize column, MgStoredResult result)
{
    if (column >= MG_MAX_GRID_COLUMNS)
        return;
    if (!placeholders->columns)
        placeholders->columns = g_byte_array_new();
    while (placeholders->columns->len <= column)
        g_byte_array_append(placeholders->columns, &(guint8){NO_FORMULA}, 1);
    guint8 *state = &placeholders->columns->data[column];
    *state = MAX(*state, result == MG_STORED_OTHER ? REAL_RESULT : ONLY_PLACEHOLDERS);
    placeholders->n_zeros += result == MG_STORED_ZERO;
    placeholders->n_others += result == MG_STORED_OTHER;
}

gboolean mg_placeholders_fill_column(const MgPlaceholders *placeholders, gsize column)
{
    return placeholders->columns && column < placeholders->columns->len &&
           placeholders->columns->data[column] == ONLY_PLACEHOLDERS;
}

gboolean mg_placeholders_fill_any_column(const MgPlaceholders *placeholders)
{
    return placeholders->columns &&
           memchr(placeholders->columns->data, ONLY_PLACEHOLDERS, placeholders->columns->len);
}

gboolean mg_placeholders_fill_sheet(const MgPlaceholders *placeholders)
{
    return placeholders->n_zeros > 1 && placeholders->n_others == 0;
}

/* One value of a table: blank, a number, or text. Text where a number belongs is kept as typed, and
 * reported as a fault when the problem is built. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
    double number;    /* finite, or NaN for text and blanks */
    const char *text; /* UTF-8 and never empty, or NULL; borrowed from whoever made the cell */
} MgCell;

static inline MgCell mg_cell_blank(void)
{
    return (MgCell){NAN, NULL};
}

static inline MgCell mg_cell_number(double number)
{
    return (MgCell){number, NULL};
}

static inline MgCell mg_cell_text(const char *text)
{
    return (MgCell){NAN, text && *text ? text : NULL};
}

static inline gboolean mg_cell_is_number(MgCell cell)
{
    return !isnan(cell.number);
}

static inline gboolean mg_cell_is_blank(MgCell cell)
{
    return !cell.text && isnan(cell.number);
}

static inline gboolean mg_cell_equal(MgCell a, MgCell b)
{
    return a.number == b.number ||
           (isnan(a.number) && isnan(b.number) && g_strcmp0(a.text, b.text) == 0);
}

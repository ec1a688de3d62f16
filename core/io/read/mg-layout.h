/* What is where in a grid: the layout, the model and each column's role. */
#pragma once

#include "io/read/mg-header.h"
#include "io/read/mg-reading.h"
#include "models/mg-model.h"

typedef enum {
    MG_LAYOUT_INPUTS,          /* a row per item, with the inputs of a model */
    MG_LAYOUT_ROW_PER_LEVEL,   /* or per named option */
    MG_LAYOUT_ROW_PER_ITEM,    /* a column per level */
    MG_LAYOUT_COLUMN_PER_ITEM, /* a row per level */
} MgLayoutKind;

typedef struct {
    const MgGrid *grid;
    gsize header_row;
    GArray *columns; /* of MgColumn; NULL if there is no header */
    int n_known;     /* as mg_header_find() counts */
    MgLayoutKind kind;
    const MgModel *model; /* NULL if not known */
    gboolean maximize;
    char decimal;        /* from mg_decimal_mark_decide(); 0 if nothing tells */
    guint8 *is_left_out; /* from mg_data_rows_choose(); a flag for each row of the grid */
} MgLayout;

/* Fills a zeroed `layout` as far as the grid, which must outlive it, is understood. */
gboolean mg_layout_recognise(MgLayout *layout, const MgGrid *grid, const MgReading *reading,
                             GError **error);
void mg_layout_clear(MgLayout *layout);

static inline MgColumn *mg_layout_column(const MgLayout *layout, gsize index)
{
    return &g_array_index(layout->columns, MgColumn, index);
}

/* Returns the first column with the role, or -1. */
gssize mg_layout_find(const MgLayout *layout, const char *role);

/* Whether the answer may depend on numbers in the column. */
gboolean mg_layout_computes_with(const MgLayout *layout, gsize index);

/* Returns (transfer none) the cell's text, without spaces around it, kept in `buffer` if need be.
 */
const char *mg_layout_trim(const char *text, GString *buffer);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgLayout, mg_layout_clear)

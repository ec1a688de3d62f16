/* The last stage: the cells of an understood grid become a project's items. */
#pragma once

#include "io/read/mg-layout.h"

/* Where a column of the grid goes. */
typedef struct {
    int column; /* of the items, or -1 */
    gboolean is_text;
    gboolean is_computed;
    const MgColumn *source; /* says how its cells are read */
    double own_unit;        /* of time, where that is not its source's; or NaN */
} MgTarget;

typedef struct {
    MgLayout *layout;
    const MgGrid *grid;
    MgTable *items;
    MgTarget *targets;
    gboolean g_is_x;
    gboolean keeps_codes; /* 0042 stays text where it is not computed with */
    GString *buffer;
    int sections;  /* the column of the items that the headings fill, or -1 */
    guint heading; /* how many of them have been passed */
} MgBuilder;

/* Returns (transfer full) the project. */
MgProject *mg_build_items(MgLayout *layout, GError **error);

/* The parts of mg_build_items() for a column per item, for a row per level, and for added columns.
 */
gboolean mg_build_items_by_column(MgLayout *layout, MgTable *table, GError **error);
gboolean mg_build_items_by_level(MgBuilder *builder, GError **error);
gboolean mg_build_added_columns(MgBuilder *self, MgProject *project, GError **error);

/* For those parts. A text in the cell lasts until the next call. */
MgCell mg_builder_read(const MgBuilder *self, gsize row, gsize column);

/* Returns the new item's row among the items. */
gsize mg_builder_add_item(MgBuilder *self, gsize row);

/* Fills in a level that comes from `row` of the grid. */
void mg_builder_set_level(const MgBuilder *self, MgLevelTable *levels, gsize index, gsize row,
                          double x);

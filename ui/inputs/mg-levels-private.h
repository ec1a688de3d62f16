/* What the files of the levels' pane share. */
#pragma once

#include "common/mg-precision.h"
#include "inputs/mg-levels-pane.h"
#include "study/mg-level-list.h"

enum {
    QUOTIENT = MG_LEVEL_N_FIELDS,
    MOST_COLUMNS,
};

struct _MgLevelsPane {
    MgPane parent_instance;
    GtkWidget *title, *reason, *revert;
    MgSheet *sheet;
    GMenuModel *menu;
    GMenu *range_menu; /* of a header; filled as it opens */

    MgProject *project;
    gssize row; /* of the item, or -1 */
    MgItemId item;
    const MgLevelTable *typed;
    MgLevelList *level_list;
    gint64 chosen_x;
    int columns[MOST_COLUMNS]; /* each an MgLevelField or QUOTIENT */
    int n_columns;
    MgPrecision precisions[MOST_COLUMNS];
    gboolean wants_options;
    char *ratio_name; /* as the columns were laid out */
};

/* mg-levels-sheet.c: the cells. */
void mg_levels_pane_connect_sheet(MgLevelsPane *self);
gsize mg_levels_pane_count_rows(gpointer data);
MgCell mg_levels_pane_get_content(MgLevelsPane *self, gsize row, int field);

/* Returns (transfer full) the levels to change. `shift` gets the row in them of the first shown. */
MgLevelTable *mg_levels_pane_begin(MgLevelsPane *self, gsize *shift);

/* Gives the item those levels, or its model's for NULL. */
void mg_levels_pane_commit(MgLevelsPane *self, const MgLevelTable *levels, const char *label);

#pragma once

#include "common/mg-panes.h"

typedef struct {
    MgWorkspace *workspace;
    GtkWidget *root, *search_bar, *search_entry;
    MgSheet *sheet;
    GActionMap *actions;
    MgPasteFunc take_paste;
    gpointer paste_data;

    MgProject *project; /* that `shown` is of */
    MgTable *shown;     /* with the scenario's changes */
    GArray *precisions; /* an MgPrecision for each column */
    char *columns_key;
    MgItemId cursor_item;
    guint generation;
    int asked_column; /* that a dialog is open for */
} MgItemsPane;

/* Adds the commands on items and columns, and their context menu. */
void mg_items_pane_add_actions(MgItemsPane *pane);
void mg_items_pane_enable_actions(MgItemsPane *pane);

/* Sorts by a column of the sheet. */
void mg_items_pane_sort(int column, gpointer pane);

/* The sheet shows the table's columns, then the chosen level. Returns -1 for that last one. */
static inline int mg_items_pane_table_column(const MgItemsPane *pane, int sheet_column)
{
    return sheet_column < mg_table_count_columns(pane->shown) ? sheet_column : -1;
}

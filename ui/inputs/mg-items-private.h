/* What the files of the items' pane share. */
#pragma once

#include "inputs/mg-items-pane.h"

struct _MgItemsPane {
    MgPane parent_instance;
    GtkWidget *search_bar, *search_entry, *unused;
    MgSheet *sheet;
    GtkMenuButton *commands;
    GMenuModel *menu, *column_menu, *table_menu;
    GMenu *roles_menu, *missing_menu, *unit_menu, *range_menu; /* filled as a menu opens */
    GActionMap *column_actions, *table_actions;

    MgProject *project; /* that `shown` is of */
    MgTable *shown;     /* with the scenario's changes and the computed columns */
    MgTable *base;      /* the same without the scenario; NULL if there is none */
    GArray *precisions; /* an MgPrecision for each column */
    MgProblem *checked; /* whose unused columns are listed */
    char *columns_key;
    MgItemId cursor_item;
    guint generation;
    int asked_column; /* that a dialog is open for */
};

/* mg-items-sheet.c: the cells. */
void mg_items_pane_connect_sheet(MgItemsPane *self);
gboolean mg_items_pane_holds_numbers(const MgItemsPane *self, int column);
/* Returns (transfer none) what follows the header: a unit of time that it does not state, "=" for a
 * computed column, and its ranges. NULL if nothing does. */
const char *mg_items_pane_mark_column(const MgItemsPane *self, int column);
void mg_items_pane_sort(int column, gpointer self);
/* Selects the cursor's item in the workspace. */
void mg_items_pane_take_cursor(gpointer data);

/* mg-items-actions.c: the commands on items. */
void mg_items_pane_install_item_actions(GtkWidgetClass *class);
void mg_items_pane_enable_item_actions(MgItemsPane *self);
/* Returns (transfer full) the project to change, with what was half typed. */
MgProject *mg_items_pane_begin(MgItemsPane *self);

/* mg-items-columns.c: the commands on columns. */
void mg_items_pane_install_column_actions(GtkWidgetClass *class);
void mg_items_pane_enable_column_actions(MgItemsPane *self);
/* The project's column under the cursor, or -1. */
int mg_items_pane_find_column(MgItemsPane *self);

/* mg-items-roles.c: roles and units. */
void mg_items_pane_add_role_actions(MgItemsPane *self);
void mg_items_pane_fill_menus(gpointer data);
gboolean mg_items_pane_takes_role(MgItemsPane *self, const char *key);

static inline MgItemList *mg_items_pane_get_list(MgItemsPane *self)
{
    return mg_workspace_get_list(mg_pane_get_workspace(self));
}

/* The row of `shown` at that position of the sheet, or -1. */
static inline gssize mg_items_pane_row_at(MgItemsPane *self, gsize position)
{
    return mg_item_list_get_row_in(mg_items_pane_get_list(self), position, self->shown);
}

/* The sheet shows the table's columns, then the chosen level. Returns -1 for that last one. */
static inline int mg_items_pane_table_column(const MgItemsPane *self, int sheet_column)
{
    return sheet_column < mg_table_count_columns(self->shown) ? sheet_column : -1;
}

/* The table widget that every table uses. It holds no data: it asks its owner for the cells in
 * view and hands back what the user changed. Put it in a GtkScrolledWindow.
 *
 * Its actions are sheet.cut, sheet.copy, sheet.copy-with-headers, sheet.paste, sheet.clear,
 * sheet.fill-down and sheet.select-all. */
#pragma once

#include <gtk/gtk.h>

#define MG_TYPE_SHEET (mg_sheet_get_type())
G_DECLARE_FINAL_TYPE(MgSheet, mg_sheet, MG, SHEET, GtkWidget)

typedef enum {
    MG_SHEET_UNSORTED,
    MG_SHEET_ASCENDING,
    MG_SHEET_DESCENDING,
} MgSheetSort;

/* The owner fills this in. It arrives blank, and the strings belong to the sheet. */
typedef struct {
    GString *title;
    GString *tooltip;
    gboolean numeric;
    gboolean editable;
    gboolean takes_typing; /* though not editable: no paste, fill or Delete reaches it */
    MgSheetSort sort;
    const char *symbol;     /* a quiet second label, such as "x"; never freed */
    gboolean symbol_yields; /* it goes to the tooltip where room is short, as a unit does */
    gboolean has_bars;      /* keeps a lane for them, left of the numbers */
    gboolean has_icons;     /* keeps room for them */
} MgSheetColumn;

typedef enum {
    MG_SHEET_ERROR = 1 << 0,
    MG_SHEET_WARNING = 1 << 1,
    MG_SHEET_DIM = 1 << 2,
    MG_SHEET_STRONG = 1 << 3,
    MG_SHEET_CHOSEN = 1 << 4,
    MG_SHEET_STRUCK = 1 << 5,
    MG_SHEET_OFFERED = 1 << 6,  /* the icon shows only on the pointer's row and at the cursor */
    MG_SHEET_COMPARED = 1 << 7, /* the bar shows how it differs from `bar_before` */
} MgSheetStyle;

/* The owner fills this in. It arrives blank, and the strings, which are never markup, belong to
 * the sheet. */
typedef struct {
    GString *text;
    GString *tooltip;
    MgSheetStyle style;
    double bar, bar_before; /* shares of the column's lane; 0 for none */
    const char *icon;       /* the name of a symbolic icon, or NULL; never freed, as is the next */
    const char *icon_tooltip; /* what a click on it does */
} MgSheetCell;

typedef struct {
    gsize row; /* may lie past the last row if the sheet has a new row */
    int column;
    const char *text; /* "" clears the cell */
} MgSheetEdit;

typedef enum {
    MG_SHEET_TYPE,
    MG_SHEET_PASTE,
    MG_SHEET_CUT,
    MG_SHEET_CLEAR,
    MG_SHEET_FILL,
} MgSheetGesture;

typedef struct {
    gsize row, n_rows;
    int column, n_columns;
} MgSheetRange;

/* The first four are required. They and get_value() are only asked about cells that exist, and
 * must not call the sheet; the others may. */
typedef struct {
    gsize (*count_rows)(gpointer data);
    int (*count_columns)(gpointer data);
    void (*get_column)(int column, MgSheetColumn *out, gpointer data);
    void (*get_cell)(gsize row, int column, MgSheetCell *out, gpointer data);

    /* Appends the cell's text for editing and copying, in full precision, and returns whether it
     * is a number. Without it the displayed text is used, as a number in a numeric column. */
    gboolean (*get_value)(gsize row, int column, GString *out, gpointer data);

    /* One call for one gesture, with at least one edit, in columns that take it, row by row.
     * Apply them before returning; the sheet then refreshes itself. */
    void (*edit)(const MgSheetEdit *edits, gsize n_edits, MgSheetGesture gesture, gpointer data);

    /* Sees pasted text first, and returns TRUE if it has dealt with it. */
    gboolean (*take_paste)(const char *text, gpointer data);

    /* After a paste of which `n_cells`, not counting blanks, fell outside the editable cells. */
    void (*paste_clipped)(gsize n_cells, gpointer data);

    /* The cursor or the selection moved, other than by mg_sheet_set_cursor(). */
    void (*selection_changed)(gpointer data);
    void (*header_clicked)(int column, gpointer data);

    /* Enter or a double click on a cell that cannot be edited. */
    void (*row_activated)(gsize row, gpointer data);

    /* Gives the rows a margin with these numbers; 0 leaves it blank. Must not call the sheet. */
    gsize (*get_row_number)(gsize row, gpointer data);

    /* A click on a cell's icon, or Space on that cell if it cannot be edited. */
    void (*icon_clicked)(gsize row, int column, gpointer data);

    /* Before a context menu opens on the cursor's cell or its header. */
    void (*menu_opening)(gpointer data);
} MgSheetSource;

/* Returns (transfer floating) a sheet that screen readers call `label`. Copies `source`. Nothing
 * is asked of it until the sheet is shown or used, or after the sheet has left its window. */
GtkWidget *mg_sheet_new(const char *label, const MgSheetSource *source, gpointer data);

/* The same for a sheet that a template has made and named. */
void mg_sheet_set_source(MgSheet *self, const MgSheetSource *source, gpointer data);

/* Reads the number of rows and the cells in view again. Cheap enough for every frame. */
void mg_sheet_refresh(MgSheet *self);

/* Also reads the columns again and fits their widths. The cursor and a pending edit stay where
 * they are if that cell still exists, so commit first if rows are about to change their meaning. */
void mg_sheet_reload(MgSheet *self);

/* Ends the table with a blank row that shows `placeholder`, and lets typing and pasting add rows.
 * NULL takes it away. */
void mg_sheet_set_new_row(MgSheet *self, const char *placeholder);

/* Keeps the last column in view while the others scroll, as the first always is. */
void mg_sheet_pin_last_column(MgSheet *self);

/* Adds `menu`, which may be NULL, to the context menu below Cut, Copy and Paste. Takes its own
 * reference. */
void mg_sheet_set_extra_menu(MgSheet *self, GMenuModel *menu);

/* Makes `menu` the context menu of the headers. Takes its own reference. */
void mg_sheet_set_header_menu(MgSheet *self, GMenuModel *menu);

/* Returns whether the cursor is on one of the owner's rows: not in an empty table, nor on the new
 * row. Sets `row` and `column`, which may be NULL, either way. */
gboolean mg_sheet_get_cursor(MgSheet *self, gsize *row, int *column);

/* The selected cells without the new row, so `n_rows` may be 0. */
MgSheetRange mg_sheet_get_selection(MgSheet *self);

/* Selects the nearest cell that exists and scrolls to it, without taking the focus. Column -1
 * keeps the column. Commits a pending edit if the cursor moves. */
void mg_sheet_set_cursor(MgSheet *self, gsize row, int column);

/* Scrolls as little as shows the row and its neighbours. The cursor stays. */
void mg_sheet_scroll_to_row(MgSheet *self, gsize row);

/* Takes the focus and edits the cursor's cell, if it is editable, with its text selected. */
void mg_sheet_start_edit(MgSheet *self);

/* Both end a pending edit and return whether there was one. */
gboolean mg_sheet_commit_edit(MgSheet *self);
gboolean mg_sheet_cancel_edit(MgSheet *self);

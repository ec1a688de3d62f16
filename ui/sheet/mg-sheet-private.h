/* What the files of the sheet share. Rows and columns are the owner's, counted from 0; the new
 * row, if there is one, is row `n_rows`. */
#pragma once

#include "sheet/mg-sheet-tile.h"

typedef struct {
    gsize row;
    int column;
} MgSheetPlace;

typedef struct {
    double x; /* from the table's left edge */
    int width;
    int natural;     /* 0 until fitted to the content */
    int with_unit;   /* the width that the whole title needs */
    int folded;      /* the same on two lines */
    int short_title; /* the same on one line, without what it can spare */
    int chosen;      /* the user's width, or 0 */
    guint title_hash;
    int widest_cell;
    gboolean numeric, editable, has_bars, has_icons;
} MgSheetSpan;

typedef enum {
    MG_SHEET_NOT_EDITING,
    MG_SHEET_REPLACING, /* begun by typing: the arrows leave the cell */
    MG_SHEET_AMENDING,  /* the arrows move in the text */
} MgSheetEditMode;

typedef enum {
    MG_SHEET_DRAG_NONE,
    MG_SHEET_DRAG_HEADER,
    MG_SHEET_DRAG_BORDER,
    MG_SHEET_DRAG_CELLS,
} MgSheetDrag;

struct _MgSheet {
    GtkWidget parent_instance;

    MgSheetSource source;
    gpointer data;
    gboolean used, detached, columns_stale;
    gsize n_rows;
    int n_columns;
    int first_editable; /* -1 if no column is */
    char *placeholder;
    MgSheetColumn column; /* the answers of the owner, one at a time */
    MgSheetCell cell;

    MgSheetTheme theme;
    MgSheetSpan *spans;
    int margin;       /* the part of the first column that holds the row numbers */
    gboolean folds;   /* the titles have two lines */
    int arranged_for; /* the width that the spans fill; -1 if they must be arranged again */

    GtkAdjustment *adjustments[2]; /* by GtkOrientation */
    GtkScrollablePolicy policies[2];
    double left, top; /* how far the table is scrolled, in whole pixels */
    gboolean allocating, reveal_row, reveal_column;
    MgSheetPlace revealed;
    int reveal_margin; /* rows to show on either side */
    GtkWidget *header;
    GPtrArray *rows;     /* the row tiles, from `first.row` down */
    MgSheetPlace first;  /* the first cell in view that scrolls */
    int n_shown_columns; /* with the frozen one */
    int frozen_width;    /* of the first column, if it stays put while the others scroll */

    gboolean pins_last;
    int pinned_left; /* where the last column stays put, or 0 */

    MgSheetPlace cursor, corner; /* opposite corners of the selection */
    int tab_column;              /* where a run of Tabs began, or -1 */
    GtkWidget *markers[2];       /* the first is the cursor */

    GtkWidget *editor;
    MgSheetEditMode edit_mode;
    char *unedited;
    gboolean composing;
    guint leave_source;
    GtkEventController *undo_keys; /* on the window */

    MgSheetDrag drag;
    int drag_column, drag_width;
    double pointer_x, pointer_y, press_x, press_y;
    guint32 press_time; /* 0 after a double click */
    guint autoscroll_tick;
    gint64 autoscroll_time;

    gssize pointer_row; /* -1 if the pointer is on none */

    GMenuModel *extra_menu, *header_menu;
    GtkWidget *menu;
};

/* mg-sheet.c: asking the owner. The answers last until the next question. */

/* Counts the rows and columns again; whatever asks about a cell calls this first. Returns whether
 * there is a cell for the cursor to be on. */
gboolean mg_sheet_sync(MgSheet *self);
gsize mg_sheet_count_shown_rows(const MgSheet *self);
const MgSheetColumn *mg_sheet_ask_column(MgSheet *self, int column);
const MgSheetCell *mg_sheet_ask_cell(MgSheet *self, MgSheetPlace place);
gboolean mg_sheet_ask_value(MgSheet *self, MgSheetPlace place, GString *out);
gsize mg_sheet_ask_row_number(MgSheet *self, gsize row);
gboolean mg_sheet_is_editable(MgSheet *self, int column);
void mg_sheet_apply(MgSheet *self, const MgSheetEdit *edits, gsize n_edits, MgSheetGesture gesture);

/* mg-sheet-columns.c */
void mg_sheet_columns_reset(MgSheet *self, int n_columns);
/* Returns (transfer full) the title and its symbol; if `is_short`, without a closing unit in
 * brackets. */
char *mg_sheet_columns_dup_title(const MgSheetColumn *column, gboolean is_short);
void mg_sheet_columns_arrange(MgSheet *self, int width);
/* Fits columns from `column` on, in `direction`, until they cover `width`. */
void mg_sheet_columns_fit(MgSheet *self, int column, int direction, int width);
/* Makes room for a cell whose text needs `width`, or for a row's number. */
void mg_sheet_columns_hold_cell(MgSheet *self, int column, int width);
void mg_sheet_columns_hold_number(MgSheet *self, gsize number);
void mg_sheet_columns_resize(MgSheet *self, int column, int width);
void mg_sheet_columns_forget_sizes(MgSheet *self);
double mg_sheet_columns_get_width(const MgSheet *self);
int mg_sheet_columns_find(const MgSheet *self, double x);

/* mg-sheet-view.c: positions are the widget's. */
void mg_sheet_view_allocate(GtkWidget *widget, int width, int height, int baseline);
void mg_sheet_view_invalidate(MgSheet *self);
void mg_sheet_view_reveal(MgSheet *self, MgSheetPlace place);
/* The column that the tile at `index` in each row stands for. */
int mg_sheet_view_get_column(const MgSheet *self, int index);
double mg_sheet_view_get_left(const MgSheet *self, int column);
int mg_sheet_view_find_column(const MgSheet *self, double x);
/* A whole number, which may lie before the first row or past the last. */
double mg_sheet_view_find_row(const MgSheet *self, double y);
/* What is not hidden behind the frozen column. Parts far out of view are cut off too. */
GdkRectangle mg_sheet_view_get_area(MgSheet *self, MgSheetRange range);
GdkRectangle mg_sheet_view_get_cursor_area(MgSheet *self);
MgSheetPlace mg_sheet_view_find_nearest(MgSheet *self, double x, double y);
MgSheetTile *mg_sheet_view_find_tile(MgSheet *self, double x, double y);

/* mg-sheet-paint.c */
void mg_sheet_paint(GtkWidget *widget, GtkSnapshot *snapshot);

/* mg-sheet-cursor.c */
void mg_sheet_cursor_init(MgSheet *self);
void mg_sheet_cursor_clamp(MgSheet *self);
void mg_sheet_cursor_describe(MgSheet *self);
/* The selection with the new row. */
MgSheetRange mg_sheet_cursor_get_range(const MgSheet *self);
gboolean mg_sheet_cursor_covers(const MgSheet *self, MgSheetPlace place);
/* These three are the user's moves, which the owner hears of. The last two also scroll. */
void mg_sheet_cursor_select(MgSheet *self, MgSheetPlace cursor, MgSheetPlace corner);
void mg_sheet_cursor_move(MgSheet *self, MgSheetPlace place);
void mg_sheet_cursor_extend(MgSheet *self, MgSheetPlace corner);

/* mg-sheet-editor.c */
void mg_sheet_editor_init(MgSheet *self);
void mg_sheet_editor_root(MgSheet *self);
void mg_sheet_editor_unroot(MgSheet *self);
gboolean mg_sheet_editor_open(MgSheet *self, MgSheetEditMode mode);
GdkRectangle mg_sheet_editor_get_area(MgSheet *self);

/* mg-sheet-keys.c, mg-sheet-pointer.c, mg-sheet-ranges.c and mg-sheet-menu.c */
void mg_sheet_keys_init(MgSheet *self);
void mg_sheet_pointer_init(MgSheet *self);
void mg_sheet_ranges_install_actions(GtkWidgetClass *class);
void mg_sheet_menu_open(MgSheet *self, GdkRectangle target, gboolean is_on_header);
/* Returns whether the cursor's cell has an icon that takes clicks. */
gboolean mg_sheet_click_icon(MgSheet *self);

static inline int mg_sheet_get_header_height(const MgSheet *self)
{
    return self->theme.row_height + (self->folds ? self->theme.line_height : 0);
}

static inline gboolean mg_sheet_place_equal(MgSheetPlace a, MgSheetPlace b)
{
    return a.row == b.row && a.column == b.column;
}

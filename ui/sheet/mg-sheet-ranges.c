/* The actions on the selected cells: the clipboard, clearing and filling. */
#include "sheet/mg-sheet-private.h"
#include "sheet/mg-sheet-tsv.h"

typedef struct {
    MgSheet *sheet;
    MgSheetRange range; /* as it was at the key press: the text may be slow to come */
} Paste;

static GArray *edits_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(MgSheetEdit));
}

static void add_edit(GArray *edits, gsize row, int column, const char *text)
{
    MgSheetEdit edit = {row, column, text};
    g_array_append_val(edits, edit);
}

static void apply(MgSheet *self, const GArray *edits, MgSheetGesture gesture)
{
    mg_sheet_apply(self, (const MgSheetEdit *)edits->data, edits->len, gesture);
}

/* Gives each editable column of `range` its entry of `texts`; without `texts`, a blank. */
static void fill(MgSheet *self, MgSheetRange range, char **texts, MgSheetGesture gesture)
{
    g_autofree gboolean *editable = g_new(gboolean, range.n_columns);
    for (int i = 0; i < range.n_columns; i++)
        editable[i] = mg_sheet_is_editable(self, range.column + i);

    g_autoptr(GArray) edits = edits_new();
    for (gsize row = range.row; row < range.row + range.n_rows; row++)
        for (int i = 0; i < range.n_columns; i++)
            if (editable[i])
                add_edit(edits, row, range.column + i, texts ? texts[i] : "");
    apply(self, edits, gesture);
}

static void copy(MgSheet *self, gboolean with_headers)
{
    MgSheetRange range = mg_sheet_get_selection(self);
    if (!range.n_rows)
        return;
    int end = range.column + range.n_columns;
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) value = g_string_new(NULL);
    for (int column = range.column; with_headers && column < end; column++) {
        mg_sheet_tsv_append(text, mg_sheet_ask_column(self, column)->title->str, FALSE);
        g_string_append_c(text, column + 1 < end ? '\t' : '\n');
    }
    for (gsize row = range.row; row < range.row + range.n_rows; row++) {
        for (int column = range.column; column < end; column++) {
            gboolean is_number = mg_sheet_ask_value(self, (MgSheetPlace){row, column}, value);
            mg_sheet_tsv_append(text, value->str, is_number);
            g_string_append_c(text, column + 1 < end ? '\t' : '\n');
        }
    }
    /* One value may well be pasted into an entry, where a line end is in the way. */
    if (!with_headers && range.n_rows == 1 && range.n_columns == 1 && text->len > 1)
        g_string_truncate(text, text->len - 1);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text->str);
}

static void paste_block(MgSheet *self, MgSheetRange target, const MgSheetTsv *block)
{
    /* As in a spreadsheet, a block is repeated over a selection that it divides. */
    gboolean repeats =
        target.n_rows % block->n_rows == 0 && target.n_columns % block->n_columns == 0;
    gsize n_rows = repeats ? target.n_rows : block->n_rows;
    gsize n_columns = repeats ? (gsize)target.n_columns : block->n_columns;
    int n_inside = (int)MIN(n_columns, (gsize)(self->n_columns - target.column));
    g_autofree gboolean *editable = g_new0(gboolean, n_columns);
    for (int i = 0; i < n_inside; i++)
        editable[i] = mg_sheet_is_editable(self, target.column + i);

    g_autoptr(GArray) edits = edits_new();
    gsize n_clipped = 0;
    for (gsize i = 0; i < n_rows; i++) {
        gboolean has_row = self->placeholder || target.row + i < self->n_rows;
        for (gsize j = 0; j < n_columns; j++) {
            const char *text = mg_sheet_tsv_get(block, i % block->n_rows, j % block->n_columns);
            if (!text && !repeats)
                break;
            if (text && has_row && editable[j])
                add_edit(edits, target.row + i, target.column + (int)j, text);
            else if (text && *text)
                n_clipped++;
        }
    }

    MgSheetRange now = mg_sheet_cursor_get_range(self);
    apply(self, edits, MG_SHEET_PASTE);
    if (edits->len && now.row == target.row && now.column == target.column &&
        self->edit_mode == MG_SHEET_NOT_EDITING) {
        gsize last_row = MIN(target.row + n_rows, MAX(self->n_rows, 1)) - 1;
        mg_sheet_cursor_select(self, (MgSheetPlace){target.row, target.column},
                               (MgSheetPlace){last_row, target.column + n_inside - 1});
    }
    if (n_clipped && self->source.paste_clipped && !self->detached)
        self->source.paste_clipped(n_clipped, self->data);
}

static void on_text_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autofree Paste *paste = data;
    g_autoptr(MgSheet) self = paste->sheet;
    g_autofree char *read = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (self->detached)
        return;
    if (!read || !*read) {
        gtk_widget_error_bell(GTK_WIDGET(self));
        return;
    }

    g_autofree char *text = g_utf8_make_valid(read, -1);
    if (self->source.take_paste && self->source.take_paste(text, self->data))
        return;
    if (!mg_sheet_sync(self) || paste->range.row >= mg_sheet_count_shown_rows(self) ||
        paste->range.column >= self->n_columns)
        return;
    g_autoptr(MgSheetTsv) block = mg_sheet_tsv_parse(text);
    paste_block(self, paste->range, block);
}

static void act_paste(MgSheet *self)
{
    Paste *paste = g_new(Paste, 1);
    *paste = (Paste){g_object_ref(self), mg_sheet_cursor_get_range(self)};
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL, on_text_read,
                                  paste);
}

static void act_copy(MgSheet *self)
{
    copy(self, FALSE);
}

static void act_copy_with_headers(MgSheet *self)
{
    copy(self, TRUE);
}

static void act_cut(MgSheet *self)
{
    copy(self, FALSE);
    fill(self, mg_sheet_get_selection(self), NULL, MG_SHEET_CUT);
}

static void act_clear(MgSheet *self)
{
    fill(self, mg_sheet_get_selection(self), NULL, MG_SHEET_CLEAR);
}

/* Several rows are filled from the first of them, and a single row from the one above. */
static void act_fill_down(MgSheet *self)
{
    MgSheetRange range = mg_sheet_cursor_get_range(self);
    if (range.n_rows > 1) {
        range = mg_sheet_get_selection(self);
        range.row++;
        range.n_rows--;
    }
    if (!range.row)
        return;

    g_autoptr(GString) value = g_string_new(NULL);
    g_auto(GStrv) texts = g_new0(char *, range.n_columns + 1);
    for (int i = 0; i < range.n_columns; i++) {
        mg_sheet_ask_value(self, (MgSheetPlace){range.row - 1, range.column + i}, value);
        texts[i] = g_strdup(value->str);
    }
    fill(self, range, texts, MG_SHEET_FILL);
}

static void act_select_all(MgSheet *self)
{
    mg_sheet_cursor_select(self, (MgSheetPlace){0, 0},
                           (MgSheetPlace){MAX(self->n_rows, 1) - 1, self->n_columns - 1});
}

/* Menus show the last of an action's keys. */
static const struct {
    const char *name;
    void (*run)(MgSheet *self);
    const char *keys[3];
} actions[] = {
    {"sheet.cut", act_cut, {"<Shift>Delete", "<Control>x"}},
    {"sheet.copy", act_copy, {"<Control>Insert", "<Control>c"}},
    {"sheet.copy-with-headers", act_copy_with_headers, {"<Control><Shift>c"}},
    {"sheet.paste", act_paste, {"<Shift>Insert", "<Control>v"}},
    {"sheet.clear", act_clear, {"BackSpace", "KP_Delete", "Delete"}},
    {"sheet.fill-down", act_fill_down, {"<Control>d"}},
    {"sheet.select-all", act_select_all, {"<Control>a"}},
};

static void activate(GtkWidget *widget, const char *name, GVariant *parameter)
{
    MgSheet *self = MG_SHEET(widget);
    mg_sheet_commit_edit(self);
    mg_sheet_sync(self);
    for (gsize i = 0; i < G_N_ELEMENTS(actions) && !self->detached; i++)
        if (g_str_equal(name, actions[i].name))
            actions[i].run(self);
}

void mg_sheet_ranges_install_actions(GtkWidgetClass *class)
{
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        gtk_widget_class_install_action(class, actions[i].name, NULL, activate);
        for (gsize k = 0; k < G_N_ELEMENTS(actions[i].keys) && actions[i].keys[k]; k++) {
            g_autoptr(GtkShortcut) shortcut =
                gtk_shortcut_new(gtk_shortcut_trigger_parse_string(actions[i].keys[k]),
                                 gtk_named_action_new(actions[i].name));
            gtk_widget_class_add_shortcut(class, shortcut);
        }
    }
}

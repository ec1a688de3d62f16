/* A window with one sheet, for the tests to drive. It prints what the sheet tells its owner.
 *
 *     sheet-demo parts                 a short table to edit, with a new row
 *     sheet-demo grid ROWS COLUMNS     a table to read, in which a cell shows its own place */
#include "sheet/mg-sheet.h"

#include <adwaita.h>
#include <stdlib.h>

enum {
    NAME,
    PRICE,
    DEMAND,
    TOTAL,
    N_COLUMNS
};

static MgSheet *sheet;
static GPtrArray *parts; /* of string vectors; NULL for the grid */
static gsize grid_rows, n_questions;
static int grid_columns, sorted_by = -1;

static gsize count_rows(gpointer data)
{
    return parts ? parts->len : grid_rows;
}

static int count_columns(gpointer data)
{
    return parts ? N_COLUMNS : grid_columns;
}

static void get_column(int column, MgSheetColumn *out, gpointer data)
{
    static const char *const titles[] = {"Item", "Price", "Demand", "Total"};
    g_assert_cmpint(column, <, count_columns(data));
    if (parts)
        g_string_assign(out->title, titles[column]);
    else
        g_string_printf(out->title, "C%d", column + 1);
    out->numeric = !parts || column != NAME;
    out->has_bars = parts && column == TOTAL;
    out->editable = parts && column != TOTAL;
    out->sort = column == sorted_by ? MG_SHEET_ASCENDING : MG_SHEET_UNSORTED;
}

static gboolean is_number(const char *text)
{
    char *end;
    g_ascii_strtod(text, &end);
    return !*end;
}

static void get_cell(gsize row, int column, MgSheetCell *out, gpointer data)
{
    g_assert_cmpuint(row, <, count_rows(data));
    g_assert_cmpint(column, <, count_columns(data));
    n_questions++;
    if (!parts) {
        g_string_printf(out->text, "%zu:%d", row + 1, column + 1);
        out->style = row == 3 ? MG_SHEET_CHOSEN | MG_SHEET_STRONG : row == 5 ? MG_SHEET_STRUCK : 0;
        return;
    }
    char **part = parts->pdata[row];
    if (column == TOTAL) {
        double total = g_ascii_strtod(part[PRICE], NULL) * g_ascii_strtod(part[DEMAND], NULL);
        g_string_printf(out->text, "%.0f", total);
        out->bar = total / 100;
        return;
    }
    g_string_assign(out->text, part[column]);
    if (column != NAME && !is_number(part[column])) {
        out->style = MG_SHEET_ERROR;
        g_string_assign(out->tooltip, "Not a <number>");
    } else if (column != NAME && *part[column] == '-') {
        out->style = MG_SHEET_WARNING;
    }
}

static void edit(const MgSheetEdit *edits, gsize n_edits, MgSheetGesture gesture, gpointer data)
{
    static const char *const gestures[] = {"type", "paste", "cut", "clear", "fill"};
    for (const MgSheetEdit *one = edits; one < edits + n_edits; one++) {
        g_assert_cmpint(one->column, <, TOTAL);
        while (one->row >= parts->len)
            g_ptr_array_add(parts, g_strsplit("||", "|", -1));
        char **part = parts->pdata[one->row];
        g_free(part[one->column]);
        part[one->column] = g_strdup(one->text);
    }
    g_print("%s %zu\n", gestures[gesture], n_edits);
}

static gboolean take_paste(const char *text, gpointer data)
{
    if (!g_str_has_prefix(text, "Item\t"))
        return FALSE;
    g_print("import\n");
    return TRUE;
}

static void paste_clipped(gsize n_cells, gpointer data)
{
    g_print("clipped %zu\n", n_cells);
}

static void header_clicked(int column, gpointer data)
{
    sorted_by = column;
    mg_sheet_reload(sheet);
    g_print("header %d\n", column);
}

static void row_activated(gsize row, gpointer data)
{
    g_print("activated %zu\n", row);
}

static void on_action(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const char *name = g_action_get_name(G_ACTION(action));
    if (g_str_equal(name, "empty")) {
        g_ptr_array_set_size(parts, 0);
        mg_sheet_refresh(sheet);
    }
    g_print("%s %zu\n", name, g_str_equal(name, "count") ? n_questions : 0);
}

static void add_action(GtkApplication *app, const char *name, const char *key)
{
    g_autofree char *detailed = g_strconcat("app.", name, NULL);
    g_action_map_add_action_entries(G_ACTION_MAP(app), &(GActionEntry){name, on_action}, 1, NULL);
    gtk_application_set_accels_for_action(app, detailed, (const char *[]){key, NULL});
}

static void on_activate(GtkApplication *app)
{
    static const MgSheetSource source = {
        count_rows,
        count_columns,
        get_column,
        get_cell,
        .edit = edit,
        .take_paste = take_paste,
        .paste_clipped = paste_clipped,
        .header_clicked = header_clicked,
        .row_activated = row_activated,
    };
    sheet = MG_SHEET(mg_sheet_new("Table", &source, NULL));
    mg_sheet_set_new_row(sheet, parts ? "Add an item…" : NULL);
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append(menu, "Delete Everything", "app.empty");
    mg_sheet_set_extra_menu(sheet, G_MENU_MODEL(menu));
    add_action(app, "undo", "<Control>z");
    add_action(app, "empty", "F8");
    add_action(app, "count", "F9");

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", sheet, "vexpand", TRUE, NULL));
    gtk_box_append(GTK_BOX(box), gtk_button_new_with_label("Elsewhere"));
    gtk_window_present(g_object_new(GTK_TYPE_APPLICATION_WINDOW, "application", app, "title",
                                    "Sheet", "default-width", 520, "default-height", 360, "child",
                                    box, NULL));
}

int main(int argc, char **argv)
{
    static const char *const rows[] = {"Pump|12|5", "Valve|14|4", "Radar|75|1"};
    if (argc == 4) {
        grid_rows = strtoul(argv[2], NULL, 10);
        grid_columns = (int)strtol(argv[3], NULL, 10);
    } else {
        parts = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
        for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
            g_ptr_array_add(parts, g_strsplit(rows[i], "|", -1));
    }
    g_autoptr(AdwApplication) app = adw_application_new(NULL, G_APPLICATION_NON_UNIQUE);
    g_signal_connect(app, "activate", G_CALLBACK(on_activate), NULL);
    return g_application_run(G_APPLICATION(app), 0, NULL);
}

#include "dialogs/import/mg-import-table.h"

#include "dialogs/import/mg-choice.h"
#include "models/mg-model.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    ROLE_ROW,
    HEADER_ROW,
    RULE_ROW,
    FIRST_CELL_ROW,
    CELL_CHARACTERS = 22,
};

typedef struct {
    char *label;
    const char *plain_title; /* what it is when it has no role */
} Column;

struct _MgImportTable {
    AdwBin parent_instance;
    MgReadOptions *options;
    GtkGrid *grid;
    GArray *columns;
};

G_DEFINE_FINAL_TYPE(MgImportTable, mg_import_table, ADW_TYPE_BIN)

static guint changed_signal;

static const char *role_in(const char *entry)
{
    const char *equals = strrchr(entry, '=');
    return equals && equals[1] ? equals + 1 : NULL;
}

static void on_role_chosen(GtkWidget *choice, const char *role, gpointer data)
{
    MgImportTable *self = data;
    int index = 0;
    gtk_grid_query_child(self->grid, choice, &index, NULL, NULL, NULL);
    mg_read_options_map(self->options, g_array_index(self->columns, Column, index).label, role);
    g_signal_emit(self, changed_signal, 0);
}

gboolean mg_import_table_prune_map(MgImportTable *self)
{
    g_autoptr(GStrvBuilder) entries = g_strv_builder_new();
    gboolean any_dropped = FALSE;
    for (GStrv entry = self->options->map; entry && *entry; entry++) {
        gboolean is_found = self->columns->len == 0;
        for (guint i = 0; i < self->columns->len; i++)
            is_found |=
                mg_map_entry_is_about(*entry, g_array_index(self->columns, Column, i).label);
        if (is_found)
            g_strv_builder_add(entries, *entry);
        any_dropped |= !is_found;
    }
    g_strfreev(self->options->map);
    self->options->map = g_strv_builder_end(entries);
    return any_dropped;
}

static GtkWidget *make_role_choice(MgImportTable *self, const Column *column)
{
    static const char *const first[][2] = {{"item", N_("Item name")},
                                           {"unit_cost", N_("Unit cost")}};
    static const char *const last[][2] = {
        {"x", N_("Level (x)")},           {"option", N_("Option name")}, {"f", N_("Loss (f)")},
        {"g", N_("Total cost (g)")},      {"min", N_("Minimum")},        {"max", N_("Maximum")},
        {"current", N_("Today’s level")}, {"group", N_("Group")},
    };
    g_autofree char *name = g_strdup_printf(_("Role of %s"), column->label);
    GtkWidget *choice = mg_choice_new(name, column->plain_title, on_role_chosen, self);
    for (gsize i = 0; i < G_N_ELEMENTS(first); i++)
        mg_choice_add(choice, first[i][0], _(first[i][1]));
    for (const MgModel *const *model = mg_model_list(); *model; model++)
        for (int i = 0; i < (*model)->n_inputs; i++)
            mg_choice_add(choice, (*model)->inputs[i].key, _((*model)->inputs[i].header));
    for (gsize i = 0; i < G_N_ELEMENTS(last); i++)
        mg_choice_add(choice, last[i][0], _(last[i][1]));
    return choice;
}

static const char *plain_title_of(const MgPreviewColumn *column)
{
    return column->is_level ? _("One level") : column->is_item ? _("One item") : _("Other");
}

static gboolean has_same_columns(const MgImportTable *self, const GArray *columns)
{
    gboolean same = self->grid && self->columns->len == columns->len;
    for (guint i = 0; same && i < columns->len; i++) {
        const Column *shown = &g_array_index(self->columns, Column, i);
        const MgPreviewColumn *column = &g_array_index(columns, MgPreviewColumn, i);
        same = g_str_equal(shown->label, column->label) &&
               g_str_equal(shown->plain_title, plain_title_of(column));
    }
    return same;
}

static void make_grid(MgImportTable *self, const GArray *columns)
{
    self->grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 8, "margin-start",
                              12, "margin-end", 12, "margin-top", 12, "margin-bottom", 12, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->grid));
    g_array_set_size(self->columns, 0);
    for (guint i = 0; i < columns->len; i++) {
        const MgPreviewColumn *source = &g_array_index(columns, MgPreviewColumn, i);
        Column column = {g_strdup(source->label), plain_title_of(source)};
        g_array_append_val(self->columns, column);
        GtkWidget *choice = make_role_choice(self, &column);
        gtk_widget_set_size_request(choice, 132, -1);
        gtk_grid_attach(self->grid, choice, (int)i, ROLE_ROW, 1, 1);
    }
}

static void add_cell(MgImportTable *self, int column, int row, const char *text, gboolean at_right,
                     const char *style)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", at_right ? 1.0 : 0.0,
                     "single-line-mode", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars",
                     (int)MIN(g_utf8_strlen(text, -1), CELL_CHARACTERS), "max-width-chars",
                     CELL_CHARACTERS, "margin-start", 10, "margin-end", 10, NULL);
    gtk_widget_add_css_class(label, style);
    gtk_grid_attach(self->grid, label, column, row, 1, 1);
}

static void show_column(MgImportTable *self, int index, const MgPreviewColumn *column,
                        gboolean marks_faults)
{
    /* The user's choice stays in view even while the model has no use for it. */
    const char *role = column->role;
    for (GStrv entry = self->options->map; entry && *entry; entry++)
        role = mg_map_entry_is_about(*entry, column->label) ? role_in(*entry) : role;
    mg_choice_select(gtk_grid_get_child_at(self->grid, index, ROLE_ROW), role);

    gboolean is_used = role || column->is_level || column->is_item;
    gboolean needs_numbers = is_used && !mg_column_holds_text(role);
    gboolean at_right = needs_numbers || column->numbers != 0;
    add_cell(self, index, HEADER_ROW, column->label, at_right, "heading");
    for (guint i = 0; i < column->cells->len; i++) {
        gboolean is_fault = marks_faults && needs_numbers && !(column->numbers >> i & 1);
        add_cell(self, index, FIRST_CELL_ROW + (int)i, column->cells->pdata[i], at_right,
                 is_fault  ? "error"
                 : is_used ? "numeric"
                           : "dim-label");
    }
}

void mg_import_table_show(MgImportTable *self, const MgPreview *preview)
{
    /* Keeping the lists keeps the keyboard focus. */
    if (!has_same_columns(self, preview->columns))
        make_grid(self, preview->columns);
    while (gtk_grid_get_child_at(self->grid, 0, HEADER_ROW))
        gtk_grid_remove_row(self->grid, HEADER_ROW);
    if (preview->columns->len == 0)
        return;

    int n_columns = (int)preview->columns->len;
    gtk_grid_attach(self->grid, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), 0, RULE_ROW,
                    n_columns, 1);
    gboolean has_labels = g_array_index(preview->columns, MgPreviewColumn, n_columns - 1).is_item;
    for (int i = 0; i < n_columns; i++)
        show_column(self, i, &g_array_index(preview->columns, MgPreviewColumn, i),
                    i > 0 || !has_labels);
}

static void clear_column(gpointer data)
{
    g_free(((Column *)data)->label);
}

static void mg_import_table_finalize(GObject *object)
{
    g_array_unref(MG_IMPORT_TABLE(object)->columns);
    G_OBJECT_CLASS(mg_import_table_parent_class)->finalize(object);
}

static void mg_import_table_class_init(MgImportTableClass *class)
{
    G_OBJECT_CLASS(class)->finalize = mg_import_table_finalize;
    changed_signal = g_signal_new("changed", MG_TYPE_IMPORT_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void mg_import_table_init(MgImportTable *self)
{
    self->columns = g_array_new(FALSE, FALSE, sizeof(Column));
    g_array_set_clear_func(self->columns, clear_column);
}

MgImportTable *mg_import_table_new(MgReadOptions *options)
{
    MgImportTable *self = g_object_new(MG_TYPE_IMPORT_TABLE, NULL);
    self->options = options;
    return self;
}

#include "dialogs/import/mg-import-cells.h"

#include "common/mg-widgets.h"
#include "dialogs/import/mg-import-template.h"
#include "io/read/mg-finding.h"
#include "sheet/mg-sheet.h"

#include <glib/gi18n-lib.h>

struct _MgImportCells {
    GtkBox parent_instance;
    MgSheet *sheet;
    GtkWidget *use, *forget;

    MgReadOptions *options;
    GArray *rows; /* of MgPreviewRow */
    int n_columns;
    MgCellRange table;
    guint32 n_header_rows;
};

G_DEFINE_FINAL_TYPE(MgImportCells, mg_import_cells, GTK_TYPE_BOX)

static guint changed_signal;

static const MgPreviewRow *row_at(const MgImportCells *self, gsize row)
{
    return &g_array_index(self->rows, MgPreviewRow, row);
}

static gsize count_rows(gpointer data)
{
    const MgImportCells *self = data;
    return self->rows ? self->rows->len : 0;
}

static int count_columns(gpointer data)
{
    return MAX(((MgImportCells *)data)->n_columns, 1);
}

static void get_column(int column, MgSheetColumn *out, gpointer data)
{
    g_string_assign(out->title, mg_column_letters((guint32)column).text);
}

static void get_cell(gsize row, int column, MgSheetCell *out, gpointer data)
{
    const MgImportCells *self = data;
    const MgPreviewRow *shown = row_at(self, row);
    MgCellRange table = self->table;
    if ((guint)column < shown->cells->len)
        g_string_assign(out->text, shown->cells->pdata[column]);
    if (table.first_row == 0)
        return;
    gboolean is_inside = shown->number >= table.first_row && shown->number <= table.last_row &&
                         (guint32)column >= table.first_column &&
                         (guint32)column <= table.last_column;
    if (is_inside && shown->number - table.first_row < self->n_header_rows)
        out->style = MG_SHEET_STRONG | MG_SHEET_CHOSEN;
    else if (!is_inside || !shown->is_item)
        out->style = MG_SHEET_DIM;
}

static gsize get_row_number(gsize row, gpointer data)
{
    return row_at(data, row)->number;
}

/* One row is the header of a table that goes on to the end, and one cell its corner. A selection
 * down to the last row is open too, so that it suits a longer file next month. */
static MgCellRange read_selection(MgImportCells *self)
{
    MgSheetRange cells = mg_sheet_get_selection(self->sheet);
    gsize last = cells.row + cells.n_rows - 1;
    return (MgCellRange){
        row_at(self, cells.row)->number,
        cells.n_rows == 1 || last + 1 == self->rows->len ? G_MAXUINT32 : row_at(self, last)->number,
        (guint32)cells.column,
        cells.n_rows == 1 && cells.n_columns == 1 ? G_MAXUINT32
                                                  : (guint32)(cells.column + cells.n_columns - 1)};
}

static void on_selection_changed(gpointer data)
{
    MgImportCells *self = data;
    gboolean has_cells = mg_sheet_get_selection(self->sheet).n_rows > 0;
    gtk_widget_set_sensitive(self->use, has_cells);
    if (!has_cells)
        return;
    MgCellRange range = read_selection(self);
    gboolean is_corner = range.last_column == G_MAXUINT32;
    range.last_row = MIN(range.last_row, row_at(self, self->rows->len - 1)->number);
    g_autofree char *cells =
        is_corner
            ? g_strdup_printf("%s%u", mg_column_letters(range.first_column).text, range.first_row)
            : mg_cell_range_to_text(range);
    g_autofree char *label =
        g_strdup_printf(is_corner ? _("Read from %s On") : _("Read %s"), cells);
    gtk_button_set_label(GTK_BUTTON(self->use), label);
}

static void on_use(MgImportCells *self)
{
    g_free(self->options->range);
    self->options->range = mg_cell_range_to_text(read_selection(self));
    g_signal_emit(self, changed_signal, 0);
}

static void on_forget(MgImportCells *self)
{
    g_clear_pointer(&self->options->range, g_free);
    g_signal_emit(self, changed_signal, 0);
}

void mg_import_cells_show(MgImportCells *self, const MgPreview *preview, MgReadOptions *options)
{
    self->options = options;
    g_clear_pointer(&self->rows, g_array_unref);
    self->rows = g_array_ref(preview->rows);
    self->table = preview->table;
    self->n_header_rows = (guint32)preview->header_rows;
    self->n_columns = 0;
    for (guint i = 0; i < self->rows->len; i++)
        self->n_columns = MAX(self->n_columns, (int)row_at(self, i)->cells->len);
    mg_sheet_reload(self->sheet);
    on_selection_changed(self);
    gtk_widget_set_visible(self->forget, options->range != NULL);
}

static void mg_import_cells_finalize(GObject *object)
{
    g_clear_pointer(&MG_IMPORT_CELLS(object)->rows, g_array_unref);
    G_OBJECT_CLASS(mg_import_cells_parent_class)->finalize(object);
}

static void mg_import_cells_class_init(MgImportCellsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = mg_import_cells_finalize;
    changed_signal = mg_import_class_add_signal(class, "changed", FALSE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    mg_import_class_set_template(class, "mg-import-cells");
    gtk_widget_class_bind_template_child(widget_class, MgImportCells, sheet);
    gtk_widget_class_bind_template_child(widget_class, MgImportCells, use);
    gtk_widget_class_bind_template_child(widget_class, MgImportCells, forget);
    gtk_widget_class_bind_template_callback(widget_class, on_use);
    gtk_widget_class_bind_template_callback(widget_class, on_forget);
}

static void mg_import_cells_init(MgImportCells *self)
{
    static const MgSheetSource source = {count_rows,
                                         count_columns,
                                         get_column,
                                         get_cell,
                                         .selection_changed = on_selection_changed,
                                         .get_row_number = get_row_number};
    g_type_ensure(MG_TYPE_SHEET);
    mg_widget_init_template(self);
    mg_sheet_set_source(self->sheet, &source, self);
}

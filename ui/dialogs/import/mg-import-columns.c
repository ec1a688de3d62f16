#include "dialogs/import/mg-import-columns.h"

#include "base/mg-format.h"
#include "dialogs/import/mg-choice.h"
#include "dialogs/import/mg-import-template.h"
#include "io/read/mg-finding.h"
#include "io/read/mg-layout.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    ROLE_ROW,
    HEADER_ROW,
    RULE_ROW,
    FIRST_CELL_ROW,
    CELL_CHARACTERS = 22,
    MOST_COLUMNS = 40, /* without a role */
    FEWEST_PERIODS = 3,
};

struct _MgImportColumns {
    GtkBox parent_instance;
    GtkGrid *grid;
    GtkWidget *history;
    MgChoice *first_period, *last_period;

    MgReadOptions *options;
    GArray *columns;   /* of MgPreviewColumn */
    GArray *shown;     /* of guint: each grid column's place among them */
    guint first, last; /* the places of the history's ends; `last` is 0 if there is none */
    gboolean is_found; /* by the reader, which would find it again unless told not to */
};

G_DEFINE_FINAL_TYPE(MgImportColumns, mg_import_columns, GTK_TYPE_BOX)

static guint changed_signal;

static const MgPreviewColumn *column_at(const MgImportColumns *self, guint place)
{
    return &g_array_index(self->columns, MgPreviewColumn, place);
}

static gboolean is_in_history(const MgImportColumns *self, guint place)
{
    return self->last > 0 && place >= self->first && place <= self->last;
}

static void on_role_chosen(MgChoice *choice, const char *role, MgImportColumns *self)
{
    int index = 0;
    gtk_grid_query_child(self->grid, GTK_WIDGET(choice), &index, NULL, NULL, NULL);
    mg_read_options_map(self->options,
                        column_at(self, g_array_index(self->shown, guint, index))->label, role);
    g_signal_emit(self, changed_signal, 0);
}

static void offer_role(MgChoice *choice, const MgRole *role)
{
    mg_choice_add(choice, role->key,
                  g_str_equal(role->key, MG_KEY_F) ? _("Result to lower") : _(role->header));
}

/* What the model reads comes first. */
static void offer_roles(MgChoice *choice, const MgModel *model)
{
    offer_role(choice, mg_role_find(MG_KEY_ITEM));
    offer_role(choice, mg_role_find(MG_KEY_UNIT_COST));
    for (int i = 0; model && i < model->n_inputs; i++)
        offer_role(choice, mg_role_find(model->inputs[i].key));
    for (const MgRole *role = mg_role_list(); role->key; role++)
        offer_role(choice, role);
}

/* The user's choice stays in view even while the model has no use for it. */
static const char *find_role(const MgImportColumns *self, const MgPreviewColumn *column)
{
    const char *role = column->role;
    for (GStrv entry = self->options->map; entry && *entry; entry++) {
        const char *equals = strrchr(*entry, '=');
        if (equals && mg_map_entry_is_about(*entry, column->label))
            role = equals[1] ? equals + 1 : NULL;
    }
    return role;
}

/* The lists are used again, which keeps the keyboard's focus. */
static void show_role(MgImportColumns *self, int index, guint place, const MgModel *model)
{
    MgChoice *choice = MG_CHOICE(gtk_grid_get_child_at(self->grid, index, ROLE_ROW));
    if (!choice) {
        choice = g_object_new(MG_TYPE_CHOICE, "width-request", 140, NULL);
        g_signal_connect(choice, "chosen", G_CALLBACK(on_role_chosen), self);
        gtk_grid_attach(self->grid, GTK_WIDGET(choice), index, ROLE_ROW, 1, 1);
    }
    const MgPreviewColumn *column = column_at(self, place);
    g_autofree char *title = g_strdup_printf(_("Role of %s"), column->label);
    g_object_set(choice, "title", title, NULL);
    mg_choice_clear(choice);
    mg_choice_add(choice, NULL,
                  is_in_history(self, place)
                      ? (place == self->first ? _("First period") : _("Last period"))
                  : column->is_level ? _("One level")
                  : column->is_item  ? _("One item")
                                     : _("Other"));
    offer_roles(choice, model);
    mg_choice_select(choice, find_role(self, column));
}

static void add_cell(MgImportColumns *self, int column, int row, const char *text,
                     gboolean at_right, const char *style)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", at_right ? 1.0 : 0.0,
                     "single-line-mode", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars",
                     (int)MIN(g_utf8_strlen(text, -1), CELL_CHARACTERS), "max-width-chars",
                     CELL_CHARACTERS, "margin-start", 10, "margin-end", 10, NULL);
    gtk_widget_add_css_class(label, style);
    gtk_grid_attach(self->grid, label, column, row, 1, 1);
}

static void show_cells(MgImportColumns *self, int index, guint place, gboolean marks_faults)
{
    const MgPreviewColumn *column = column_at(self, place);
    const char *role = find_role(self, column);
    gboolean is_used = role || column->is_level || column->is_item || is_in_history(self, place);
    gboolean needs_numbers = is_used && !mg_column_holds_text(role);
    gboolean at_right = needs_numbers || column->numbers != 0;
    /* A bound may be a percentage, and some roles are yes or no. */
    const MgRole *known = mg_role_find(role);
    marks_faults &= needs_numbers &&
                    !(known && (known->flags & MG_ROLE_ANY_MODEL) && known->unit != MG_UNIT_MONEY);
    add_cell(self, index, HEADER_ROW, column->label, at_right, "heading");
    for (guint i = 0; i < column->cells->len; i++) {
        gboolean is_fault = marks_faults && !(column->numbers >> i & 1);
        add_cell(self, index, FIRST_CELL_ROW + (int)i, column->cells->pdata[i], at_right,
                 is_fault  ? "error"
                 : is_used ? "numeric"
                           : "dim-label");
    }
}

static void show_grid(MgImportColumns *self, const MgModel *model)
{
    g_array_set_size(self->shown, 0);
    guint n_plain = 0;
    for (guint place = 0; place < self->columns->len; place++)
        if (is_in_history(self, place)
                ? place == self->first || place == self->last
                : find_role(self, column_at(self, place)) || n_plain++ < MOST_COLUMNS ||
                      place + FEWEST_PERIODS >= self->columns->len)
            g_array_append_val(self->shown, place);
    int count = (int)self->shown->len;
    while (gtk_grid_get_child_at(self->grid, 0, HEADER_ROW))
        gtk_grid_remove_row(self->grid, HEADER_ROW);
    while (gtk_grid_get_child_at(self->grid, count, ROLE_ROW))
        gtk_grid_remove_column(self->grid, count);
    if (count == 0)
        return;

    gtk_grid_attach(self->grid, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), 0, RULE_ROW, count,
                    1);
    gboolean has_labels = column_at(self, self->columns->len - 1)->is_item;
    for (int i = 0; i < count; i++) {
        show_role(self, i, g_array_index(self->shown, guint, i), model);
        show_cells(self, i, g_array_index(self->shown, guint, i), i > 0 || !has_labels);
    }
}

/* A table that just stops looks as if its other rows had been lost. */
static void show_more_rows(MgImportColumns *self, gsize count)
{
    if (count == 0 || self->shown->len == 0)
        return;
    g_autofree char *text = g_strdup_printf(ngettext("and %s more row", "and %s more rows", count),
                                            mg_format((double)count).text);
    add_cell(self, 0, FIRST_CELL_ROW + (int)column_at(self, 0)->cells->len, text, FALSE,
             "dim-label");
}

static gboolean may_be_period(const MgImportColumns *self, guint place)
{
    const MgPreviewColumn *column = column_at(self, place);
    gboolean is_blank = TRUE;
    for (guint i = 0; i < column->cells->len; i++)
        is_blank &= !*(const char *)column->cells->pdata[i];
    return is_in_history(self, place) || (!column->role && (column->numbers || is_blank));
}

static guint find_label(const MgImportColumns *self, const char *label)
{
    guint place = 0;
    while (!g_str_equal(column_at(self, place)->label, label))
        place++;
    return place;
}

static void set_history(MgImportColumns *self, guint first, guint last)
{
    if (self->is_found || last > first)
        mg_read_options_answer(self->options, "periods", last > first ? NULL : "other");
    g_free(self->options->history);
    self->options->history = last > first ? g_strconcat(column_at(self, first)->label, ":",
                                                        column_at(self, last)->label, NULL)
                                          : NULL;
    g_signal_emit(self, changed_signal, 0);
}

static void on_first_period(MgImportColumns *self, const char *label)
{
    guint first = label ? find_label(self, label) : 0;
    guint last = label ? MAX(first, self->last) : 0;
    while (label && self->last <= first && last + 1 < self->columns->len &&
           may_be_period(self, last + 1))
        last++;
    set_history(self, first, last);
}

static void on_last_period(MgImportColumns *self, const char *label)
{
    set_history(self, self->first, find_label(self, label));
}

static void find_history(MgImportColumns *self, const char *history)
{
    self->first = self->last = 0;
    for (guint first = 0; history && first < self->columns->len && !self->last; first++) {
        gsize length = strlen(column_at(self, first)->label);
        if (g_ascii_strncasecmp(history, column_at(self, first)->label, length) != 0 ||
            history[length] != ':')
            continue;
        self->first = first;
        for (guint last = first + 1; last < self->columns->len; last++)
            if (g_ascii_strcasecmp(history + length + 1, column_at(self, last)->label) == 0)
                self->last = last;
    }
}

static void show_history(MgImportColumns *self, const MgModel *model)
{
    mg_choice_clear(self->first_period);
    mg_choice_clear(self->last_period);
    mg_choice_add(self->first_period, NULL, _("None"));
    guint n_periods = 0;
    for (guint place = 0; place < self->columns->len; place++) {
        const char *label = column_at(self, place)->label;
        if (!may_be_period(self, place))
            continue;
        n_periods++;
        if (place + 1 < self->columns->len && may_be_period(self, place + 1))
            mg_choice_add(self->first_period, label, label);
        if (place > self->first)
            mg_choice_add(self->last_period, label, label);
    }
    mg_choice_select(self->first_period, self->last ? column_at(self, self->first)->label : NULL);
    if (self->last)
        mg_choice_select(self->last_period, column_at(self, self->last)->label);
    gtk_widget_set_visible(GTK_WIDGET(self->last_period), self->last > 0);
    gboolean may_be_parts =
        !model || model->n_inputs == 0 || mg_model_takes(model, MG_KEY_DEMAND_RATE);
    gtk_widget_set_visible(self->history,
                           self->last > 0 || (may_be_parts && n_periods >= FEWEST_PERIODS));
}

void mg_import_columns_show(MgImportColumns *self, const MgPreview *preview, MgReadOptions *options,
                            const char *history)
{
    self->options = options;
    g_clear_pointer(&self->columns, g_array_unref);
    self->columns = g_array_ref(preview->columns);
    self->is_found = preview->history != NULL;
    find_history(self, self->is_found ? preview->history : history);
    show_grid(self, mg_model_find(preview->model));
    show_more_rows(self, preview->n_more_rows);
    show_history(self, mg_model_find(preview->model));
}

static void mg_import_columns_finalize(GObject *object)
{
    MgImportColumns *self = MG_IMPORT_COLUMNS(object);
    g_clear_pointer(&self->columns, g_array_unref);
    g_array_unref(self->shown);
    G_OBJECT_CLASS(mg_import_columns_parent_class)->finalize(object);
}

static void mg_import_columns_class_init(MgImportColumnsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = mg_import_columns_finalize;
    changed_signal = mg_import_class_add_signal(class, "changed", FALSE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    mg_import_class_set_template(class, "mg-import-columns");
    gtk_widget_class_bind_template_child(widget_class, MgImportColumns, grid);
    gtk_widget_class_bind_template_child(widget_class, MgImportColumns, history);
    gtk_widget_class_bind_template_child(widget_class, MgImportColumns, first_period);
    gtk_widget_class_bind_template_child(widget_class, MgImportColumns, last_period);
    gtk_widget_class_bind_template_callback(widget_class, on_first_period);
    gtk_widget_class_bind_template_callback(widget_class, on_last_period);
}

static void mg_import_columns_init(MgImportColumns *self)
{
    self->shown = g_array_new(FALSE, FALSE, sizeof(guint));
    g_type_ensure(MG_TYPE_CHOICE);
    gtk_widget_init_template(GTK_WIDGET(self));
}

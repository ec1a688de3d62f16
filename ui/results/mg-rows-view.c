#include "results/mg-rows-view.h"

#include "common/mg-precision.h"
#include "common/mg-widgets.h"

enum {
    SAMPLED_ITEMS = 500,
    SAMPLED_LEVELS = 20,
    SIX_FIGURES = 100000,
};

enum {
    PROP_LABEL = 1
};

enum {
    ROW_SELECTED,
    ROW_ACTIVATED,
    ICON_CLICKED,
    N_SIGNALS
};

struct _MgRowsView {
    MgPane parent_instance;
    MgSheet *sheet;
    MgDecorateFunc decorate;
    gpointer decorate_data;

    MgRows *rows;
    MgStudy *study; /* that the rows borrow */
    char *columns_key;
    MgProblem *measured; /* that the precisions are of */
    MgPrecision cost, result;
    GArray *inputs; /* an MgPrecision for each column of the items */
    MgItemId followed;
    GArray *parts; /* of gsize: in the list's order, if its rows are the sites of parts */
};

G_DEFINE_FINAL_TYPE(MgRowsView, mg_rows_view, MG_TYPE_PANE)

static guint signals[N_SIGNALS];

static MgItemList *get_list(MgRowsView *self)
{
    return mg_workspace_get_list(mg_pane_get_workspace(self));
}

static gsize count_rows(gpointer data)
{
    MgRowsView *self = data;
    if (!self->rows)
        return 0;
    if (!self->rows->is_by_item)
        return self->rows->n_rows;
    return self->rows->n_totals +
           (self->parts ? self->parts->len : mg_item_list_count(get_list(self)));
}

static int count_columns(gpointer data)
{
    const MgRowsView *self = data;
    return self->rows ? (int)self->rows->columns->len : 0;
}

static gboolean is_item(const MgRowsView *self, gsize row)
{
    return self->rows->is_by_item && row >= self->rows->n_totals;
}

/* The row at that position of the sheet, or -1 for an item that the study does not have. */
static gssize find_row(MgRowsView *self, gsize position)
{
    if (!is_item(self, position))
        return (gssize)position;
    position -= self->rows->n_totals;
    gssize item =
        !self->parts
            ? mg_item_list_get_row_in(get_list(self), position, self->study->problem->items)
        : position < self->parts->len ? (gssize)g_array_index(self->parts, gsize, position)
                                      : -1;
    return item < 0 ? -1 : item + (gssize)self->rows->n_totals;
}

static void get_column(int index, MgSheetColumn *out, gpointer data)
{
    MgRowsView *self = data;
    const MgRowsColumn *column = mg_rows_column(self->rows, (gsize)index);
    g_string_assign(out->title, column->title);
    g_string_assign(out->tooltip, column->help ? column->help : "");
    out->symbol = column->symbol;
    out->symbol_yields = column->style == MG_STYLE_QUOTIENT;
    out->numeric = column->style != MG_STYLE_TEXT;
    out->has_bars = column->has_bars;
    out->has_icons = column->has_icons;
    out->sort = mg_workspace_get_sort(mg_pane_get_workspace(self), self, column->field);
}

static MgNumberText format_size(const MgRowsView *self, const MgRowsColumn *column, double number)
{
    const MgRowsColumn plain = {.style = column->style, .decimals = column->decimals};
    if (column->style == MG_STYLE_AS_TYPED && (guint)column->field < self->inputs->len)
        return mg_precision_format(g_array_index(self->inputs, MgPrecision, column->field), number,
                                   TRUE);
    if (column->style == MG_STYLE_QUOTIENT)
        return mg_format_digits(number, 3);
    if (column->decimals >= 0 ||
        (column->style != MG_STYLE_COST && column->style != MG_STYLE_FIGURE))
        return mg_rows_format(&plain, number);
    MgPrecision precision = column->style == MG_STYLE_COST ? self->cost : self->result;
    MgPoint total = self->study->efficient->plan->total;
    double largest =
        column->is_total ? fabs(column->style == MG_STYLE_COST ? total.g : total.f) : 0;
    return MAX(largest, fabs(number)) >= SIX_FIGURES || precision.largest >= SIX_FIGURES
               ? mg_format_fixed(number, 0)
               : mg_precision_format(precision, number, FALSE);
}

static MgNumberText format(const MgRowsView *self, const MgRowsColumn *column, double number)
{
    if (isnan(number) || (column->is_signed && number == 0))
        return (MgNumberText){""};
    return column->is_signed ? mg_format_signed(number, format_size(self, column, fabs(number)))
                             : format_size(self, column, number);
}

static void get_cell(gsize position, int index, MgSheetCell *out, gpointer data)
{
    MgRowsView *self = data;
    gssize row = find_row(self, position);
    if (row < 0)
        return;
    const MgRowsColumn *column = mg_rows_column(self->rows, (gsize)index);
    MgCell cell = mg_rows_get(self->rows, (gsize)row, (gsize)index);
    g_autofree char *words = mg_rows_spell(self->rows, (gsize)row, (gsize)index);
    g_string_assign(out->text, words       ? words
                               : cell.text ? cell.text
                                           : format(self, column, cell.number).text);
    if (self->decorate)
        self->decorate(self->rows, (gsize)row, column, out, self->decorate_data);
    if (mg_document_get_error(mg_pane_get_document(self)))
        out->style = MG_SHEET_DIM | (out->style & (MG_SHEET_OFFERED | MG_SHEET_COMPARED));
}

/* A number, or else the text that is shown, which then stands in `text`. */
static MgCell get_content(const MgRows *rows, gsize row, gsize column, GString *text)
{
    MgCell cell = mg_rows_get(rows, row, column);
    g_autofree char *words = mg_cell_is_number(cell) ? NULL : mg_rows_spell(rows, row, column);
    g_string_assign(text, words ? words : cell.text ? cell.text : "");
    return mg_cell_is_number(cell) ? cell : mg_cell_text(text->str);
}

static gboolean get_value(gsize position, int index, GString *out, gpointer data)
{
    MgRowsView *self = data;
    gssize row = find_row(self, position);
    MgCell cell =
        row < 0 ? mg_cell_blank() : get_content(self->rows, (gsize)row, (gsize)index, out);
    if (mg_cell_is_number(cell))
        g_string_assign(out, mg_format_editable(cell.number).text);
    return mg_cell_is_number(cell);
}

static gsize get_row_number(gsize position, gpointer data)
{
    MgRowsView *self = data;
    gssize row = is_item(self, position) ? find_row(self, position) : -1;
    return row < 0 ? 0
                   : mg_rows_number_item(self->study->problem->items,
                                         (gsize)row - self->rows->n_totals);
}

static gboolean is_fresh(MgRowsView *self)
{
    return self->rows && self->study == mg_workspace_get_fresh_study(mg_pane_get_workspace(self));
}

typedef struct {
    const MgRows *rows;
    gsize column;
    GString *text;
} Sorting;

static MgCell get_sort_key(gsize row, gpointer data)
{
    const Sorting *sorting = data;
    const MgSites *sites = sorting->rows->study->problem->sites;
    gsize item = sites ? sites->part_of[row] : row;
    return get_content(sorting->rows, item + sorting->rows->n_totals, sorting->column,
                       sorting->text);
}

static void sort(int index, gpointer data)
{
    MgRowsView *self = data;
    g_autoptr(GString) text = g_string_new(NULL);
    if (is_fresh(self) && self->rows->is_by_item)
        mg_workspace_cycle_sort(mg_pane_get_workspace(self), self,
                                mg_rows_column(self->rows, (gsize)index)->field, get_sort_key,
                                &(Sorting){self->rows, (gsize)index, text});
}

gssize mg_rows_view_get_cursor(MgRowsView *self, const MgRowsColumn **column)
{
    gsize position = 0;
    int index = 0;
    if (!mg_sheet_get_cursor(self->sheet, &position, &index))
        return -1;
    if (column)
        *column = mg_rows_column(self->rows, (gsize)index);
    return find_row(self, position);
}

static void on_selection_changed(gpointer data)
{
    MgRowsView *self = data;
    gssize row = mg_rows_view_get_cursor(self, NULL);
    if (row < 0)
        return;
    if (is_item(self, (gsize)row)) {
        self->followed =
            mg_table_get_id(self->study->problem->items, (gsize)row - self->rows->n_totals);
        mg_workspace_select(mg_pane_get_workspace(self), self->followed);
    }
    g_signal_emit(self, signals[ROW_SELECTED], 0, (guint64)row);
}

static void on_row_activated(gsize position, gpointer self)
{
    if (is_fresh(self) && find_row(self, position) >= 0)
        g_signal_emit(self, signals[ROW_ACTIVATED], 0, (guint64)find_row(self, position));
}

static void on_icon_clicked(gsize position, int column, gpointer self)
{
    if (is_fresh(self) && find_row(self, position) >= 0)
        g_signal_emit(self, signals[ICON_CLICKED], 0, (guint64)find_row(self, position));
}

/* The decimals depend on the items and not on the goal, so they stand still under a drag. */
static void measure_figures(MgRowsView *self)
{
    const MgStudy *study = self->study;
    mg_replace(&self->measured, study->problem);
    self->cost = self->result = (MgPrecision){0};
    double sum = 0;
    gsize n_sampled = MIN(study->problem->n_items, SAMPLED_ITEMS);
    for (gsize item = 0; item < n_sampled; item++) {
        gsize count = mg_result_count_levels(study, item);
        for (gsize level = 0; level < MIN(count, SAMPLED_LEVELS); level++) {
            MgPoint point = mg_result_get_level(study, item, level);
            mg_precision_add(&self->cost, point.g);
            mg_precision_add(&self->result, point.f);
        }
        if (count)
            sum += MAX(fabs(mg_result_get_level(study, item, MIN(count - 1, 1)).f),
                       fabs(mg_result_get_level(study, item, count - 1).f));
    }
    const MgTable *items = study->problem->items;
    g_array_set_size(g_array_set_size(self->inputs, 0), (guint)mg_table_count_columns(items));
    for (int column = 0; column < mg_table_count_columns(items); column++)
        for (gsize item = 0; item < n_sampled; item++)
            mg_precision_add(&g_array_index(self->inputs, MgPrecision, column),
                             mg_table_get(items, item, column).number);
    if (sum > 0)
        self->result.largest = sum / (double)n_sampled;
}

static void follow_selection(MgRowsView *self)
{
    MgItemId selected = mg_workspace_get_selected(mg_pane_get_workspace(self));
    /* Totals must not be scrolled away unasked. */
    if (!self->rows || !is_item(self, 0) || selected == self->followed)
        return;
    self->followed = selected;
    gssize position = selected && !self->parts ? mg_item_list_find(get_list(self), selected) : -1;
    gssize part = self->parts ? mg_problem_find_owner(self->study->problem, selected, 0) : -1;
    for (guint i = 0; part >= 0 && i < self->parts->len; i++)
        position = g_array_index(self->parts, gsize, i) == (gsize)part ? (gssize)i : position;
    mg_sheet_set_cursor(self->sheet, position < 0 ? 0 : (gsize)position, -1);
}

static void take_rows(MgRowsView *self, MgRows *rows)
{
    g_clear_pointer(&self->rows, mg_rows_free);
    self->rows = rows;
    mg_replace(&self->study, rows ? rows->study : NULL);
    g_clear_pointer(&self->parts, g_array_unref);
    if (rows && rows->is_by_item && rows->study->problem->sites)
        self->parts = mg_item_list_order_parts(get_list(self), rows->study->problem->sites);
}

void mg_rows_view_show(MgRowsView *self, MgRows *rows)
{
    take_rows(self, rows);
    if (rows && self->measured != self->study->problem)
        measure_figures(self);

    g_autoptr(GString) key = g_string_new(NULL);
    g_string_printf(key, "%p", (void *)self->measured);
    for (int i = 0; i < count_columns(self); i++) {
        const MgRowsColumn *column = mg_rows_column(rows, (gsize)i);
        g_string_append_printf(
            key, "\t%s%d", column->title,
            mg_workspace_get_sort(mg_pane_get_workspace(self), self, column->field));
    }
    gboolean has_new_columns = g_strcmp0(key->str, self->columns_key) != 0;
    mg_set_text(&self->columns_key, key->str);
    (has_new_columns ? mg_sheet_reload : mg_sheet_refresh)(self->sheet);
    follow_selection(self);
}

void mg_rows_view_set_decorator(MgRowsView *self, MgDecorateFunc func, gpointer data)
{
    self->decorate = func;
    self->decorate_data = data;
}

const MgRows *mg_rows_view_get_rows(MgRowsView *self)
{
    return self->rows;
}

MgSheet *mg_rows_view_get_sheet(MgRowsView *self)
{
    return self->sheet;
}

static void mg_rows_view_set_property(GObject *object, guint id, const GValue *value,
                                      GParamSpec *spec)
{
    mg_widget_set_name(GTK_WIDGET(MG_ROWS_VIEW(object)->sheet), g_value_get_string(value));
}

static void mg_rows_view_finalize(GObject *object)
{
    MgRowsView *self = MG_ROWS_VIEW(object);
    take_rows(self, NULL);
    mg_unref(self->measured);
    g_array_unref(self->inputs);
    g_free(self->columns_key);
    G_OBJECT_CLASS(mg_rows_view_parent_class)->finalize(object);
}

static void mg_rows_view_class_init(MgRowsViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_rows_view_finalize;
    G_OBJECT_CLASS(class)->set_property = mg_rows_view_set_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_LABEL,
        g_param_spec_string("label", NULL, NULL, NULL, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
    static const char *const names[N_SIGNALS] = {"row-selected", "row-activated", "icon-clicked"};
    for (int i = 0; i < N_SIGNALS; i++)
        signals[i] = g_signal_new(names[i], MG_TYPE_ROWS_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_UINT64);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/results/mg-rows-view.ui");
    gtk_widget_class_bind_template_child(widget_class, MgRowsView, sheet);
}

static void mg_rows_view_init(MgRowsView *self)
{
    static const MgSheetSource source = {count_rows,
                                         count_columns,
                                         get_column,
                                         get_cell,
                                         get_value,
                                         .selection_changed = on_selection_changed,
                                         .header_clicked = sort,
                                         .row_activated = on_row_activated,
                                         .get_row_number = get_row_number,
                                         .icon_clicked = on_icon_clicked};
    g_type_ensure(MG_TYPE_SHEET);
    mg_widget_init_template(self);
    self->inputs = g_array_new(FALSE, TRUE, sizeof(MgPrecision));
    mg_sheet_set_source(self->sheet, &source, self);
}

#include "results/mg-result-table.h"

#include "common/mg-widgets.h"
#include "text/mg-words.h"

enum {
    SAMPLED_ITEMS = 500
};

typedef struct {
    int id;
    MgFigure figure;
    char *title;
    const char *tooltip;
} Column;

static const Column *column_at(const MgResultTable *table, int index)
{
    return &g_array_index(table->columns, Column, index);
}

static gsize count_rows(gpointer data)
{
    const MgResultTable *table = data;
    if (!table->study)
        return 0;
    return table->n_rows +
           (table->class->is_by_item ? mg_item_list_count(table->workspace->list) : 0);
}

static int count_columns(gpointer data)
{
    return (int)((const MgResultTable *)data)->columns->len;
}

static void get_column(int index, MgSheetColumn *out, gpointer data)
{
    const MgResultTable *table = data;
    const Column *column = column_at(table, index);
    g_string_assign(out->title, column->title);
    g_string_assign(out->tooltip, column->tooltip ? column->tooltip : "");
    out->numeric = column->figure != MG_FIGURE_TEXT;
    out->has_bars = table->class->is_by_item && column->figure == MG_FIGURE_COST;
    out->sort = mg_workspace_get_sort(table->workspace, table, column->id);
}

/* The study's item on that row of the sheet, or -1. */
static gssize find_item(const MgResultTable *table, gsize row)
{
    return row < table->n_rows
               ? -1
               : mg_item_list_get_row_in(table->workspace->list, row - table->n_rows,
                                         table->study->problem->items);
}

static double fill(const MgResultTable *table, gsize row, int index, MgSheetCell *out)
{
    int id = column_at(table, index)->id;
    if (!table->class->is_by_item)
        return table->class->fill(table, (gssize)row, id, out);
    if (row < table->n_rows)
        return table->class->fill(table, -1 - (gssize)row, id, out);
    gssize item = find_item(table, row);
    return item < 0 ? NAN : table->class->fill(table, item, id, out);
}

static MgNumberText format(const MgResultTable *table, MgFigure figure, double number)
{
    if (figure & MG_FIGURE_SIGNED)
        return number == 0 ? (MgNumberText){""}
                           : mg_format_signed(
                                 number, format(table, figure & ~MG_FIGURE_SIGNED, fabs(number)));
    if (figure == MG_FIGURE_QUOTIENT)
        return mg_format_digits(number, 3);
    if (figure == MG_FIGURE_COUNT)
        return mg_format(number);
    return mg_precision_format(figure == MG_FIGURE_COST ? table->cost : table->result, number,
                               FALSE);
}

static void get_cell(gsize row, int index, MgSheetCell *out, gpointer data)
{
    const MgResultTable *table = data;
    double number = fill(table, row, index, out);
    if (!isnan(number) && !out->text->len)
        g_string_assign(out->text, format(table, column_at(table, index)->figure, number).text);
    if (mg_document_get_error(table->workspace->document))
        out->style = MG_SHEET_DIM;
}

static gboolean get_value(gsize row, int index, GString *out, gpointer table)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) tooltip = g_string_new(NULL);
    double number = fill(table, row, index, &(MgSheetCell){text, tooltip});
    g_string_append(out, isnan(number) ? text->str : mg_format_editable(number).text);
    return !isnan(number);
}

typedef struct {
    const MgResultTable *table;
    int id;
    MgSheetCell cell;
} Sorting;

static MgCell get_sort_key(gsize row, gpointer data)
{
    Sorting *sorting = data;
    const MgResultTable *table = sorting->table;
    g_string_truncate(sorting->cell.text, 0);
    double number = table->class->fill(table, (gssize)row, sorting->id, &sorting->cell);
    return isnan(number) ? mg_cell_text(sorting->cell.text->str) : mg_cell_number(number);
}

static void sort(int index, gpointer data)
{
    MgResultTable *table = data;
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) tooltip = g_string_new(NULL);
    Sorting sorting = {table, column_at(table, index)->id, {text, tooltip}};
    if (table->study && table->study == mg_workspace_get_fresh_study(table->workspace))
        mg_workspace_cycle_sort(table->workspace, table, sorting.id, get_sort_key, &sorting);
}

static void on_selection_changed(gpointer data)
{
    MgResultTable *table = data;
    gsize row = 0;
    if (!table->study || !mg_sheet_get_cursor(table->sheet, &row, NULL))
        return;
    if (table->class->selected)
        table->class->selected(table, row);
    gssize item = table->class->is_by_item ? find_item(table, row) : -1;
    if (item >= 0) {
        table->followed = mg_table_get_id(table->study->problem->items, (gsize)item);
        mg_workspace_select(table->workspace, table->followed);
    }
}

static void on_row_activated(gsize row, gpointer data)
{
    MgResultTable *table = data;
    if (table->class->activated && table->study == mg_workspace_get_fresh_study(table->workspace))
        table->class->activated(table, row);
}

/* The decimals depend on the items and not on the goal, so they stand still under a drag. */
static void measure_figures(MgResultTable *table)
{
    const MgLevels *levels = table->study->curve->levels;
    mg_replace(&table->measured, table->study->problem);
    table->cost = table->result = (MgPrecision){0};
    double sum = 0;
    gsize n_sampled = MIN(levels->n_items, SAMPLED_ITEMS);
    for (gsize j = 0; j < n_sampled; j++) {
        for (guint32 level = 0; level < MIN(levels->items[j].count, 20); level++) {
            mg_precision_add(&table->cost, levels->items[j].points[level].g);
            mg_precision_add(&table->result, levels->items[j].points[level].f);
        }
        sum += fabs(levels->items[j].points[MIN(levels->items[j].count - 1, 1)].f);
    }
    if (sum > 0)
        table->result.largest = sum / (double)n_sampled;
}

static void follow_selection(MgResultTable *table)
{
    MgItemId selected = table->workspace->selected;
    /* Lead rows hold the totals, which must not be scrolled away unasked. */
    if (!table->class->is_by_item || table->n_rows || !table->study || selected == table->followed)
        return;
    table->followed = selected;
    gssize position = selected ? mg_item_list_find(table->workspace->list, selected) : -1;
    mg_sheet_set_cursor(table->sheet, position < 0 ? 0 : (gsize)position, -1);
}

static void refresh(gpointer data)
{
    MgResultTable *table = data;
    const MgStudy *study = mg_document_get_study(table->workspace->document);
    mg_replace(&table->study, study && study->efficient ? study : NULL);
    if (table->study && table->measured != table->study->problem)
        measure_figures(table);
    if (table->study || !study)
        g_array_set_size(table->columns, 0);
    table->n_rows = table->study ? table->class->prepare(table) : 0;

    g_autoptr(GString) key = g_string_new(NULL);
    g_string_printf(key, "%p %d", (void *)table->measured, table->study != NULL);
    for (int i = 0; i < count_columns(table); i++)
        g_string_append_printf(
            key, "\t%s%d", column_at(table, i)->title,
            mg_workspace_get_sort(table->workspace, table, column_at(table, i)->id));
    if (g_strcmp0(key->str, table->columns_key) != 0)
        mg_sheet_reload(table->sheet);
    else
        mg_sheet_refresh(table->sheet);
    mg_set_text(&table->columns_key, key->str);
    follow_selection(table);
    if (table->class->refreshed)
        table->class->refreshed(table);
}

static void clear_column(gpointer data)
{
    g_free(((Column *)data)->title);
}

static void free_table(gpointer data)
{
    MgResultTable *table = data;
    table->free_data(table->data);
    mg_unref(table->study);
    mg_unref(table->measured);
    g_array_unref(table->columns);
    g_free(table->columns_key);
    g_free(table);
}

MgResultTable *mg_result_table_new(MgWorkspace *workspace, const char *name,
                                   const MgResultTableClass *class, gpointer data,
                                   GDestroyNotify free_data)
{
    const MgSheetSource source = {count_rows,
                                  count_columns,
                                  get_column,
                                  get_cell,
                                  get_value,
                                  .selection_changed = on_selection_changed,
                                  .header_clicked = class->is_by_item ? sort : NULL,
                                  .row_activated = on_row_activated};
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL);
    MgResultTable *table = mg_widget_own(root, g_new(MgResultTable, 1), free_table);
    *table =
        (MgResultTable){workspace, NULL,  root,      NULL,
                        data,      class, free_data, g_array_new(FALSE, FALSE, sizeof(Column))};
    g_array_set_clear_func(table->columns, clear_column);
    table->sheet = MG_SHEET(mg_sheet_new(name, &source, table));
    mg_box_add(root, mg_scrolled_new(GTK_WIDGET(table->sheet)));
    mg_workspace_watch(workspace, root, refresh, table);
    return table;
}

void mg_result_table_add_column(MgResultTable *table, int id, MgFigure figure, const char *title,
                                const char *tooltip)
{
    Column column = {id, figure, g_strdup(title), tooltip};
    g_array_append_val(table->columns, column);
}

void mg_result_table_add_totals(MgResultTable *table, int g_id, int f_id, const char *prefix,
                                MgFigure sign)
{
    g_autofree char *g_name = mg_words_g_name(table->study->project, !*prefix);
    g_autofree char *f_name = mg_words_f_name(table->study->project, !*prefix);
    g_autofree char *g_title = g_strconcat(prefix, g_name, NULL);
    g_autofree char *f_title = g_strconcat(prefix, f_name, NULL);
    mg_result_table_add_column(table, g_id, MG_FIGURE_COST | sign, g_title, NULL);
    mg_result_table_add_column(table, f_id, MG_FIGURE_RESULT | sign, f_title, NULL);
}

int mg_result_table_get_cursor_id(const MgResultTable *table)
{
    int index = 0;
    return mg_sheet_get_cursor(table->sheet, NULL, &index) && index < (int)table->columns->len
               ? column_at(table, index)->id
               : -1;
}

double mg_result_take_text(MgSheetCell *out, char *text)
{
    g_string_assign(out->text, text ? text : "");
    g_free(text);
    return NAN;
}

/* The layout with a column per item: its rows are levels, or are labelled "unit_cost" or "max". */
#include "io/read/mg-build-items.h"

#include "io/read/mg-cell-reading.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-row-labels.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_MENTIONED = 30
};

/* What one column of the grid becomes. */
typedef struct {
    gsize n_levels, n_filled;
    gboolean has_number;
    gsize row;            /* among the items */
    MgLevelTable *levels; /* NULL if it is no item */
} Item;

typedef struct {
    MgLayout *layout;
    const MgGrid *grid;
    MgTable *table;
    gsize x;
    int *labelled; /* for each row: the column of the items that it fills, or 0 */
    Item *items;
} ColumnBuilder;

static MgCell read_number(const ColumnBuilder *self, gsize row, gsize column)
{
    MgCell cell = mg_grid_read(self->grid, row, column, self->layout->decimal);
    double amount = 0;
    return cell.text && self->layout->maximize &&
                   mg_number_read_scaled(cell.text, self->layout->decimal, &amount)
               ? mg_cell_number(amount)
               : cell;
}

static void count_cells_of_row(ColumnBuilder *self, gsize row)
{
    const char *label = read_number(self, row, self->x).text;
    const char *role = label ? mg_header_role(label) : NULL;
    if (role && !mg_column_is_level_role(role) && mg_table_find_column(self->table, role) < 0)
        self->labelled[row] = mg_table_add_column(self->table, label, role);
    for (gsize i = 0; i < mg_grid_row(self->grid, row)->n_cells; i++) {
        Item *item = &self->items[i];
        item->n_levels += !self->labelled[row] && mg_grid_place(self->grid, row, i);
        item->has_number = item->has_number || mg_grid_may_be_number(self->grid, row, i);
    }
}

static void mention_left_out(ColumnBuilder *self, gsize index, const char *reason)
{
    g_autofree char *name = g_strconcat("column:", mg_column_letters((guint32)index).text, NULL);
    if (self->layout->findings->len < MOST_MENTIONED)
        mg_layout_conclude(self->layout, name, MG_FINDING_NOTICE,
                           _("Column “%s”: %s, so left out."),
                           mg_excerpt(mg_layout_column(self->layout, index)->header).text, reason);
}

static void add_items(ColumnBuilder *self)
{
    gsize n_columns = self->layout->columns->len;
    for (gsize i = self->x + 1; i < n_columns; i++) {
        Item *item = &self->items[i];
        const char *name = mg_layout_column(self->layout, i)->header;
        if (!name)
            continue;
        if (i > self->x + 1 && i + 1 == n_columns && mg_is_total_word(name)) {
            mention_left_out(self, i, _("totals"));
        } else if (!item->has_number) {
            mention_left_out(self, i, _("no numbers"));
        } else {
            item->row = mg_table_count_rows(self->table);
            item->levels = mg_level_table_new(item->n_levels);
            mg_table_insert_rows(self->table, item->row, 1);
            mg_table_set(self->table, item->row, 0, mg_cell_text(name));
        }
    }
}

static void take_labelled_row(ColumnBuilder *self, gsize row)
{
    const char *key = mg_table_get_key(self->table, self->labelled[row]);
    const MgColumn form = {
        .role = key, .time_unit = NAN, .unit_column = -1, .is_bound = mg_key_is_bound(key)};
    g_autoptr(GString) buffer = g_string_new(NULL);
    for (gsize i = 0; i < self->layout->columns->len; i++) {
        const Item *item = &self->items[i];
        if (!item->levels)
            continue;
        mg_table_set(self->table, item->row, self->labelled[row],
                     mg_column_holds_text(key)
                         ? mg_cell_text(mg_grid_text(self->grid, row, i))
                         : mg_cells_read(self->layout, &form, row, i, buffer));
        /* An item has one source row, and its cost is the likeliest to be at fault. */
        if (g_str_equal(key, MG_KEY_UNIT_COST))
            mg_table_set_source_row(self->table, item->row, mg_grid_row(self->grid, row)->number);
    }
}

static void take_level_row(ColumnBuilder *self, gsize row, gboolean g_is_x)
{
    MgCell x = read_number(self, row, self->x);
    for (gsize i = 0; i < mg_grid_row(self->grid, row)->n_cells; i++) {
        Item *item = &self->items[i];
        if (!item->levels || !mg_grid_place(self->grid, row, i))
            continue;
        gsize index = item->n_filled++;
        item->levels->rows[index].source_row = mg_grid_row(self->grid, row)->number;
        mg_level_table_set(item->levels, index, MG_LEVEL_X, x);
        mg_level_table_set(item->levels, index, MG_LEVEL_F, read_number(self, row, i));
        if (g_is_x)
            mg_level_table_set(item->levels, index, MG_LEVEL_G, mg_cell_number(x.number));
    }
}

gboolean mg_build_items_by_column(MgLayout *layout, MgTable *table, GError **error)
{
    gsize n_rows = layout->grid->rows->len;
    g_autofree int *labelled = g_new0(int, n_rows);
    g_autofree Item *items = g_new0(Item, layout->columns->len);
    ColumnBuilder self = {layout,   layout->grid, table, (gsize)mg_layout_find(layout, MG_KEY_X),
                          labelled, items};
    for (gsize row = 0; row < n_rows; row++)
        if (!layout->is_left_out[row])
            count_cells_of_row(&self, row);
    add_items(&self);

    gboolean g_is_x = mg_table_find_column(table, MG_KEY_UNIT_COST) < 0;
    gsize row = 0;
    for (; row < n_rows && mg_reading_step(layout->reading, n_rows + row, 2 * n_rows, error);
         row++) {
        if (labelled[row])
            take_labelled_row(&self, row);
        else if (!layout->is_left_out[row])
            take_level_row(&self, row, g_is_x);
    }
    for (gsize i = 0; i < layout->columns->len; i++) {
        if (items[i].levels)
            mg_table_set_levels(table, items[i].row, items[i].levels);
        mg_unref(items[i].levels);
    }
    return row == n_rows;
}

#include "io/read/mg-build-items.h"

#include "io/project/mg-file.h"
#include "io/read/mg-lookalikes.h"
#include "io/read/mg-number-reader.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MAX_ITEM_COLUMNS = 1000
};

/* Where a column of the grid goes. */
typedef struct {
    int column; /* of the items, or -1 */
    gboolean is_text;
    gboolean is_computed;
    gboolean varies; /* within an item, where only one value can be kept */
} Target;

typedef struct {
    const MgLayout *layout;
    const MgGrid *grid;
    const MgReading *reading;
    MgTable *items;
    Target *targets;
    gboolean g_is_x;
} Gatherer;

static MgCell read_number(const Gatherer *self, gsize row, gsize column)
{
    return mg_grid_read(self->grid, row, column, self->layout->decimal);
}

static MgCell read_cell(const Gatherer *self, gsize row, gsize column)
{
    const Target *target = &self->targets[column];
    const char *text = mg_grid_text(self->grid, row, column);
    if (target->is_text || (!target->is_computed && mg_number_is_code(text) &&
                            !g_str_equal(self->layout->model->name, "formula")))
        return mg_cell_text(text);
    return read_number(self, row, column);
}

static guint32 number_of(const Gatherer *self, gsize row)
{
    return mg_grid_row(self->grid, row)->number;
}

static gboolean add_columns(Gatherer *self, GError **error)
{
    for (gsize i = 0; i < self->layout->columns->len; i++) {
        const MgColumn *source = mg_layout_column(self->layout, i);
        Target *target = &self->targets[i];
        *target = (Target){-1, mg_column_holds_text(source->role),
                           mg_layout_computes_with(self->layout, i)};
        if (!source->header || !isnan(source->level) || mg_column_is_level_role(source->role))
            continue;
        if (g_strcmp0(source->role, "item") == 0) {
            target->column = 0;
            mg_table_rename_column(self->items, 0, source->is_unnamed ? _("Item") : source->header,
                                   "item");
            continue;
        }
        if (mg_table_count_columns(self->items) == MAX_ITEM_COLUMNS)
            return mg_reading_fail(error, MG_ERROR_LIMIT, NULL,
                                   _("The items have more than the limit of %d columns."),
                                   MAX_ITEM_COLUMNS);
        g_autofree char *key = source->role ? g_strdup(source->role)
                                            : mg_column_plain_key(self->items, source->name, -1);
        target->column = mg_table_add_column(self->items, source->header, key);
    }
    return TRUE;
}

static gsize add_item(Gatherer *self, gsize row)
{
    gsize item = mg_table_count_rows(self->items);
    mg_table_insert_rows(self->items, item, 1);
    mg_table_set_source_row(self->items, item, number_of(self, row));
    return item;
}

static void number_items(Gatherer *self)
{
    for (gsize item = 0; item < mg_table_count_rows(self->items); item++) {
        g_autofree char *name = g_strdup_printf(_("Item %zu"), item + 1);
        mg_table_set(self->items, item, 0, mg_cell_text(name));
    }
}

static void set_level(const Gatherer *self, MgLevelTable *levels, gsize index, gsize row, MgCell x,
                      MgCell f)
{
    levels->rows[index].source_row = number_of(self, row);
    mg_level_table_set(levels, index, MG_LEVEL_X, x);
    mg_level_table_set(levels, index, MG_LEVEL_F, f);
    if (self->g_is_x)
        mg_level_table_set(levels, index, MG_LEVEL_G, mg_cell_number(x.number));
}

/* For each column such as "f3", the column "g3" or -1. Returns NULL if there is no such column. */
static gssize *pair_costs(const MgLayout *layout)
{
    g_autoptr(GHashTable) costs = g_hash_table_new(g_double_hash, g_double_equal);
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (!isnan(column->level) && column->field == MG_LEVEL_G)
            g_hash_table_insert(costs, &column->level, GSIZE_TO_POINTER(i + 1));
    }
    if (g_hash_table_size(costs) == 0)
        return NULL;
    gssize *pairs = g_new(gssize, layout->columns->len);
    for (gsize i = 0; i < layout->columns->len; i++) {
        gpointer found = g_hash_table_lookup(costs, &mg_layout_column(layout, i)->level);
        pairs[i] = (gssize)GPOINTER_TO_SIZE(found) - 1;
    }
    return pairs;
}

static gboolean has_level_at(const Gatherer *self, gsize row, gsize index, const gssize *costs)
{
    const MgColumn *column = mg_layout_column(self->layout, index);
    return !isnan(column->level) && column->field == MG_LEVEL_F &&
           (mg_grid_place(self->grid, row, index) ||
            (costs && mg_grid_place(self->grid, row, (gsize)costs[index])));
}

static void gather_levels_of_row(Gatherer *self, gsize item, gsize row, const gssize *costs)
{
    gsize n_cells = mg_grid_row(self->grid, row)->n_cells;
    gsize count = 0;
    for (gsize i = 0; i < n_cells; i++)
        count += has_level_at(self, row, i, costs);
    g_autoptr(MgLevelTable) levels = mg_level_table_new(count);
    for (gsize i = 0, index = 0; i < n_cells; i++) {
        if (!has_level_at(self, row, i, costs))
            continue;
        set_level(self, levels, index, row,
                  mg_cell_number(mg_layout_column(self->layout, i)->level),
                  read_number(self, row, i));
        if (costs)
            mg_level_table_set(levels, index, MG_LEVEL_G, read_number(self, row, (gsize)costs[i]));
        index++;
    }
    mg_table_set_levels(self->items, item, levels);
}

static gboolean gather_row_per_item(Gatherer *self, GError **error)
{
    gsize n_rows = self->grid->rows->len;
    gsize n_items = 0;
    for (gsize row = 0; row < n_rows; row++)
        n_items += !self->layout->is_left_out[row];
    if (!mg_file_check_item_count(n_items, error))
        return FALSE;

    g_autofree gssize *costs = pair_costs(self->layout);
    for (gsize row = 0; row < n_rows; row++) {
        if (!mg_reading_step(self->reading, n_rows + row, 2 * n_rows, error))
            return FALSE;
        if (self->layout->is_left_out[row])
            continue;
        gsize item = add_item(self, row);
        for (gsize i = 0; i < mg_grid_row(self->grid, row)->n_cells; i++)
            if (self->targets[i].column >= 0 && mg_grid_place(self->grid, row, i))
                mg_table_set(self->items, item, self->targets[i].column, read_cell(self, row, i));
        if (self->layout->kind == MG_LAYOUT_ROW_PER_ITEM)
            gather_levels_of_row(self, item, row, costs);
    }
    return TRUE;
}

/* An item's price may stand on any of its rows. Two different ones become a text that shows both,
 * and so a fault in that cell. */
static void merge_cell(Gatherer *self, gsize item, gsize row, gsize index)
{
    Target *target = &self->targets[index];
    MgCell old = mg_table_get(self->items, item, target->column);
    MgCell cell = read_cell(self, row, index);
    if (mg_cell_equal(old, cell))
        return;
    if (mg_cell_is_blank(old) || (target->is_computed && !old.text && cell.text)) {
        mg_table_set(self->items, item, target->column, cell);
    } else if (!target->is_computed) {
        target->varies = TRUE;
    } else if (!old.text) {
        g_autofree char *both = g_strdup_printf(_("%.15g, but %.15g in row %u"), old.number,
                                                cell.number, number_of(self, row));
        mg_table_set(self->items, item, target->column, mg_cell_text(both));
    }
}

/* Fills `owners` with each row's item, and `counts` with each item's number of rows. A row without
 * a name belongs to the item above it, as under merged cells. */
static gboolean group_rows(Gatherer *self, guint32 *owners, GArray *counts, GError **error)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) buffer = g_string_new(NULL);
    gsize names = (gsize)mg_layout_find(self->layout, "item");
    gsize n_rows = self->grid->rows->len;
    const char *previous = NULL;
    gsize item = 0;
    for (gsize row = 0; row < n_rows; row++) {
        if (!mg_reading_step(self->reading, n_rows + row, 2 * n_rows, error))
            return FALSE;
        if (self->layout->is_left_out[row])
            continue;
        const char *name = mg_grid_text(self->grid, row, names);
        if (!previous || (*name && strcmp(name, previous) != 0)) {
            previous = name;
            const char *key = mg_layout_trim(name, buffer);
            gpointer found = g_hash_table_lookup(seen, key);
            item = found ? GPOINTER_TO_SIZE(found) - 1 : add_item(self, row);
            if (!found) {
                g_hash_table_insert(seen, g_strdup(key), GSIZE_TO_POINTER(item + 1));
                mg_table_set(self->items, item, 0, mg_cell_text(name));
                g_array_set_size(counts, (guint)item + 1);
            }
            if (!mg_file_check_item_count(counts->len, error))
                return FALSE;
        }
        owners[row] = (guint32)item;
        g_array_index(counts, guint32, item)++;
        for (gsize i = 0; i < mg_grid_row(self->grid, row)->n_cells; i++)
            if (self->targets[i].column > 0 && mg_grid_place(self->grid, row, i))
                merge_cell(self, item, row, i);
    }
    return TRUE;
}

static gboolean gather_row_per_level(Gatherer *self, GError **error)
{
    g_autofree guint32 *owners = g_new0(guint32, self->grid->rows->len);
    g_autoptr(GArray) counts = g_array_new(FALSE, TRUE, sizeof(guint32));
    if (!group_rows(self, owners, counts, error))
        return FALSE;

    mg_lookalikes_mention(self->items, self->reading);

    g_autoptr(GPtrArray) tables = g_ptr_array_new_full(counts->len, mg_unref);
    for (guint item = 0; item < counts->len; item++)
        g_ptr_array_add(tables, mg_level_table_new(g_array_index(counts, guint32, item)));
    gssize at[MG_LEVEL_N_FIELDS];
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
        at[field] = mg_layout_find(self->layout, mg_level_field_key(field));

    for (gsize row = 0; row < self->grid->rows->len; row++) {
        if (self->layout->is_left_out[row])
            continue;
        MgLevelTable *levels = tables->pdata[owners[row]];
        gsize index = levels->n_rows - g_array_index(counts, guint32, owners[row])--;
        MgCell x =
            at[MG_LEVEL_X] < 0 ? mg_cell_number(index) : read_number(self, row, at[MG_LEVEL_X]);
        set_level(self, levels, index, row, x, read_number(self, row, at[MG_LEVEL_F]));
        if (at[MG_LEVEL_OPTION] >= 0)
            mg_level_table_set(levels, index, MG_LEVEL_OPTION,
                               read_cell(self, row, at[MG_LEVEL_OPTION]));
        if (at[MG_LEVEL_G] >= 0)
            mg_level_table_set(levels, index, MG_LEVEL_G, read_number(self, row, at[MG_LEVEL_G]));
    }
    for (guint item = 0; item < tables->len; item++)
        mg_table_set_levels(self->items, item, tables->pdata[item]);
    for (gsize i = 0; i < self->layout->columns->len; i++)
        if (self->targets[i].varies)
            mg_reading_notice(self->reading,
                              _("The column “%s” differs between the rows of an item. Each item "
                                "keeps its first value."),
                              mg_excerpt(mg_layout_column(self->layout, i)->label).text);
    return TRUE;
}

static char *unit_of(const MgLayout *layout, const char *role)
{
    gssize index = mg_layout_find(layout, role);
    return index < 0 ? NULL : mg_column_unit(mg_layout_column(layout, (gsize)index)->header);
}

/* Without a price each unit costs 1, which must not come as a surprise. */
static void mention_unused_numbers(const Gatherer *self)
{
    const MgLayout *layout = self->layout;
    for (gsize i = 0; i < layout->columns->len && mg_table_count_rows(self->items) > 0; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (self->targets[i].column > 0 && !column->role && column->claim != MG_CLAIM_MAPPED &&
            mg_cell_is_number(mg_table_get(self->items, 0, self->targets[i].column))) {
            mg_reading_notice(self->reading,
                              _("No column is named unit_cost, so each unit costs 1. If “%s” is "
                                "the cost, rename it or map it to unit_cost."),
                              mg_excerpt(column->label).text);
            return;
        }
    }
}

MgProject *mg_build_items(const MgLayout *layout, const MgReading *reading, GError **error)
{
    g_autoptr(MgProject) project = mg_project_new();
    g_autofree Target *targets = g_new0(Target, layout->columns->len);
    Gatherer self = {layout, layout->grid, reading, project->items, targets};
    self.g_is_x = mg_layout_find(layout, "g") < 0 && mg_layout_find(layout, "unit_cost") < 0;
    if (layout->kind == MG_LAYOUT_COLUMN_PER_ITEM) {
        if (!mg_build_items_by_column(layout, reading, project->items, error))
            return NULL;
    } else {
        if (!add_columns(&self, error) ||
            !(layout->kind == MG_LAYOUT_ROW_PER_LEVEL ? gather_row_per_level(&self, error)
                                                      : gather_row_per_item(&self, error)))
            return NULL;
        if (mg_layout_find(layout, "item") < 0)
            number_items(&self);
        if (self.g_is_x && !g_str_equal(layout->model->name, "formula"))
            mention_unused_numbers(&self);
    }

    mg_set_text(&project->settings.model, layout->model->name);
    project->settings.maximize = layout->maximize || layout->model->maximizes;
    project->g_unit = unit_of(layout, mg_layout_find(layout, "g") >= 0 ? "g" : "unit_cost");
    project->f_unit = unit_of(layout, layout->model->maximizes ? "benefit" : "f");
    return g_steal_pointer(&project);
}

/* The layout with a row per level: rows with the same name are one item. */
#include "io/project/mg-file.h"
#include "io/read/mg-build-items.h"
#include "io/read/mg-names.h"
#include "project/mg-table-extras.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    MgBuilder *builder;
    MgLayout *layout;
    const MgGrid *grid;
    guint32 *owners;   /* each row's item */
    GArray *counts;    /* of guint32: each item's number of rows */
    guint8 *varies;    /* for each column: it differs between the rows of an item */
    GHashTable *items; /* by folded name, counted from 1 */
    gboolean joins_spellings;
    gboolean has_told_spelling;
} LevelBuilder;

/* An item's price may stand on any of its rows. Two different ones become a text that shows both,
 * and so a fault in that cell. */
static void merge_cell(LevelBuilder *self, gsize item, gsize row, gsize index)
{
    const MgTarget *target = &self->builder->targets[index];
    MgTable *items = self->builder->items;
    gboolean is_single = target->is_computed && mg_layout_column(self->layout, index)->role;
    MgCell old = mg_table_get(items, item, target->column);
    MgCell cell = mg_builder_read(self->builder, row, index);
    if (mg_cell_equal(old, cell) || mg_cell_is_blank(cell))
        return;
    if (mg_cell_is_blank(old) || (is_single && !old.text && cell.text)) {
        mg_table_set(items, item, target->column, cell);
        /* A number that the item's first row lacks belongs to its own level. */
        self->varies[index] |= !mg_layout_column(self->layout, index)->role && !cell.text &&
                               g_array_index(self->counts, guint32, item) > 1;
    } else if (!is_single) {
        self->varies[index] = TRUE;
    } else if (!old.text) {
        g_autofree char *both = g_strdup_printf(_("%.15g, but %.15g in row %u"), old.number,
                                                cell.number, mg_grid_row(self->grid, row)->number);
        mg_table_set(items, item, target->column, mg_cell_text(both));
    }
}

static void offer_spellings(MgFinding *finding, gboolean are_one)
{
    mg_finding_offer(finding, "one", _("One Item"), are_one);
    mg_finding_offer(finding, "two", _("Two Items"), !are_one);
}

/* Rule "spellings". */
static void mention_spelling(LevelBuilder *self, gsize item, gsize row, const char *name,
                             gboolean are_one)
{
    if (self->has_told_spelling)
        return;
    self->has_told_spelling = TRUE;
    const MgTable *items = self->builder->items;
    MgFinding *finding = mg_layout_conclude(
        self->layout, "spellings", MG_FINDING_NOTICE,
        are_one ? _("“%s” in row %u and “%s” in row %u are read as one item.")
                : _("“%s” in row %u and “%s” in row %u are read as two items. If they are one, "
                    "spell them the same."),
        mg_excerpt(mg_table_get_name(items, item)).text, mg_table_get_source_row(items, item),
        mg_excerpt(name).text, mg_grid_row(self->grid, row)->number);
    if (are_one)
        offer_spellings(finding, TRUE);
}

static gboolean is_same_but_for_spaces(const char *a, const char *b)
{
    g_autofree char *first = g_strstrip(g_strdup(a));
    g_autofree char *second = g_strstrip(g_strdup(b));
    return g_str_equal(first, second);
}

/* A closing full stop may be meant. */
static void mention_name_with_full_stop(LevelBuilder *self, gsize row, const char *name,
                                        const char *key)
{
    g_autofree char *twin =
        g_str_has_suffix(key, ".") ? g_strndup(key, strlen(key) - 1) : g_strconcat(key, ".", NULL);
    gsize found = GPOINTER_TO_SIZE(g_hash_table_lookup(self->items, twin));
    if (found)
        mention_spelling(self, found - 1, row, name, FALSE);
}

static gsize find_or_add_item(LevelBuilder *self, gsize row, const char *name)
{
    MgTable *items = self->builder->items;
    g_autofree char *key = self->joins_spellings ? mg_name_fold(name) : g_strstrip(g_strdup(name));
    gsize found = GPOINTER_TO_SIZE(g_hash_table_lookup(self->items, key));
    if (found) {
        const char *known = mg_table_get_name(items, found - 1);
        if (!g_str_equal(known, name) && !is_same_but_for_spaces(known, name))
            mention_spelling(self, found - 1, row, name, TRUE);
        return found - 1;
    }
    mention_name_with_full_stop(self, row, name, key);
    gsize item = mg_builder_add_item(self->builder, row);
    g_hash_table_insert(self->items, g_steal_pointer(&key), GSIZE_TO_POINTER(item + 1));
    mg_table_set(items, item, 0, mg_cell_text(name));
    g_array_set_size(self->counts, (guint)item + 1);
    return item;
}

/* A row without a name belongs to the item above it, as under merged cells. */
static gboolean group_rows(LevelBuilder *self, GError **error)
{
    gsize names = (gsize)mg_layout_find(self->layout, MG_KEY_ITEM);
    gsize n_rows = self->grid->rows->len;
    const char *previous = NULL;
    gsize item = 0;
    for (gsize row = 0; row < n_rows; row++) {
        if (!mg_reading_step(self->layout->reading, n_rows + row, 2 * n_rows, error))
            return FALSE;
        if (self->layout->is_left_out[row])
            continue;
        const char *name = mg_grid_text(self->grid, row, names);
        if (!previous || (*name && strcmp(name, previous) != 0)) {
            previous = name;
            item = find_or_add_item(self, row, name);
            if (!mg_file_check_item_count(self->counts->len, error))
                return FALSE;
        }
        self->owners[row] = (guint32)item;
        g_array_index(self->counts, guint32, item)++;
        for (gsize i = 0; i < mg_grid_row(self->grid, row)->n_cells; i++)
            if (self->builder->targets[i].column > 0 && mg_grid_place(self->grid, row, i))
                merge_cell(self, item, row, i);
    }
    return TRUE;
}

/* Returns (transfer full) the columns, as gsize, whose values go to the levels. */
static GArray *move_varying_columns(LevelBuilder *self)
{
    MgTable *items = self->builder->items;
    GArray *extras = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize i = 0; i < self->layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(self->layout, i);
        if (self->varies[i] && mg_role_is(column->role, MG_ROLE_TEXT)) {
            g_autofree char *name = g_strconcat("varies:", column->role, NULL);
            mg_layout_conclude(self->layout, name, MG_FINDING_NOTICE,
                               _("The column “%s” differs between the rows of an item. Each item "
                                 "keeps its first value."),
                               mg_excerpt(column->label).text);
        } else if (self->varies[i]) {
            g_array_append_val(extras, i);
            for (gsize item = 0; item < mg_table_count_rows(items); item++)
                mg_table_set(items, item, self->builder->targets[i].column, mg_cell_blank());
        }
    }
    return extras;
}

static void fill_levels(LevelBuilder *self, GPtrArray *tables, const GArray *extras)
{
    const MgBuilder *builder = self->builder;
    gssize at[MG_LEVEL_N_FIELDS];
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++) {
        at[field] = mg_layout_find(self->layout, mg_level_field_key(field));
        if (at[field] >= 0)
            mg_table_set_level_header(builder->items, field,
                                      mg_layout_column(self->layout, at[field])->header);
    }
    for (gsize row = 0; row < self->grid->rows->len; row++) {
        if (self->layout->is_left_out[row])
            continue;
        MgLevelTable *levels = tables->pdata[self->owners[row]];
        gsize index = levels->n_rows - g_array_index(self->counts, guint32, self->owners[row])--;
        MgCell x = at[MG_LEVEL_X] < 0 ? mg_cell_number((double)index)
                                      : mg_builder_read(builder, row, (gsize)at[MG_LEVEL_X]);
        mg_builder_set_level(builder, levels, index, row, x.number);
        if (x.text)
            mg_level_table_set(levels, index, MG_LEVEL_X, x);
        for (int field = MG_LEVEL_X + 1; field < MG_LEVEL_N_FIELDS; field++)
            if (at[field] >= 0)
                mg_level_table_set(levels, index, field,
                                   mg_builder_read(builder, row, (gsize)at[field]));
        for (guint i = 0; i < extras->len; i++) {
            gsize column = g_array_index(extras, gsize, i);
            mg_level_table_set_extra(
                levels, index, mg_table_get_key(builder->items, builder->targets[column].column),
                mg_builder_read(builder, row, column));
        }
    }
}

gboolean mg_build_items_by_level(MgBuilder *builder, GError **error)
{
    MgLayout *layout = builder->layout;
    g_autofree guint32 *owners = g_new0(guint32, layout->grid->rows->len);
    g_autofree guint8 *varies = g_new0(guint8, layout->columns->len);
    g_autoptr(GArray) counts = g_array_new(FALSE, TRUE, sizeof(guint32));
    g_autoptr(GHashTable) items = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    LevelBuilder self = {
        builder, layout, layout->grid, owners,
        counts,  varies, items,        !mg_layout_is_answered(layout, "spellings", "two")};
    if (!group_rows(&self, error))
        return FALSE;
    if (!self.joins_spellings)
        offer_spellings(mg_layout_conclude(layout, "spellings", MG_FINDING_PLAIN,
                                           _("Names that differ in case are separate items.")),
                        FALSE);

    g_autoptr(GPtrArray) tables = g_ptr_array_new_full(counts->len, mg_unref);
    for (guint item = 0; item < counts->len; item++)
        g_ptr_array_add(tables, mg_level_table_new(g_array_index(counts, guint32, item)));
    g_autoptr(GArray) extras = move_varying_columns(&self);
    fill_levels(&self, tables, extras);
    for (guint item = 0; item < tables->len; item++)
        mg_table_set_levels(builder->items, item, tables->pdata[item]);
    return TRUE;
}

#include "project/mg-level-table.h"

#include "project/mg-keys.h"
#include "project/mg-table-extras.h"

/* A level's own values for columns of the items. Shared, and never changed. */
typedef struct {
    gsize count;
    struct {
        const char *key; /* interned */
        MgCell cell;     /* never blank */
    } values[];
} Extras;

static void clear_levels(gpointer data)
{
    MgLevelTable *levels = data;
    for (gsize row = 0; row < levels->n_rows; row++) {
        for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
            mg_unref((gpointer)levels->rows[row].cells[field].text);
        mg_unref(levels->rows[row].extras);
    }
}

MgLevelTable *mg_level_table_new(gsize n_rows)
{
    MgLevelTable *levels =
        mg_shared_alloc(sizeof(MgLevelTable) + n_rows * sizeof(MgLevelRow), clear_levels);
    levels->n_rows = n_rows;
    for (gsize row = 0; row < n_rows; row++)
        for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
            levels->rows[row].cells[field] = mg_cell_blank();
    return levels;
}

MgLevelTable *mg_level_table_splice(const MgLevelTable *levels, gsize at, gsize n_removed,
                                    gsize n_added)
{
    gsize n_rows = levels ? levels->n_rows : 0;
    g_return_val_if_fail(at + n_removed <= n_rows, NULL);

    MgLevelTable *copy = mg_level_table_new(n_rows - n_removed + n_added);
    for (gsize row = 0; row < n_rows; row++) {
        if (row >= at && row < at + n_removed)
            continue;
        copy->rows[row < at ? row : row - n_removed + n_added] = levels->rows[row];
        for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
            mg_ref(levels->rows[row].cells[field].text);
        mg_ref(levels->rows[row].extras);
    }
    return copy;
}

void mg_level_table_set(MgLevelTable *levels, gsize row, MgLevelField field, MgCell cell)
{
    g_return_if_fail(row < levels->n_rows);

    MgCell old = levels->rows[row].cells[field];
    levels->rows[row].cells[field] = (MgCell){cell.number, mg_shared_string(cell.text)};
    mg_unref((gpointer)old.text);
}

static void clear_extras(gpointer data)
{
    Extras *extras = data;
    for (gsize i = 0; i < extras->count; i++)
        mg_unref((gpointer)extras->values[i].cell.text);
}

static MgCell find_extra(const Extras *extras, const char *key)
{
    for (gsize i = 0; extras && i < extras->count; i++)
        if (g_str_equal(extras->values[i].key, key))
            return extras->values[i].cell;
    return mg_cell_blank();
}

MgCell mg_level_table_get_extra(const MgLevelTable *levels, gsize row, const char *key)
{
    return find_extra(levels->rows[row].extras, key);
}

void mg_level_table_set_extra(MgLevelTable *levels, gsize row, const char *key, MgCell cell)
{
    Extras *old = levels->rows[row].extras;
    if (mg_cell_equal(find_extra(old, key), cell))
        return;
    gsize n_old = old ? old->count : 0;
    Extras *extras =
        mg_shared_alloc(sizeof(Extras) + (n_old + 1) * sizeof extras->values[0], clear_extras);
    for (gsize i = 0; i < n_old; i++) {
        if (g_str_equal(old->values[i].key, key))
            continue;
        extras->values[extras->count++] = old->values[i];
        mg_ref(old->values[i].cell.text);
    }
    if (!mg_cell_is_blank(cell)) {
        extras->values[extras->count].key = g_intern_string(key);
        extras->values[extras->count++].cell = (MgCell){cell.number, mg_shared_string(cell.text)};
    }
    levels->rows[row].extras = extras;
    mg_unref(old);
}

gboolean mg_level_table_has_extra(const MgLevelTable *levels, const char *key)
{
    for (gsize row = 0; levels && row < levels->n_rows; row++)
        if (!mg_cell_is_blank(find_extra(levels->rows[row].extras, key)))
            return TRUE;
    return FALSE;
}

static gboolean extras_equal(const Extras *a, const Extras *b)
{
    gsize count = a ? a->count : 0;
    gboolean same = count == (b ? b->count : 0);
    for (gsize i = 0; same && i < count; i++)
        same = mg_cell_equal(a->values[i].cell, find_extra(b, a->values[i].key));
    return same;
}

gboolean mg_level_table_equal(const MgLevelTable *a, const MgLevelTable *b)
{
    if (a == b)
        return TRUE;
    if (!a || !b || a->n_rows != b->n_rows)
        return FALSE;
    for (gsize row = 0; row < a->n_rows; row++) {
        for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
            if (!mg_cell_equal(a->rows[row].cells[field], b->rows[row].cells[field]))
                return FALSE;
        if (!extras_equal(a->rows[row].extras, b->rows[row].extras))
            return FALSE;
    }
    return TRUE;
}

const char *mg_level_field_key(MgLevelField field)
{
    static const char *const keys[] = {MG_KEY_X, MG_KEY_OPTION, MG_KEY_F, MG_KEY_G};
    return keys[field];
}

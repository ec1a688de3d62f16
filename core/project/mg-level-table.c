#include "project/mg-level-table.h"

#include "project/mg-keys.h"

static void clear_levels(gpointer data)
{
    MgLevelTable *levels = data;
    for (gsize row = 0; row < levels->n_rows; row++)
        for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
            mg_unref((gpointer)levels->rows[row].cells[field].text);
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

gboolean mg_level_table_equal(const MgLevelTable *a, const MgLevelTable *b)
{
    if (a == b)
        return TRUE;
    if (!a || !b || a->n_rows != b->n_rows)
        return FALSE;
    for (gsize row = 0; row < a->n_rows; row++)
        for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
            if (!mg_cell_equal(a->rows[row].cells[field], b->rows[row].cells[field]))
                return FALSE;
    return TRUE;
}

const char *mg_level_field_key(MgLevelField field)
{
    static const char *const keys[] = {MG_KEY_X, MG_KEY_OPTION, MG_KEY_F, MG_KEY_G};
    return keys[field];
}

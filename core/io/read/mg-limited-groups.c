#include "io/read/mg-limited-groups.h"

#include "io/read/mg-stated-limit.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>

enum {
    COLUMNS_SEARCHED = 40,
    MOST_ITEMS = 5000,
};

static guint count_group_limits(const MgLayout *layout, const MgProject *project,
                                GArray *statements)
{
    g_autoptr(GArray) limits = mg_stated_limits_read(layout, project, statements);
    guint count = 0;
    for (guint i = 0; i < limits->len; i++)
        count += g_array_index(limits, MgStatedLimit, i).rule.group != NULL;
    return count;
}

static gboolean may_hold_groups(const MgTable *items, int column)
{
    g_autoptr(GHashTable) values = g_hash_table_new(g_str_hash, g_str_equal);
    gsize n_rows = mg_table_count_rows(items), n_texts = 0;
    for (gsize row = 0; row < n_rows; row++) {
        const char *text = mg_table_get(items, row, column).text;
        if (text) {
            g_hash_table_add(values, (gpointer)text);
            n_texts++;
        }
    }
    guint n_values = g_hash_table_size(values);
    return 2 * n_texts > n_rows && n_values > 1 && n_values < n_texts;
}

static void set_key(MgTable *items, int column, const char *key)
{
    g_autofree char *header = g_strdup(mg_table_get_header(items, column));
    g_autofree char *plain = key ? NULL : mg_column_plain_key(items, header, column);
    mg_table_rename_column(items, column, header, key ? key : plain);
}

static void make_group(MgTable *items, int column)
{
    int old = mg_table_find_column(items, MG_KEY_GROUP);
    if (old >= 0)
        set_key(items, old, NULL);
    set_key(items, column, MG_KEY_GROUP);
}

/* Returns the items' column for a column of the sheet that is free to take a role, or -1. */
static int find_spare(const MgLayout *layout, gsize index, const MgTable *items)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (!column->header || column->role || column->claim >= MG_CLAIM_ANSWERED)
        return -1;
    for (int i = 1; i < mg_table_count_columns(items); i++)
        if (g_str_equal(mg_table_get_header(items, i), column->header))
            return mg_role_find(mg_table_get_key(items, i)) ? -1 : i;
    return -1;
}

void mg_limited_groups_find(MgLayout *layout, MgProject *project, GArray *statements)
{
    gssize groups = mg_layout_find(layout, MG_KEY_GROUP);
    if (statements->len == 0 || !mg_model_takes(layout->model, MG_KEY_BENEFIT) ||
        mg_table_count_rows(project->items) > MOST_ITEMS ||
        mg_layout_is_answered(layout, MG_KEY_GROUP, "none") ||
        (groups < 0 ? mg_table_find_column(project->items, MG_KEY_GROUP) >= 0
                    : mg_layout_column(layout, groups)->claim >= MG_CLAIM_ANSWERED ||
                          mg_layout_get_finding(layout, MG_KEY_GROUP) != NULL) ||
        count_group_limits(layout, project, statements) > 0)
        return;
    gsize best = 0;
    guint most = 0;
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        int column = find_spare(layout, i, project->items);
        if (column < 0 || !may_hold_groups(project->items, column))
            continue;
        g_autoptr(MgProject) trial = mg_project_copy(project);
        make_group(trial->items, column);
        guint count = count_group_limits(layout, trial, statements);
        best = count > most ? i : best;
        most = MAX(most, count);
    }
    if (most == 0)
        return;
    gboolean is_used = !mg_layout_is_answered(layout, "limited-groups", "ignore");
    MgFinding *finding =
        mg_layout_conclude(layout, "limited-groups", MG_FINDING_NOTICE,
                           is_used ? _("“%s” is read as the group, since limits name its values.")
                                   : _("“%s” is not the group, although limits name its values."),
                           mg_excerpt(mg_layout_column(layout, best)->label).text);
    mg_finding_offer(finding, "use", _("Use as Group"), is_used);
    mg_finding_offer(finding, "ignore", _("Not Used"), !is_used);
    if (!is_used)
        return;
    make_group(project->items, find_spare(layout, best, project->items));
    if (groups >= 0)
        mg_layout_column(layout, groups)->role = NULL;
    mg_layout_column(layout, best)->role = MG_KEY_GROUP;
}

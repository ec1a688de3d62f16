#include "project/mg-quota.h"

#include "project/mg-columns.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

#define KEY_START "chosen_of_"

enum {
    MOST_NAMED = 4,
};

static void clear_quota(gpointer data)
{
    g_array_unref(((MgQuota *)data)->rows);
}

GArray *mg_quotas_new(void)
{
    GArray *quotas = g_array_new(FALSE, FALSE, sizeof(MgQuota));
    g_array_set_clear_func(quotas, clear_quota);
    return quotas;
}

gboolean mg_quota_can_count(const MgProject *project, const GArray *rows)
{
    int column = mg_table_find_column(project->items, MG_KEY_MAX);
    for (guint i = 0; i < rows->len; i++) {
        MgCell max = mg_table_get(project->items, g_array_index(rows, gsize, i), column);
        if (mg_cell_is_blank(max) ? project->settings.default_max > 1 : !(max.number <= 1))
            return FALSE;
    }
    return TRUE;
}

static char *write_header(const MgTable *items, const GArray *rows)
{
    g_autoptr(GString) names = g_string_new(NULL);
    guint count = rows->len > MOST_NAMED ? MOST_NAMED - 1 : rows->len;
    for (guint i = 0; i < count; i++)
        g_string_append(g_string_append(names, i ? ", " : ""),
                        mg_table_get_name(items, g_array_index(rows, gsize, i)));
    if (count < rows->len)
        g_string_append_printf(names, _(" and %u more"), rows->len - count);
    return g_strdup_printf(_("Chosen of %s"), names->str);
}

/* It stands for the set, so that after a new reading no limit finds another set under its key. */
static char *write_key(const MgTable *items, const GArray *rows)
{
    guint32 sum = 0;
    for (guint i = 0; i < rows->len; i++) {
        g_autofree char *digest = g_compute_checksum_for_string(
            G_CHECKSUM_SHA1, mg_table_get_name(items, g_array_index(rows, gsize, i)), -1);
        digest[8] = '\0';
        sum += (guint32)g_ascii_strtoull(digest, NULL, 16);
    }
    return g_strdup_printf(KEY_START "%08x", sum);
}

static gboolean has_marks(const MgTable *items, int column, const guint8 *marks)
{
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        if (mg_table_get(items, row, column).number != marks[row])
            return FALSE;
    return TRUE;
}

static int find_or_add(MgTable *items, const GArray *rows)
{
    g_autofree guint8 *marks = g_new0(guint8, mg_table_count_rows(items));
    for (guint i = 0; i < rows->len; i++)
        marks[g_array_index(rows, gsize, i)] = 1;
    g_autofree char *header = write_header(items, rows);
    g_autofree char *wanted = write_key(items, rows);
    /* An exported table has the column, under a key that comes from its header. */
    for (int column = 1; column < mg_table_count_columns(items); column++)
        if ((g_str_equal(mg_table_get_key(items, column), wanted) ||
             g_str_equal(mg_table_get_header(items, column), header)) &&
            has_marks(items, column, marks))
            return column;
    g_autofree char *key = mg_column_plain_key(items, wanted, -1);
    int column = mg_table_add_column(items, header, key);
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        mg_table_set(items, row, column, mg_cell_number(marks[row]));
    return column;
}

GArray *mg_quota_add_column(MgTable *items, const MgQuota *quota)
{
    GArray *rules = mg_rules_new();
    char *key = (char *)mg_table_get_key(items, find_or_add(items, quota->rows));
    if (quota->least > 0)
        mg_rules_add(rules,
                     &(MgRule){MG_RULE_AT_LEAST, MG_QUANTITY_COLUMN, key, .value = quota->least});
    if (quota->most >= 0)
        mg_rules_add(rules,
                     &(MgRule){MG_RULE_AT_MOST, MG_QUANTITY_COLUMN, key, .value = quota->most});
    return rules;
}

static void keep_columns(MgTable *items, const MgTable *old, const GArray *rules)
{
    for (guint i = 0; i < rules->len; i++) {
        const char *key = g_array_index(rules, MgRule, i).key;
        int from = key && g_str_has_prefix(key, KEY_START) ? mg_table_find_column(old, key) : -1;
        if (from < 0 || mg_table_find_column(items, key) >= 0)
            continue;
        int to = mg_table_add_column(items, mg_table_get_header(old, from), key);
        for (gsize row = 0; row < mg_table_count_rows(items); row++)
            mg_table_set(items, row, to, mg_cell_number(0));
        for (gsize row = 0; row < mg_table_count_rows(old); row++) {
            MgCell mark = mg_table_get(old, row, from);
            gssize found = mg_cell_is_blank(mark) || mark.number == 0
                               ? -1
                               : mg_table_find_id(items, mg_table_get_id(old, row), row);
            if (found >= 0)
                mg_table_set(items, (gsize)found, to, mark);
        }
    }
}

void mg_quota_keep_columns(MgProject *project, const MgTable *old)
{
    keep_columns(project->items, old, project->rules);
    for (guint i = 0; i < project->scenarios->len; i++)
        keep_columns(project->items, old, mg_project_get_scenario(project, (int)i)->rules);
}

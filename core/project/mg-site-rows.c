#include "project/mg-site-rows.h"

#include "project/mg-roles.h"

#include <glib/gi18n-lib.h>
#include <string.h>

gboolean mg_table_is_by_site(const MgTable *table)
{
    return mg_table_find_column(table, MG_KEY_SITE) >= 0 &&
           mg_table_find_column(table, MG_KEY_DEPOT_TIME) >= 0;
}

gboolean mg_site_is_depot(const char *name)
{
    return name && (g_ascii_strcasecmp(name, MG_SITE_DEPOT) == 0 ||
                    g_str_has_suffix(name, MG_SITE_DEPOT_MARK) ||
                    (g_ascii_tolower(name[0]) == 'd' && !g_str_is_ascii(name) &&
                     g_utf8_strlen(name, -1) == 5 && mg_site_resembles_depot(name)));
}

gboolean mg_site_resembles_depot(const char *name)
{
    g_autofree char *plain = g_str_to_ascii(name, "C");
    g_autofree char *lower = g_ascii_strdown(plain, -1);
    return strstr(lower, MG_SITE_DEPOT) != NULL;
}

char *mg_table_name_site_row(const MgTable *table, gsize row)
{
    const char *site = mg_table_get(table, row, mg_table_find_column(table, MG_KEY_SITE)).text;
    while (row > 0 && !*mg_table_get_name(table, row))
        row--;
    return g_strdup_printf(_("%s at %s"), mg_table_get_name(table, row), site ? site : "?");
}

gboolean mg_key_is_of_part(const char *key)
{
    static const char *const of_sites[] = {MG_KEY_ITEM, MG_KEY_CURRENT, MG_KEY_GROUP, NULL};
    return g_str_equal(key, MG_KEY_DEPOT_TIME) ||
           (mg_role_is(key, MG_ROLE_ANY_MODEL) && !g_strv_contains(of_sites, key));
}

void mg_table_spread_over_part(MgTable *table, gsize row, int column)
{
    if (column < 0 || !mg_table_is_by_site(table) ||
        !mg_key_is_of_part(mg_table_get_key(table, column)))
        return;
    gsize n_parts = 0;
    g_autofree guint32 *parts = mg_table_number_parts(table, &n_parts);
    for (gsize other = 0; other < mg_table_count_rows(table); other++)
        if (parts[other] == parts[row] && other != row &&
            !mg_cell_is_blank(mg_table_get(table, other, column)))
            mg_table_set(table, other, column, mg_table_get(table, row, column));
}

guint32 *mg_table_number_parts(const MgTable *table, gsize *n_parts)
{
    gsize n_rows = mg_table_count_rows(table);
    guint32 *parts = g_new0(guint32, n_rows + 1);
    g_autoptr(MgNameIndex) names = mg_name_index_new();
    const char *above = NULL;
    *n_parts = 0;
    for (gsize row = 0; row < n_rows; row++) {
        const char *name = mg_table_get_name(table, row);
        gboolean goes_on = above && (!*name || strcmp(name, above) == 0);
        parts[row] = goes_on ? parts[row - 1] : mg_name_index_number(names, name);
        above = goes_on ? above : name;
        *n_parts = MAX(*n_parts, (gsize)parts[row] + 1);
    }
    return parts;
}

#include "project/mg-site-rows.h"

#include "base/mg-format.h"
#include "project/mg-roles.h"
#include "project/mg-table-extras.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    PAIRS_SAMPLED = 16
};

gboolean mg_table_is_by_site(const MgTable *table)
{
    return mg_table_find_column(table, MG_KEY_SITE) >= 0 &&
           mg_table_find_column(table, MG_KEY_DEPOT_TIME) >= 0;
}

static gboolean is_same_site(const MgTable *table, int column, gsize row, gsize other)
{
    MgCell a = mg_table_get(table, row, column);
    MgCell b = mg_table_get(table, other, column);
    return a.text || b.text ? g_strcmp0(a.text, b.text) == 0 : a.number == b.number;
}

/* The reader may have joined the two: "East P-1". */
static gboolean is_site_in_name(const MgTable *table, int column, gsize row)
{
    const char *site = mg_table_get_site(table, row, column);
    const char *name = mg_table_get_name(table, row);
    if (!site || strlen(name) <= strlen(site))
        return FALSE;
    return (g_str_has_prefix(name, site) && name[strlen(site)] == ' ') ||
           (g_str_has_suffix(name, site) && name[strlen(name) - strlen(site) - 1] == ' ');
}

/* Not one plant on every row, nor a bin for each part. */
static gboolean holds_sites(const MgTable *table, int column)
{
    gsize n_rows = mg_table_count_rows(table);
    gsize n_pairs = n_rows ? MIN(n_rows - 1, PAIRS_SAMPLED) : 0;
    gboolean differs = FALSE;
    gboolean repeats = FALSE;
    for (gsize i = 0; i < n_pairs && !(differs && repeats); i++) {
        gsize row = n_rows - 1 - i * (n_rows - 1) / n_pairs;
        gboolean is_as_first = is_same_site(table, column, row, 0);
        gboolean is_as_above = is_same_site(table, column, row, row - 1);
        differs |= !is_as_first || !is_as_above;
        repeats |= is_as_first || is_as_above ||
                   g_str_equal(mg_table_get_name(table, row), mg_table_get_name(table, row - 1));
    }
    return differs && repeats &&
           !(is_site_in_name(table, column, 0) && is_site_in_name(table, column, n_rows - 1));
}

static gboolean is_key_of_sites(const char *key)
{
    static const char *const stems[] = {MG_KEY_SITE, "plant",    "warehouse", "storeroom",
                                        "store",     "branch",   "location",  "base",
                                        "station",   "standort", "werk",      "lager"};
    static const char *const endings[] = {"", "_name", "_code", "_id", "_no", NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(stems); i++)
        if (g_str_has_prefix(key, stems[i]) && g_strv_contains(endings, key + strlen(stems[i])))
            return TRUE;
    return FALSE;
}

static int search_lone_sites(const MgTable *table)
{
    if (mg_table_is_by_site(table) || (mg_table_find_column(table, MG_KEY_LEAD_TIME) < 0 &&
                                       mg_table_find_column(table, MG_KEY_MEAN) < 0))
        return -1;
    for (int column = 1; column < mg_table_count_columns(table); column++)
        if (is_key_of_sites(mg_table_get_key(table, column)) && holds_sites(table, column))
            return column;
    return -1;
}

int mg_table_find_lone_sites(const MgTable *table)
{
    return mg_table_recall(table, MG_FACT_LONE_SITES, search_lone_sites);
}

const char *mg_table_get_site(const MgTable *table, gsize row, int column)
{
    MgCell cell = mg_table_get(table, row, column);
    return mg_cell_is_number(cell) ? g_intern_string(mg_format_plain(cell.number, 15).text)
                                   : cell.text;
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
    int lone = mg_table_find_lone_sites(table);
    const char *site =
        mg_table_get_site(table, row, lone >= 0 ? lone : mg_table_find_column(table, MG_KEY_SITE));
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

#include "project/mg-scenario.h"

#include "base/mg-format.h"
#include "project/mg-force.h"
#include "project/mg-keys.h"
#include "project/mg-site-rows.h"
#include "project/mg-table-extras.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static int level_field_of(const MgChange *change)
{
    return g_strcmp0(change->key, MG_KEY_F) == 0   ? MG_LEVEL_F
           : g_strcmp0(change->key, MG_KEY_G) == 0 ? MG_LEVEL_G
                                                   : -1;
}

static MgCell changed_cell(const MgChange *change, MgCell cell)
{
    static const char *const counts[] = {MG_KEY_MIN,  MG_KEY_MAX,  MG_KEY_CURRENT,
                                         MG_KEY_SIZE, MG_KEY_STEP, NULL};
    if (change->kind != MG_CHANGE_SCALE)
        return mg_cell_number(change->value);
    if (!mg_cell_is_number(cell))
        return cell;
    double scaled = CLAMP(cell.number * change->value, -G_MAXDOUBLE, G_MAXDOUBLE);
    return mg_cell_number(g_strv_contains(counts, change->key) ? round(scaled) : scaled);
}

static gboolean change_levels(const MgChange *change, MgTable *table, gsize row, MgLevelField field)
{
    const MgLevelTable *levels = mg_table_get_levels(table, row);
    if (!levels)
        return FALSE;
    g_autoptr(MgLevelTable) changed = mg_level_table_splice(levels, 0, 0, 0);
    for (gsize i = 0; i < levels->n_rows; i++)
        mg_level_table_set(changed, i, field, changed_cell(change, levels->rows[i].cells[field]));
    mg_table_set_levels(table, row, changed);
    return TRUE;
}

static void change_extras(const MgChange *change, MgTable *table, gsize row)
{
    const MgLevelTable *levels = mg_table_get_levels(table, row);
    if (!mg_level_table_has_extra(levels, change->key))
        return;
    g_autoptr(MgLevelTable) changed = mg_level_table_splice(levels, 0, 0, 0);
    for (gsize i = 0; i < levels->n_rows; i++)
        mg_level_table_set_extra(
            changed, i, change->key,
            changed_cell(change, mg_level_table_get_extra(levels, i, change->key)));
    mg_table_set_levels(table, row, changed);
}

static void set_bound(MgTable *table, gsize row, const char *key, MgCell level)
{
    int column = mg_table_find_column(table, key);
    mg_table_set(table, row, column >= 0 ? column : mg_table_add_column(table, key, key), level);
}

static void lock_row(MgTable *table, gsize row, MgCell level)
{
    set_bound(table, row, MG_KEY_MIN, level);
    set_bound(table, row, MG_KEY_MAX, level);
}

static gboolean is_named(const MgChange *change, const MgTable *table, gsize row, int column)
{
    return change->item ? mg_table_get_id(table, row) == change->item
                        : !change->group ||
                              g_strcmp0(mg_table_get_site(table, row, column), change->group) == 0;
}

/* Returns (transfer full) a flag for each row of a table by site. A group, or a part's name in its
 * place, means all the rows of its parts, and a site's name that site's. A change to one row goes
 * to the whole part if its column belongs to the part. */
static gboolean *list_site_rows(const MgChange *change, const MgTable *table)
{
    gsize n_rows = mg_table_count_rows(table);
    gsize n_parts = 0;
    g_autofree guint32 *parts = mg_table_number_parts(table, &n_parts);
    g_autofree gboolean *is_whole = g_new0(gboolean, n_parts + 1);
    int groups = mg_table_find_column(table, MG_KEY_GROUP);
    int sites = mg_table_find_column(table, MG_KEY_SITE);
    gboolean is_of_part = !change->key || mg_key_is_of_part(change->key);
    gboolean *flags = g_new0(gboolean, n_rows + 1);
    for (gsize row = 0; row < n_rows; row++) {
        flags[row] = is_named(change, table, row, sites);
        is_whole[parts[row]] |=
            flags[row] ? is_of_part
                       : is_named(change, table, row, groups) || is_named(change, table, row, 0);
    }
    gboolean is_demand = g_strcmp0(change->key, MG_KEY_DEMAND_RATE) == 0;
    for (gsize row = 0; row < n_rows; row++)
        flags[row] = (flags[row] || is_whole[parts[row]]) &&
                     !(is_demand && mg_site_is_depot(mg_table_get(table, row, sites).text));
    return flags;
}

/* A lock bounds a part's total, so only the first of its rows states it. */
static void lock_parts(MgTable *table, const gboolean *flags, double level)
{
    gsize n_parts = 0;
    g_autofree guint32 *parts = mg_table_number_parts(table, &n_parts);
    g_autofree gboolean *is_locked = g_new0(gboolean, n_parts + 1);
    for (gsize row = 0; row < mg_table_count_rows(table); row++) {
        if (!flags[row])
            continue;
        lock_row(table, row, is_locked[parts[row]] ? mg_cell_blank() : mg_cell_number(level));
        is_locked[parts[row]] = TRUE;
    }
}

/* The column in which to look for the change's group: a site's name stands for its rows, unless a
 * group has that name. */
static int find_groups(const MgChange *change, const MgTable *table)
{
    int groups = mg_table_find_column(table, MG_KEY_GROUP);
    for (gsize row = 0; change->group && groups >= 0 && row < mg_table_count_rows(table); row++)
        if (is_named(change, table, row, groups))
            return groups;
    return mg_table_find_lone_sites(table);
}

/* Returns whether there was anything to change. */
static gboolean apply_change(const MgChange *change, MgTable *table)
{
    int groups = find_groups(change, table);
    int column = change->key ? mg_table_find_column(table, change->key) : -1;
    int field = level_field_of(change);
    gboolean has_changed = FALSE;
    g_autofree gboolean *flags = mg_table_is_by_site(table) ? list_site_rows(change, table) : NULL;
    for (gsize row = 0; row < mg_table_count_rows(table); row++) {
        if (flags ? !flags[row] : !is_named(change, table, row, groups))
            continue;
        if (change->kind == MG_CHANGE_LOCK) {
            lock_row(table, row, mg_cell_number(change->value));
            has_changed = TRUE;
        } else if (field >= 0) {
            has_changed |= change_levels(change, table, row, field);
        } else if (column > 0) {
            MgCell cell = changed_cell(change, mg_table_get(table, row, column));
            if (mg_cell_is_number(cell))
                mg_table_set(table, row, column, cell);
            change_extras(change, table, row);
            has_changed = TRUE;
        }
    }
    if (flags && change->kind == MG_CHANGE_LOCK)
        lock_parts(table, flags, change->value);
    return has_changed;
}

void mg_scenario_apply_change(const MgScenario *scenario, const MgChange *change, MgTable *table,
                              MgFaults *warnings)
{
    if (apply_change(change, table))
        return;
    g_autofree char *words = mg_change_describe(change, table);
    mg_faults_add(warnings, -1, -1, -1, _("In scenario “%s”, “%s” changes nothing."),
                  scenario->name, words);
}

MgTable *mg_scenario_apply(const MgScenario *scenario, const MgTable *base, MgFaults *warnings)
{
    MgTable *table = mg_table_copy(base);
    for (guint i = 0; scenario && i < scenario->changes->len; i++)
        mg_scenario_apply_change(scenario, &g_array_index(scenario->changes, MgChange, i), table,
                                 warnings);
    return table;
}

char *mg_change_describe(const MgChange *change, const MgTable *base)
{
    gssize row = change->item ? mg_table_find_id(base, change->item, 0) : -1;
    gboolean is_of_site =
        row >= 0 && change->key && !mg_key_is_of_part(change->key) && mg_table_is_by_site(base);
    is_of_site |= row >= 0 && mg_table_find_lone_sites(base) >= 0;
    g_autofree char *site = is_of_site ? mg_table_name_site_row(base, (gsize)row) : NULL;
    const char *whom = site            ? site
                       : row >= 0      ? mg_table_get_name(base, (gsize)row)
                       : change->item  ? _("a removed item")
                       : change->group ? change->group
                                       : _("all items");
    if (change->kind == MG_CHANGE_LOCK)
        return g_strdup_printf(_("Lock %s at %s"), whom, mg_format(change->value).text);

    if (change->kind == MG_CHANGE_SET && g_strcmp0(change->key, MG_KEY_MANDATORY) == 0) {
        MgForce force = mg_cell_read_force(mg_cell_number(change->value));
        return g_strdup_printf(force == MG_FORCE_IN    ? _("Force %s in")
                               : force == MG_FORCE_OUT ? _("Force %s out")
                                                       : _("Free %s"),
                               whom);
    }

    int column = change->key ? mg_table_find_column(base, change->key) : -1;
    const char *what = column >= 0 ? mg_table_get_header(base, column) : change->key;
    if (change->kind == MG_CHANGE_SET)
        return g_strdup_printf(_("%s = %s for %s"), what, mg_format_cost(change->value).text, whom);
    double percent = 100 * (change->value - 1);
    return g_strdup_printf(_("%s %s%% for %s"), what,
                           mg_format_signed(percent, mg_format(fabs(percent))).text, whom);
}

#include "project/mg-add-sites.h"

#include "base/mg-decimal.h"
#include "base/mg-error.h"
#include "base/mg-format.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "project/mg-computed.h"
#include "project/mg-entries.h"
#include "project/mg-history.h"
#include "project/mg-project-columns.h"
#include "project/mg-site-rows.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Shares that were rounded, such as three of 33.3%, are scaled up to the whole. */
static const double share_leeway = 0.011;

typedef struct {
    const char *name;
    double share, ship_time;
} Base;

#define FAIL(error, ...) (g_set_error((error), MG_ERROR, MG_ERROR_USAGE, __VA_ARGS__), FALSE)

static gboolean is_parts_list(const MgTable *items)
{
    return mg_table_find_column(items, MG_KEY_DEMAND_RATE) >= 0 &&
           mg_table_find_column(items, MG_KEY_LEAD_TIME) >= 0 && !mg_table_is_by_site(items);
}

/* One site for each part is only where it is kept. */
static gboolean repeats_parts_by_site(const MgTable *items)
{
    if (mg_table_find_column(items, MG_KEY_SITE) < 0)
        return FALSE;
    gsize n_parts = 0;
    g_free(mg_table_number_parts(items, &n_parts));
    return n_parts < mg_table_count_rows(items);
}

gboolean mg_table_can_add_sites(const MgTable *items)
{
    return is_parts_list(items) && !repeats_parts_by_site(items);
}

gboolean mg_table_ships_in_days(const MgTable *items)
{
    return !isnan(mg_column_get_time_unit(items, mg_table_find_column(items, MG_KEY_LEAD_TIME)));
}

static gboolean read_base(const MgNewBase *typed, Base *base, GError **error)
{
    base->name = typed->name;
    if (!*typed->name)
        return FAIL(error, _("Each base needs a name."));
    if (mg_site_is_depot(typed->name))
        return FAIL(error, _("The depot is there already. List only the bases."));
    if (!mg_amount_read_plain(typed->share, &base->share) || base->share < 0)
        return FAIL(error, _("“%s” needs its share of the demand, such as 40%%."), typed->name);
    if (!mg_amount_read_plain(typed->ship_time, &base->ship_time) || base->ship_time < 0)
        return FAIL(error, _("“%s” needs a ship time, such as 2."), typed->name);
    return TRUE;
}

static gboolean read_bases(const MgNewBase *typed, gsize n_bases, Base *bases, GError **error)
{
    g_autoptr(MgNameIndex) names = mg_name_index_new();
    double total = 0;
    gboolean are_weights = TRUE;
    for (gsize j = 0; j < n_bases; j++) {
        if (!read_base(&typed[j], &bases[j], error))
            return FALSE;
        if (mg_name_index_number(names, typed[j].name) != j)
            return FAIL(error, _("“%s” is listed twice."), typed[j].name);
        total += bases[j].share;
        are_weights = are_weights && !strchr(typed[j].share, '%');
    }
    if (!isfinite(total) || (fabs(total - 1) > share_leeway && !(are_weights && total > 1)))
        return FAIL(error, _("The shares add up to %s%%, and must make 100%%."),
                    mg_format(100 * total).text);
    for (gsize j = 0; j < n_bases; j++)
        bases[j].share /= total;
    return TRUE;
}

static gboolean check_items(const MgTable *items, gsize n_bases, GError **error)
{
    if (!mg_table_can_add_sites(items))
        return FAIL(error, _("Sites can be added to a parts list that has a demand rate and a lead "
                             "time, and no sites yet."));
    gsize n_rows = mg_table_count_rows(items);
    if (n_rows * (n_bases + 1) > MG_MAX_ITEMS)
        return FAIL(error, _("That would make more rows than the limit of 2 million."));
    g_autoptr(MgNameIndex) names = mg_name_index_new();
    for (gsize row = 0; row < n_rows; row++) {
        const char *name = mg_table_get_name(items, row);
        if (!*name || mg_name_index_number(names, name) != row)
            return FAIL(error,
                        _("Sites need each part to have a name of its own, and item %zu has "
                          "not."),
                        row + 1);
    }
    return TRUE;
}

/* What a formula or the history gives cannot follow the demand to rows of other shares. */
static void fix_demand(MgProject *project)
{
    static const char *const keys[] = {MG_KEY_DEMAND_RATE, MG_KEY_VMR};
    MgFaults ignored = {0};
    g_autoptr(MgTable) computed = mg_project_compute_items(project, -1, &ignored, &ignored);
    mg_faults_clear(&ignored);
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        int column = mg_table_find_column(project->items, keys[i]);
        if (column < 0)
            continue;
        mg_project_drop_from_history(project, column);
        mg_project_drop_formula(project, column);
        for (gsize row = 0; row < mg_table_count_rows(computed); row++)
            mg_table_set(project->items, row, column, mg_table_get(computed, row, column));
    }
}

/* A change to a part's demand now goes to all its bases. */
static void follow_scenarios(MgProject *project)
{
    const MgTable *items = project->items;
    int rates = mg_table_find_column(items, MG_KEY_DEMAND_RATE);
    for (int index = 0; index < (int)project->scenarios->len; index++) {
        GArray *changes = mg_project_own_scenario(project, index)->changes;
        for (guint i = 0; i < changes->len; i++) {
            MgChange *change = &g_array_index(changes, MgChange, i);
            gssize row = mg_table_find_id(items, change->item, 0);
            if (row < 0 || g_strcmp0(change->key, MG_KEY_DEMAND_RATE) != 0)
                continue;
            double rate = mg_table_get(items, (gsize)row, rates).number;
            if (change->kind == MG_CHANGE_SET && !(rate > 0))
                continue;
            change->value /= change->kind == MG_CHANGE_SET ? rate : 1;
            change->kind = MG_CHANGE_SCALE;
            change->item = 0;
            mg_set_text(&change->group, mg_table_get_name(items, (gsize)row));
        }
    }
}

/* A column that had the key keeps its cells, without the role. */
static void add_role(MgProject *project, const char *header, const char *key)
{
    int taken = mg_table_find_column(project->items, key);
    if (taken >= 0)
        mg_project_drop_role(project, taken);
    mg_table_add_column(project->items, header, key);
}

static void make_depot_time(MgProject *project)
{
    MgTable *items = project->items;
    int taken = mg_table_find_column(items, MG_KEY_DEPOT_TIME);
    if (taken >= 0)
        mg_project_drop_role(project, taken);
    for (int column = 1; column < mg_table_count_columns(items); column++) {
        const char *key = mg_table_get_key(items, column);
        if (!g_str_has_prefix(key, MG_KEY_LEAD_TIME))
            continue;
        g_autofree char *header = g_strdup(mg_table_get_header(items, column));
        g_autofree char *new_key =
            g_strconcat(MG_KEY_DEPOT_TIME, key + strlen(MG_KEY_LEAD_TIME), NULL);
        if (mg_table_find_column(items, new_key) < 0)
            mg_project_change_column(project, column, header, new_key);
    }
}

static void add_ship_times(MgProject *project, gboolean in_days)
{
    add_role(project, in_days ? _("Ship time (days)") : _("Ship time"), MG_KEY_SHIP_TIME);
    if (in_days)
        mg_table_set_time_unit(project->items, mg_table_count_columns(project->items) - 1, MG_DAY);
}

/* Returns (transfer full) the only site that has "depot" in its name, if it has no demand. */
static char *find_depot(const MgTable *items)
{
    int sites = mg_table_find_column(items, MG_KEY_SITE);
    int rates = mg_table_find_column(items, MG_KEY_DEMAND_RATE);
    const char *depot = NULL;
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        const char *site = mg_table_get(items, row, sites).text;
        if (!site || !mg_site_resembles_depot(site))
            continue;
        if (mg_table_get(items, row, rates).number > 0 || (depot && !g_str_equal(depot, site)))
            return NULL;
        depot = site;
    }
    return g_strdup(depot);
}

static void mark_depot(MgTable *items)
{
    g_autofree char *depot = find_depot(items);
    if (!depot || mg_site_is_depot(depot))
        return;
    g_autofree char *marked = g_strconcat(depot, MG_SITE_DEPOT_MARK, NULL);
    int sites = mg_table_find_column(items, MG_KEY_SITE);
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        if (g_strcmp0(mg_table_get(items, row, sites).text, depot) == 0)
            mg_table_set(items, row, sites, mg_cell_text(marked));
}

static void take_ship_times(MgProject *project, gboolean in_days)
{
    const MgTable *items = project->items;
    if (mg_table_find_column(items, MG_KEY_SHIP_TIME) >= 0)
        return;
    for (int column = 1; column < mg_table_count_columns(items); column++) {
        g_autofree char *header = g_strdup(mg_table_get_header(items, column));
        g_autofree char *key = mg_column_key_for(items, header, column);
        if (g_str_equal(key, MG_KEY_SHIP_TIME) && !mg_role_find(mg_table_get_key(items, column))) {
            mg_project_change_column(project, column, header, key);
            return;
        }
    }
    add_ship_times(project, in_days);
}

void mg_project_adopt_sites(MgProject *project)
{
    if (!is_parts_list(project->items) || !repeats_parts_by_site(project->items))
        return;
    take_ship_times(project, mg_table_ships_in_days(project->items));
    make_depot_time(project);
    mark_depot(project->items);
    /* The reader's doubts were about planning each site alone. */
    for (guint i = project->remarks->len; i-- > 0;)
        if (g_strv_contains((const char *const[]){"supply", "base-times", NULL},
                            g_array_index(project->remarks, MgRemark, i).name))
            g_array_remove_index(project->remarks, i);
}

static void fill_part(MgTable *items, gsize first, const MgTable *plain, gsize part,
                      const Base *bases, gsize n_bases)
{
    int sites = mg_table_find_column(items, MG_KEY_SITE);
    int ship_times = mg_table_find_column(items, MG_KEY_SHIP_TIME);
    for (int column = 0; column < mg_table_count_columns(plain); column++) {
        MgCell cell = mg_table_get(plain, part, column);
        gboolean is_demand = g_str_has_prefix(mg_table_get_key(plain, column), MG_KEY_DEMAND_RATE);
        mg_table_set(items, first, column, is_demand ? mg_cell_blank() : cell);
        for (gsize j = 0; j < n_bases && (is_demand || column == 0); j++) {
            double rate = cell.number * bases[j].share;
            mg_table_set(items, first + 1 + j, column,
                         column > 0 && mg_cell_is_number(cell)
                             ? mg_cell_number(mg_decimal_tidy(rate, fabs(rate)))
                             : cell);
        }
    }
    mg_table_set_id(items, first, mg_table_get_id(plain, part));
    mg_table_set(items, first, sites, mg_cell_text(MG_SITE_DEPOT));
    for (gsize j = 0; j < n_bases; j++) {
        mg_table_set(items, first + 1 + j, sites, mg_cell_text(bases[j].name));
        mg_table_set(items, first + 1 + j, ship_times, mg_cell_number(bases[j].ship_time));
    }
}

gboolean mg_project_add_sites(MgProject *project, const MgNewBase *typed, gsize n_bases,
                              GError **error)
{
    g_autofree Base *bases = g_new0(Base, n_bases + 1);
    if (!check_items(project->items, n_bases, error) || !read_bases(typed, n_bases, bases, error))
        return FALSE;
    gboolean in_days = mg_table_ships_in_days(project->items);
    fix_demand(project);
    follow_scenarios(project);
    make_depot_time(project);
    add_ship_times(project, in_days);
    mg_table_move_last_column_first(project->items);
    add_role(project, _("Site"), MG_KEY_SITE);
    mg_table_move_last_column_first(project->items);

    g_autoptr(MgTable) plain = mg_table_copy(project->items);
    gsize n_parts = mg_table_count_rows(plain);
    g_autofree gboolean *all = g_new(gboolean, n_parts + 1);
    for (gsize part = 0; part < n_parts; part++)
        all[part] = TRUE;
    mg_table_remove_rows(project->items, all);
    mg_table_insert_rows(project->items, 0, n_parts * (n_bases + 1));
    for (gsize part = 0; part < n_parts; part++)
        fill_part(project->items, part * (n_bases + 1), plain, part, bases, n_bases);
    /* Reading the file again would bring back the plain list. */
    g_clear_pointer(&project->source_path, g_free);
    return TRUE;
}

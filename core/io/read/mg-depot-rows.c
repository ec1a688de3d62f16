#include "io/read/mg-depot-rows.h"

#include "io/read/mg-names.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"
#include "project/mg-site-rows.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define DEPOT_WORDS                                                                                \
    "*depot dépôt central* centre center hub dc cdc rdc main warehouse zentral* hauptlager"

enum {
    COLUMNS_SEARCHED = 60,
    MOST_SITES = 1000,
};

/* Of the grid, or -1. */
typedef struct {
    gssize names, sites, demands, ship_times, times;
} Columns;

typedef struct {
    const char *name;
    gboolean has_demand, has_ship_time;
} Site;

/* The column that has the role, or would get it if the model wanted one. */
static gssize find_likely(const MgLayout *layout, const char *key)
{
    gssize holder = mg_layout_find(layout, key);
    for (gsize i = 0; holder < 0 && i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++)
        if (mg_roles_is_spare(layout, i) && !mg_layout_is_answered(layout, key, "none") &&
            mg_hint_rate(mg_layout_column(layout, i)->name, key) == MG_HINT_USUAL)
            return (gssize)i;
    return holder;
}

/* Also "3 days", which is no plain number. */
static gboolean holds_amount(const MgLayout *layout, gsize row, gssize index)
{
    return index >= 0 && strpbrk(mg_grid_text(layout->grid, row, (gsize)index), "123456789");
}

/* Returns (transfer full) Sites; none if they are too many to be sites. */
static GArray *list_sites(const MgLayout *layout, const Columns *columns)
{
    GArray *sites = g_array_new(FALSE, TRUE, sizeof(Site));
    g_autoptr(MgNameIndex) names = mg_name_index_new();
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *name = mg_grid_text(layout->grid, row, (gsize)columns->sites);
        if (!*name)
            continue;
        guint32 number = mg_name_index_number(names, name);
        if (number == MOST_SITES)
            return g_array_set_size(sites, 0);
        if (number == sites->len)
            g_array_append_vals(sites, &(Site){name}, 1);
        Site *site = &g_array_index(sites, Site, number);
        site->has_demand |= holds_amount(layout, row, columns->demands);
        site->has_ship_time |= holds_amount(layout, row, columns->ship_times);
    }
    return sites;
}

/* A depot uses nothing itself, and nothing is shipped to it. Its name decides between several such
 * sites, and must speak for it where there are no ship times to tell by. */
static const char *find_depot(const GArray *sites, gboolean has_ship_times)
{
    const char *found[2] = {NULL};
    int counts[2] = {0};
    gboolean has_base = FALSE;
    for (guint i = 0; i < sites->len; i++) {
        const Site *site = &g_array_index(sites, Site, i);
        has_base |= site->has_demand;
        if (mg_site_is_depot(site->name))
            return site->name;
        if (site->has_demand || site->has_ship_time)
            continue;
        g_autofree char *name = mg_column_normalise(site->name);
        int is_named_so = mg_name_has(name, DEPOT_WORDS) != FALSE;
        found[is_named_so] = site->name;
        counts[is_named_so]++;
    }
    if (!has_base || counts[1] > 1)
        return NULL;
    return counts[1] ? found[1] : has_ship_times && counts[0] == 1 ? found[0] : NULL;
}

static gboolean is_same_name(const char *a, const char *b)
{
    g_autofree char *first = mg_name_fold(a);
    g_autofree char *second = mg_name_fold(b);
    return g_str_equal(first, second);
}

/* Whether a base's row has another time than the depot's row of the same part. */
static gboolean do_times_differ(const MgLayout *layout, const Columns *columns, const char *depot)
{
    const MgGrid *grid = layout->grid;
    g_autoptr(GHashTable) of_depot = g_hash_table_new(g_str_hash, g_str_equal);
    for (int pass = 0; pass < 2 && columns->times >= 0; pass++) {
        const char *part = "";
        for (gsize row = mg_layout_next_row(layout, 0); row < grid->rows->len;
             row = mg_layout_next_row(layout, row + 1)) {
            const char *name = mg_grid_text(grid, row, (gsize)columns->names);
            const char *time = mg_grid_text(grid, row, (gsize)columns->times);
            part = *name ? name : part;
            const char *known = g_hash_table_lookup(of_depot, part);
            if (pass && *time && known && !g_str_equal(known, time))
                return TRUE;
            if (!pass && *time &&
                is_same_name(mg_grid_text(grid, row, (gsize)columns->sites), depot))
                g_hash_table_insert(of_depot, (gpointer)part, (gpointer)time);
        }
    }
    return FALSE;
}

static gboolean name_depot(MgLayout *layout, const char *depot)
{
    gboolean is_used = !mg_layout_is_answered(layout, "depot", "none");
    MgFinding *finding =
        mg_layout_conclude(layout, "depot", MG_FINDING_NOTICE,
                           is_used ? _("“%s” has no demand of its own, and is read as the depot.")
                                   : _("“%s” is not read as the depot."),
                           mg_excerpt(depot).text);
    mg_finding_offer(finding, depot, _("It Is the Depot"), is_used);
    mg_finding_offer(finding, "none", _("It Is Not"), !is_used);
    return is_used;
}

/* Returns whether the bases' times get the role `key`. */
static gboolean split_times(MgLayout *layout, const Columns *columns, const char *key)
{
    gboolean is_used = !mg_layout_is_answered(layout, "base-times", "none");
    gboolean is_shipping = g_str_equal(key, MG_KEY_SHIP_TIME);
    MgFinding *finding = mg_layout_conclude(
        layout, "base-times", is_shipping ? MG_FINDING_QUESTION : MG_FINDING_NOTICE,
        !is_used ? _("“%s” means the same on every row.")
        : is_shipping ? _("On a base’s row, “%s” was taken for the time to ship from the depot. Is "
                          "that right?")
                      : _("On a base’s row, “%s” is read as the time to repair at the base."),
        mg_excerpt(mg_layout_column(layout, (gsize)columns->times)->label).text);
    mg_finding_offer(finding, key, is_shipping ? _("From the Depot") : _("Repair at the Base"),
                     is_used);
    mg_finding_offer(finding, "none", is_shipping ? _("Plan Each Site Alone") : _("The Depot’s"),
                     !is_used);
    if (is_used)
        mg_layout_add_column(layout, key, NULL, NAN);
    return is_used;
}

static gboolean tells_of_local_repair(const MgLayout *layout)
{
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++)
        if (mg_roles_is_spare(layout, i) && mg_name_has(mg_layout_column(layout, i)->name, "nrts"))
            return TRUE;
    return find_likely(layout, MG_KEY_LOCAL_SHARE) >= 0;
}

static void warn_of_idle_depot(MgLayout *layout, const char *depot)
{
    MgFinding *finding = mg_layout_conclude(
        layout, "base-times", MG_FINDING_QUESTION,
        _("“%s” has no demand, so it gets no stock. If it supplies the other sites, give them a "
          "column “Ship time (days)”."),
        mg_excerpt(depot).text);
    mg_finding_offer(finding, "none", _("Plan Each Site Alone"), TRUE);
}

/* Without a row that is surely the depot's, the sites may as well buy for themselves. */
static void ask_of_supply(MgLayout *layout, const Columns *columns, const GArray *sites)
{
    guint n_named_so = 0;
    for (guint i = 0; i < sites->len; i++)
        n_named_so += mg_site_resembles_depot(g_array_index(sites, Site, i).name) != FALSE;
    MgExcerpt label = mg_excerpt(mg_layout_column(layout, (gsize)columns->sites)->label);
    if (columns->ship_times < 0) {
        MgFinding *finding = mg_layout_conclude(
            layout, "supply", n_named_so == 1 ? MG_FINDING_QUESTION : MG_FINDING_NOTICE,
            _("Each part is planned alone at each “%s”. If a depot supplies the others, give them "
              "a column “Ship time (days)”."),
            label.text);
        mg_finding_offer(finding, "none", _("Plan Each Site Alone"), TRUE);
        return;
    }
    gboolean has_depot = mg_layout_is_answered(layout, "supply", MG_SITE_DEPOT);
    MgFinding *finding = mg_layout_conclude(
        layout, "supply", MG_FINDING_QUESTION,
        has_depot ? _("A depot supplies each “%s”.")
                  : _("Each part is planned alone at each “%s”, with no depot to supply them. Is "
                      "that right?"),
        label.text);
    mg_finding_offer(finding, "none", _("Plan Each Site Alone"), !has_depot);
    mg_finding_offer(finding, MG_SITE_DEPOT, _("A Depot Supplies Them"), has_depot);
}

void mg_depot_rows_find(MgLayout *layout)
{
    Columns columns = {find_likely(layout, MG_KEY_ITEM), find_likely(layout, MG_KEY_SITE),
                       find_likely(layout, MG_KEY_DEMAND_RATE),
                       find_likely(layout, MG_KEY_SHIP_TIME),
                       find_likely(layout, MG_KEY_DEPOT_TIME)};
    if (columns.sites < 0 || columns.demands < 0)
        return;
    columns.names = columns.names >= 0 ? columns.names : columns.sites == 0;
    columns.times = columns.times >= 0 ? columns.times : find_likely(layout, MG_KEY_LEAD_TIME);
    MgRepeats repeats = mg_names_count_repeats(layout, columns.names);
    gboolean has_ship_times = columns.ship_times >= 0 || mg_layout_has(layout, MG_KEY_SHIP_TIME);
    g_autoptr(GArray) sites = list_sites(layout, &columns);
    const char *depot = find_depot(sites, columns.ship_times >= 0);
    if (sites->len < 2 || 4 * repeats.n_repeats < repeats.n_rows)
        return;
    if (!depot && columns.times >= 0 && !mg_layout_get_wanted_model(layout) &&
        !mg_roles_may_have(layout, MG_KEY_DEPOT_TIME))
        ask_of_supply(layout, &columns, sites);
    if (!depot)
        return;

    gboolean do_differ = do_times_differ(layout, &columns, depot);
    if (!has_ship_times && !do_differ)
        warn_of_idle_depot(layout, depot);
    if (!has_ship_times && !(do_differ && split_times(layout, &columns, MG_KEY_SHIP_TIME)))
        return;
    if (!mg_site_is_depot(depot) && !name_depot(layout, depot))
        return;
    if (has_ship_times && do_differ && tells_of_local_repair(layout) &&
        !mg_roles_may_have(layout, MG_KEY_LOCAL_TIME))
        split_times(layout, &columns, MG_KEY_LOCAL_TIME);
    MgColumn *times = columns.times < 0 ? NULL : mg_layout_column(layout, (gsize)columns.times);
    if (do_differ && times->claim < MG_CLAIM_ANSWERED &&
        mg_layout_get_finding(layout, "base-times"))
        mg_roles_give(layout, (gsize)columns.times, MG_KEY_DEPOT_TIME, TRUE);
}

/* Returns (transfer none) what the rule chose, unless that is "none". */
static const char *get_choice(const MgLayout *layout, const char *rule)
{
    const char *value = mg_layout_get_choice(layout, rule);
    return g_strcmp0(value, "none") == 0 ? NULL : value;
}

gboolean mg_depot_rows_are_named(const MgLayout *layout)
{
    return get_choice(layout, "depot") || get_choice(layout, "supply");
}

void mg_depot_rows_build(const MgLayout *layout, MgTable *items)
{
    if (!mg_table_is_by_site(items))
        return;
    const char *depot = get_choice(layout, "depot");
    const char *key = get_choice(layout, "base-times");
    g_autofree char *marked = depot ? g_strconcat(depot, MG_SITE_DEPOT_MARK, NULL) : NULL;
    int sites = mg_table_find_column(items, MG_KEY_SITE);
    int times = mg_table_find_column(items, MG_KEY_DEPOT_TIME);
    int base_times = key ? mg_table_find_column(items, key) : -1;
    if (base_times >= 0)
        mg_table_set_time_unit(items, base_times, mg_column_get_time_unit(items, times));
    for (gsize row = 0; (depot || key) && row < mg_table_count_rows(items); row++) {
        const char *site = mg_table_get(items, row, sites).text;
        if (depot && site && is_same_name(site, depot)) {
            mg_table_set(items, row, sites, mg_cell_text(marked));
        } else if (base_times >= 0 && !mg_site_is_depot(site)) {
            mg_table_set(items, row, base_times, mg_table_get(items, row, times));
            mg_table_set(items, row, times, mg_cell_blank());
        }
    }
}

#include "text/mg-site-words.h"

#include "base/mg-format.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_NAMED = 3
};

/* A part's sites are its bases, and then the depot. */
static char *name_site(const MgSites *sites, gsize part, gsize site)
{
    if (site == sites->parts[part].n_bases)
        return g_strdup(_("the depot"));
    guint32 index = sites->base_site[mg_sites_first_base(sites, part) + site];
    return mg_text_isolate(sites->names->pdata[index]);
}

static gsize find_next(const gint64 *change, gsize n_sites, gsize site, int sign)
{
    while (site < n_sites && change[site] * sign <= 0)
        site++;
    return site;
}

static void append_order(GString *text, gint64 units, const char *from, const char *to)
{
    MgNumberText count = mg_format((double)units);
    g_string_append(text, text->len ? "; " : "");
    if (from && to)
        g_string_append_printf(text, _("move %s from %s to %s"), count.text, from, to);
    else if (to)
        g_string_append_printf(text, _("buy %s for %s"), count.text, to);
    else
        g_string_append_printf(text, _("release %s at %s"), count.text, from);
}

char *mg_words_restock(const MgStocking *stocking, gsize part)
{
    const MgSites *sites = stocking->plan->problem->sites;
    gsize n_sites = sites->parts[part].n_bases + 1;
    g_autofree gint64 *change = mg_stocking_list_change(stocking, part);
    GString *text = g_string_new(NULL);
    for (gsize from = 0, to = 0;;) {
        from = find_next(change, n_sites, from, -1);
        to = find_next(change, n_sites, to, 1);
        if (from == n_sites && to == n_sites)
            return g_string_free(text, text->len == 0);
        gint64 units = MIN(from < n_sites ? -change[from] : G_MAXINT64,
                           to < n_sites ? change[to] : G_MAXINT64);
        g_autofree char *giver = from < n_sites ? name_site(sites, part, from) : NULL;
        g_autofree char *taker = to < n_sites ? name_site(sites, part, to) : NULL;
        append_order(text, units, giver, taker);
        if (giver)
            change[from] += units;
        if (taker)
            change[to] -= units;
    }
}

/* Names the sites whose change has that sign. `units` gets the size of their changes. */
static char *name_sites(const MgSites *sites, gsize part, const gint64 *change, int sign,
                        gint64 *units)
{
    gsize n_sites = sites->parts[part].n_bases + 1;
    gsize count = 0;
    *units = 0;
    for (gsize site = 0; site < n_sites; site++) {
        count += change[site] * sign > 0;
        *units += MAX(change[site] * sign, 0);
    }
    if (count > MOST_NAMED)
        return g_strdup_printf(_("%zu sites"), count);
    GString *text = g_string_new(NULL);
    for (gsize i = 0, site = 0; i < count; i++, site++) {
        site = find_next(change, n_sites, site, sign);
        g_autofree char *name = name_site(sites, part, site);
        g_string_append(text, i == 0 ? "" : i + 1 < count ? ", " : _(" and "));
        g_string_append(text, name);
    }
    return g_string_free(text, count == 0);
}

char *mg_words_step_sites(const MgProblem *problem, gsize part, gint64 from, gint64 to)
{
    if (!problem->sites || to <= from)
        return NULL;
    g_autofree gint64 *change = mg_sites_list_change(problem->sites, part, from, to);
    gint64 units = 0;
    g_autofree char *takers = name_sites(problem->sites, part, change, 1, &units);
    g_autofree char *givers = name_sites(problem->sites, part, change, -1, &units);
    return givers ? g_strdup_printf(_("at %s, taking %s from %s"), takers,
                                    mg_format((double)units).text, givers)
                  : g_strdup_printf(_("at %s"), takers);
}

char *mg_words_change_from_today(const MgStudy *study)
{
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    g_autofree char *move = mg_words_move(study, study->origin, plan);
    g_autoptr(MgStocking) stocking = plan->problem->sites ? mg_stocking_new(plan, NULL) : NULL;
    double moved = 0;
    for (gsize part = 0; stocking && part < plan->problem->n_items; part++)
        moved += (double)mg_stocking_count_moved(stocking, part);
    if (moved == 0)
        return g_steal_pointer(&move);
    return g_strdup_printf(ngettext("%s %s unit that is already owned moves to another site.",
                                    "%s %s units that are already owned move to another site.",
                                    moved == 1 ? 1 : 2),
                           move, mg_format(moved).text);
}

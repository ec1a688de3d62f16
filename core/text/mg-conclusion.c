#include "text/mg-conclusion.h"

#include "project/mg-keys.h"
#include "text/mg-headcount.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

/* How many items are taken, or -1 unless each can only be taken or left. */
static gssize count_taken(const MgPlan *plan)
{
    gssize count = 0;
    for (gsize item = 0; item < plan->problem->n_items; item++) {
        if (!mg_terms_is_yes_or_no(plan->problem, item))
            return -1;
        count += plan->x[item] > 0;
    }
    return count;
}

static double get_shown(const MgStudy *study, double f)
{
    return mg_study_shows_measure(study) ? mg_study_to_measure(study, f) : f;
}

/* The subject of the conclusion. Owned stock is not spent, and agents without a price are counted.
 */
static char *name_outlay(const MgStudy *study, double g)
{
    const MgProject *project = study->project;
    const char *units = mg_terms_of(study->problem)->x_many;
    const char *agents = mg_headcount_get_unit(project, g);
    g_autofree char *cost = mg_words_cost(project, fabs(g) >= 1000 ? round(g) : g);
    if (agents)
        return g_strdup_printf(project->settings.from_current ? _("Adding %s %s")
                                                              : _("A total of %s %s"),
                               mg_format_cost(g).text, agents);
    if (units && g > 1 && !project->g_unit && !project->settings.from_current &&
        mg_table_find_column(project->items, MG_KEY_UNIT_COST) < 0)
        return g_strdup_printf(_("A total of %s %s"), mg_format_cost(g).text, _(units));
    return g_strdup_printf(mg_terms_owns_stock(study) ? _("Stock worth %s") : _("Spending %s"),
                           cost);
}

char *mg_conclusion_state(const MgStudy *study)
{
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    g_autofree char *subject = name_outlay(study, plan->total.g);
    g_autofree char *name = mg_terms_mention_result(study);
    g_autofree char *result = mg_terms_result(study, plan->total.f);
    gssize taken = count_taken(plan);
    if (taken >= 0)
        return g_strdup_printf(_("%s funds %s of %s %s and brings %s to %s"), subject,
                               mg_format((double)taken).text,
                               mg_format((double)study->problem->n_items).text,
                               _(mg_terms_of(study->problem)->items), name, result);
    if (!study->today)
        return g_strdup_printf(_("%s brings %s to %s"), subject, name, result);

    MgPoint today = study->today->total;
    g_autofree char *before = mg_terms_result(study, today.f);
    if (g_str_equal(before, result))
        return g_strdup_printf(_("%s keeps %s at %s"), subject, name, result);
    return g_strdup_printf(get_shown(study, plan->total.f) > get_shown(study, today.f)
                               ? _("%s raises %s to %s, from %s today")
                               : _("%s lowers %s to %s, from %s today"),
                           subject, name, result, before);
}

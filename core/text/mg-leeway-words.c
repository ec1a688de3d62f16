#include "text/mg-leeway-words.h"

#include "text/mg-risk-words.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

static char *describe_side(const MgStudy *study, const MgLeeway *leeway, MgLeewaySide side,
                           gboolean is_up)
{
    if (side.kind == MG_LEEWAY_UNKNOWN)
        return g_strdup(is_up ? _("rise by an amount that could not be found")
                              : _("fall by an amount that could not be found"));
    double move = 100 * fabs(side.factor - 1);
    /* Enough digits for the value to differ from the table's. */
    int digits = (int)CLAMP(4 - floor(log10(MAX(move, 1e-3))), 3, 6);
    g_autoptr(GString) text = g_string_new(NULL);
    if (side.kind == MG_LEEWAY_HOLDS)
        g_string_printf(text, is_up ? _("rise %s%% or more") : _("fall %s%% or more"),
                        mg_format_digits(move, 2).text);
    else
        g_string_printf(text, is_up ? _("rise %s%%") : _("fall %s%%"),
                        mg_format_digits(move, 2).text);
    if (side.kind != MG_LEEWAY_HOLDS && !isnan(leeway->value))
        g_string_append_printf(text, _(" to %s"),
                               mg_format_digits(side.factor * leeway->value, digits).text);
    g_autofree char *level = mg_words_level(study->problem, leeway->item, side.x);
    if (side.kind == MG_LEEWAY_CHANGES)
        g_string_append_printf(text, _(" (then %s)"), level);
    else if (side.kind == MG_LEEWAY_UNMET)
        g_string_append(text, _(" (then no plan meets the goal)"));
    return g_string_free(g_steal_pointer(&text), FALSE);
}

char *mg_words_leeway(const MgStudy *study, const MgLeeway *leeway)
{
    g_autofree char *item = mg_words_mention(study->problem->items, leeway->item);
    if (!leeway->key)
        return g_strdup_printf(_("%s has no input to move."), item);
    g_autofree char *level = mg_words_level(study->problem, leeway->item,
                                            mg_study_get_chosen(study)->plan->x[leeway->item]);
    g_autofree char *name = mg_risk_name_input(study, leeway->key);
    g_autofree char *input = mg_terms_lower(name);
    g_autofree char *down = describe_side(study, leeway, leeway->down, FALSE);
    g_autofree char *up = describe_side(study, leeway, leeway->up, TRUE);
    return g_strdup_printf(_("Before %s leaves %s, its %s can %s or %s."), item, level, input, down,
                           up);
}

#include "text/mg-reason.h"

#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

char *mg_level_list_explain(const MgLevelList *level_list, const MgStudy *study)
{
    gint64 x = mg_study_get_chosen(study)->plan->x[level_list->item];
    gint64 efficient_x = study->efficient->plan->x[level_list->item];
    g_autofree char *level = mg_words_level(study->problem, level_list->item, x);
    g_autofree char *other = mg_words_level(study->problem, level_list->item, efficient_x);
    const MgLevelEntry *entry = mg_level_list_find(level_list, x);
    MgHold hold = mg_problem_get_hold(study->problem, level_list->item, x);
    gsize point = study->efficient->choice.point;
    if (x != efficient_x)
        return g_strdup_printf(_("Why %s: it fits the goal better than %s, the efficient point’s "
                                 "level, once the other items are adjusted too."),
                               level, other);
    if (hold == (MG_HELD_BY_MIN | MG_HELD_BY_MAX))
        return g_strdup_printf(_("Why %s: the item is locked there."), level);
    if (!entry || isnan(entry->quotient_out) || point >= mg_result_count_steps(study))
        return g_strdup_printf(hold & MG_HELD_BY_MAX ? _("Why %s: that is its max.")
                                                     : _("Why %s: no dearer level gains anything."),
                               level);

    MgNumberText next = mg_format_digits(entry->quotient_out, 3);
    if (point == 0)
        return g_strdup_printf(
            _("Why %s: no step is taken yet. Its first would gain %s per unit of cost."), level,
            next.text);
    MgNumberText cut = mg_format_digits(mg_result_get_quotient(study, point - 1), 3);
    if (isnan(entry->quotient_in))
        return g_strdup_printf(
            _("Why %s: its first step would gain %s per unit of cost; the cut-off is %s."), level,
            next.text, cut.text);
    return g_strdup_printf(_("Why %s: its last step gained %s per unit of cost and the next would "
                             "gain %s; the cut-off is %s."),
                           level, mg_format_digits(entry->quotient_in, 3).text, next.text,
                           cut.text);
}

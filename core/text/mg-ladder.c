#include "text/mg-ladder.h"

#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    FEWEST_RUNGS = 12,
    MOST_RUNGS = 2000000,
};

static void clear_ladder(gpointer data)
{
    MgLadder *ladder = data;
    mg_unref(ladder->problem);
    g_free(ladder->rungs);
}

static gboolean is_sound(const MgProblem *problem, gsize item)
{
    gsize of_project = 0;
    gsize of_item = 0;
    const MgFaults *faults = &problem->faults;
    mg_faults_of_item(faults, -1, &of_project);
    mg_faults_of_item(faults, (gssize)item, &of_item);
    return !faults->kept || (faults->count == faults->kept->len && !of_project && !of_item);
}

MgLadder *mg_ladder_new(const MgProblem *problem, gsize item, gint64 x)
{
    if (!is_sound(problem, item))
        return NULL;
    g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(problem);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    MgTabulation table = {.points = points};
    gint64 wanted = CLAMP(x - mg_problem_get_x(problem, item, 0) + 2, FEWEST_RUNGS, MOST_RUNGS);
    if (!problem->source.fill(&problem->source, evaluator, item, (gsize)wanted, &table, NULL))
        return NULL;

    MgItemLevels levels = {(const MgPoint *)points->data, points->len, table.flags};
    g_autofree MgLevelRole *roles = g_new(MgLevelRole, levels.count);
    g_auto(MgHull) hull = {0};
    mg_hull_roles(&levels, roles);
    mg_hull_build(&hull, &levels);
    MgLadder *ladder = mg_shared_new(MgLadder, clear_ladder);
    *ladder = (MgLadder){mg_ref(problem), item, (table.flags & MG_ITEM_OPEN) != 0, levels.count,
                         g_new(MgRung, levels.count)};
    for (guint32 i = 0; i < levels.count; i++)
        ladder->rungs[i] =
            (MgRung){mg_problem_get_x(problem, item, i),
                     mg_problem_flip_point(problem, levels.points[i]), roles[i], NAN, NAN};
    for (gsize i = 1; i < hull.n_corners; i++) {
        MgRung *from = &ladder->rungs[hull.corners[i - 1].level];
        MgRung *to = &ladder->rungs[hull.corners[i].level];
        from->quotient_out = to->quotient_in = hull.corners[i].quotient;
        from->next_x = to->x;
    }
    return ladder;
}

const MgRung *mg_ladder_find(const MgLadder *ladder, gint64 x)
{
    gssize level = mg_problem_find_level(ladder->problem, ladder->item, x);
    return level >= 0 && (gsize)level < ladder->n_rungs ? &ladder->rungs[level] : NULL;
}

char *mg_ladder_explain(const MgLadder *ladder, const MgStudy *study)
{
    gint64 x = mg_study_get_chosen(study)->plan->x[ladder->item];
    gint64 efficient_x = study->efficient->plan->x[ladder->item];
    g_autofree char *level = mg_words_level(study->problem, ladder->item, x);
    g_autofree char *other = mg_words_level(study->problem, ladder->item, efficient_x);
    const MgRung *rung = mg_ladder_find(ladder, x);
    MgHold hold = mg_problem_get_hold(study->problem, ladder->item, x);
    gsize point = study->efficient->choice.point;
    if (x != efficient_x)
        return g_strdup_printf(_("Why %s: it fits the goal better than %s, the efficient point’s "
                                 "level, once the other items are adjusted too."),
                               level, other);
    if (hold == (MG_HELD_BY_MIN | MG_HELD_BY_MAX))
        return g_strdup_printf(_("Why %s: the item is locked there."), level);
    if (!rung || isnan(rung->quotient_out) || point >= study->curve->n_steps)
        return g_strdup_printf(hold & MG_HELD_BY_MAX ? _("Why %s: that is its max.")
                                                     : _("Why %s: no dearer level gains anything."),
                               level);

    MgNumberText next = mg_format_digits(rung->quotient_out, 3);
    if (point == 0)
        return g_strdup_printf(
            _("Why %s: no step is taken yet. Its first would gain %s per unit of cost."), level,
            next.text);
    MgNumberText cut = mg_format_digits(study->curve->steps[point - 1].quotient, 3);
    if (isnan(rung->quotient_in))
        return g_strdup_printf(
            _("Why %s: its first step would gain %s per unit of cost; the cut-off is %s."), level,
            next.text, cut.text);
    return g_strdup_printf(_("Why %s: its last step gained %s per unit of cost and the next would "
                             "gain %s; the cut-off is %s."),
                           level, mg_format_digits(rung->quotient_in, 3).text, next.text, cut.text);
}

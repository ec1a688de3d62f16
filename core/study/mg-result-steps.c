/* The curve's steps as changes to items. */
#include "solver/mg-hull.h"
#include "solver/mg-tolerance.h"
#include "study/mg-decision.h"
#include "study/mg-result.h"

enum {
    MOST_SEARCHED = 100000
};

/* Writes at most `room` of the changes between two levels, and returns how many there are. */
static gsize decode(const MgStudy *study, gsize owner, guint32 from, guint32 to,
                    MgItemChange *changes, gsize room)
{
    MgDecision decision = mg_decision_get(study->problem, study->curve->levels, owner);
    gsize count = 0;
    for (gsize i = 0; i < decision.n_items; i++) {
        MgItemChange change = {mg_decision_get_item(&decision, i),
                               mg_decision_get_x(&decision, from, i),
                               mg_decision_get_x(&decision, to, i)};
        if (change.from != change.to && count++ < room)
            changes[count - 1] = change;
    }
    return count;
}

static GArray *list_changes(const MgStudy *study, gsize owner, guint32 from, guint32 to)
{
    gsize count = decode(study, owner, from, to, NULL, 0);
    GArray *changes = g_array_sized_new(FALSE, FALSE, sizeof(MgItemChange), (guint)count);
    decode(study, owner, from, to, (MgItemChange *)changes->data, count);
    return g_array_set_size(changes, (guint)count);
}

static gboolean find_change(const MgStudy *study, gsize item, guint32 from, guint32 to,
                            MgItemChange *change)
{
    gsize owner = mg_decisions_find_owner(study->curve->levels, item);
    MgDecision decision = mg_decision_get(study->problem, study->curve->levels, owner);
    gsize place = mg_decision_find_item(&decision, item);
    *change = (MgItemChange){item, mg_decision_get_x(&decision, from, place),
                             mg_decision_get_x(&decision, to, place)};
    return change->from != change->to;
}

MgResultStep mg_result_get_step(const MgStudy *study, gsize step)
{
    const MgStep *taken = &study->curve->steps[step];
    const MgPoint *points = study->curve->levels->items[taken->item].points;
    MgPoint change = {points[taken->to].g - points[taken->from].g,
                      points[taken->to].f - points[taken->from].f};
    MgResultStep result = {mg_problem_flip_point(study->problem, change), taken->quotient};
    result.n_changes = decode(study, taken->item, taken->from, taken->to, &result.first, 1);
    result.skips_levels =
        result.n_changes == 1 &&
        mg_problem_find_level(study->problem, result.first.item, result.first.to) >
            mg_problem_find_level(study->problem, result.first.item, result.first.from) + 1;
    return result;
}

double mg_result_get_quotient(const MgStudy *study, gsize step)
{
    return study->curve->steps[step].quotient;
}

GArray *mg_result_list_changes(const MgStudy *study, gsize step)
{
    const MgStep *taken = &study->curve->steps[step];
    return list_changes(study, taken->item, taken->from, taken->to);
}

gboolean mg_result_step_changes(const MgStudy *study, gsize step, gsize item)
{
    return mg_result_find_step(study, item, step, step + 1) >= 0;
}

gssize mg_result_find_step(const MgStudy *study, gsize item, gsize first, gsize end)
{
    const MgStep *steps = study->curve->steps;
    gsize owner = mg_decisions_find_owner(study->curve->levels, item);
    MgItemChange change;
    for (gsize k = first; k < MIN(end, study->curve->n_steps); k++)
        if (steps[k].item == owner && find_change(study, item, steps[k].from, steps[k].to, &change))
            return (gssize)k;
    return -1;
}

gssize mg_result_find_rival(const MgStudy *study, gsize step)
{
    const MgCurve *curve = study->curve;
    for (gsize k = step + 1; k < MIN(curve->n_steps, step + MOST_SEARCHED); k++)
        if (curve->steps[k].item != curve->steps[step].item)
            return (gssize)k;
    return -1;
}

gboolean mg_result_are_tied(const MgStudy *study, gsize step, gsize other)
{
    return mg_is_tied(mg_result_get_quotient(study, step), mg_result_get_quotient(study, other));
}

/* Whether the efficient point has the step that ends at `corner`. Only among steps that tie with
 * the last one taken does the quotient not tell. */
static gboolean is_taken(const MgStudy *study, gsize owner, MgCorner corner)
{
    const MgCurve *curve = study->curve;
    gsize point = study->efficient ? study->efficient->choice.point : 0;
    if (point == 0)
        return FALSE;
    double cutoff = curve->steps[point - 1].quotient;
    if (fabs(corner.quotient - cutoff) > 4 * MG_TIE * cutoff)
        return corner.quotient > cutoff;
    for (gsize k = point; k-- > 0 && curve->steps[k].quotient <= cutoff * (1 + 16 * MG_TIE);)
        if (curve->steps[k].item == owner && curve->steps[k].to == corner.level)
            return TRUE;
    return FALSE;
}

GArray *mg_result_list_item_steps(const MgStudy *study, gsize item)
{
    const MgCurve *curve = study->curve;
    gsize owner = mg_decisions_find_owner(study->curve->levels, item);
    gsize point = study->efficient ? study->efficient->choice.point : G_MAXSIZE;
    const MgStep *next = point < curve->n_steps ? &curve->steps[point] : NULL;
    g_auto(MgHull) hull = {0};
    mg_hull_build(&hull, &curve->levels->items[owner]);

    gsize n_taken = 0;
    for (gsize high = hull.n_corners - 1; n_taken < high;) {
        gsize middle = n_taken + (high - n_taken + 1) / 2;
        if (is_taken(study, owner, hull.corners[middle]))
            n_taken = middle;
        else
            high = middle - 1;
    }
    GArray *steps = g_array_sized_new(FALSE, FALSE, sizeof(MgItemStep), (guint)hull.n_corners);
    for (gsize i = 1; i < hull.n_corners; i++) {
        MgItemChange change;
        if (!find_change(study, item, hull.corners[i - 1].level, hull.corners[i].level, &change))
            continue;
        MgItemStep step = {change.from, change.to, hull.corners[i].quotient, i <= n_taken,
                           i == n_taken + 1 && next && next->item == owner};
        g_array_append_val(steps, step);
    }
    return steps;
}

gsize mg_result_count_levels(const MgStudy *study, gsize item)
{
    return mg_decisions_get_item_levels(study->curve->levels, item)->count;
}

gint64 mg_result_get_level_x(const MgStudy *study, gsize item, gsize level)
{
    return mg_problem_get_x(study->problem, item, (guint32)level);
}

MgPoint mg_result_get_level(const MgStudy *study, gsize item, gsize level)
{
    return mg_problem_flip_point(
        study->problem, mg_decisions_get_item_levels(study->curve->levels, item)->points[level]);
}

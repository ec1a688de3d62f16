#include "study/mg-shift.h"

#include "solver/mg-tolerance.h"

#include <string.h>

static double size_of(const MgPlan *from, const MgPlan *to, gsize item)
{
    return fabs(to->points[item].g - from->points[item].g);
}

static void rank(MgShiftSide *side, const MgPlan *from, const MgPlan *to, gsize item)
{
    double size = size_of(from, to, item);
    side->count++;
    if (side->n_largest == MG_SHIFT_NAMED &&
        size <= size_of(from, to, side->largest[MG_SHIFT_NAMED - 1]))
        return;
    side->n_largest = MIN(side->n_largest + 1, MG_SHIFT_NAMED);
    gsize place = side->n_largest - 1;
    for (; place > 0 && size_of(from, to, side->largest[place - 1]) < size; place--)
        side->largest[place] = side->largest[place - 1];
    side->largest[place] = item;
}

MgShift mg_shift_between(const MgPlan *from, const MgPlan *to)
{
    MgShift shift = {0};
    MgSum bought = {0};
    MgSum released = {0};
    for (gsize j = 0; j < to->problem->n_items; j++) {
        if (to->x[j] == from->x[j]) {
            /* Today's roster may be larger than the same agents at work need. */
            if (to->problem == from->problem && to->points[j].g != from->points[j].g)
                mg_sum_add(to->points[j].g > from->points[j].g ? &bought : &released,
                           size_of(from, to, j));
            continue;
        }
        gboolean is_raised = to->x[j] > from->x[j];
        mg_sum_add(is_raised ? &bought : &released, (is_raised ? to : from)->points[j].g);
        mg_sum_add(is_raised ? &bought : &released, -(is_raised ? from : to)->points[j].g);
        rank(is_raised ? &shift.raised : &shift.lowered, from, to, j);
    }
    shift.raised.money = mg_sum_get(bought);
    shift.lowered.money = mg_sum_get(released);
    return shift;
}

MgPlan *mg_shift_revalue(const MgStudy *study, const MgPlan *plan)
{
    gsize n_items = study->problem->n_items;
    if (plan->problem == study->problem || plan->problem->n_items != n_items || !study->curve)
        return mg_ref(plan);
    MgPin *pin = mg_plan_to_pin(plan, "");
    g_autoptr(MgPlan) anew = mg_plan_new_from_pin(study->problem, study->curve->levels, pin, NULL);
    mg_unref(pin);
    return mg_ref(anew && memcmp(anew->x, plan->x, n_items * sizeof *plan->x) == 0 ? anew : plan);
}

#include "solver/mg-selection.h"

#include "solver/exact/mg-exact-private.h"

static void clear_selection(gpointer data)
{
    MgSelection *selection = data;
    mg_unref(selection->levels);
    g_free(selection->level);
}

static MgSelection *share(MgSelection selection)
{
    MgSelection *shared = mg_shared_new(MgSelection, clear_selection);
    *shared = selection;
    return shared;
}

static MgSelection *new_unmet(const MgLevels *levels)
{
    return share((MgSelection){mg_ref(levels), NULL, {NAN, NAN}, MG_PROOF_NONE, NAN});
}

MgSelection *mg_select_efficient(const MgLevels *levels, MgGoal goal, MgJob *job, GError **error)
{
    g_auto(MgStretch) stretch;
    if (!mg_stretch_init(&stretch, levels, goal, job, error))
        return NULL;
    const MgCurve *curve = stretch.curve;
    MgChoice choice;
    if (!mg_curve_choose(curve, goal, &choice))
        return new_unmet(curve->levels);
    return share((MgSelection){mg_ref(curve->levels), mg_curve_allocate(curve, choice.point),
                               curve->points[choice.point], choice.proof, choice.bound});
}

MgSelection *mg_select_optimum(const MgLevels *levels, MgGoal goal, double seconds, MgJob *job,
                               GError **error)
{
    g_auto(MgStretch) stretch;
    if (!mg_stretch_init(&stretch, levels, goal, job, error))
        return NULL;
    MgChoice choice;
    if (!mg_curve_choose(stretch.curve, goal, &choice))
        return new_unmet(stretch.curve->levels);
    g_autoptr(MgOptimum) best =
        mg_optimum_search_stretch(&stretch, goal, &choice, NULL, seconds, job, error);
    if (!best)
        return NULL;
    return share((MgSelection){mg_ref(best->levels), g_steal_pointer(&best->level), best->total,
                               best->proof, best->bound});
}

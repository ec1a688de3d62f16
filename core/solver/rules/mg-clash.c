/* Every allocation breaks one limit of a clashing set. So a set is grown by taking an allocation
 * that obeys it and adding, in turn, each limit which that one breaks. */
#include "solver/rules/mg-clash.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const MgLimits *limits;
    const double *most;
    double *tried; /* `most` for the limits of the set in hand, and infinite for the others */
    MgPoint goal;
    MgEffort effort;
    GPtrArray *witnesses; /* for each allocation found, the limits that it breaks */
} Inquiry;

static GArray *list_broken(const Inquiry *inquiry, const MgProgram *program, const guint32 *option)
{
    const MgLimits *limits = inquiry->limits;
    g_autofree guint32 *level = mg_program_decode(program, option);
    GArray *broken = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize r = 0; r < limits->count; r++) {
        MgUse use = {0};
        for (gsize i = 0; i < limits->limits[r].n_items; i++) {
            guint32 j = limits->limits[r].items[i];
            mg_use_add(&use,
                       limits->use(limits, r, j, level[j], program->items[j].points[level[j]]));
        }
        if (isinf(inquiry->tried[r]) && !mg_use_fits(use, inquiry->most[r]))
            g_array_append_val(broken, r);
    }
    return broken;
}

/* Returns (transfer none) the shortest list of an allocation that obeys the set, or NULL. */
static const GArray *recall_witness(const Inquiry *inquiry)
{
    const GArray *shortest = NULL;
    for (guint w = 0; w < inquiry->witnesses->len; w++) {
        const GArray *broken = inquiry->witnesses->pdata[w];
        guint i = 0;
        while (i < broken->len && isinf(inquiry->tried[g_array_index(broken, gsize, i)]))
            i++;
        if (i == broken->len && (!shortest || broken->len < shortest->len))
            shortest = broken;
    }
    return shortest;
}

/* Returns whether the set is proved to clash. If not, `witness` may get what an allocation that
 * obeys it breaks. */
static gboolean clashes(Inquiry *inquiry, const GArray **witness)
{
    if ((*witness = recall_witness(inquiry)))
        return FALSE;
    g_autoptr(MgProgram) program =
        mg_program_new(inquiry->limits, inquiry->tried, MG_SEARCHED_OPTIONS);
    g_auto(MgOutcome) outcome =
        mg_ruled_search(program, (MgQuestion){{0, 0}, inquiry->goal}, NULL, inquiry->effort);
    if (!outcome.option)
        return outcome.is_proved;
    GArray *broken = list_broken(inquiry, program, outcome.option);
    g_ptr_array_add(inquiry->witnesses, broken);
    *witness = broken;
    return FALSE;
}

/* Returns whether adding at most `room` limits makes the set clash, and leaves them in it if so. */
static gboolean grow(Inquiry *inquiry, gsize room)
{
    const GArray *broken = NULL;
    if (clashes(inquiry, &broken))
        return TRUE;
    for (guint i = 0; broken && room > 0 && i < broken->len; i++) {
        gsize r = g_array_index(broken, gsize, i);
        if (mg_effort_is_over(&inquiry->effort))
            break;
        inquiry->tried[r] = inquiry->most[r];
        if (grow(inquiry, room - 1))
            return TRUE;
        inquiry->tried[r] = INFINITY;
    }
    return FALSE;
}

/* Leaves out of the set those limits of a stretch that the clash does not need. */
static void thin(Inquiry *inquiry, gsize first, gsize end)
{
    const GArray *witness = NULL;
    if (first == end || mg_effort_is_over(&inquiry->effort))
        return;
    for (gsize r = first; r < end; r++)
        inquiry->tried[r] = INFINITY;
    if (clashes(inquiry, &witness))
        return;
    for (gsize r = first; r < end; r++)
        inquiry->tried[r] = inquiry->most[r];
    if (end - first > 1) {
        thin(inquiry, (first + end) / 2, end);
        thin(inquiry, first, (first + end) / 2);
    }
}

static GArray *take_set(Inquiry *inquiry)
{
    GArray *set = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize r = 0; r < inquiry->limits->count; r++) {
        if (isfinite(inquiry->tried[r]))
            g_array_append_val(set, r);
        inquiry->tried[r] = INFINITY;
    }
    return set;
}

GArray *mg_limits_find_clash(const MgLimits *limits, const double *most, MgPoint goal,
                             MgEffort effort)
{
    g_autofree double *tried = g_memdup2(most, limits->count * sizeof *most);
    g_autoptr(GPtrArray) witnesses = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Inquiry inquiry = {limits, most, tried, goal, effort, witnesses};
    mg_job_report(effort.job, _("Finding the rules that clash"), -1);
    thin(&inquiry, 0, limits->count);
    GArray *set = take_set(&inquiry);
    /* None of these can be spared, but another set may still be smaller. */
    for (gsize size = 1; size < set->len && !mg_effort_is_over(&effort); size++) {
        if (grow(&inquiry, size)) {
            g_array_unref(set);
            return take_set(&inquiry);
        }
    }
    return set;
}

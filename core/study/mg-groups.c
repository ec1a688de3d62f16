#include "study/mg-groups.h"

#include "project/mg-keys.h"
#include "study/mg-decision.h"
#include <string.h>

static void clear_groups(gpointer data)
{
    MgGroups *groups = data;
    mg_unref(groups->problem);
    g_free(groups->names);
    g_free(groups->group_of);
}

MgGroups *mg_groups_new(const MgProblem *problem, gboolean by_item)
{
    MgGroups *groups = mg_shared_new(MgGroups, clear_groups);
    int column = by_item ? -1 : mg_table_find_column(problem->items, MG_KEY_GROUP);
    g_autoptr(GHashTable) numbers = g_hash_table_new(g_str_hash, g_str_equal);
    *groups = (MgGroups){mg_ref(problem), column < 0, 0, g_new(const char *, problem->n_items + 1),
                         g_new(guint32, problem->n_items + 1)};
    for (gsize j = 0; j < problem->n_items; j++) {
        const char *name = mg_table_get(problem->items, j, MAX(column, 0)).text;
        name = name ? name : "";
        gsize number = column < 0 ? 0 : GPOINTER_TO_SIZE(g_hash_table_lookup(numbers, name));
        if (!number) {
            groups->names[groups->n_groups] = name;
            number = ++groups->n_groups;
            if (column >= 0)
                g_hash_table_insert(numbers, (gpointer)name, GSIZE_TO_POINTER(number));
        }
        groups->group_of[j] = (guint32)number - 1;
    }
    return groups;
}

MgSubtotal *mg_groups_sum(const MgGroups *groups, const MgPlan *plan)
{
    MgSubtotal *subtotals = g_new0(MgSubtotal, groups->n_groups + 1);
    for (gsize j = 0; j < groups->problem->n_items; j++) {
        MgSubtotal *sum = &subtotals[groups->group_of[j]];
        *sum = (MgSubtotal){groups->group_of[j],
                            sum->n_items + 1,
                            MIN(sum->units, G_MAXINT64 / 2) + plan->x[j],
                            {sum->total.g + plan->points[j].g, sum->total.f + plan->points[j].f}};
    }
    return subtotals;
}

gsize mg_groups_find_dearest(const MgGroups *groups, const MgSubtotal *subtotals, gsize most,
                             guint32 *dearest)
{
    gsize count = 0;
    for (guint32 group = 0; group < groups->n_groups && most > 0; group++) {
        double spent = subtotals[group].total.g;
        if (count == most && spent <= subtotals[dearest[count - 1]].total.g)
            continue;
        count = MIN(count + 1, most);
        gsize place = count - 1;
        for (; place > 0 && subtotals[dearest[place - 1]].total.g < spent; place--)
            dearest[place] = dearest[place - 1];
        dearest[place] = group;
    }
    return count;
}

static void clear_mix(gpointer data)
{
    mg_unref(((MgMix *)data)->groups);
}

static void add_costs(const MgGroups *groups, const guint8 *band_of, MgDecision decision,
                      guint32 level, double sign, double *spent)
{
    for (gsize i = 0; i < decision.n_items; i++)
        spent[band_of[groups->group_of[mg_decision_get_item(&decision, i)]]] +=
            sign * mg_decision_get_point(&decision, level, i).g;
}

MgMix *mg_mix_new(const MgGroups *groups, const MgCurve *curve, double g_low, double g_high)
{
    MgMix *mix = mg_shared_new(MgMix, clear_mix);
    g_autofree guint32 *level =
        mg_curve_allocate(curve, MAX(mg_curve_count_within(curve, g_high), 1) - 1);
    g_autoptr(MgPlan) last = mg_plan_new(groups->problem, curve->levels, level);
    g_autofree MgSubtotal *subtotals = mg_groups_sum(groups, last);
    gsize n_named = mg_groups_find_dearest(groups, subtotals, MG_MIX_BANDS, mix->group);
    mix->groups = mg_ref(groups);
    mix->n_bands = n_named + (groups->n_groups > n_named);
    mix->g_low = g_low;
    mix->g_high = g_high;

    g_autofree guint8 *band_of = memset(g_malloc(groups->n_groups), MG_MIX_BANDS, groups->n_groups);
    for (gsize band = 0; band < n_named; band++)
        band_of[mix->group[band]] = (guint8)band;
    double spent[MG_MIX_BANDS + 1] = {0};
    for (gsize j = 0; j < curve->levels->n_items; j++)
        add_costs(groups, band_of, mg_decision_get(groups->problem, curve->levels, j),
                  curve->start[j], 1, spent);
    gsize k = 0;
    for (int column = 0; column <= MG_MIX_COLUMNS; column++) {
        double budget = g_low + (g_high - g_low) * column / MG_MIX_COLUMNS;
        gsize within = mg_curve_count_within(curve, budget);
        for (; k + 1 < within; k++) {
            const MgStep *step = &curve->steps[k];
            MgDecision decision = mg_decision_get(groups->problem, curve->levels, step->item);
            add_costs(groups, band_of, decision, step->from, -1, spent);
            add_costs(groups, band_of, decision, step->to, 1, spent);
        }
        if (within > 0)
            memcpy(mix->spent[column], spent, sizeof spent);
    }
    return mix;
}

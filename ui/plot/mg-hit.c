#include "plot/mg-hit.h"

#include "plot/mg-legend.h"
#include "text/mg-headcount.h"
#include "text/mg-rule-words.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_TRIED = 2000
};

typedef struct {
    const MgAxes *axes;
    double x, y;
    double distance;
    MgHit hit;
} Nearest;

static void consider(Nearest *nearest, MgHitKind kind, gsize index, MgPoint point)
{
    double across = mg_axes_x(nearest->axes, point.g) - nearest->x;
    if (fabs(across) > nearest->distance)
        return;
    double distance = hypot(across, mg_axes_y(nearest->axes, point.f) - nearest->y);
    if (distance < nearest->distance) {
        nearest->distance = distance;
        nearest->hit = (MgHit){kind, index, point};
    }
}

static void try_curve(Nearest *nearest, const MgStudy *study)
{
    const MgAxes *axes = nearest->axes;
    gsize first = mg_result_count_within(study, mg_axes_g_at(axes, nearest->x - nearest->distance));
    gsize end = mg_result_count_within(study, mg_axes_g_at(axes, nearest->x + nearest->distance));
    for (gsize k = first; k < end; k += (end - first) / MOST_TRIED + 1)
        consider(nearest, MG_HIT_POINT, k, mg_result_get_point(study, k));
}

MgHit mg_plot_hit(const MgPlot *plot, const MgStudy *study, double x, double y, double radius)
{
    Nearest nearest = {&plot->axes, x, y, radius, {MG_HIT_NOTHING, 0, {NAN, NAN}}};
    guint layers = study->project->view.layers;
    if (!mg_box_holds(plot->axes.box, x, y))
        return nearest.hit;
    for (guint i = 0; (layers & MG_LAYER_PINS) && study->pins && i < study->pins->len; i++)
        if (study->pins->pdata[i])
            consider(&nearest, MG_HIT_PIN, i, ((const MgPlan *)study->pins->pdata[i])->total);
    if ((layers & MG_LAYER_TODAY) && study->today)
        consider(&nearest, MG_HIT_TODAY, 0, study->today->total);
    /* A named mark wins over the dense curve beside it. */
    if (nearest.hit.kind)
        return nearest.hit;
    if (layers & MG_LAYER_CURVE)
        try_curve(&nearest, study);
    if ((layers & MG_LAYER_OPTIMUM) && study->optimum)
        consider(&nearest, MG_HIT_OPTIMUM, 0, study->optimum->plan->total);
    if (nearest.hit.kind || !(layers & MG_LAYER_CLOUD))
        return nearest.hit;
    MgDots cloud = mg_result_get_cloud(study);
    for (gsize i = 0; i < cloud.count; i++)
        consider(&nearest, MG_HIT_DOT, i, mg_dots_get(&cloud, i));
    return nearest.hit;
}

gboolean mg_plot_hits_goal(const MgPlot *plot, const MgStudy *study, double x, double y,
                           double radius)
{
    const MgAxes *axes = &plot->axes;
    if (mg_box_holds(plot->handle, x, y))
        return TRUE;
    if (!mg_box_holds(axes->box, x, y))
        return FALSE;
    if (study->aim.kind == MG_GOAL_BUDGET)
        return fabs(mg_axes_x(axes, study->aim.value) - x) <= radius;
    if (study->aim.kind == MG_GOAL_TARGET)
        return fabs(mg_axes_y(axes, study->aim.value) - y) <= radius;
    if (!study->efficient)
        return FALSE;
    MgPoint touch = study->efficient->plan->total;
    double f = touch.f + mg_result_gain_to_change(study, study->aim.value) *
                             (mg_axes_g_at(axes, x) - touch.g);
    return fabs(mg_axes_y(axes, f) - y) <= radius;
}

char *mg_describe_distance(const MgStudy *study, MgPoint point)
{
    MgPoint distance = mg_result_get_distance(study, point);
    if (distance.f == 0)
        return g_strdup(_("It lies on the efficient curve."));
    g_autofree char *f_name = mg_words_f_name(study->project, FALSE);
    g_autofree char *g_name = mg_words_g_name(study->project, FALSE);
    return g_strdup_printf(_("Distance from the curve: %s in %s, or %s in %s."),
                           mg_format(distance.f).text, f_name, mg_format(distance.g).text, g_name);
}

static char *name_hit(MgHit hit, const MgStudy *study)
{
    switch (hit.kind) {
    case MG_HIT_DOT:
        return g_strdup(_("An allocation; click to see it"));
    case MG_HIT_OPTIMUM:
        return g_strdup(mg_legend_optimum_name(study));
    case MG_HIT_TODAY:
        return g_strdup(_("Today’s plan"));
    case MG_HIT_PIN:
        return g_strdup(((const MgPin *)study->project->pins->pdata[hit.index])->name);
    default:
        break;
    }
    const char *kind =
        mg_rules_vouch_for_point(study, hit.index) ? _("Efficient point") : _("Best found");
    if (hit.index == 0)
        return g_strdup_printf(mg_headcount_or_money(study->project, _("%s: the least staffing"),
                                                     _("%s: the cheapest allocation")),
                               kind);
    g_autofree char *step = mg_words_step(study, hit.index - 1);
    return g_strdup_printf(_("%s, step %s: %s"), kind, mg_format((double)hit.index).text, step);
}

char *mg_hit_describe(MgHit hit, const MgStudy *study)
{
    if (hit.kind == MG_HIT_NOTHING)
        return NULL;
    g_autofree char *name = name_hit(hit, study);
    g_autofree char *g_name = mg_words_g_name(study->project, FALSE);
    g_autofree char *result = mg_words_result_name(study, FALSE);
    g_autofree char *bound =
        hit.kind == MG_HIT_POINT ? mg_rules_state_bound(study, hit.index) : NULL;
    return g_strdup_printf("%s\n%s %s, %s %s%s%s", name, g_name, mg_format_cost(hit.point.g).text,
                           result, mg_words_result(study, hit.point.f).text, bound ? "\n" : "",
                           bound ? bound : "");
}

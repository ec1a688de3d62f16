/* What a study had to assume, in sentences. */
#include "base/mg-format.h"
#include "models/mg-model-extras.h"
#include "project/mg-keys.h"
#include "solver/rules/mg-frontier.h"
#include "study/mg-decision.h"
#include "study/mg-study.h"

#include <glib/gi18n-lib.h>

static void warn_of_free_steps(const MgStudy *study, GPtrArray *lines)
{
    MgFaults free_steps = {0};
    const MgLevels *levels = study->curve->levels;
    for (gsize j = 0; j < levels->n_items; j++) {
        const MgPoint *points = levels->items[j].points;
        guint32 start = study->curve->start[j];
        if (start == 0 || points[start].g > points[start - 1].g)
            continue;
        MgDecision decision = mg_decision_get(study->problem, levels, j);
        gsize item = mg_decision_get_item(&decision, 0);
        gint64 x = mg_decision_get_x(&decision, start, 0);
        if (!decision.combinations && !mg_problem_get_option(study->problem, item, x))
            mg_faults_add(&free_steps, (gssize)item, -1, -1,
                          _("level %s costs no more than the one below, so it is always taken"),
                          mg_format((double)x).text);
    }
    mg_faults_list(&free_steps, study->problem->items, 5, lines);
    mg_faults_clear(&free_steps);
}

static gboolean weighs_items(const MgProblem *problem)
{
    int column = mg_table_find_column(problem->items, MG_KEY_CRITICALITY);
    if (column < 0 || !mg_model_get_extras(problem->model)->factor)
        return FALSE;
    for (gsize item = 0; item < problem->n_items; item++) {
        MgCell cell = mg_table_get(problem->items, item, column);
        if (mg_cell_is_number(cell) && cell.number != 1)
            return TRUE;
    }
    return FALSE;
}

/* Giving one more column a role can complete the other curve, which then takes over. */
static void warn_of_idle_curve(const MgProblem *problem, GPtrArray *lines)
{
    int column = mg_table_find_column(problem->items, MG_KEY_HALF);
    for (int i = 0; column >= 0 && i < problem->model->n_inputs; i++)
        if (g_str_equal(problem->model->inputs[i].key, MG_KEY_HALF) && problem->inputs[i] < 0)
            g_ptr_array_add(
                lines, g_strdup_printf(_("“%s” plays no part, as the curves go through today’s "
                                         "result. To use it, give that column no role."),
                                       mg_table_get_header(problem->items, column)));
}

static void warn_of_cbc(const MgStudy *study, GPtrArray *lines)
{
    const GError *trouble = study->optimum ? study->optimum->trouble : NULL;
    if (!trouble && study->curve->frontier)
        trouble = study->curve->frontier->trouble;
    if (trouble)
        g_ptr_array_add(lines, g_strdup(trouble->message));
}

GPtrArray *mg_study_list_warnings(const MgStudy *study)
{
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    if (!study->curve)
        return lines;
    const MgTable *items = study->problem->items;
    gssize uneven = mg_decisions_find_uneven(study->problem, study->curve->levels);
    if (uneven >= 0)
        g_ptr_array_add(lines,
                        g_strdup_printf(_("The formula is not convex for “%s”, so the answer "
                                          "may not be efficient. Give the items a max."),
                                        mg_table_get_name(items, (gsize)uneven)));
    mg_faults_list(&study->problem->warnings, items, 5, lines);
    if (study->measure && !study->measure->scale_key && weighs_items(study->problem))
        g_ptr_array_add(
            lines,
            g_strdup_printf(
                _("%s counts each backorder by its “%s”."), _(study->measure->name),
                mg_table_get_header(items, mg_table_find_column(items, MG_KEY_CRITICALITY))));
    if (study->today_error)
        g_ptr_array_add(lines,
                        g_strdup_printf(study->origin ? _("Today’s plan is left off the chart. %s")
                                                      : _("Today’s plan is left out. %s"),
                                        study->today_error->message));
    for (guint i = 0; study->overlays && i < study->overlays->len; i++) {
        const MgOverlay *overlay = study->overlays->pdata[i];
        const MgScenario *scenario = mg_project_get_scenario(study->project, overlay->scenario);
        if (overlay->error)
            g_ptr_array_add(lines, g_strdup_printf(_("Scenario “%s” has no curve. %.*s"),
                                                   scenario ? scenario->name : _("Base"),
                                                   (int)strcspn(overlay->error->message, "\n"),
                                                   overlay->error->message));
    }
    warn_of_idle_curve(study->problem, lines);
    warn_of_cbc(study, lines);
    warn_of_free_steps(study, lines);
    return lines;
}

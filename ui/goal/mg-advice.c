#include "goal/mg-advice.h"

#include "common/mg-widgets.h"
#include "inputs/mg-time-units.h"
#include "io/project/mg-upgrade.h"
#include "project/mg-entries.h"
#include "project/mg-roles.h"
#include "project/mg-time-unit.h"
#include "study/items/mg-step-size.h"
#include "study/items/mg-units.h"
#include "text/mg-doubts.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

static void free_advice(gpointer data)
{
    MgAdvice *advice = data;
    g_free(advice->sentence);
    g_object_unref(advice->choices);
    g_free(advice);
}

/* Takes `sentence`. Returns (transfer none) its choices. */
static GMenu *add(GPtrArray *list, gboolean is_doubt, char *sentence)
{
    MgAdvice *advice = g_new(MgAdvice, 1);
    *advice = (MgAdvice){sentence, is_doubt, g_menu_new()};
    g_ptr_array_add(list, advice);
    return advice->choices;
}

static void offer_unit(GMenu *menu, const MgTable *items, int column, double seconds)
{
    g_autofree char *label =
        seconds > 0 ? mg_time_units_label(items, column, seconds) : g_strdup(_("Another Unit…"));
    mg_menu_add_text(menu, label, "advice.unit", g_variant_new("(id)", column, seconds));
}

static void offer_units(GMenu *choices, const MgTable *items, int column)
{
    for (const double *unit = mg_time_units_list_likely(items, column); *unit > 0; unit++)
        offer_unit(choices, items, column, *unit);
    g_autoptr(GMenu) all = g_menu_new();
    for (const double *unit = mg_time_units_list(items, column); *unit > 0; unit++)
        offer_unit(all, items, column, *unit);
    offer_unit(all, items, column, 0);
    g_menu_append_submenu(choices, _("Other"), G_MENU_MODEL(all));
}

static gboolean is_idle_number(const MgTable *items, int column)
{
    return !mg_role_find(mg_table_get_key(items, column)) && mg_table_count_rows(items) &&
           mg_cell_is_number(mg_table_get(items, 0, column));
}

static void offer_role(GMenu *choices, int column, const char *key)
{
    mg_menu_add_text(choices, _("Yes"), "advice.role", g_variant_new("(is)", column, key));
    if (g_str_equal(key, MG_KEY_UNIT_COST))
        g_menu_append(choices, _("No, Each Costs 1"), "advice.unpriced");
}

/* The idle column that the sentence quotes, or -1. */
static int find_quoted(const MgTable *items, const char *sentence)
{
    for (int column = 1; column < mg_table_count_columns(items); column++) {
        g_autofree char *quoted = g_strdup_printf(_("“%s”"), mg_table_get_header(items, column));
        if (is_idle_number(items, column) && strstr(sentence, quoted))
            return column;
    }
    return -1;
}

static void offer_answers(GMenu *choices, const MgTable *items, const MgRemark *remark)
{
    const char *about = strchr(remark->name, ':');
    int timed =
        g_str_has_prefix(remark->name, "unit:") ? mg_table_find_column(items, about + 1) : -1;
    gboolean lacks_role =
        mg_role_find(remark->name) && mg_table_find_column(items, remark->name) < 0;
    int candidate = lacks_role ? find_quoted(items, remark->sentence) : -1;
    if (timed > 0) {
        offer_units(choices, items, timed);
        return;
    }
    if (g_str_equal(remark->name, "unused-rules")) {
        g_menu_append(choices, _("Now Entered"), "advice.entered");
        mg_menu_add_text(choices, _("Leave Out"), "advice.settle",
                         g_variant_new_string(remark->name));
        return;
    }
    if (candidate > 0)
        offer_role(choices, candidate, remark->name);
    else
        mg_menu_add_text(choices, _("That Is Right"), "advice.settle",
                         g_variant_new_string(remark->name));
    g_menu_append(choices, _("Review…"), "win.review-reading");
}

static void add_remarks(GPtrArray *list, const MgProject *project)
{
    for (guint i = 0; i < project->remarks->len; i++) {
        const MgRemark *remark = &g_array_index(project->remarks, MgRemark, i);
        if (remark->is_doubt)
            offer_answers(add(list, TRUE, g_strdup(remark->sentence)), project->items, remark);
    }
}

static gboolean is_listed(const GPtrArray *list, const char *sentence)
{
    for (guint i = 0; i < list->len; i++)
        if (g_str_equal(((const MgAdvice *)list->pdata[i])->sentence, sentence))
            return TRUE;
    return FALSE;
}

static int find_unknown_unit(const MgProblem *problem)
{
    MgFaults ignored = {0};
    MgUnits units =
        mg_units_find(problem->project, problem->items, problem->model, problem->inputs, &ignored);
    mg_faults_clear(&ignored);
    return units.unknown_column;
}

/* Where the command line is told of an option, the window has buttons. */
static void add_warning(GPtrArray *list, const MgProblem *problem, const char *warning,
                        gboolean *wants_unit)
{
    g_autofree char *sentence = g_strndup(warning, strcspn(warning, "\n"));
    const char *hint = warning + strlen(sentence);
    if (is_listed(list, sentence))
        return;
    GMenu *choices = add(list, TRUE, g_steal_pointer(&sentence));
    int timed = find_unknown_unit(problem);
    if (strstr(hint, "--upgrade"))
        g_menu_append(choices, _("Convert the Units"), "advice.upgrade");
    if (strstr(hint, "--unit") && *wants_unit && timed > 0) {
        offer_units(choices, problem->items, timed);
        *wants_unit = FALSE;
    }
}

char *mg_advice_strip_options(const char *message)
{
    g_auto(GStrv) lines = g_strsplit(message, "\n", -1);
    GString *text = g_string_new(lines[0]);
    for (int i = 1; lines[0] && lines[i]; i++)
        if (!strstr(lines[i], " --"))
            g_string_append(g_string_append_c(text, '\n'), lines[i]);
    return g_string_free(text, FALSE);
}

double mg_advice_propose_step(const MgProject *project, const MgProblem *problem)
{
    return mg_problem_propose_step(
        problem, project->goal.kind == MG_GOAL_BUDGET ? project->goal.value : NAN);
}

static void offer_step(GPtrArray *list, const MgProject *project, const MgProblem *problem)
{
    double step = mg_advice_propose_step(project, problem);
    if (!(step > 1))
        return;
    g_autofree char *amount = mg_words_cost(project, step);
    g_autofree char *label = g_strdup_printf(_("Use Steps of %s"), amount);
    GMenu *choices =
        add(list, FALSE, g_strdup(_("Round steps of money are quicker, and give round amounts.")));
    mg_menu_add_text(choices, label, "advice.step", g_variant_new_double(step));
    mg_menu_add_text(choices, _("No"), "advice.step", g_variant_new_double(1));
}

GPtrArray *mg_advice_list(const MgProject *project, const MgProblem *problem, const MgStudy *study)
{
    GPtrArray *list = g_ptr_array_new_with_free_func(free_advice);
    add_remarks(list, project);
    int column = 0;
    char *price = mg_doubts_suspect_price(project, problem, &column);
    if (price)
        offer_role(add(list, TRUE, price), column, MG_KEY_UNIT_COST);
    g_autoptr(GPtrArray) warnings = study ? mg_study_list_warnings(study) : g_ptr_array_new();
    gboolean wants_unit = TRUE;
    for (guint i = 0; i < warnings->len; i++)
        add_warning(list, problem, warnings->pdata[i], &wants_unit);
    if (study)
        offer_step(list, project, problem);
    char *upgrade = mg_project_describe_upgrade(project);
    if (upgrade)
        g_menu_append(add(list, FALSE, upgrade), _("Upgrade"), "advice.upgrade");
    return list;
}

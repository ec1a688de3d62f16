#include "models/mg-model-extras.h"
#include "project/mg-force.h"
#include "project/mg-roles.h"
#include "study/items/mg-item-figures.h"
#include "text/mg-rows-pages.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

static MgCell get(const MgRows *rows, gsize item, int field)
{
    const MgPlan *plan = rows->source;
    const MgProblem *problem = plan->problem;
    switch (field) {
    case MG_OVERVIEW_LEVEL:
        return mg_cell_number((double)plan->x[item]);
    case MG_OVERVIEW_OPTION:
        return mg_cell_text(mg_problem_get_option(problem, item, plan->x[item]));
    case MG_OVERVIEW_TODAY:
        return mg_cell_number((double)mg_problem_get_current(problem, item));
    case MG_OVERVIEW_CHANGE:
        return mg_cell_number((double)(plan->x[item] - mg_problem_get_current(problem, item)));
    case MG_OVERVIEW_COST:
        return mg_cell_number(plan->points[item].g);
    case MG_OVERVIEW_RESULT:
        return mg_cell_number(plan->points[item].f);
    case MG_OVERVIEW_NAME:
    case MG_OVERVIEW_NOTE:
        return mg_cell_blank();
    default:
        return field >= 0 ? mg_table_get(problem->items, item, field)
                          : mg_cell_number(mg_problem_get_figure(
                                problem, field - MG_OVERVIEW_FIGURES, item, plan->x[item]));
    }
}

static char *write_note(const MgStudy *study, const MgPlan *plan, gsize item)
{
    MgChoice choice = study->efficient->choice;
    gint64 efficient_x = study->efficient->plan->x[item];
    MgHold hold = mg_problem_get_hold(study->problem, item, plan->x[item]);
    MgForce force = mg_table_get_force(study->problem->items, item);
    if (force)
        return g_strdup(force == MG_FORCE_IN ? _("Forced in") : _("Forced out"));
    if (hold)
        return g_strdup(hold == MG_HELD_BY_MIN   ? _("At its min")
                        : hold == MG_HELD_BY_MAX ? _("At its max")
                                                 : _("Locked"));
    if (plan->x[item] != efficient_x) {
        g_autofree char *level = mg_words_level(study->problem, item, efficient_x);
        return g_strdup_printf(_("Efficient point: %s"), level);
    }
    if (plan != mg_study_get_chosen(study)->plan || mg_study_is_off_curve(study))
        return NULL;
    if (choice.tied_step >= 0 && mg_result_step_changes(study, choice.point - 1, item))
        return g_strdup(_("Won a tie"));
    if (choice.tied_step >= 0 && mg_result_step_changes(study, (gsize)choice.tied_step, item))
        return g_strdup(_("Lost a tie"));
    gboolean is_next = choice.point < mg_result_count_steps(study) &&
                       mg_result_step_changes(study, choice.point, item);
    return is_next ? g_strdup(_("Next step")) : NULL;
}

static char *spell(const MgRows *rows, gsize item, int field)
{
    if (field == MG_OVERVIEW_NAME) {
        /* The description has a column of its own. */
        g_autofree char *name = mg_words_name(rows->study->problem->items, item);
        return mg_words_add_site(rows->study->problem->items, item, name);
    }
    const MgPlan *plan = rows->source;
    if ((field == MG_OVERVIEW_LEVEL || field == MG_OVERVIEW_TODAY) &&
        mg_terms_is_yes_or_no(plan->problem, item))
        return g_strdup(
            mg_terms_get_label(plan->problem, item, (gint64)get(rows, item, field).number));
    return field == MG_OVERVIEW_NOTE ? write_note(rows->study, rows->source, item) : NULL;
}

static void add_inputs(MgRows *rows, int description)
{
    const MgTable *items = rows->study->problem->items;
    for (int column = 1; column < mg_table_count_columns(items); column++) {
        const char *key = mg_table_get_key(items, column);
        gboolean is_text = mg_role_find(key) ? mg_role_is(key, MG_ROLE_TEXT)
                                             : mg_table_get(items, 0, column).text != NULL;
        gboolean is_of_site = rows->study->problem->sites && g_str_equal(key, MG_KEY_SITE);
        if (column != description && !is_of_site && !g_str_equal(key, MG_KEY_CURRENT))
            mg_rows_add(rows, column, is_text ? MG_STYLE_TEXT : MG_STYLE_AS_TYPED, key,
                        mg_table_get_header(items, column));
    }
}

static void add_figure(MgRows *rows, MgFigure figure)
{
    static const char *const helps[MG_N_FIGURES] = {
        [MG_FIGURE_LOAD] = N_("How many staff the work would keep busy all the time"),
        [MG_FIGURE_SCHEDULED] = N_("The staff that are paid for, with shrinkage"),
        [MG_FIGURE_OCCUPANCY] = N_("The share of their time that the staff are busy"),
        [MG_FIGURE_MEASURE] = N_("Of this item by itself"),
    };
    const MgProblem *problem = rows->study->problem;
    if (!mg_problem_has_figure(problem, figure))
        return;
    gboolean is_share = mg_problem_figure_is_share(problem, figure);
    mg_rows_add(rows, MG_OVERVIEW_FIGURES + (int)figure,
                is_share                        ? MG_STYLE_SHARE
                : figure == MG_FIGURE_SCHEDULED ? MG_STYLE_COUNT
                                                : MG_STYLE_FIGURE,
                mg_figure_get_key(figure), mg_problem_name_figure(problem, figure));
    mg_rows_last(rows)->help = _(helps[figure]);
    if (figure != MG_FIGURE_SCHEDULED && !is_share)
        mg_rows_last(rows)->decimals = figure == MG_FIGURE_LOAD ? 1 : 2;
}

/* Whether each level is the money that it costs, so that one column shows both. */
static gboolean is_level_its_cost(const MgProblem *problem)
{
    enum {
        MOST_CHANNELS = 1000
    };
    if (problem->cost_column >= 0 || !problem->maximizes || problem->n_items > MOST_CHANNELS)
        return FALSE;
    for (gsize item = 0; item < problem->n_items; item++) {
        const MgLevelTable *levels = mg_table_get_levels(problem->items, item);
        if (levels ? !problem->project->g_unit : !mg_model_get_extras(problem->model)->x_is_money)
            return FALSE;
        for (gsize row = 0; levels && row < levels->n_rows; row++)
            if (!mg_cell_equal(levels->rows[row].cells[MG_LEVEL_X],
                               levels->rows[row].cells[MG_LEVEL_G]))
                return FALSE;
    }
    return !problem->project->settings.from_current;
}

static void give_bars(MgRows *rows)
{
    mg_rows_last(rows)->has_bars = TRUE;
    if (rows->study->origin)
        mg_rows_last(rows)->help =
            _("Against today: grey stays, solid is added and hollow is given up");
}

MgRows *mg_rows_new_overview(const MgStudy *study, const MgPlan *plan)
{
    MgRows *rows = mg_rows_new(study, plan->problem->n_items, plan, get);
    rows->spell = spell;
    rows->is_by_item = TRUE;
    mg_rows_add(rows, MG_OVERVIEW_NAME, MG_STYLE_TEXT, MG_KEY_ITEM, _("Item"));
    const MgTable *items = study->problem->items;
    int description = mg_terms_find_description(items);
    if (description > 0)
        mg_rows_add(rows, description, MG_STYLE_TEXT, mg_table_get_key(items, description),
                    mg_table_get_header(items, description));
    gboolean is_spending = is_level_its_cost(study->problem);
    const char *unit = study->project->g_unit;
    g_autofree char *title = !is_spending ? g_strdup(mg_terms_x_name(study->problem))
                             : unit       ? g_strdup_printf(_("Spend (%s)"), unit)
                                          : g_strdup(_("Spend"));
    mg_rows_add(rows, MG_OVERVIEW_LEVEL, MG_STYLE_COUNT, MG_KEY_X, title);
    if (is_spending)
        give_bars(rows);
    mg_rows_last(rows)->symbol = "x";
    mg_rows_last(rows)->has_icons = TRUE;
    add_figure(rows, MG_FIGURE_SCHEDULED);
    if (study->problem->has_options)
        mg_rows_add(rows, MG_OVERVIEW_OPTION, MG_STYLE_TEXT, MG_KEY_OPTION, _("Option"));
    if (study->problem->has_current) {
        mg_rows_add(rows, MG_OVERVIEW_TODAY, MG_STYLE_COUNT, "today",
                    mg_problem_has_figure(study->problem, MG_FIGURE_SCHEDULED) ? _("At work today")
                                                                               : _("Today"));
        mg_rows_add_signed(rows, MG_OVERVIEW_CHANGE, MG_STYLE_COUNT, "change", _("Change"));
        mg_rows_last(rows)->help = _("From today’s level");
    }
    add_figure(rows, MG_FIGURE_LOAD);
    add_figure(rows, MG_FIGURE_MEASURE);
    if (!is_spending) {
        mg_rows_add_g(rows, MG_OVERVIEW_COST);
        give_bars(rows);
    }
    mg_rows_add_f(rows, MG_OVERVIEW_RESULT);
    add_figure(rows, MG_FIGURE_OCCUPANCY);
    add_inputs(rows, description);
    mg_rows_add(rows, MG_OVERVIEW_NOTE, MG_STYLE_TEXT, "note", _("Note"));
    return rows;
}

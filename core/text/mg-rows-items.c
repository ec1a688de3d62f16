/* Rows with an item each. */
#include "project/mg-keys.h"
#include "project/mg-site-rows.h"
#include "study/items/mg-item-figures.h"
#include "study/items/mg-staff-today.h"
#include "text/mg-listing.h"
#include "text/mg-rows-pages.h"
#include "text/mg-rows-sites.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

/* Fields from 0 up are the columns of the items. */
enum {
    FIELD_X = -1,
    FIELD_OPTION = -2,
    FIELD_F = -3,
    FIELD_G = -4,
    FIELD_CHANGE = -5,
    FIELD_SAME_COST = -6,
    FIELD_SAME_RESULT = -7,
    FIELD_TODAY_NAMED = -8,
    FIELD_X_NAMED = -9,
    FIELD_DELTA_G = -10,
    FIELD_DELTA_F = -11,
    FIELD_SITE = -12,
    FIELD_MOVE = -13,
    FIELD_ROSTER = -14,
    FIELD_ROSTER_CHANGE = -15,
    FIELD_FIGURE = -16, /* less an MgFigure */
};

static MgCell get_level(const MgAnswer *answer, gsize item)
{
    return answer ? mg_cell_number((double)answer->plan->x[item]) : mg_cell_blank();
}

MgCell mg_rows_name_level(const MgPlan *plan, gsize item)
{
    const char *option = mg_problem_get_option(plan->problem, item, plan->x[item]);
    return option ? mg_cell_text(option) : mg_cell_number((double)plan->x[item]);
}

static MgCell get_item(const MgRows *rows, gsize item, int field)
{
    const MgPlan *plan = rows->source;
    const MgPlan *from = rows->state ? rows->state : rows->study->origin;
    if (field <= FIELD_FIGURE)
        return mg_cell_number(
            mg_problem_get_figure(plan->problem, FIELD_FIGURE - field, item, plan->x[item]));
    switch (field) {
    case FIELD_X:
        return mg_cell_number((double)plan->x[item]);
    case FIELD_SITE:
        return mg_cell_text(mg_table_get_site(plan->problem->items, item,
                                              mg_table_find_lone_sites(plan->problem->items)));
    case FIELD_OPTION:
        return mg_cell_text(mg_problem_get_option(plan->problem, item, plan->x[item]));
    case FIELD_F:
        return isinf(plan->points[item].f) ? mg_cell_blank() : mg_cell_number(plan->points[item].f);
    case FIELD_G:
        return mg_cell_number(plan->points[item].g);
    case FIELD_CHANGE:
        return mg_cell_number(
            (double)(plan->x[item] - mg_problem_get_current(plan->problem, item)));
    case FIELD_MOVE:
        return mg_cell_number((double)(plan->x[item] - from->x[item]));
    case FIELD_ROSTER:
        return mg_cell_number(mg_staff_today_get_roster(plan->problem, item));
    case FIELD_ROSTER_CHANGE:
        return mg_cell_number(
            mg_problem_get_figure(plan->problem, MG_FIGURE_SCHEDULED, item, plan->x[item]) -
            mg_staff_today_get_roster(plan->problem, item));
    case FIELD_SAME_COST:
        return get_level(rows->study->verdict->same_cost, item);
    case FIELD_SAME_RESULT:
        return get_level(rows->study->verdict->same_result, item);
    case FIELD_TODAY_NAMED:
        return mg_rows_name_level(from, item);
    case FIELD_X_NAMED:
        return mg_rows_name_level(plan, item);
    case FIELD_DELTA_G:
        return mg_cell_number(plan->points[item].g - from->points[item].g);
    case FIELD_DELTA_F:
        return isinf(from->points[item].f)
                   ? mg_cell_blank()
                   : mg_cell_number(plan->points[item].f - from->points[item].f);
    default:
        return mg_table_get(plan->problem->items, item, field);
    }
}

static char *spell_level(const MgRows *rows, gsize item, int field)
{
    const MgProblem *problem = rows->study->problem;
    gboolean is_level = field == FIELD_X || field == FIELD_X_NAMED || field == FIELD_TODAY_NAMED ||
                        field == FIELD_SAME_COST || field == FIELD_SAME_RESULT;
    if (!is_level || !mg_terms_is_yes_or_no(problem, item))
        return NULL;
    MgCell x = get_item(rows, item, field);
    return mg_cell_is_number(x) ? g_strdup(mg_terms_get_label(problem, item, (gint64)x.number))
                                : NULL;
}

static MgRows *new_items(const MgStudy *study, const MgPlan *plan)
{
    MgRows *rows = mg_rows_new(study, plan->problem->n_items, plan, get_item);
    rows->spell = spell_level;
    return rows;
}

static void add_description(MgRows *rows)
{
    const MgTable *items = rows->study->problem->items;
    int column = mg_terms_find_description(items);
    if (column >= 0)
        mg_rows_add(rows, column, MG_STYLE_TEXT, "description", mg_table_get_header(items, column));
    mg_rows_add_site(rows, FIELD_SITE);
}

static void add_names(MgRows *rows)
{
    mg_rows_add(rows, 0, MG_STYLE_TEXT, MG_KEY_ITEM, _("Item"));
}

static void add_results(MgRows *rows, const char *x_title)
{
    mg_rows_add(rows, FIELD_X, MG_STYLE_COUNT, "x", x_title);
    if (rows->study->problem->has_options)
        mg_rows_add(rows, FIELD_OPTION, MG_STYLE_TEXT, MG_KEY_OPTION, _("Option"));
    mg_rows_add_f(rows, FIELD_F);
    mg_rows_add_g(rows, FIELD_G);
}

static void add_figure(MgRows *rows, MgFigure figure)
{
    const MgProblem *problem = rows->study->problem;
    if (mg_problem_has_figure(problem, figure))
        mg_rows_add(rows, FIELD_FIGURE - (int)figure,
                    mg_problem_figure_is_share(problem, figure) ? MG_STYLE_SHARE
                    : figure == MG_FIGURE_SCHEDULED             ? MG_STYLE_COUNT
                                                                : MG_STYLE_FIGURE,
                    mg_figure_get_key(figure), mg_problem_name_figure(problem, figure));
}

/* Where only new spending is planned, the roster stays even if fewer would do. */
static gboolean replaces_roster(const MgProblem *problem)
{
    return mg_staff_today_is_roster(problem) && !problem->project->settings.from_current;
}

/* A roster may hold means, such as 12.5. */
static MgStyle find_roster_style(const MgProblem *problem)
{
    for (gsize item = 0; item < problem->n_items; item++)
        if (fmod(mg_staff_today_get_roster(problem, item), 1) > 0)
            return MG_STYLE_FIGURE;
    return MG_STYLE_COUNT;
}

static void add_roster_change(MgRows *rows)
{
    mg_rows_add_signed(rows, FIELD_ROSTER_CHANGE, find_roster_style(rows->study->problem),
                       "roster_change", _("Roster, change"));
}

static const char *name_change(const MgProblem *problem)
{
    return replaces_roster(problem) ? _("At work, change") : _("Change");
}

MgRows *mg_rows_new_allocation(const MgStudy *study, const MgPlan *plan, gboolean with_inputs)
{
    if (with_inputs && plan->problem->sites) {
        g_autoptr(MgStocking) stocking = mg_stocking_new(plan, NULL);
        return mg_rows_new_site_allocation(study, stocking);
    }
    MgRows *rows = new_items(study, plan);
    if (with_inputs)
        mg_rows_add_inputs(rows, FALSE);
    else
        add_names(rows);
    add_results(rows, mg_terms_x_name(plan->problem));
    if (plan->problem->has_current)
        mg_rows_add_signed(rows, FIELD_CHANGE, MG_STYLE_COUNT, "change",
                           with_inputs ? name_change(plan->problem) : _("Change"));
    for (MgFigure figure = 0; figure < MG_N_FIGURES; figure++)
        add_figure(rows, figure);
    if (with_inputs && replaces_roster(plan->problem))
        add_roster_change(rows);
    if (!with_inputs)
        mg_rows_add_site(rows, FIELD_SITE);
    return rows;
}

gboolean mg_listing_has(const MgStudy *study, gsize item)
{
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    return plan->x[item] != 0 || plan->points[item].g != 0 ||
           (study->origin && study->origin->x[item] != 0);
}

/* A listing with today's levels, or with a model's own figures, has no room for it. */
static void add_group_of_project(MgRows *rows)
{
    const MgProblem *problem = rows->study->problem;
    int column = mg_table_find_column(problem->items, MG_KEY_GROUP);
    if (column >= 0 && !rows->study->origin &&
        mg_table_find_column(problem->items, MG_KEY_BENEFIT) >= 0 &&
        mg_table_find_column(problem->items, MG_KEY_UNIT_COST) >= 0)
        mg_rows_add(rows, column, MG_STYLE_TEXT, MG_KEY_GROUP,
                    mg_table_get_header(problem->items, column));
}

MgRows *mg_rows_new_listing(const MgStudy *study)
{
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    MgRows *rows = new_items(study, plan);
    add_names(rows);
    add_description(rows);
    add_group_of_project(rows);
    if (study->origin)
        mg_rows_add(rows, FIELD_TODAY_NAMED, MG_STYLE_COUNT, "today",
                    mg_problem_has_figure(plan->problem, MG_FIGURE_SCHEDULED) ? _("At work today")
                                                                              : _("Today"));
    mg_rows_add(rows, FIELD_X_NAMED, MG_STYLE_COUNT, "x", mg_terms_x_name(plan->problem));
    add_figure(rows, MG_FIGURE_SCHEDULED);
    add_figure(rows, MG_FIGURE_MEASURE);
    mg_rows_add_f(rows, FIELD_F);
    mg_rows_add_g(rows, FIELD_G);

    GArray *listed = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize item = 0; item < rows->n_rows; item++)
        if (mg_listing_has(study, item))
            g_array_append_val(listed, item);
    mg_rows_select(rows, listed);
    return rows;
}

MgRows *mg_rows_new_verdict(const MgStudy *study)
{
    MgRows *rows = new_items(study, study->verdict->today);
    add_names(rows);
    add_results(rows, _("Today"));
    mg_rows_add(rows, FIELD_SAME_COST, MG_STYLE_COUNT, "same_cost", _("Same cost"));
    mg_rows_add(rows, FIELD_SAME_RESULT, MG_STYLE_COUNT, "same_result", _("Same result"));
    return rows;
}

/* The library's callers may count on the columns that are there without `has_details`. */
static MgRows *new_moves(const MgStudy *study, const MgPlan *from, const char *from_title,
                         gboolean has_details)
{
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    MgRows *rows = new_items(study, plan);
    gboolean has_roster = has_details && from == study->origin && replaces_roster(plan->problem);
    rows->state = mg_ref(from);
    rows->free_state = mg_unref;
    g_autofree char *f_name = mg_words_f_name(study->project, TRUE);
    g_autofree char *g_name = mg_words_g_name(study->project, TRUE);
    g_autofree char *f_change = g_strdup_printf(_("%s, change"), f_name);
    g_autofree char *g_change = g_strdup_printf(_("%s, change"), g_name);
    add_names(rows);
    if (has_details)
        add_description(rows);
    mg_rows_add(rows, FIELD_TODAY_NAMED, MG_STYLE_COUNT, "today",
                has_roster ? _("At work today") : from_title);
    mg_rows_add(rows, FIELD_X_NAMED, MG_STYLE_COUNT, "x",
                has_roster ? _("At work, this plan") : _("This plan"));
    if (has_details)
        mg_rows_add_signed(rows, from == study->origin ? FIELD_CHANGE : FIELD_MOVE, MG_STYLE_COUNT,
                           "change", name_change(plan->problem));
    mg_rows_add_signed(rows, FIELD_DELTA_F, MG_STYLE_FIGURE, "delta_f", f_change);
    mg_rows_add_signed(rows, FIELD_DELTA_G, MG_STYLE_COST, "delta_g", g_change);

    GArray *changed = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize item = 0; item < rows->n_rows; item++)
        if (plan->x[item] != from->x[item] ||
            (plan->problem == from->problem && plan->points[item].g != from->points[item].g))
            g_array_append_val(changed, item);
    mg_rows_select(rows, changed);
    mg_rows_select_largest(rows, rows->columns->len - 1, rows->n_rows);
    if (has_roster) {
        mg_rows_add(rows, FIELD_ROSTER, find_roster_style(plan->problem), MG_KEY_ROSTERED,
                    _("Rostered today"));
        add_figure(rows, MG_FIGURE_SCHEDULED);
        add_roster_change(rows);
    }
    return rows;
}

static MgRows *new_changes(const MgStudy *study, gboolean has_details)
{
    if (!study->problem->sites)
        return new_moves(study, study->origin, _("Today"), has_details);
    g_autoptr(MgStocking) stocking = mg_stocking_new(mg_study_get_chosen(study)->plan, NULL);
    return mg_rows_new_restocking(study, stocking);
}

MgRows *mg_rows_new_move_list(const MgStudy *study, const MgPlan *from)
{
    return new_moves(study, from, _("Before"), TRUE);
}

MgRows *mg_rows_new_changes(const MgStudy *study)
{
    return new_changes(study, FALSE);
}

MgRows *mg_rows_new_change_list(const MgStudy *study)
{
    return new_changes(study, TRUE);
}

/* Rows with a point or a step each. */
#include "project/mg-keys.h"
#include "project/mg-site-rows.h"
#include "study/mg-result-rules.h"
#include "text/mg-headcount.h"
#include "text/mg-rows-pages.h"
#include "text/mg-rows.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    FIELD_G,
    FIELD_F,
    FIELD_MEASURE,
    FIELD_BOUND,
    /* From here on they are of the step that leads to the point. */
    FIELD_RANK,
    FIELD_ITEM,
    FIELD_SITE,
    FIELD_FROM,
    FIELD_TO,
    FIELD_OPTION,
    FIELD_CHANGES,
    FIELD_DELTA_G,
    FIELD_DELTA_F,
    FIELD_QUOTIENT,
    FIELD_TAKEN,
};

static MgCell get_total(const MgStudy *study, MgPoint point, int field)
{
    double value = field == FIELD_G   ? point.g
                   : field == FIELD_F ? point.f
                                      : mg_study_to_measure(study, point.f);
    return isfinite(value) ? mg_cell_number(value) : mg_cell_blank();
}

static MgCell get_point(const MgRows *rows, gsize point, int field)
{
    const MgStudy *study = rows->study;
    const MgProblem *problem = study->problem;
    if (field == FIELD_BOUND)
        return get_total(study, (MgPoint){0, mg_result_get_point_bound(study, point)}, FIELD_F);
    if (field < FIELD_RANK)
        return get_total(study, mg_result_get_point(study, point), field);
    if (point == 0)
        return mg_cell_blank();
    MgResultStep step = mg_result_get_step(study, point - 1);
    if (step.n_changes > 1 && field >= FIELD_ITEM && field <= FIELD_OPTION)
        return mg_cell_blank();
    switch (field) {
    case FIELD_CHANGES:
        return mg_cell_text(g_hash_table_lookup(rows->state, GSIZE_TO_POINTER(point)));
    case FIELD_RANK:
        return mg_cell_number((double)point);
    case FIELD_ITEM:
        return mg_cell_text(mg_table_get_name(problem->items, step.first.item));
    case FIELD_SITE:
        return mg_cell_text(mg_table_get_site(problem->items, step.first.item,
                                              mg_table_find_lone_sites(problem->items)));
    case FIELD_FROM:
        return mg_cell_number((double)step.first.from);
    case FIELD_TO:
        return mg_cell_number((double)step.first.to);
    case FIELD_OPTION:
        return mg_cell_text(mg_problem_get_option(problem, step.first.item, step.first.to));
    case FIELD_DELTA_G:
        return mg_cell_number(step.change.g);
    case FIELD_DELTA_F:
        return mg_cell_number(step.change.f);
    case FIELD_QUOTIENT:
        return mg_cell_number(step.quotient);
    default:
        return mg_cell_number(study->efficient && point <= study->efficient->choice.point);
    }
}

static MgCell get_step(const MgRows *rows, gsize step, int field)
{
    return get_point(rows, step + 1, field);
}

static MgCell get_stair(const MgRows *rows, gsize row, int field)
{
    MgDots stairs = mg_result_read_staircase(rows->study, rows->source);
    return get_total(rows->study, mg_dots_get(&stairs, row), field);
}

static const char *name_quotient(const MgStudy *study)
{
    return mg_headcount_is_cost(study->project) ? _("Gain per agent") : _("Gain per cost");
}

static void add_option(MgRows *rows)
{
    if (rows->study->problem->has_options)
        mg_rows_add(rows, FIELD_OPTION, MG_STYLE_TEXT, MG_KEY_OPTION, _("Option"));
}

/* "Lift=1; Roof=0" */
static char *write_changes(const MgStudy *study, gsize step)
{
    g_autoptr(GArray) changes = mg_result_list_changes(study, step);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < changes->len; i++) {
        MgItemChange change = g_array_index(changes, MgItemChange, i);
        g_string_append_printf(text, "%s%s=%" G_GINT64_FORMAT, i ? "; " : "",
                               mg_table_get_name(study->problem->items, change.item), change.to);
    }
    return g_string_free(text, FALSE);
}

static char *spell(const MgRows *rows, gsize row, int field)
{
    gboolean is_level = field == FIELD_TO;
    MgCell cell =
        is_level || field == FIELD_CHANGES ? get_point(rows, row, field) : mg_cell_blank();
    if (mg_cell_is_blank(cell))
        return NULL;
    const MgProblem *problem = rows->study->problem;
    gsize step = row - 1;
    if (!is_level)
        return mg_words_step(rows->study, step);
    gsize item = mg_result_get_step(rows->study, step).first.item;
    return mg_terms_is_yes_or_no(problem, item)
               ? g_strdup(mg_terms_get_label(problem, item, (gint64)cell.number))
               : NULL;
}

/* Under rules a step may change several items, and a point may fall short of its bound. */
static void add_rules(MgRows *rows, gsize n_points)
{
    const MgStudy *study = rows->study;
    if (!mg_problem_has_rules(study->problem))
        return;
    rows->state = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    rows->free_state = (GDestroyNotify)g_hash_table_unref;
    for (gsize point = 1; point < n_points; point++)
        if (mg_result_get_step(study, point - 1).n_changes > 1)
            g_hash_table_insert(rows->state, GSIZE_TO_POINTER(point),
                                write_changes(study, point - 1));
    if (!mg_result_is_exact_hull(study))
        mg_rows_add(rows, FIELD_BOUND, MG_STYLE_FIGURE, "bound", _("Bound"));
    mg_rows_add(rows, FIELD_CHANGES, MG_STYLE_TEXT, "changes", _("Changes"));
}

MgRows *mg_rows_new_curve(const MgStudy *study, gsize n_points)
{
    MgRows *rows = mg_rows_new(study, n_points, NULL, get_point);
    rows->spell =
        mg_terms_of(study->problem)->chosen || mg_problem_has_rules(study->problem) ? spell : NULL;
    mg_rows_add_g(rows, FIELD_G);
    mg_rows_add_f(rows, FIELD_F);
    mg_rows_add(rows, FIELD_ITEM, MG_STYLE_TEXT, MG_KEY_ITEM, _("Item"));
    mg_rows_add(rows, FIELD_TO, MG_STYLE_COUNT, "x", mg_terms_x_name(study->problem));
    add_option(rows);
    mg_rows_add(rows, FIELD_QUOTIENT, MG_STYLE_QUOTIENT, "quotient", name_quotient(study));
    mg_rows_add_measure(rows, FIELD_MEASURE);
    add_rules(rows, n_points);
    mg_rows_add_site(rows, FIELD_SITE);
    return rows;
}

MgRows *mg_rows_new_steps(const MgStudy *study, gsize n_points)
{
    MgRows *rows = mg_rows_new(study, MAX(n_points, 1) - 1, NULL, get_step);
    mg_rows_add(rows, FIELD_RANK, MG_STYLE_COUNT, "rank", _("Rank"));
    mg_rows_add(rows, FIELD_ITEM, MG_STYLE_TEXT, MG_KEY_ITEM, _("Item"));
    mg_rows_add(rows, FIELD_FROM, MG_STYLE_COUNT, "from", _("From"));
    mg_rows_add(rows, FIELD_TO, MG_STYLE_COUNT, "to", _("To"));
    add_option(rows);
    mg_rows_add(rows, FIELD_DELTA_G, MG_STYLE_COST, "delta_g", "Δg");
    mg_rows_add(rows, FIELD_DELTA_F, MG_STYLE_FIGURE, "delta_f", "Δf");
    mg_rows_add(rows, FIELD_QUOTIENT, MG_STYLE_QUOTIENT, "quotient", name_quotient(study));
    mg_rows_add_g(rows, FIELD_G);
    mg_rows_add_f(rows, FIELD_F);
    mg_rows_add_measure(rows, FIELD_MEASURE);
    mg_rows_add(rows, FIELD_TAKEN, MG_STYLE_COUNT, "taken", _("Taken"));
    add_rules(rows, n_points);
    mg_rows_add_site(rows, FIELD_SITE);
    return rows;
}

MgRows *mg_rows_new_staircase(const MgStudy *study, const MgStaircase *staircase)
{
    MgRows *rows =
        mg_rows_new(study, mg_result_read_staircase(study, staircase).count, staircase, get_stair);
    mg_rows_add_g(rows, FIELD_G);
    mg_rows_add_f(rows, FIELD_F);
    return rows;
}

/* The ranked list of steps. Row k is point k of the curve, with the step that leads to it. */
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "document/mg-goals.h"
#include "plot/mg-layers.h"
#include "results/mg-result-table.h"
#include "solver/mg-tolerance.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    NUMBER,
    STEP,
    ADDED_COST,
    ADDED_RESULT,
    QUOTIENT,
    COST,
    RESULT,
};

enum {
    MOST_SEARCHED = 100000
};

typedef struct {
    GtkWidget *caption;
    gssize followed_point;
    guint generation;
} Page;

static gsize prepare(MgResultTable *table)
{
    mg_result_table_add_column(table, NUMBER, MG_FIGURE_COUNT, _("Step"), NULL);
    mg_result_table_add_column(table, STEP, MG_FIGURE_TEXT, _("Change"), NULL);
    mg_result_table_add_totals(table, ADDED_COST, ADDED_RESULT, "Δ ", MG_FIGURE_SIGNED);
    mg_result_table_add_column(table, QUOTIENT, MG_FIGURE_QUOTIENT, "−Δf/Δg",
                               _("The gain for each unit of cost, by which steps are ranked"));
    mg_result_table_add_totals(table, COST, RESULT, "", 0);
    return table->study->curve->n_steps + 1;
}

static MgPoint find_change(const MgStudy *study, const MgStep *step)
{
    const MgPoint *points = study->curve->levels->items[step->item].points;
    return (MgPoint){points[step->to].g - points[step->from].g,
                     mg_problem_flip(study->problem, points[step->to].f - points[step->from].f)};
}

static double fill(const MgResultTable *table, gssize row, int id, MgSheetCell *out)
{
    const MgStudy *study = table->study;
    gsize k = (gsize)row;
    gsize chosen = study->efficient->choice.point;
    out->style = k == chosen ? MG_SHEET_CHOSEN : k > chosen ? MG_SHEET_DIM : 0;
    if (id == NUMBER)
        return (double)k;
    if (id == COST || id == RESULT)
        return id == COST ? mg_study_point(study, k).g : mg_study_point(study, k).f;
    if (k == 0)
        return mg_result_take_text(out, id == STEP ? g_strdup(_("The cheapest allocation")) : NULL);

    const MgStep *step = &study->curve->steps[k - 1];
    if (id == STEP &&
        mg_table_get_id(study->problem->items, step->item) == table->workspace->selected)
        out->style |= MG_SHEET_STRONG;
    if (id == STEP)
        return mg_result_take_text(out, mg_words_step(study, k - 1));
    return id == QUOTIENT     ? step->quotient
           : id == ADDED_COST ? find_change(study, step).g
                              : find_change(study, step).f;
}

static char *explain(const MgStudy *study, gsize k)
{
    if (k == 0)
        return g_strdup(_("Each item starts at its cheapest level. Every step then takes the "
                          "largest gain for each unit of cost that is left."));
    const MgStep *step = &study->curve->steps[k - 1];
    const MgStep *end = study->curve->steps + MIN(study->curve->n_steps, k + MOST_SEARCHED);
    const MgStep *rival = step + 1;
    while (rival < end && rival->item == step->item)
        rival++;
    g_autofree char *words = mg_words_step(study, k - 1);
    MgPoint change = find_change(study, step);
    GString *text = g_string_new(NULL);
    g_autofree char *result = mg_words_f_name(study->project, FALSE);
    g_autofree char *cost = mg_words_cost(study->project, change.g);
    g_string_printf(text, _("Step %s: %s costs %s and improves %s by %s, or %s per unit of cost."),
                    mg_format((double)k).text, words, cost, result, mg_format(fabs(change.f)).text,
                    mg_format_digits(step->quotient, 3).text);
    if (rival < end) {
        g_autofree char *name = mg_words_mention(study->problem->items, rival->item);
        g_string_append_c(text, ' ');
        if (mg_is_tied(rival->quotient, step->quotient))
            g_string_append_printf(text, _("It ties with %s, and is listed first."), name);
        else
            g_string_append_printf(text, _("The best of the other items, %s, offered %s."), name,
                                   mg_format_digits(rival->quotient, 3).text);
    }
    if (step->to > step->from + 1)
        g_string_append_printf(text, " %s",
                               _("Stopping on the way would gain less for the money."));
    return g_string_free(text, FALSE);
}

static void follow_chosen(MgResultTable *table)
{
    Page *page = table->data;
    gssize point = table->study ? (gssize)table->study->efficient->choice.point : -1;
    if (point >= 0 &&
        (point != page->followed_point || page->generation != table->workspace->generation)) {
        mg_sheet_set_cursor(table->sheet, (gsize)point, -1);
        mg_sheet_scroll_to_row(table->sheet, (gsize)point);
    }
    page->followed_point = point;
    page->generation = table->workspace->generation;
    gsize row = 0;
    g_autofree char *text = table->study && mg_sheet_get_cursor(table->sheet, &row, NULL)
                                ? explain(table->study, row)
                                : NULL;
    mg_label_set(page->caption, text);
}

static void select_step(MgResultTable *table, gsize k)
{
    const MgStudy *study = table->study;
    follow_chosen(table);
    if (k > 0)
        mg_workspace_select(table->workspace, mg_table_get_id(study->problem->items,
                                                              study->curve->steps[k - 1].item));
}

static void choose_step(MgResultTable *table, gsize k)
{
    mg_document_set_goal(table->workspace->document, mg_goal_for_point(table->study, k), FALSE);
}

GtkWidget *mg_steps_page_new(MgWorkspace *workspace)
{
    static const MgResultTableClass class = {FALSE,         prepare,     fill,
                                             follow_chosen, select_step, choose_step};
    Page *page = g_new0(Page, 1);
    MgResultTable *table = mg_result_table_new(workspace, _("Steps"), &class, page, g_free);
    page->caption = mg_box_add(table->root, mg_caption_new(2, "pane-note"));
    return table->root;
}

#include "export/mg-report-tables.h"

#include "base/mg-format.h"
#include "study/items/mg-item-figures.h"
#include "text/mg-forced-words.h"
#include "text/mg-headcount.h"
#include "text/mg-listing.h"
#include "text/mg-rows-rules.h"
#include "text/mg-rule-words.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_ITEMS = 10000,
    MOST_CHANGES = 20,
    MOST_IDLE_NAMED = 30,
    FEW_RULES = 40,
    MOST_PLANS_COMPARED = 6,
    TABLE_START = 110, /* the room that a sentence and the first rows of a table need */
    SHORT_TABLE = 12,  /* rows */
    ROW_HEIGHT = 17,
};

void mg_report_add_paragraph(MgPages *pages, char *text)
{
    if (*text) {
        mg_pages_add_text(pages, text, MG_REPORT_BODY, pages->palette->text);
        mg_pages_skip(pages, 4);
    }
    g_free(text);
}

/* Takes the text, which stays with the table that follows it. */
static void add_caption(MgPages *pages, char *text)
{
    mg_pages_skip(pages, 4);
    mg_pages_keep_room(pages, TABLE_START);
    mg_pages_add_text(pages, text, MG_REPORT_NOTE, pages->palette->dim_text);
    mg_pages_skip(pages, 2);
    g_free(text);
}

double mg_report_find_table_room(const MgRows *rows, double lines_a_row)
{
    double whole = 60 + ROW_HEIGHT * lines_a_row * (double)rows->n_rows;
    return MAX(TABLE_START + 4, rows->n_rows <= SHORT_TABLE ? whole : 0);
}

/* Where a level is the money itself, one column says it, in the level's place and under the title
 * that has the currency. */
static void merge_amounts(MgRows *rows, const char *level_key, const char *cost_key)
{
    gssize level = mg_rows_find(rows, level_key);
    gssize cost = mg_rows_find(rows, cost_key);
    if (level < 0 || cost < level || !mg_terms_of(rows->study->problem)->x_is_amount)
        return;
    for (gsize row = 0; row < rows->n_rows; row++)
        if (mg_rows_get(rows, row, (gsize)level).number !=
            mg_rows_get(rows, row, (gsize)cost).number)
            return;
    MgRowsColumn spare = *mg_rows_column(rows, (gsize)level);
    *mg_rows_column(rows, (gsize)level) = *mg_rows_column(rows, (gsize)cost);
    *mg_rows_column(rows, (gsize)cost) = spare;
    g_array_remove_index(rows->columns, (guint)cost);
}

char *mg_report_describe_unlisted(const MgRows *listing)
{
    if (listing->n_rows <= MOST_ITEMS)
        return NULL;
    return g_strdup_printf(_("The report lists the %s dearest of %s items, and the total of all. "
                             "The allocation’s CSV has every item."),
                           mg_format(MOST_ITEMS).text,
                           mg_format((double)listing->study->problem->n_items).text);
}

/* An item that loses all it has today is listed, though it too gets nothing. */
static gboolean lists_emptied(const MgStudy *study)
{
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    for (gsize item = 0; item < study->problem->n_items; item++)
        if (plan->x[item] == 0 && plan->points[item].g == 0 && mg_listing_has(study, item))
            return TRUE;
    return FALSE;
}

static char *describe_idle(const MgStudy *study, gsize n_idle)
{
    gboolean are_more = lists_emptied(study);
    if (n_idle > MOST_IDLE_NAMED)
        return g_strdup_printf(
            are_more ? _("%s items have nothing today and get nothing. They are not listed, but "
                         "count in the total.")
                     : _("%s items get nothing. They are not listed, but count in the total."),
            mg_format((double)n_idle).text);
    g_autoptr(GString) names = g_string_new(NULL);
    double unlisted = 0;
    for (gsize item = 0; item < study->problem->n_items; item++) {
        if (mg_listing_has(study, item))
            continue;
        unlisted += mg_study_get_chosen(study)->plan->points[item].f;
        g_autofree char *name = mg_terms_describe_item(study->problem->items, item);
        g_string_append_printf(names, "%s%s", names->len ? "; " : "", name);
    }
    g_autofree char *list =
        g_strdup_printf(are_more ? _("Not listed, with nothing today or in this plan: %s.")
                                 : _("Nothing goes to: %s."),
                        names->str);
    if (unlisted == 0)
        return g_steal_pointer(&list);
    /* Without this the column would not add up to its total. */
    g_autofree char *result = mg_words_f_name(study->project, FALSE);
    return g_strdup_printf(_("%s %s there: %s, counted in the total."), list, result,
                           mg_format(unlisted).text);
}

/* Left blank, these would have the total of the late answers read as that of the agents. */
static void add_up_staff(const MgRows *rows, const MgPlan *plan, MgCell *total)
{
    static const char *const summed[] = {"today", "x", "scheduled", NULL};
    for (gsize i = 0; i < rows->columns->len; i++) {
        const char *key = mg_rows_column(rows, i)->key;
        if (g_str_equal(key, "measure") && rows->study->measure)
            total[i] = mg_cell_number(mg_study_to_measure(rows->study, plan->total.f));
        if (!g_strv_contains(summed, key))
            continue;
        total[i] = mg_cell_number(0);
        for (gsize row = 0; row < rows->n_rows; row++)
            total[i].number += mg_rows_get(rows, row, i).number;
    }
}

void mg_report_add_allocation(MgPages *pages, MgRows *rows)
{
    const MgPlan *plan = mg_study_get_chosen(rows->study)->plan;
    gsize n_idle = plan->problem->n_items - rows->n_rows;
    merge_amounts(rows, "x", "g");
    g_autofree MgCell *total = g_new(MgCell, rows->columns->len);
    for (gsize i = 0; i < rows->columns->len; i++)
        total[i] = i ? mg_cell_blank() : mg_cell_text(_("Total"));
    total[mg_rows_find(rows, "f")] = mg_cell_number(plan->total.f);
    total[mg_rows_find(rows, "g")] = mg_cell_number(plan->total.g);
    if (mg_problem_has_figure(plan->problem, MG_FIGURE_LOAD))
        add_up_staff(rows, plan, total);

    mg_pages_add_heading(pages, _("Allocation"), mg_report_find_table_room(rows, 1));
    char *unlisted = mg_report_describe_unlisted(rows);
    if (unlisted) {
        mg_rows_select_largest(rows, (gsize)mg_rows_find(rows, "g"), MOST_ITEMS);
        add_caption(pages, unlisted);
    } else if (n_idle > 0) {
        add_caption(pages, describe_idle(rows->study, n_idle));
    }
    mg_pages_add_table(pages, rows, total);
}

static void keep_first(MgRows *rows, gsize count)
{
    GArray *first = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize row = 0; row < MIN(count, rows->n_rows); row++)
        g_array_append_val(first, row);
    mg_rows_select(rows, first);
}

static gboolean is_all_yes_or_no(const MgProblem *problem)
{
    for (gsize item = 0; item < problem->n_items; item++)
        if (!mg_terms_is_yes_or_no(problem, item))
            return FALSE;
    return TRUE;
}

static void drop_column(MgRows *rows, const char *key)
{
    gssize column = mg_rows_find(rows, key);
    if (column >= 0)
        g_array_remove_index(rows->columns, (guint)column);
}

void mg_report_add_change_list(MgPages *pages, MgRows *taken)
{
    g_autoptr(MgRows) rows = taken;
    if (rows->n_rows == 0)
        return;
    gboolean is_headcount = mg_headcount_is_cost(rows->study->project);
    add_caption(pages,
                rows->n_rows <= MOST_CHANGES
                    ? g_strdup(is_headcount ? _("The items that change, by how many agents move.")
                                            : _("The items that change, by how much money moves."))
                    : g_strdup_printf(is_headcount
                                          ? _("The %d changes of %s that move the most agents.")
                                          : _("The %d changes of %s that move the most money."),
                                      MOST_CHANGES, mg_format((double)rows->n_rows).text));
    merge_amounts(rows, "change", "delta_g");
    /* "Skip" beside "Fund" needs no "+1". */
    if (is_all_yes_or_no(rows->study->problem))
        drop_column(rows, "change");
    /* The page has room for the roster in place of those at work, whom the allocation lists. */
    if (mg_rows_find(rows, "roster_change") >= 0) {
        drop_column(rows, "today");
        drop_column(rows, "x");
        if (is_headcount)
            drop_column(rows, "delta_g");
    }
    keep_first(rows, MOST_CHANGES);
    mg_pages_add_table(pages, g_steal_pointer(&rows), NULL);
}

void mg_report_add_pins(MgPages *pages, const MgStudy *study)
{
    mg_pages_add_heading(pages, _("Plans compared"), TABLE_START);
    mg_pages_add_table(pages, mg_rows_new_plans(study), NULL);
    mg_pages_skip(pages, 8);
    for (guint i = 0; i < study->pins->len; i++) {
        const MgPlan *plan = study->pins->pdata[i];
        const char *name = ((const MgPin *)study->project->pins->pdata[i])->name;
        g_autofree char *broken = plan ? mg_rules_state_broken(study, plan) : NULL;
        if (!plan)
            mg_report_add_paragraph(
                pages, g_strdup_printf(_("“%s” cannot be valued with these inputs."), name));
        else if (broken)
            mg_report_add_paragraph(pages, g_strdup_printf(_("“%s” %s."), name, broken));
    }

    g_autoptr(MgRows) rows = mg_rows_new_differences(study);
    if (rows->n_rows == 0)
        return;
    if (rows->n_rows > MOST_CHANGES || rows->columns->len > 1 + MOST_PLANS_COMPARED) {
        mg_report_add_paragraph(
            pages, g_strdup_printf(ngettext("The plans differ on %s item. The workbook "
                                            "lists its levels.",
                                            "The plans differ on %s items. The workbook "
                                            "lists their levels.",
                                            rows->n_rows),
                                   mg_format((double)rows->n_rows).text));
        return;
    }
    add_caption(pages, g_strdup(_("The levels of the items that the plans differ on.")));
    mg_pages_add_table(pages, g_steal_pointer(&rows), NULL);
}

static void add_rule_table(MgPages *pages, const MgStudy *study)
{
    g_autoptr(MgRows) rows = mg_rows_new_rules(study);
    gsize n_idle = rows->n_rows > FEW_RULES ? mg_rows_drop_idle_links(rows) : 0;
    mg_pages_add_heading(pages, _("Rules"), mg_report_find_table_room(rows, 1.4));
    GString *caption = g_string_new(_("The plan obeys every rule. One binds if it is used to the "
                                      "full, or if the best plan would be better without it."));
    if (mg_rows_rules_cost_nothing(rows))
        g_string_append(caption, _(" Dropping any one of them alone would gain nothing."));
    if (n_idle > 0)
        g_string_append_printf(caption,
                               _(" The links between items that cost nothing, %s of them, are "
                                 "listed in the workbook."),
                               mg_format((double)n_idle).text);
    add_caption(pages, g_string_free(caption, FALSE));
    if (rows->n_rows > 0)
        mg_pages_add_table(pages, g_steal_pointer(&rows), NULL);
}

void mg_report_add_rules(MgPages *pages, const MgStudy *study)
{
    if (mg_problem_has_rules(study->problem))
        add_rule_table(pages, study);
    char *forced = mg_words_forced(study);
    if (forced && !mg_problem_has_rules(study->problem))
        mg_pages_add_heading(pages, _("Rules"), 30);
    if (forced)
        add_caption(pages, forced);
}

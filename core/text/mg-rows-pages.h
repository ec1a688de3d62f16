/* The rows of the window's pages. Each maker returns (transfer full) rows of a study that has an
 * answer, and borrows its other arguments too. */
#pragma once

#include "study/mg-result.h"
#include "text/mg-rows.h"

static inline MgRowsColumn *mg_rows_last(const MgRows *rows)
{
    return mg_rows_column(rows, rows->columns->len - 1);
}

/* Returns (transfer full) the words that people see in place of the cell, or NULL. */
char *mg_rows_spell(const MgRows *rows, gsize row, gsize column);

/* The item's row number as messages cite it: by the user's file, where one added since has 0. */
gsize mg_rows_number_item(const MgTable *items, gsize item);

/* The symbol of a quotient as it is shown: see mg_terms_turn_ratio(). */
const char *mg_rows_quotient_symbol(const MgStudy *study);

/* Fields of the overview. Those from 0 up are the items' columns. */
enum {
    MG_OVERVIEW_NAME = -100,
    MG_OVERVIEW_LEVEL,
    MG_OVERVIEW_OPTION,
    MG_OVERVIEW_TODAY,
    MG_OVERVIEW_CHANGE,
    MG_OVERVIEW_COST,
    MG_OVERVIEW_RESULT,
    MG_OVERVIEW_NOTE,
    MG_OVERVIEW_FIGURES, /* and on, by MgFigure */
};

/* A plan by item: beside today's, with what holds each item, and then with its inputs. */
MgRows *mg_rows_new_overview(const MgStudy *study, const MgPlan *plan);

/* Every point of the curve, with the step that leads to it in words. */
MgRows *mg_rows_new_ranking(const MgStudy *study);

/* Each item's quotients: all of them, or those around its last step if `most_steps` is large. */
MgRows *mg_rows_new_quotients(const MgStudy *study, gsize most_steps);

/* Gets the step in a cell of those rows, if it has one. */
gboolean mg_rows_find_quotient(const MgRows *rows, gsize item, int field, MgItemStep *step);

/* The chosen plan by group, and then its total. */
MgRows *mg_rows_new_subtotals(const MgStudy *study, const MgGroups *groups);

/* The plans of a comparison. Those from 0 up are the pins. */
enum {
    MG_COMPARED_NONE = -5,
    MG_COMPARED_CHOSEN,
    MG_COMPARED_AGREED, /* under a scenario, the base's plan; and next the same on the base's inputs
                         */
    MG_COMPARED_BASE,
    MG_COMPARED_TODAY,
};

/* The chosen plan's totals and levels, with today's plan, each pin, and the changes from them. What
 * `earlier` (optional) rows of this kind knew of the same plans is not worked out again. */
MgRows *mg_rows_new_comparison(const MgStudy *study, const MgRows *earlier);

/* Returns (transfer none) the numbers, as gsize, of the rules that a cell of those rows counts as
 * broken; or NULL for any other cell. */
const GArray *mg_rows_get_broken_rules(const MgRows *rows, gsize row, const MgRowsColumn *column);

/* The plan that a column of those rows is about. */
int mg_rows_find_compared(const MgRowsColumn *column);

/* Returns (transfer none) that plan, or NULL for a pin that cannot be valued. */
const MgPlan *mg_rows_get_compared(const MgStudy *study, int plan);

/* Adds a column of sites if parts are planned alone at each of several sites. */
void mg_rows_add_site(MgRows *rows, int field);

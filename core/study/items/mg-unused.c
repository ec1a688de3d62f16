#include "study/items/mg-unused.h"

#include "base/mg-decimal.h"
#include "models/mg-model-extras.h"
#include "project/mg-computed.h"
#include "project/mg-formula.h"
#include "project/mg-history.h"
#include "project/mg-link-cells.h"
#include "project/mg-roles.h"
#include "project/mg-rule.h"
#include "project/mg-site-rows.h"
#include "study/items/mg-evaluator-private.h"
#include "study/items/mg-item-figures.h"
#include "study/risk/mg-range-ends.h"
#include "study/rules/mg-rulebook-private.h"

#include <string.h>

/* Column -1 is none. */
static void mark(GArray *used, int column)
{
    if (column >= 0)
        g_array_index(used, gboolean, column) = TRUE;
}

static gboolean is_marked(const GArray *used, int column)
{
    return column >= 0 && g_array_index(used, gboolean, column);
}

static gboolean prices_typed_levels(const MgTable *items)
{
    for (gsize item = 0; item < mg_table_count_rows(items); item++) {
        const MgLevelTable *levels = mg_table_get_levels(items, item);
        for (gsize row = 0; levels && row < levels->n_rows; row++)
            if (mg_cell_is_blank(levels->rows[row].cells[MG_LEVEL_G]))
                return TRUE;
    }
    return FALSE;
}

static void mark_model(GArray *used, const MgProblem *problem)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(MgEvaluator) evaluator = mg_evaluator_open(problem, &error);
    for (int column = 0; column < (int)used->len; column++) {
        gboolean is_common =
            column != problem->cost_column &&
            mg_role_is(mg_table_get_key(problem->items, column), MG_ROLE_ANY_MODEL);
        /* What a wrong formula would read is not known. */
        if (is_common || error || problem->model->engine->reads(&evaluator->calculator, column))
            mark(used, column);
    }
    int inputs[MG_MAX_INPUTS];
    mg_model_bind(problem->model, problem->items, inputs);
    for (int i = 0; i < problem->model->n_inputs; i++)
        mark(used, inputs[i]);
    if (mg_model_has(problem->model, MG_TRAIT_SITES))
        mark(used, mg_table_find_column(problem->items, MG_KEY_SITE));
    mark(used, mg_table_find_lone_sites(problem->items));
    mark(used, problem->units->interval_column);
    mark(used, mg_problem_find_own_targets(problem));
    if (prices_typed_levels(problem->items))
        mark(used, problem->cost_column);
}

static void mark_rules(GArray *used, const MgProblem *problem)
{
    const MgProject *project = problem->project;
    g_autoptr(GArray) rules = mg_project_list_rules(project, project->active_scenario, NULL);
    for (guint i = 0; i < rules->len; i++) {
        const MgRule *rule = &g_array_index(rules, MgRule, i);
        if (rule->key && !rule->is_off)
            mark(used, mg_table_find_column(problem->items, rule->key));
    }
    if (problem->rulebook)
        mark(used, problem->rulebook->code_column);
    for (int column = 1; column < mg_table_count_columns(problem->items); column++)
        if (g_str_has_prefix(mg_table_get_key(problem->items, column), MG_KEY_RULE_SOURCE))
            mark(used, column);
}

/* A column counts if one that counts is computed from it. */
static void mark_sources(GArray *used, const MgProblem *problem)
{
    const MgSettings *settings = &problem->project->settings;
    const MgTable *items = problem->items;
    for (guint i = settings->computed->len; i-- > 0;) {
        const MgComputed *computed = &g_array_index(settings->computed, MgComputed, i);
        if (!is_marked(used, mg_table_find_column(items, computed->key)))
            continue;
        g_autoptr(MgFormula) formula = mg_formula_new(computed->formula, items, NULL, NULL);
        for (int column = 0; column < (int)used->len; column++)
            if (mg_formula_uses_column(formula, column))
                mark(used, column);
    }
    gboolean uses_history = FALSE;
    for (int column = 0; column < (int)used->len; column++)
        uses_history |=
            is_marked(used, column) && mg_history_fills(settings, mg_table_get_key(items, column));
    for (GStrv key = settings->history; uses_history && *key; key++)
        mark(used, mg_table_find_column(items, *key));
}

static void mark_ends(GArray *used, const MgProblem *problem)
{
    const MgTable *items = problem->project->items;
    for (int column = 0; column < mg_table_count_columns(items); column++) {
        gboolean is_high = FALSE;
        const char *key = mg_project_find_ends_subject(problem->project, column, &is_high);
        if (key && (mg_range_key_to_field(key) >= 0 ||
                    is_marked(used, mg_table_find_column(problem->items, key))))
            mark(used, mg_table_find_column(problem->items, mg_table_get_key(items, column)));
    }
}

static gboolean has_word(const char *name, const char *word)
{
    gsize length = strlen(word);
    for (const char *at = name; length > 0 && (at = strstr(at, word)); at++)
        if ((at == name || at[-1] == ' ') && (!at[length] || at[length] == ' '))
            return length < strlen(name);
    return FALSE;
}

/* "Mon" is part of "Mon 09:00". A blank cell stands for the one above it. */
static gboolean is_part_of_names(const MgTable *items, int column)
{
    enum {
        ROWS_SAMPLED = 200
    };
    for (gsize row = 0; row < MIN(mg_table_count_rows(items), ROWS_SAMPLED); row++) {
        MgCell cell = mg_table_get(items, row, column);
        char number[MG_DECIMAL_SIZE] = "";
        if (mg_cell_is_number(cell))
            mg_decimal_write(cell.number, number);
        if ((row == 0 || !mg_cell_is_blank(cell)) &&
            !has_word(mg_table_get_name(items, row), cell.text ? cell.text : number))
            return FALSE;
    }
    return TRUE;
}

GPtrArray *mg_problem_list_unused(const MgProblem *problem)
{
    g_autoptr(GArray) used = g_array_new(FALSE, TRUE, sizeof(gboolean));
    g_array_set_size(used, (guint)mg_table_count_columns(problem->items));
    mark_model(used, problem);
    mark_rules(used, problem);
    mark_sources(used, problem);
    mark_ends(used, problem);
    gboolean is_forecast = mg_model_get_extras(problem->model)->load != NULL;
    GPtrArray *headers = g_ptr_array_new_with_free_func(g_free);
    for (int column = 1; column < (int)used->len; column++)
        if (!is_marked(used, column) && !(is_forecast && is_part_of_names(problem->items, column)))
            g_ptr_array_add(headers, g_strdup(mg_table_get_header(problem->items, column)));
    return headers;
}

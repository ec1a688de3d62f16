#include "document/mg-edit.h"
#include "io/read/mg-number-reader.h"
#include "models/mg-engine.h"
#include "project/mg-keys.h"
#include "study/mg-level-list.h"

enum {
    LEVELS_BEYOND = 60
};

/* Returns (transfer full) the base problem with whole costs, as typed levels state them. */
static MgProblem *new_plain_problem(const MgProject *project)
{
    g_autoptr(MgProject) whole = mg_project_copy(project);
    whole->settings.from_current = FALSE;
    return mg_problem_new(whole, -1);
}

static MgLevelTable *tabulate(const MgProject *project, const MgProblem *problem, gsize row,
                              gint64 x)
{
    g_autoptr(MgLevelList) level_list = mg_level_list_new(problem, row, x, LEVELS_BEYOND);
    MgLevelTable *levels = mg_level_table_new(level_list ? level_list->n_entries : 0);
    /* A blank g goes on following the unit cost. */
    gboolean by_unit =
        mg_table_find_column(project->items, MG_KEY_UNIT_COST) >= 0 &&
        !(mg_settings_have(&project->settings, MG_TRAIT_FORMULAS) && project->settings.g_formula);
    for (gsize i = 0; level_list && i < level_list->n_entries; i++) {
        const MgLevelEntry *entry = &level_list->entries[i];
        mg_level_table_set(levels, i, MG_LEVEL_X, mg_cell_number((double)entry->x));
        mg_level_table_set(levels, i, MG_LEVEL_F, mg_cell_number(entry->point.f));
        if (!by_unit)
            mg_level_table_set(levels, i, MG_LEVEL_G, mg_cell_number(entry->point.g));
    }
    return levels;
}

MgLevelTable *mg_edit_copy_levels(const MgProject *project, gsize row, gint64 x)
{
    const MgLevelTable *typed = mg_table_get_levels(project->items, row);
    if (typed)
        return mg_level_table_splice(typed, 0, 0, 0);
    g_autoptr(MgProblem) problem = new_plain_problem(project);
    return tabulate(project, problem, row, x);
}

void mg_edit_tabulate_all(MgProject *project)
{
    g_autoptr(MgProblem) problem = new_plain_problem(project);
    /* Levels are those of a part, so its sites' rows become one. */
    if (problem->sites) {
        mg_table_free(project->items);
        project->items = mg_table_copy(problem->items);
    }
    for (gsize row = 0; row < problem->n_items; row++) {
        if (mg_table_get_levels(project->items, row))
            continue;
        g_autoptr(MgLevelTable) levels = tabulate(project, problem, row, 0);
        mg_table_set_levels(project->items, row, levels);
    }
    project->settings.maximize = problem->maximizes;
}

static void splice(MgLevelTable **levels, gsize at, gsize count)
{
    g_autoptr(MgLevelTable) old = *levels;
    *levels = mg_level_table_splice(old, at, 0, count);
}

static gboolean has_level(const MgLevelTable *levels, double x)
{
    for (gsize row = 0; row < levels->n_rows; row++)
        if (levels->rows[row].cells[MG_LEVEL_X].number == x)
            return TRUE;
    return FALSE;
}

static double find_highest(const MgLevelTable *levels)
{
    double highest = -1;
    for (gsize row = 0; row < levels->n_rows; row++)
        highest = fmax(highest, levels->rows[row].cells[MG_LEVEL_X].number);
    return highest;
}

void mg_edit_insert_levels(MgLevelTable **levels, gsize at, gsize count)
{
    gboolean is_last = at == (*levels)->n_rows;
    double before = is_last ? find_highest(*levels)
                    : at    ? (*levels)->rows[at - 1].cells[MG_LEVEL_X].number
                            : -1;
    splice(levels, at, count);
    for (gsize i = 0; i < count && !isnan(before); i++)
        if (is_last || !has_level(*levels, before + 1 + (double)i))
            mg_level_table_set(*levels, at + i, MG_LEVEL_X, mg_cell_number(before + 1 + (double)i));
}

void mg_edit_duplicate_levels(MgLevelTable **levels, gsize at, gsize count)
{
    gsize end = (*levels)->n_rows;
    mg_edit_insert_levels(levels, end, count);
    for (gsize i = 0; i < count; i++)
        for (MgLevelField field = MG_LEVEL_OPTION; field < MG_LEVEL_N_FIELDS; field++)
            mg_level_table_set(*levels, end + i, field, (*levels)->rows[at + i].cells[field]);
}

void mg_edit_set_level(MgLevelTable *levels, gsize row, MgLevelField field, const char *text)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    mg_level_table_set(levels, row, field,
                       field == MG_LEVEL_OPTION ? mg_cell_text(trimmed)
                                                : mg_cell_from_typing(trimmed));
}

#include "study/mg-level-list.h"

#include "models/mg-engine.h"

enum {
    FEWEST_LEVELS = 12,
    MOST_LEVELS = 2000000,
};

static void clear_level_list(gpointer data)
{
    MgLevelList *level_list = data;
    mg_unref(level_list->problem);
    g_free(level_list->entries);
}

static gboolean is_sound(const MgProblem *problem, gsize item)
{
    gsize of_project = 0;
    gsize of_item = 0;
    const MgFaults *faults = &problem->faults;
    mg_faults_of_item(faults, -1, &of_project);
    mg_faults_of_item(faults, (gssize)item, &of_item);
    /* Rows are gathered into parts only when none has a fault. */
    if (mg_model_has(problem->model, MG_TRAIT_SITES))
        return problem->sites != NULL;
    return !faults->kept || (faults->count == faults->kept->len && !of_project && !of_item);
}

MgLevelList *mg_level_list_new(const MgProblem *problem, gsize item, gint64 x, int ahead)
{
    if (!is_sound(problem, item))
        return NULL;
    g_autoptr(MgEvaluator) evaluator = mg_evaluator_new(problem);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    MgTabulation table = {.points = points};
    gint64 wanted =
        CLAMP(mg_problem_find_level(problem, item, x) + 2 + ahead, FEWEST_LEVELS, MOST_LEVELS);
    if (!problem->source.fill(&problem->source, evaluator, item, (gsize)wanted, &table, NULL))
        return NULL;

    MgItemLevels levels = {(const MgPoint *)points->data, points->len, table.flags};
    g_autofree MgLevelRole *roles = g_new(MgLevelRole, levels.count);
    g_auto(MgHull) hull = {0};
    mg_hull_roles(&levels, roles);
    mg_hull_build(&hull, &levels);
    MgLevelList *level_list = mg_shared_new(MgLevelList, clear_level_list);
    *level_list = (MgLevelList){mg_ref(problem), item, (table.flags & MG_ITEM_OPEN) != 0,
                                levels.count, g_new(MgLevelEntry, levels.count)};
    for (guint32 i = 0; i < levels.count; i++)
        level_list->entries[i] =
            (MgLevelEntry){mg_problem_get_x(problem, item, i),
                           mg_problem_flip_point(problem, levels.points[i]), roles[i], NAN, NAN};
    for (gsize i = 1; i < hull.n_corners; i++) {
        MgLevelEntry *from = &level_list->entries[hull.corners[i - 1].level];
        MgLevelEntry *to = &level_list->entries[hull.corners[i].level];
        from->quotient_out = to->quotient_in = hull.corners[i].quotient;
        from->next_x = to->x;
    }
    return level_list;
}

const MgLevelEntry *mg_level_list_find(const MgLevelList *level_list, gint64 x)
{
    gssize level = mg_problem_find_level(level_list->problem, level_list->item, x);
    return level >= 0 && (gsize)level < level_list->n_entries ? &level_list->entries[level] : NULL;
}

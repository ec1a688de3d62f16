#include "rules/mg-rule-subjects.h"

#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "study/sites/mg-sites.h"
#include "text/mg-headcount.h"

#include <string.h>

enum {
    MOST_GROUPS = 200
};

/* Numbers that only name things. */
static gboolean holds_codes(const char *header)
{
    g_autofree char *name = mg_column_normalise(header);
    return g_str_equal(header, "#") ||
           mg_name_is(name, "id no nr ref code project_id project_no cost_centre cost_center");
}

gboolean mg_rule_can_total(const MgTable *items, int column)
{
    const char *key = mg_table_get_key(items, column);
    const MgRole *role = mg_role_find(key);
    if (column == 0 || mg_column_holds_text(key) || (role && role->unit == MG_UNIT_LEVEL) ||
        g_str_equal(key, MG_KEY_UNIT_COST) || g_str_equal(key, MG_KEY_MANDATORY) ||
        holds_codes(mg_table_get_header(items, column)))
        return FALSE;
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        if (!mg_cell_is_blank(mg_table_get(items, row, column)))
            return mg_cell_is_number(mg_table_get(items, row, column));
    return TRUE;
}

GPtrArray *mg_rule_list_groups(const MgTable *items)
{
    GPtrArray *names = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    int column = mg_table_find_column(items, MG_KEY_GROUP);
    for (gsize row = 0; column > 0 && row < mg_table_count_rows(items) && names->len < MOST_GROUPS;
         row++) {
        gpointer name = (gpointer)mg_table_get(items, row, column).text;
        if (name && g_hash_table_add(seen, name))
            g_ptr_array_add(names, name);
    }
    return names;
}

MgItemId mg_rule_resolve_item(MgWorkspace *workspace, MgItemId item)
{
    const MgProblem *problem = mg_document_get_problem(mg_workspace_get_document(workspace));
    if (!problem || !problem->sites)
        return item;
    gssize row = mg_table_find_id(mg_problem_get_rows(problem), item, item - 1);
    return row < 0 ? item : mg_table_get_id(problem->items, problem->sites->part_of[row]);
}

gboolean mg_rule_prefers_share(const MgProject *project, const char *group)
{
    return group && (project->goal.kind == MG_GOAL_BUDGET || !project->goal.kind);
}

static MgRule begin_spending(const MgProject *project, const char *group)
{
    return (MgRule){MG_RULE_AT_MOST, MG_QUANTITY_COST, .group = (char *)group, .value = NAN,
                    .is_share = mg_rule_prefers_share(project, group)};
}

static MgRule begin_for_column(const MgProject *project, const char *key)
{
    int column = mg_table_find_column(project->items, key);
    if (g_str_equal(key, MG_KEY_REQUIRES) || g_str_equal(key, MG_KEY_EXCLUDES))
        return (MgRule){g_str_equal(key, MG_KEY_REQUIRES) ? MG_RULE_NEEDS : MG_RULE_EXCLUDES};
    if (column >= 0 && mg_rule_can_total(project->items, column))
        return (MgRule){MG_RULE_AT_MOST, MG_QUANTITY_COLUMN, (char *)key, .value = NAN};
    /* A group that the user did not choose would narrow the limit unnoticed. */
    if ((column != 0 && mg_table_find_column(project->items, MG_KEY_GROUP) >= 0) ||
        mg_headcount_is_cost(project))
        return begin_spending(project, NULL);
    return (MgRule){MG_RULE_AT_MOST, MG_QUANTITY_COUNT, .value = NAN};
}

MgRule mg_rule_begin(MgWorkspace *workspace, const char *subject)
{
    const MgProject *project = mg_workspace_get_project(workspace);
    const char *colon = strchr(subject, ':');
    const char *name = colon ? colon + 1 : "";
    if (g_str_has_prefix(subject, "item:")) {
        MgItemId item = (MgItemId)g_ascii_strtoull(name, NULL, 10);
        return (MgRule){MG_RULE_NEEDS, .item = item ? mg_rule_resolve_item(workspace, item) : 0};
    }
    if (g_str_has_prefix(subject, "column:"))
        return begin_for_column(project, name);
    return begin_spending(project, *name ? name : NULL);
}

gboolean mg_rule_is_complete(const MgRule *rule)
{
    return mg_rule_is_link(rule) ? rule->item && rule->other : !isnan(rule->value);
}

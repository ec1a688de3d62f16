#include "project/mg-force.h"

#include "project/mg-amount.h"
#include "project/mg-project-columns.h"
#include "project/mg-roles.h"
#include "project/mg-site-rows.h"

#include <glib/gi18n-lib.h>

/* Saved in projects, so not translated. */
const char *mg_force_to_text(MgForce force)
{
    return force == MG_FORCE_IN ? "yes" : force == MG_FORCE_OUT ? "never" : "";
}

MgForce mg_cell_read_force(MgCell cell)
{
    if (cell.number == MG_FORCE_OUT ||
        (cell.text && g_ascii_strcasecmp(cell.text, mg_force_to_text(MG_FORCE_OUT)) == 0))
        return MG_FORCE_OUT;
    return mg_cell_read_yes_or_no(cell) > 0 ? MG_FORCE_IN : MG_FORCE_FREE;
}

MgForce mg_table_get_force(const MgTable *items, gsize row)
{
    return mg_cell_read_force(
        mg_table_get(items, row, mg_table_find_column(items, MG_KEY_MANDATORY)));
}

static void force_in_scenario(MgProject *project, gsize row, MgForce force)
{
    MgScenario *scenario = mg_project_own_scenario(project, project->active_scenario);
    MgChange change = {MG_CHANGE_SET, mg_table_get_id(project->items, row), NULL,
                       (char *)MG_KEY_MANDATORY, force};
    for (guint i = scenario->changes->len; i-- > 0;) {
        const MgChange *old = &g_array_index(scenario->changes, MgChange, i);
        if (old->item == change.item && g_strcmp0(old->key, change.key) == 0)
            g_array_remove_index(scenario->changes, i);
    }
    if (force != mg_table_get_force(project->items, row))
        mg_scenario_add(scenario, &change);
}

void mg_project_force_item(MgProject *project, gsize row, MgForce force)
{
    int column = mg_table_find_column(project->items, MG_KEY_MANDATORY);
    if (column < 0 && force == MG_FORCE_FREE)
        return;
    if (column < 0)
        column = mg_table_add_column(project->items, _(mg_role_find(MG_KEY_MANDATORY)->header),
                                     MG_KEY_MANDATORY);
    if (project->active_scenario >= 0)
        force_in_scenario(project, row, force);
    else if (force != mg_table_get_force(project->items, row))
        mg_table_set(project->items, row, column, mg_cell_text(mg_force_to_text(force)));
    if (project->active_scenario < 0)
        mg_table_spread_over_part(project->items, row, column);
}

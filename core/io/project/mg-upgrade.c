#include "io/project/mg-upgrade.h"

#include "project/mg-columns.h"
#include "project/mg-project-columns.h"
#include "study/items/mg-units.h"

#include <glib/gi18n-lib.h>

void mg_project_keep_version_1(MgProject *project)
{
    project->settings.is_version_1 = TRUE;
    for (int column = 1; column < mg_table_count_columns(project->items); column++)
        if (mg_role_is(mg_table_get_key(project->items, column), MG_ROLE_NEW))
            mg_project_drop_role(project, column);
}

void mg_project_withhold_new_roles(MgProject *project, const MgTable *older)
{
    for (int column = 1; column < mg_table_count_columns(project->items); column++) {
        const char *key = mg_table_get_key(project->items, column);
        g_autofree char *name = mg_column_normalise(mg_table_get_header(project->items, column));
        if (mg_role_find(key) && mg_column_role_is_new(name) &&
            mg_table_find_column(older, key) < 0)
            mg_project_drop_role(project, column);
    }
}

static gboolean is_taken_by(const MgModel *model, const MgRole *role)
{
    for (int i = 0; i < model->n_inputs; i++)
        if (g_str_equal(model->inputs[i].key, role->key) ||
            (g_str_equal(role->key, MG_KEY_INTERVAL) &&
             g_str_equal(model->inputs[i].key, MG_KEY_ARRIVAL_RATE)))
            return TRUE;
    return (role->flags & MG_ROLE_ANY_MODEL) != 0;
}

/* Returns (transfer none) the role that an idle column would take, or NULL. */
static const MgRole *find_new_role(const MgProject *project, int column)
{
    const MgSettings *settings = &project->settings;
    const char *header = mg_table_get_header(project->items, column);
    g_autofree char *name = mg_column_normalise(header);
    const MgRole *role = mg_role_find(mg_column_role(name, NULL));
    if (mg_role_find(mg_table_get_key(project->items, column)) || !mg_column_role_is_new(name) ||
        mg_table_find_column(project->items, role->key) >= 0 ||
        mg_formula_text_names(settings->f_formula, name) ||
        mg_formula_text_names(settings->g_formula, name))
        return NULL;
    for (GStrv entry = project->source_options.map; entry && *entry; entry++)
        if (mg_map_entry_is_about(*entry, header))
            return NULL;
    return is_taken_by(mg_model_find(settings->model), role) ? role : NULL;
}

void mg_project_upgrade(MgProject *project)
{
    if (!project->settings.is_version_1)
        return;
    project->settings.is_version_1 = FALSE;
    for (int column = 1; column < mg_table_count_columns(project->items); column++) {
        const MgRole *role = find_new_role(project, column);
        if (role)
            mg_project_change_column(project, column, mg_table_get_header(project->items, column),
                                     role->key);
    }
}

static gboolean has_row_without_arrivals(const MgTable *items, const MgModel *model)
{
    int column = mg_table_find_column(items, MG_KEY_ARRIVAL_RATE);
    if (column < 0 || !is_taken_by(model, mg_role_find(MG_KEY_ARRIVAL_RATE)))
        return FALSE;
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        if (mg_table_get(items, row, column).number == 0)
            return TRUE;
    return FALSE;
}

char *mg_project_describe_upgrade(const MgProject *project)
{
    if (!project->settings.is_version_1)
        return NULL;
    g_autoptr(MgProject) upgraded = mg_project_copy(project);
    mg_project_upgrade(upgraded);
    const MgTable *items = upgraded->items;
    const MgModel *model = mg_model_find(project->settings.model);
    g_autoptr(GPtrArray) sentences = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    int columns[MG_MAX_INPUTS];
    int first = 0;
    int second = 0;
    mg_model_bind(model, items, columns);
    if (mg_units_differ(items, model, columns, &first, &second))
        g_ptr_array_add(sentences,
                        g_strdup_printf(_("“%s” and “%s” can be converted to one unit of time."),
                                        mg_table_get_header(items, first),
                                        mg_table_get_header(items, second)));
    for (int column = 1; column < mg_table_count_columns(items); column++) {
        const char *key = mg_table_get_key(items, column);
        if (!g_str_equal(key, mg_table_get_key(project->items, column)))
            g_ptr_array_add(sentences, g_strdup_printf(_("“%s” can now count. %s."),
                                                       mg_table_get_header(items, column),
                                                       _(mg_role_find(key)->help)));
    }
    if (has_row_without_arrivals(items, model))
        g_ptr_array_add(sentences, g_strdup(_("Rows with no arrivals can do without staff.")));
    return sentences->len ? g_strjoinv(" ", (char **)sentences->pdata) : NULL;
}

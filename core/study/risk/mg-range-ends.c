#include "study/risk/mg-range-ends.h"

#include "project/mg-columns.h"
#include "project/mg-entries.h"
#include "project/mg-table-extras.h"
#include "study/mg-result-risk.h"

#include <string.h>

static gboolean has_typed_levels(const MgTable *items)
{
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        if (mg_table_get_levels(items, row))
            return TRUE;
    return FALSE;
}

static gboolean is_level_header(const MgTable *items, MgLevelField field, const char *name)
{
    const char *header = mg_table_get_level_header(items, field);
    g_autofree char *own = header ? mg_column_normalise(header) : NULL;
    return g_strcmp0(own, name) == 0;
}

const char *mg_table_find_range_key(const MgTable *items, const char *name)
{
    int column = mg_column_find(items, name);
    if (column >= 0)
        return mg_table_get_key(items, column);
    if (!has_typed_levels(items))
        return NULL;
    g_autofree char *plain = mg_column_normalise(name);
    const char *role = mg_column_role(plain, NULL);
    if (is_level_header(items, MG_LEVEL_F, plain) || g_strcmp0(role, MG_KEY_F) == 0 ||
        g_strcmp0(role, MG_KEY_BENEFIT) == 0)
        return MG_KEY_F;
    if (is_level_header(items, MG_LEVEL_G, plain) || g_strcmp0(role, MG_KEY_G) == 0 ||
        g_strcmp0(role, MG_KEY_UNIT_COST) == 0)
        return MG_KEY_G;
    return NULL;
}

int mg_range_key_to_field(const char *key)
{
    return g_str_equal(key, MG_KEY_F) ? MG_LEVEL_F : g_str_equal(key, MG_KEY_G) ? MG_LEVEL_G : -1;
}

static gboolean is_named_by_formula(const MgSettings *settings, const char *key)
{
    gboolean is_named = (settings->f_formula && mg_formula_text_names(settings->f_formula, key)) ||
                        (settings->g_formula && mg_formula_text_names(settings->g_formula, key));
    for (guint i = 0; i < settings->computed->len && !is_named; i++)
        is_named =
            mg_formula_text_names(g_array_index(settings->computed, MgComputed, i).formula, key);
    return is_named;
}

const char *mg_project_find_ends_subject(const MgProject *project, int column, gboolean *is_high)
{
    const char *key = mg_table_get_key(project->items, column);
    *is_high = g_str_has_suffix(key, "_high");
    if ((!*is_high && !g_str_has_suffix(key, "_low")) || project->settings.is_version_1 ||
        is_named_by_formula(&project->settings, key))
        return NULL;
    g_autofree char *stem = g_strndup(key, (gsize)(strrchr(key, '_') - key));
    const char *subject = mg_table_find_range_key(project->items, stem);
    return subject && mg_key_can_vary(subject) ? subject : NULL;
}

gboolean mg_key_can_vary(const char *key)
{
    static const char *const settled[] = {
        MG_KEY_MIN,      MG_KEY_MAX,       MG_KEY_CURRENT,  MG_KEY_STEP,
        MG_KEY_INTERVAL, MG_KEY_MANDATORY, MG_KEY_ROSTERED, NULL};
    return !mg_column_holds_text(key) && !g_strv_contains(settled, key);
}

gboolean mg_project_has_ranges(const MgProject *project)
{
    gboolean is_high = FALSE;
    for (int column = 0; column < mg_table_count_columns(project->items); column++)
        if (mg_project_find_ends_subject(project, column, &is_high))
            return TRUE;
    return project->input_ranges->len > 0;
}

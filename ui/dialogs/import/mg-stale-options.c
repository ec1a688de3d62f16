#include "dialogs/import/mg-stale-options.h"

#include "project/mg-roles.h"

static gboolean is_timed(const MgRole *role)
{
    return role && (role->unit == MG_UNIT_RATE || role->unit == MG_UNIT_DURATION);
}

static gboolean drop_entries(GStrv *entries, const GArray *columns, gboolean needs_time)
{
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
    gboolean any_dropped = FALSE;
    for (GStrv entry = *entries; entry && *entry; entry++) {
        gboolean is_found = FALSE;
        for (guint i = 0; i < columns->len; i++) {
            const MgPreviewColumn *column = &g_array_index(columns, MgPreviewColumn, i);
            is_found |= needs_time ? is_timed(mg_role_find(column->role)) &&
                                         (mg_map_entry_is_about(*entry, column->label) ||
                                          mg_map_entry_is_about(*entry, column->role))
                                   : mg_map_entry_is_about(*entry, column->label);
        }
        if (is_found)
            g_strv_builder_add(kept, *entry);
        any_dropped |= !is_found;
    }
    g_strfreev(*entries);
    *entries = g_strv_builder_end(kept);
    return any_dropped;
}

gboolean mg_stale_options_drop(MgReadOptions *options, const MgPreview *preview)
{
    return preview->columns->len > 0 && (drop_entries(&options->map, preview->columns, FALSE) ||
                                         drop_entries(&options->units, preview->columns, TRUE));
}

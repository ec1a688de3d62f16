#include "project/mg-history.h"

#include "base/mg-error.h"
#include "project/mg-columns.h"
#include "project/mg-computed.h"
#include "project/mg-period.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

gboolean mg_history_find_columns(const MgTable *table, const char *text, int *first, int *last,
                                 GError **error)
{
    /* A header may have a colon of its own. */
    for (const char *colon = strchr(text, ':'); colon; colon = strchr(colon + 1, ':')) {
        g_autofree char *before = g_strndup(text, (gsize)(colon - text));
        *first = mg_column_find(table, before);
        *last = mg_column_find(table, colon + 1);
        if (*first >= 0 && *last >= 0)
            return TRUE;
    }
    g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                _("“%s” does not name two columns of the table.\n--history takes the headers of "
                  "the first and the last period, such as Jan:Dec."),
                text);
    return FALSE;
}

static int clear_column(MgProject *project, const char *key)
{
    MgTable *items = project->items;
    int column = mg_table_find_column(items, key);
    if (column < 0)
        return mg_table_add_column(items, _(mg_role_find(key)->header), key);
    mg_project_drop_formula(project, column);
    mg_table_rename_column(items, column, _(mg_role_find(key)->header), key);
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        mg_table_set(items, row, column, mg_cell_blank());
    return column;
}

gboolean mg_project_set_history(MgProject *project, int first, int last, GError **error)
{
    MgTable *items = project->items;
    g_autoptr(GStrvBuilder) keys = g_strv_builder_new();
    g_autoptr(GStrvBuilder) headers = g_strv_builder_new();
    for (int column = MIN(first, last); column <= MAX(first, last); column++) {
        if (mg_role_find(mg_table_get_key(items, column))) {
            g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                        _("“%s” stands among the periods of the history, but has another use."),
                        mg_table_get_header(items, column));
            return FALSE;
        }
        g_strv_builder_add(keys, mg_table_get_key(items, column));
        g_strv_builder_add(headers, mg_table_get_header(items, column));
    }
    g_auto(GStrv) periods = g_strv_builder_end(headers);
    mg_table_set_time_unit(items, clear_column(project, MG_KEY_DEMAND_RATE),
                           mg_period_find_length((const char *const *)periods));
    clear_column(project, MG_KEY_VMR);
    g_strfreev(project->settings.history);
    project->settings.history = g_strv_builder_end(keys);
    mg_project_record_additions(project);
    return TRUE;
}

gboolean mg_history_fills(const MgSettings *settings, const char *key)
{
    return settings->history &&
           (g_str_equal(key, MG_KEY_DEMAND_RATE) || g_str_equal(key, MG_KEY_VMR));
}

void mg_project_drop_from_history(MgProject *project, int column)
{
    MgSettings *settings = &project->settings;
    const char *key = mg_table_get_key(project->items, column);
    g_auto(GStrv) old = g_steal_pointer(&settings->history);
    g_autoptr(GPtrArray) kept = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    for (GStrv period = old; period && *period && !g_str_equal(key, MG_KEY_DEMAND_RATE); period++)
        if (!g_str_equal(*period, key))
            g_ptr_array_add(kept, g_strdup(*period));
    if (kept->len)
        settings->history = g_strdupv((char **)kept->pdata);
    mg_project_record_additions(project);
}

static void summarise(const MgTable *table, gsize row, const GArray *columns, MgCell *rate,
                      MgCell *vmr)
{
    double sum = 0;
    double count = 0;
    *rate = *vmr = mg_cell_blank();
    for (guint i = 0; i < columns->len; i++) {
        MgCell cell = mg_table_get(table, row, g_array_index(columns, int, i));
        if (cell.text) {
            *rate = mg_cell_text(MG_NOT_A_VALUE);
            return;
        }
        sum += mg_cell_is_number(cell) ? cell.number : 0;
        count += mg_cell_is_number(cell);
    }
    if (count == 0)
        return;
    double mean = sum / count;
    double squares = 0;
    for (guint i = 0; i < columns->len; i++) {
        double gap = mg_table_get(table, row, g_array_index(columns, int, i)).number - mean;
        squares += isnan(gap) ? 0 : gap * gap;
    }
    double ratio = count > 1 && mean > 0 ? fmax(1, squares / (count - 1) / mean) : 1;
    *rate = isfinite(mean) && isfinite(ratio) ? mg_cell_number(mean) : mg_cell_text(MG_NOT_FINITE);
    *vmr = rate->text ? mg_cell_blank() : mg_cell_number(ratio);
}

static void fill_blank(MgTable *table, gsize row, int column, MgCell cell)
{
    if (column >= 0 && mg_cell_is_blank(mg_table_get(table, row, column)))
        mg_table_set(table, row, column, cell);
}

void mg_history_compute(const MgSettings *settings, MgTable *table)
{
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(int));
    for (GStrv period = settings->history; period && *period; period++) {
        int column = mg_table_find_column(table, *period);
        g_array_append_val(columns, column);
    }
    int rates = mg_table_find_column(table, MG_KEY_DEMAND_RATE);
    int ratios = mg_table_find_column(table, MG_KEY_VMR);
    for (gsize row = 0; columns->len && row < mg_table_count_rows(table); row++) {
        MgCell rate;
        MgCell vmr;
        summarise(table, row, columns, &rate, &vmr);
        fill_blank(table, row, rates, rate);
        fill_blank(table, row, ratios, vmr);
    }
}

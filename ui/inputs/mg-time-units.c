#include "inputs/mg-time-units.h"

#include "common/mg-dialogs.h"
#include "project/mg-project-columns.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>

static const char asked_column[] = "mg-asked-column";

static gboolean is_rate(const MgTable *items, int column)
{
    const MgRole *role = mg_role_find(mg_table_get_key(items, column));
    return role && role->unit == MG_UNIT_RATE;
}

char *mg_time_units_label(const MgTable *items, int column, double seconds)
{
    static const struct {
        double seconds;
        const char *duration, *rate;
    } names[] = {
        {1, N_("Seconds"), N_("Per Second")},   {MG_MINUTE, N_("Minutes"), N_("Per Minute")},
        {MG_HOUR, N_("Hours"), N_("Per Hour")}, {MG_DAY, N_("Days"), N_("Per Day")},
        {MG_WEEK, N_("Weeks"), N_("Per Week")}, {MG_MONTH, N_("Months"), N_("Per Month")},
        {MG_YEAR, N_("Years"), N_("Per Year")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        if (names[i].seconds == seconds)
            return g_strdup(is_rate(items, column) ? _(names[i].rate) : _(names[i].duration));
    g_autofree char *text = mg_time_unit_to_text(seconds);
    return is_rate(items, column) ? g_strdup_printf(_("Per %s"), text) : g_steal_pointer(&text);
}

const double *mg_time_units_list(const MgTable *items, int column)
{
    static const double rates[] = {MG_MINUTE, 15 * MG_MINUTE, 30 * MG_MINUTE, MG_HOUR, MG_DAY,
                                   MG_WEEK,   MG_MONTH,       MG_YEAR,        0};
    static const double durations[] = {1,       MG_MINUTE, MG_HOUR, MG_DAY,
                                       MG_WEEK, MG_MONTH,  MG_YEAR, 0};
    return is_rate(items, column) ? rates : durations;
}

const double *mg_time_units_list_likely(const MgTable *items, int column)
{
    static const double calls[] = {15 * MG_MINUTE, 30 * MG_MINUTE, MG_HOUR, 0};
    static const double demands[] = {MG_WEEK, MG_MONTH, MG_YEAR, 0};
    static const double waits[] = {1, MG_MINUTE, 0};
    static const double deliveries[] = {MG_DAY, MG_WEEK, MG_MONTH, 0};
    gboolean is_queue = mg_table_find_column(items, MG_KEY_ARRIVAL_RATE) >= 0;
    return is_rate(items, column) ? (is_queue ? calls : demands) : is_queue ? waits : deliveries;
}

static void on_unit_typed(const char *text, gpointer near)
{
    double seconds = mg_time_unit_read(text);
    if (seconds > 0)
        mg_time_units_choose(near, GPOINTER_TO_INT(g_object_get_data(near, asked_column)), seconds);
    else
        mg_workspace_toast(mg_pane_get_workspace(near), _("“%s” is not a length of time"), text);
}

void mg_time_units_choose(MgPane *near, int column, double seconds)
{
    if (seconds == 0) {
        g_object_set_data(G_OBJECT(near), asked_column, GINT_TO_POINTER(column));
        mg_dialog_ask_text(GTK_WIDGET(near), _("Unit of Time"), _("Such as 20 min or 4 weeks."),
                           _("_Set"), NULL, on_unit_typed, near);
        return;
    }
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(near));
    if (column < mg_table_count_columns(project->items))
        mg_project_set_time_unit(project, column, seconds);
    mg_document_commit(mg_pane_get_document(near), project, _("Set Unit of Time"));
}

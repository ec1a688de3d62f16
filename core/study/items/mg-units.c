#include "study/items/mg-units.h"

#include "project/mg-columns.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>

static MgUnitKind kind_of(const MgModel *model, const int *columns, int input)
{
    const MgRole *role = columns[input] < 0 ? NULL : mg_role_find(model->inputs[input].key);
    return role && (role->unit == MG_UNIT_RATE || role->unit == MG_UNIT_DURATION) ? role->unit
                                                                                  : MG_UNIT_NONE;
}

gboolean mg_units_differ(const MgTable *items, const MgModel *model, const int *columns, int *first,
                         int *second)
{
    *first = -1;
    for (int i = 0; i < model->n_inputs; i++) {
        double unit = mg_column_get_time_unit(items, columns[i]);
        *second = columns[i];
        if (!isnan(unit) && *first < 0)
            *first = columns[i];
        else if (!isnan(unit) && unit != mg_column_get_time_unit(items, *first))
            return TRUE;
    }
    return FALSE;
}

/* Whoever writes "arrival_rate" and "service_time" has read that they share a unit. */
static gboolean has_own_names(const MgTable *items, const MgModel *model, const int *columns)
{
    for (int i = 0; i < model->n_inputs; i++) {
        if (!kind_of(model, columns, i))
            continue;
        gboolean is_exact = FALSE;
        g_autofree char *name = mg_column_normalise(mg_table_get_header(items, columns[i]));
        if (!mg_column_role(name, &is_exact) || !is_exact)
            return FALSE;
    }
    return TRUE;
}

static void warn_of_unknown(const MgTable *items, int column, double assumed, MgFaults *warnings)
{
    const char *header = mg_table_get_header(items, column);
    const char *key = mg_table_get_key(items, column);
    g_autofree char *unit = isnan(assumed) ? NULL : mg_time_unit_to_text(assumed);
    g_autofree char *cause = NULL;
    if (mg_role_find(key)->unit == MG_UNIT_DURATION)
        cause = g_strdup_printf(_("“%s” states no unit of time, and is taken to be in “%s”."),
                                header, unit);
    else if (unit)
        cause = g_strdup_printf(
            _("“%s” does not say over how long it is counted, and is taken to be per %s."), header,
            unit);
    else
        cause = g_strdup_printf(_("“%s” does not say over how long it is counted, so all times are "
                                  "taken to be in that same unit."),
                                header);
    const char *example = g_str_equal(key, MG_KEY_ARRIVAL_RATE)  ? "/30min"
                          : g_str_equal(key, MG_KEY_DEMAND_RATE) ? "/year"
                          : g_str_equal(key, MG_KEY_INTERVAL)    ? "min"
                          : assumed > MG_HOUR                    ? "day"
                                                                 : "s";
    g_autofree char *setting = g_strconcat(header, "=", example, NULL);
    g_autofree char *quoted = g_shell_quote(setting);
    mg_faults_add(warnings, -1, -1, -1, _("%s\nState the unit with --unit, such as --unit %s."),
                  cause, quoted);
}

static void assume(MgUnits *units, const MgTable *items, int column, double assumed,
                   MgFaults *warnings)
{
    units->unknown_column = units->unknown_column ? units->unknown_column : column;
    warn_of_unknown(items, column, assumed, warnings);
}

static int find_intervals(const MgTable *items, int rate_column)
{
    int column = mg_table_find_column(items, MG_KEY_INTERVAL);
    if (column < 0 || !g_str_equal(mg_table_get_key(items, rate_column), MG_KEY_ARRIVAL_RATE))
        return 0;
    /* Without a unit, a column "Interval" may only number the rows. */
    return isnan(mg_column_get_time_unit(items, column)) ? 0 : column;
}

static MgUnits find_units(const MgTable *items, const MgModel *model, const int *columns,
                          MgFaults *warnings)
{
    MgUnits units = {0};
    int rate = -1;
    double known = NAN;
    for (int i = model->n_inputs; i-- > 0;) {
        double unit = mg_column_get_time_unit(items, columns[i]);
        if (kind_of(model, columns, i) == MG_UNIT_RATE)
            rate = columns[i];
        else if (!isnan(unit))
            known = unit;
    }
    if (rate < 0)
        return units;
    double period = mg_column_get_time_unit(items, rate);
    units.interval_column = isnan(period) ? find_intervals(items, rate) : 0;
    if (units.interval_column)
        period = mg_column_get_time_unit(items, units.interval_column);
    /* Calls are nearly always counted over a longer time than they take; parts need not be. */
    gboolean is_queue = g_str_equal(mg_table_get_key(items, rate), MG_KEY_ARRIVAL_RATE);
    if (isnan(period) && (!isnan(known) || (is_queue && !has_own_names(items, model, columns))))
        assume(&units, items, rate, known, warnings);
    if (isnan(period) && isnan(known))
        return units;

    units.period = isnan(period) ? known : period;
    known = isnan(known) ? period : known;
    for (int i = 0; i < model->n_inputs; i++) {
        if (kind_of(model, columns, i) != MG_UNIT_DURATION)
            continue;
        double unit = mg_column_get_time_unit(items, columns[i]);
        units.durations[i] = isnan(unit) ? known : unit;
        if (isnan(unit))
            assume(&units, items, columns[i], known, warnings);
    }
    return units;
}

MgUnits mg_units_find(const MgProject *project, const MgTable *items, const MgModel *model,
                      const int *columns, MgFaults *warnings)
{
    GStrv stated = project->source_options.units;
    if (!project->settings.is_version_1 || (stated && *stated))
        return find_units(items, model, columns, warnings);
    int first = 0;
    int second = 0;
    if (mg_units_differ(items, model, columns, &first, &second))
        mg_faults_add(warnings, -1, -1, -1,
                      _("“%s” and “%s” are in different units of time, and are not converted. The "
                        "answer is wrong until the project is upgraded.\nAdd --upgrade."),
                      mg_table_get_header(items, first), mg_table_get_header(items, second));
    return (MgUnits){0};
}

gboolean mg_units_equal(const MgUnits *a, const MgUnits *b)
{
    gboolean are_equal = a->period == b->period && a->interval_column == b->interval_column;
    for (int i = 0; i < MG_MAX_INPUTS; i++)
        are_equal &= a->durations[i] == b->durations[i];
    return are_equal;
}

static double period_of(const MgUnits *units, const MgTable *items, gsize row)
{
    double count =
        units->interval_column ? mg_table_get(items, row, units->interval_column).number : 1;
    return count > 0 ? count * units->period : NAN;
}

void mg_units_convert(const MgUnits *units, const MgTable *items, gsize row,
                      double values[MG_MAX_INPUTS])
{
    if (units->period == 0)
        return;
    double period = period_of(units, items, row);
    for (int i = 0; i < MG_MAX_INPUTS; i++)
        if (units->durations[i] > 0 && units->durations[i] != period)
            values[i] = values[i] * units->durations[i] / period;
}

double mg_units_count_in_period(const MgUnits *units, const MgTable *items, gsize row)
{
    for (int i = 0; i < MG_MAX_INPUTS; i++)
        if (units->durations[i] > 0)
            return period_of(units, items, row) / units->durations[i];
    return 1;
}

#include "study/mg-units.h"

#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>

static const char *const spellings[][8] = {
    {"second", "seconds", "sec", "secs", "s"},
    {"minute", "minutes", "min", "mins"},
    {"hour", "hours", "hourly", "hr", "hrs", "h"},
    {"day", "days", "daily", "d"},
    {"week", "weeks", "weekly", "wk", "wks"},
    {"month", "months", "monthly", "mo"},
    {"quarter", "quarters", "quarterly"},
    {"year", "years", "yearly", "yr", "yrs", "annual", "annum"},
};

/* Returns a row of `spellings`, or -1. */
static int find_time_unit(const char *header)
{
    g_autofree char *unit = mg_column_unit(header);
    g_autofree char *plain = mg_column_normalise(unit ? unit : header);
    g_auto(GStrv) words = g_strsplit(plain, "_", -1);
    for (char **word = words; *word; word++)
        for (int i = 0; i < (int)G_N_ELEMENTS(spellings); i++)
            if (g_strv_contains(spellings[i], *word))
                return i;
    return -1;
}

void mg_units_check(MgProblem *problem)
{
    const char *first = NULL;
    int first_unit = -1;
    for (int i = 0; i < problem->model->n_inputs; i++) {
        int column = problem->inputs[i];
        const char *header = column < 0 ? "" : mg_table_get_header(problem->items, column);
        int unit = find_time_unit(header);
        if (unit < 0)
            continue;
        if (first && unit != first_unit) {
            mg_faults_add(&problem->warnings, -1, -1, -1,
                          _("“%s” and “%s” are in different units of time, and are not converted. "
                            "The answer is wrong until both use the same."),
                          first, header);
            return;
        }
        first = header;
        first_unit = unit;
    }
}

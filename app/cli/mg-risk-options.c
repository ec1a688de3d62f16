#include "cli/mg-risk-options.h"

#include "mg-input-options.h"
#include "project/mg-amount.h"
#include "project/mg-entries.h"
#include "project/mg-keys.h"
#include "study/risk/mg-range-ends.h"
#include "study/risk/mg-range-text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

void mg_risk_options_init(MgRiskOptions *options)
{
    *options = (MgRiskOptions){mg_input_ranges_copy(NULL), NAN, NAN, NAN};
}

void mg_risk_options_clear(MgRiskOptions *options)
{
    g_clear_pointer(&options->ranges, g_array_unref);
}

static gboolean on_vary(const char *option, const char *text, gpointer data, GError **error)
{
    g_autofree char *utf8 = mg_option_to_utf8(text);
    const char *equals = strrchr(utf8, '=');
    MgInputRange range = {.is_together = g_str_has_suffix(option, "-together")};
    if (!equals || equals == utf8 || !mg_range_read(equals + 1, &range.low, &range.high))
        return mg_option_refuse(option, text,
                                _("COLUMN=RANGE, such as demand_rate=30% or unit_cost=-5%..+25%, "
                                  "with the table’s own value within the range"),
                                error);
    range.key = g_strndup(utf8, (gsize)(equals - utf8));
    g_array_append_val(((MgRiskOptions *)data)->ranges, range);
    return TRUE;
}

static gboolean read_whole(const char *text, double least, double most, double *number)
{
    return !g_str_has_suffix(text, "%") && mg_amount_read_plain(text, number) &&
           *number == floor(*number) && *number >= least && *number <= most;
}

static gboolean on_draws(const char *option, const char *text, gpointer data, GError **error)
{
    return read_whole(text, 1, MG_MAX_DRAWS, &((MgRiskOptions *)data)->draws) ||
           mg_option_refuse(option, text, _("a whole number from 1 to 1000000"), error);
}

static gboolean on_seed(const char *option, const char *text, gpointer data, GError **error)
{
    return read_whole(text, 0, G_MAXUINT32, &((MgRiskOptions *)data)->seed) ||
           mg_option_refuse(option, text, _("a whole number from 0 to 4294967295"), error);
}

static gboolean on_confidence(const char *option, const char *text, gpointer data, GError **error)
{
    double *share = &((MgRiskOptions *)data)->confidence;
    return (mg_amount_read_plain(text, share) && *share > 0 && *share < 1) ||
           mg_option_refuse(option, text, _("a share above 0% and below 100%, such as 90%"), error);
}

GOptionGroup *mg_risk_options_new_group(MgRiskOptions *options)
{
    const int raw = G_OPTION_FLAG_FILENAME;
    const GOptionArg call = G_OPTION_ARG_CALLBACK;
    const GOptionEntry entries[] = {
        {"vary", 0, raw, call, on_vary,
         N_("Draw for each item apart, within 30% or -5%..+25%; repeatable"), N_("COLUMN=RANGE")},
        {"vary-together", 0, raw, call, on_vary, N_("Draw once for all items; repeatable"),
         N_("COLUMN=RANGE")},
        {"draws", 0, raw, call, on_draws, N_("How many draws; 1000 unless set"), "N"},
        {"seed", 0, raw, call, on_seed, N_("Which draws; 1 unless set"), "N"},
        {"confidence", 0, raw, call, on_confidence,
         N_("Find the cheapest efficient plan that is this sure of the target; 90% unless set"),
         N_("SHARE")},
        G_OPTION_ENTRY_NULL,
    };
    GOptionGroup *group = g_option_group_new("risk", _("Risk Options:"), "", options, NULL);
    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    g_option_group_add_entries(group, entries);
    return group;
}

static gboolean refuse_column(const MgTable *items, const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (int column = 1; column < mg_table_count_columns(items); column++)
        if (mg_key_can_vary(mg_table_get_key(items, column)))
            g_string_append_printf(known, "%s“%s”", known->len ? ", " : "",
                                   mg_table_get_header(items, column));
    if (mg_table_find_range_key(items, MG_KEY_F))
        g_string_append_printf(known, "%s“%s”, “%s”", known->len ? ", " : "", MG_KEY_F, MG_KEY_G);
    g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                _("There is no column “%s” to vary. The table has: %s."), name, known->str);
    return FALSE;
}

gboolean mg_risk_options_apply(const MgRiskOptions *options, MgProject *project, GError **error)
{
    for (guint i = 0; i < options->ranges->len; i++) {
        MgInputRange range = g_array_index(options->ranges, MgInputRange, i);
        g_autofree char *key = g_strdup(mg_table_find_range_key(project->items, range.key));
        if (!key)
            return refuse_column(project->items, range.key, error);
        range.key = key;
        mg_project_set_range(project, &range);
    }
    if (!isnan(options->draws))
        project->draws = (guint)options->draws;
    if (!isnan(options->seed))
        project->seed = (guint32)options->seed;
    return TRUE;
}

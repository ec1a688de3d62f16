#include "mg-input-options.h"

#include "base/mg-decimal.h"
#include "base/mg-format.h"
#include "document/mg-edit.h"
#include "io/project/mg-project-words.h"
#include "io/read/mg-measures.h"
#include "project/mg-amount.h"
#include "project/mg-rule-text.h"
#include "study/items/mg-item-figures.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_HEADER_ROWS = 100
};

MgInputOptions *mg_input_options_new(void)
{
    MgInputOptions *options = g_new0(MgInputOptions, 1);
    options->min = options->max = options->fleet_size = options->budget = NAN;
    options->step = options->each = NAN;
    options->pipeline = -1;
    options->bases = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    return options;
}

void mg_input_options_free(MgInputOptions *options)
{
    mg_read_options_clear(&options->read);
    g_ptr_array_unref(options->bases);
    g_free(options->model);
    g_free(options->f_formula);
    g_free(options->g_formula);
    g_free(options->scenario);
    g_strfreev(options->rules);
    g_free(options);
}

char *mg_option_to_utf8(const char *text)
{
    char *converted =
        g_utf8_validate(text, -1, NULL) ? NULL : g_locale_to_utf8(text, -1, NULL, NULL, NULL);
    return converted ? converted : g_utf8_make_valid(text, -1);
}

gboolean mg_option_refuse(const char *option, const char *text, const char *wanted, GError **error)
{
    g_autofree char *shown = mg_option_to_utf8(text);
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, _("%s needs %s, not “%s”."),
                option, wanted, shown);
    return FALSE;
}

gboolean mg_option_read_number(const char *option, const char *text, double *number, GError **error)
{
    return (!g_str_has_suffix(text, "%") && mg_amount_read_plain(text, number)) ||
           mg_option_refuse(option, text, _("a plain number such as 1250.5"), error);
}

gboolean mg_option_read_decimal(const char *option, const char *text, char *mark, GError **error)
{
    if (g_str_equal(text, ".") || g_str_equal(text, "point") || g_str_equal(text, "dot"))
        *mark = '.';
    else if (g_str_equal(text, ",") || g_str_equal(text, "comma"))
        *mark = ',';
    else
        return mg_option_refuse(option, text, _("a point or a comma"), error);
    return TRUE;
}

/* By its end, since the group may stand before it, as in --input-min. */
static gboolean is_named(const char *option, const char *name)
{
    return g_str_has_suffix(option, name);
}

static gboolean on_text(const char *option, const char *text, gpointer data, GError **error)
{
    MgInputOptions *options = data;
    char **field = is_named(option, "-model")       ? &options->model
                   : is_named(option, "-f")         ? &options->f_formula
                   : is_named(option, "-g")         ? &options->g_formula
                   : is_named(option, "-scenario")  ? &options->scenario
                   : is_named(option, "-sheet")     ? &options->read.sheet
                   : is_named(option, "-range")     ? &options->read.range
                   : is_named(option, "-history")   ? &options->read.history
                   : is_named(option, "-delimiter") ? &options->read.delimiter
                                                    : &options->read.encoding;
    if (!*text)
        return mg_option_refuse(option, text, _("a value"), error);
    g_free(*field);
    *field = mg_option_to_utf8(text);
    return TRUE;
}

static void append_text(GStrv *list, const char *text)
{
    gsize count = *list ? g_strv_length(*list) : 0;
    *list = g_renew(char *, *list, count + 2);
    (*list)[count] = mg_option_to_utf8(text);
    (*list)[count + 1] = NULL;
}

static gboolean on_rule(const char *option, const char *text, gpointer data, GError **error)
{
    append_text(&((MgInputOptions *)data)->rules, text);
    return TRUE;
}

static gboolean on_assignment(const char *option, const char *text, gpointer data, GError **error)
{
    MgReadOptions *read = &((MgInputOptions *)data)->read;
    GStrv *list = is_named(option, "-map")    ? &read->map
                  : is_named(option, "-set")  ? &read->sets
                  : is_named(option, "-unit") ? &read->units
                                              : &read->answers;
    const char *wanted = list == &read->map     ? _("THEIRS=OURS, such as Usage=mean")
                         : list == &read->sets  ? _("HEADER=EXPR, such as min=0.8*current")
                         : list == &read->units ? _("COLUMN=UNIT, such as arrival_rate=/30min")
                                                : _("NAME=CHOICE");
    if (!strchr(text, '='))
        return mg_option_refuse(option, text, wanted, error);
    append_text(list, text);
    return TRUE;
}

static gboolean on_header_rows(const char *option, const char *text, gpointer data, GError **error)
{
    guint64 count = 0;
    if (!g_ascii_string_to_unsigned(text, 10, 1, MOST_HEADER_ROWS, &count, NULL))
        return mg_option_refuse(option, text, _("a whole number from 1 to 100"), error);
    ((MgInputOptions *)data)->read.header_rows = (int)count;
    return TRUE;
}

static gboolean on_each(const char *option, const char *text, gpointer data, GError **error)
{
    MgInputOptions *options = data;
    options->each_is_percent = g_str_has_suffix(text, "%");
    return mg_amount_read_plain(text, &options->each) ||
           mg_option_refuse(option, text, _("a number or a percentage, such as 80%"), error);
}

static gboolean on_pipeline(const char *option, const char *text, gpointer data, GError **error)
{
    for (int i = 0; mg_pipeline_words[i]; i++) {
        if (g_ascii_strcasecmp(text, mg_pipeline_words[i]) == 0) {
            ((MgInputOptions *)data)->pipeline = i;
            return TRUE;
        }
    }
    return mg_option_refuse(option, text, _("exact or metric"), error);
}

static gboolean on_base(const char *option, const char *text, gpointer data, GError **error)
{
    g_autofree char *utf8 = mg_option_to_utf8(text);
    char *equals = strrchr(utf8, '=');
    char *comma = equals ? strchr(equals, ',') : NULL;
    if (!comma)
        return mg_option_refuse(option, text, _("NAME=SHARE,SHIP_TIME, such as North=40%,2"),
                                error);
    *equals = *comma = '\0';
    char *fields[] = {g_strstrip(utf8), g_strstrip(equals + 1), g_strstrip(comma + 1), NULL};
    g_ptr_array_add(((MgInputOptions *)data)->bases, g_strdupv(fields));
    return TRUE;
}

static gboolean on_decimal(const char *option, const char *text, gpointer data, GError **error)
{
    return mg_option_read_decimal(option, text, &((MgInputOptions *)data)->read.decimal, error);
}

static gboolean on_budget(const char *option, const char *text, gpointer data, GError **error)
{
    MgInputOptions *options = data;
    gsize length = 0;
    options->budget_is_short = mg_amount_find_suffix(text, &length) != 0;
    return mg_option_read_number(option, text, &options->budget, error);
}

static gboolean on_count(const char *option, const char *text, gpointer data, GError **error)
{
    MgInputOptions *options = data;
    double *field = is_named(option, "-min")    ? &options->min
                    : is_named(option, "-max")  ? &options->max
                    : is_named(option, "-step") ? &options->step
                                                : &options->fleet_size;
    gboolean from_one = field == &options->fleet_size || field == &options->step;
    if (!g_str_has_suffix(text, "%") && mg_amount_read_plain(text, field) &&
        *field == floor(*field) && *field >= from_one)
        return TRUE;
    return mg_option_refuse(
        option, text, from_one ? _("a whole number from 1") : _("a whole number from 0"), error);
}

GOptionGroup *mg_input_options_new_group(MgInputOptions *options)
{
    const int raw = G_OPTION_FLAG_FILENAME;
    const GOptionArg call = G_OPTION_ARG_CALLBACK;
    const GOptionEntry entries[] = {
        {"budget", 0, raw, call, on_budget, N_("Goal: the best result that costs at most B"), "B"},
        {"model", 0, raw, call, on_text,
         N_("table, spares, depot, staffing, service-level, sampling, redundancy, projects, "
            "response, elasticity or formula"),
         N_("NAME")},
        {"f", 0, raw, call, on_text, N_("The result, as a formula in x and the item’s columns"),
         N_("EXPR")},
        {"g", 0, raw, call, on_text, N_("The cost, as such a formula"), N_("EXPR")},
        {"maximize", 0, 0, G_OPTION_ARG_NONE, &options->maximize, N_("The result is a benefit")},
        {"min", 0, raw, call, on_count, N_("The lowest level of items that state none"), "N"},
        {"max", 0, raw, call, on_count, N_("The highest level of items that state none"), "N"},
        {"step", 0, raw, call, on_count,
         N_("Levels are multiples of N, for items that state no step"), "N"},
        {"each", 0, raw, call, on_each,
         N_("Every item by itself reaches V in the model’s measure, such as 80%"), "V"},
        {"base", 0, raw, call, on_base,
         N_("Share a parts list’s demand among bases behind a depot; repeatable"),
         N_("NAME=SHARE,SHIP_TIME")},
        {"rule", 0, raw, call, on_rule,
         N_("Limit a total, such as 'g[IT]<=30%' or 'engineers<=40'; repeatable"), N_("RULE")},
        {"pipeline", 0, raw, call, on_pipeline,
         N_("For the depot model: exact, or metric for the textbook’s approximation"), N_("LAW")},
        {"from-current", 0, 0, G_OPTION_ARG_NONE, &options->from_current,
         N_("Keep today’s levels, and count only new spending")},
        {"fleet-size", 0, raw, call, on_count, N_("Show spares as the availability of N systems"),
         "N"},
        {"scenario", 0, raw, call, on_text, N_("Use this scenario of a project, or “base”"),
         N_("NAME")},
        {"map", 0, raw, call, on_assignment, N_("Read a column under another name; repeatable"),
         N_("THEIRS=OURS")},
        {"set", 0, raw, call, on_assignment, N_("Add a constant or computed column; repeatable"),
         N_("HEADER=EXPR")},
        {"unit", 0, raw, call, on_assignment,
         N_("A column’s unit of time, such as s or /30min; repeatable"), N_("COLUMN=UNIT")},
        {"history", 0, raw, call, on_text, N_("These columns are demand in successive periods"),
         N_("FIRST:LAST")},
        {"upgrade", 0, 0, G_OPTION_ARG_NONE, &options->upgrades,
         N_("Let a version 1 project convert its units and use its idle columns")},
        {"answer", 0, raw, call, on_assignment,
         N_("Overrule one of the reader’s guesses; repeatable"), N_("NAME=CHOICE")},
        {"range", 0, raw, call, on_text, N_("Where the table is, header included, such as A9:F61"),
         N_("CELLS")},
        {"header-rows", 0, raw, call, on_header_rows, N_("How many rows its header has"), "N"},
        {"sheet", 0, raw, call, on_text,
         N_("The sheet of a workbook, by name or number; * joins those that are alike"),
         N_("NAME")},
        {"encoding", 0, raw, call, on_text, N_("The file’s encoding, such as windows-1252"),
         N_("NAME")},
        {"delimiter", 0, raw, call, on_text, N_("What stands between its cells, such as ; or tab"),
         N_("CHAR")},
        {"decimal", 0, raw, call, on_decimal, N_("Its decimal mark: . or ,"), N_("CHAR")},
        G_OPTION_ENTRY_NULL,
    };
    GOptionGroup *group = g_option_group_new("input", _("Input Options:"),
                                             _("Show how a file can be read"), options, NULL);
    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    g_option_group_add_entries(group, entries);
    return group;
}

MgOpenOptions mg_input_options_get_open(const MgInputOptions *options)
{
    return (MgOpenOptions){options->read, options->model, options->f_formula, options->g_formula,
                           options->upgrades};
}

static gboolean choose_scenario(MgProject *project, const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new("base");
    for (int i = 0; i < (int)project->scenarios->len; i++) {
        const char *known = mg_project_get_scenario(project, i)->name;
        if (g_strcmp0(known, name) == 0) {
            project->active_scenario = i;
            return TRUE;
        }
        g_string_append_printf(names, ", “%s”", known);
    }
    if (g_ascii_strcasecmp(name, "base") == 0) {
        project->active_scenario = -1;
        return TRUE;
    }
    g_set_error(error, MG_ERROR, MG_ERROR_USAGE, _("There is no scenario “%s”. The file has: %s."),
                name, names->str);
    return FALSE;
}

static gboolean add_bases(const GPtrArray *typed, MgProject *project, GError **error)
{
    g_autofree MgNewBase *bases = g_new(MgNewBase, typed->len);
    for (guint i = 0; i < typed->len; i++) {
        const char *const *fields = typed->pdata[i];
        bases[i] = (MgNewBase){fields[0], fields[1], fields[2]};
    }
    return typed->len == 0 || mg_edit_add_sites(project, bases, typed->len, error);
}

static gboolean check_each(const MgInputOptions *options, const MgSettings *settings,
                           GError **error)
{
    if (!mg_settings_check_each(settings, error))
        return FALSE;
    const MgModel *model = mg_model_find(settings->model);
    const MgItemMeasure *measure = model ? mg_model_get_item_measure(model) : NULL;
    if (!options->each_is_percent || !measure || measure->is_share)
        return TRUE;
    g_set_error(
        error, MG_ERROR, MG_ERROR_USAGE,
        measure->is_duration
            ? _("“%s” is not a share, so --each takes a plain number.\nFor a share answered "
                "in time, say what is in time: --set 'answer_within (s)=20'.")
            : _("“%s” is not a share, so --each takes a plain number."),
        _(measure->name));
    return FALSE;
}

gboolean mg_input_options_apply(const MgInputOptions *options, MgProject *project, GError **error)
{
    if (options->min > options->max) {
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE, _("--min is above --max."));
        return FALSE;
    }
    if (!add_bases(options->bases, project, error))
        return FALSE;
    MgSettings *settings = &project->settings;
    settings->maximize |= options->maximize;
    settings->from_current |= options->from_current;
    if (!isnan(options->min))
        settings->default_min = options->min;
    if (!isnan(options->max))
        settings->default_max = options->max;
    if (!isnan(options->step))
        settings->default_step = options->step;
    if (!isnan(options->each))
        settings->each = options->each;
    if (options->pipeline >= 0)
        settings->uses_metric = options->pipeline;
    if (!isnan(options->fleet_size)) {
        project->fleet_size = options->fleet_size;
        project->view.in_measure = TRUE;
    }
    if (!isnan(options->budget))
        project->goal = (MgGoal){MG_GOAL_BUDGET, options->budget};
    if (!isnan(options->each) && !check_each(options, settings, error))
        return FALSE;
    return (!options->scenario || choose_scenario(project, options->scenario, error)) &&
           (!options->rules || mg_project_add_rule_texts(project, options->rules, error));
}

static char *doubt_limit(const MgProject *project, const MgRule *rule, const char *text)
{
    g_autofree char *typed = g_strstrip(g_strdup(text));
    gsize length = 0;
    const char *scale = rule->quantity == MG_QUANTITY_COST ? mg_scale_of_costs(project)
                        : rule->quantity == MG_QUANTITY_COLUMN
                            ? mg_scale_of_column(project, rule->key)
                            : NULL;
    return scale && mg_amount_find_suffix(typed, &length)
               ? g_strdup_printf(
                     _("The total in “%s” is in %s, so its limit is read as %s of those."), typed,
                     scale, mg_format(rule->value).text)
               : NULL;
}

GPtrArray *mg_input_options_doubt_scale(const MgInputOptions *options, const MgProject *project)
{
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    const char *costs = mg_scale_of_costs(project);
    if (options->budget_is_short && costs)
        g_ptr_array_add(lines,
                        g_strdup_printf(_("Costs are in %s, so the budget is read as %s of those."),
                                        costs, mg_format(options->budget).text));
    /* The options' rules are the project's last, in their order. */
    guint count = options->rules ? g_strv_length(options->rules) : 0;
    for (guint i = 0; i < count; i++) {
        const MgRule *rule =
            &g_array_index(project->rules, MgRule, project->rules->len - count + i);
        char *line = doubt_limit(project, rule, options->rules[i]);
        if (line)
            g_ptr_array_add(lines, line);
    }
    return lines;
}

#include "cli/mg-arguments.h"

#include "base/mg-decimal.h"
#include "project/mg-amount.h"

#include <glib/gi18n-lib.h>
#include <string.h>
#include <sys/stat.h>

#define FOR(command) (1u << MG_COMMAND_##command)

static const char *const command_names[] = {"", "solve", "curve", "check", "export", "risk", NULL};

/* What is noted on the way, beside the arguments themselves. */
typedef struct {
    MgArguments *arguments;
    int n_goals;
    char *kind;
    gboolean has_format;
    gboolean wants_help, wants_version;
} Parse;

G_GNUC_PRINTF(2, 3) static gboolean fail(GError **error, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_propagate_error(error, g_error_new_valist(MG_ERROR, MG_ERROR_USAGE, format, values));
    va_end(values);
    return FALSE;
}

static int find_word(const char *const *words, const char *text)
{
    for (int i = 0; words[i]; i++)
        if (g_ascii_strcasecmp(words[i], text) == 0)
            return i;
    return -1;
}

static gboolean on_target(const char *option, const char *text, gpointer data, GError **error)
{
    Parse *parse = data;
    MgArguments *arguments = parse->arguments;
    arguments->is_percent = g_str_has_suffix(text, "%");
    gsize length = 0;
    arguments->is_short = mg_amount_find_suffix(text, &length) != 0;
    arguments->goal =
        (MgGoal){MG_GOAL_TARGET, 0, arguments->is_percent || g_str_has_suffix(option, "-measure")};
    parse->n_goals++;
    /* As an exponent, so that 99.9% is the same double as 0.999. */
    g_autofree char *share = g_strdup_printf("%.*se-2", (int)strlen(text) - 1, text);
    return (arguments->is_percent ? mg_decimal_read(share, &arguments->goal.value)
                                  : mg_amount_read_plain(text, &arguments->goal.value)) ||
           mg_option_refuse(option, text, _("a plain number such as 0.5, or a share such as 95%"),
                            error);
}

static gboolean on_ratio(const char *option, const char *text, gpointer data, GError **error)
{
    Parse *parse = data;
    MgGoal *goal = &parse->arguments->goal;
    *goal = (MgGoal){MG_GOAL_RATIO};
    parse->n_goals++;
    return (mg_decimal_read(text, &goal->value) && goal->value >= 0) ||
           mg_option_refuse(option, text, _("a number from 0, such as 0.01"), error);
}

static gboolean on_time_limit(const char *option, const char *text, gpointer data, GError **error)
{
    double *seconds = &((Parse *)data)->arguments->seconds;
    if (!mg_decimal_read(text, seconds) || *seconds < 0)
        return mg_option_refuse(option, text, _("a number of seconds"), error);
    *seconds = MIN(*seconds, 1e9);
    return TRUE;
}

static gboolean on_format(const char *option, const char *text, gpointer data, GError **error)
{
    int format = find_word((const char *const[]){"text", "csv", "json", NULL}, text);
    ((Parse *)data)->arguments->format = (MgFormat)format;
    ((Parse *)data)->has_format = TRUE;
    return format >= 0 || mg_option_refuse(option, text, _("text, csv or json"), error);
}

static gboolean on_separator(const char *option, const char *text, gpointer data, GError **error)
{
    static const char *const words[] = {",",         ";",   "\t",   "|", "comma",
                                        "semicolon", "tab", "pipe", NULL};
    int found = find_word(words, g_str_equal(text, "\\t") ? "tab" : text);
    if (found < 0)
        return mg_option_refuse(option, text, _("comma, semicolon, tab or pipe"), error);
    ((Parse *)data)->arguments->export.csv.separator = *words[found % 4];
    return TRUE;
}

static gboolean on_decimal(const char *option, const char *text, gpointer data, GError **error)
{
    return mg_option_read_decimal(option, text, &((Parse *)data)->arguments->export.csv.decimal,
                                  error);
}

static gboolean on_size(const char *option, const char *text, gpointer data, GError **error)
{
    MgExportSize *size = &((Parse *)data)->arguments->export.slide;
    const char *rest = mg_decimal_scan(text, &size->width);
    if (g_str_equal(text, "16:9"))
        *size = MG_SLIDE_WIDE;
    else if (g_str_equal(text, "4:3"))
        *size = MG_SLIDE_STANDARD;
    else if (!rest || *rest != 'x' || !mg_decimal_read(rest + 1, &size->height))
        size->height = 0;
    double least = MIN(size->width, size->height);
    double most = MAX(size->width, size->height);
    return (least >= 200 && most <= 10000 && most <= 4 * least) ||
           mg_option_refuse(option, text,
                            _("16:9, 4:3, or pixels such as 1600x900 (200 to 10000 a side, and at "
                              "most 4 to 1)"),
                            error);
}

static gboolean on_paper(const char *option, const char *text, gpointer data, GError **error)
{
    int paper = find_word((const char *const[]){"a4", "letter", NULL}, text);
    ((Parse *)data)->arguments->export.paper = paper ? MG_PAPER_LETTER : MG_PAPER_A4;
    return paper >= 0 || mg_option_refuse(option, text, _("a4 or letter"), error);
}

static GOptionGroup *new_export_group(Parse *parse)
{
    MgArguments *arguments = parse->arguments;
    const int raw = G_OPTION_FLAG_FILENAME;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &arguments->output,
         N_("The file to write: .csv, .xlsx, .json, .svg, .png, .pdf or .marginal"), N_("OUT")},
        {"kind", 0, 0, G_OPTION_ARG_STRING, &parse->kind,
         N_("Of a .csv: allocation, changes, curve or steps. Of a .pdf: report or chart"),
         N_("NAME")},
        {"title", 0, 0, G_OPTION_ARG_FILENAME, &arguments->title,
         N_("The title, in place of the project’s or the file’s name"), N_("TEXT")},
        {"size", 0, raw, G_OPTION_ARG_CALLBACK, on_size,
         N_("Of the chart: 16:9, 4:3, or pixels such as 1600x900"), N_("SIZE")},
        {"dark", 0, 0, G_OPTION_ARG_NONE, &arguments->export.is_dark,
         N_("Draw the chart on a dark background")},
        {"paper", 0, raw, G_OPTION_ARG_CALLBACK, on_paper, N_("Of the report: a4 or letter"),
         N_("NAME")},
        G_OPTION_ENTRY_NULL,
    };
    GOptionGroup *group = g_option_group_new("export", _("Export Options:"), "", parse, NULL);
    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    g_option_group_add_entries(group, entries);
    return group;
}

static GOptionGroup *new_main_group(Parse *parse)
{
    MgArguments *arguments = parse->arguments;
    const int raw = G_OPTION_FLAG_FILENAME;
    const GOptionArg call = G_OPTION_ARG_CALLBACK;
    const GOptionArg flag = G_OPTION_ARG_NONE;
    const GOptionEntry entries[] = {
        {"target", 0, raw, call, on_target,
         N_("Goal: the least cost that reaches F, or a share such as 95%"), "F"},
        {"target-measure", 0, raw, call, on_target,
         N_("Goal: a target in the model’s measure, such as the mean wait"), "V"},
        {"ratio", 0, raw, call, on_ratio, N_("Goal: every step whose quotient is above R"), "R"},
        {"exact", 0, 0, flag, &arguments->exact, N_("The true optimum, not the efficient point")},
        {"efficient", 0, 0, flag, &arguments->efficient,
         N_("The efficient point, even if the project asks for the optimum")},
        {"time-limit", 0, raw, call, on_time_limit, N_("For each exact search; 10 unless set"),
         N_("SECONDS")},
        {"undominated", 0, 0, flag, &arguments->undominated,
         N_("curve: every point that nothing beats, on or off the hull")},
        {"format", 0, raw, call, on_format, N_("text, csv or json"), N_("NAME")},
        {"output-delimiter", 0, raw, call, on_separator,
         N_("Between the cells of CSV: comma, semicolon, tab or pipe"), N_("CHAR")},
        {"output-decimal", 0, raw, call, on_decimal, N_("The decimal mark of CSV: . or ,"),
         N_("CHAR")},
        {"bom", 0, 0, flag, &arguments->export.csv.has_signature,
         N_("Start CSV with the byte order mark that Excel needs")},
        {"version", 0, 0, flag, &parse->wants_version, N_("Show the version")},
        {"help", 'h', 0, flag, &parse->wants_help, N_("Show this help")},
        G_OPTION_ENTRY_NULL,
    };
    GOptionGroup *group = g_option_group_new("main", "", "", parse, NULL);
    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    g_option_group_add_entries(group, entries);
    return group;
}

static GOptionContext *new_context(Parse *parse)
{
    GOptionContext *context = g_option_context_new(_("COMMAND FILE"));
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_set_summary(
        context,
        _("Share a budget among items so that it buys the most.\n\n"
          "Commands:\n"
          "  solve FILE GOAL          The allocation for a goal\n"
          "  curve FILE               The efficient curve, up to --budget if given\n"
          "  check FILE               Whether today’s plan (the column “current”) is "
          "efficient\n"
          "  risk FILE GOAL           What ranges on the inputs do to that allocation\n"
          "  export FILE GOAL -o OUT  A table, a workbook, the chart, a report or a project\n\n"
          "FILE is a table (CSV, xlsx, xls, ods), a .marginal project, or - for standard "
          "input.\n"
          "GOAL is --budget B, --target F or --ratio R. A project has its own."));
    g_option_context_set_description(
        context, _("Exit codes: 0 done; 1 a file is wrong, unreadable or unwritable; 2 wrong "
                   "usage;\n3 no allocation meets the goal.\n\n"
                   "Example: marginal-cli solve parts.csv --budget 500 --exact --format csv"));
    g_option_context_set_main_group(context, new_main_group(parse));
    g_option_context_add_group(context, mg_input_options_new_group(parse->arguments->input));
    g_option_context_add_group(context, mg_risk_options_new_group(&parse->arguments->risk));
    g_option_context_add_group(context, new_export_group(parse));
    return context;
}

/* An option that the command would ignore is a mistake worth hearing of. */
static gboolean check_combination(const Parse *parse, GError **error)
{
    const MgArguments *arguments = parse->arguments;
    gboolean has_budget = !isnan(arguments->input->budget);
    const struct {
        gboolean is_given;
        const char *option;
        guint commands;
    } uses[] = {
        {has_budget, "--budget", ~FOR(CHECK)},
        {arguments->goal.kind == MG_GOAL_TARGET, "--target", ~FOR(CHECK)},
        {arguments->goal.kind == MG_GOAL_RATIO, "--ratio", ~FOR(CHECK)},
        {arguments->exact, "--exact", ~FOR(CURVE)},
        {arguments->undominated, "--undominated", FOR(CURVE)},
        {parse->has_format, "--format", ~FOR(EXPORT)},
        {arguments->risk.ranges->len > 0, "--vary", FOR(RISK) | FOR(EXPORT)},
        {!isnan(arguments->risk.draws), "--draws", FOR(RISK) | FOR(EXPORT)},
        {!isnan(arguments->risk.seed), "--seed", FOR(RISK) | FOR(EXPORT)},
        {!isnan(arguments->risk.confidence), "--confidence", FOR(RISK)},
        {arguments->output != NULL, "--output", FOR(EXPORT)},
        {arguments->title != NULL, "--title", FOR(EXPORT)},
        {parse->kind != NULL, "--kind", FOR(EXPORT)},
        {arguments->export.slide.width > 0, "--size", FOR(EXPORT)},
        {arguments->export.is_dark, "--dark", FOR(EXPORT)},
        {arguments->export.paper.width > 0, "--paper", FOR(EXPORT)},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(uses); i++)
        if (uses[i].is_given && !(uses[i].commands & 1u << arguments->command))
            return fail(error, _("“%s” does not take %s."), command_names[arguments->command],
                        uses[i].option);
    if (parse->n_goals + has_budget > 1)
        return fail(error, _("Give only one goal: --budget, --target or --ratio."));
    if (arguments->exact && arguments->efficient)
        return fail(error, _("Give --exact or --efficient, not both."));
    return TRUE;
}

static gboolean check_export(const Parse *parse, GError **error)
{
    MgArguments *arguments = parse->arguments;
    MgExportOptions *export = &arguments->export;
    if (!arguments->output)
        return fail(error, _("Give the file to write with -o OUT."));
    if (g_str_equal(arguments->output, "-"))
        return fail(error, _("An export is a file. For standard output, use solve or curve with "
                             "--format."));
    if (!mg_export_find_kind(parse->kind, arguments->output, &export->kind, error))
        return FALSE;
    if ((export->is_dark || export->slide.width > 0) && !mg_export_is_chart(export->kind))
        return fail(error, _("--dark and --size are for the chart: .png, .svg, or .pdf with --kind "
                             "chart."));
    /* Only a project can take its source's place and lose nothing. */
    struct stat from, to;
    if (export->kind != MG_EXPORT_PROJECT && stat(arguments->path, &from) == 0 &&
        stat(arguments->output, &to) == 0 && S_ISREG(to.st_mode) && from.st_dev == to.st_dev &&
        from.st_ino == to.st_ino)
        return fail(error, _("The export would replace the file that it is made from. Give it "
                             "another name."));
    return TRUE;
}

static gboolean read_words(MgArguments *arguments, char **words, GError **error)
{
    if (!words[0])
        return fail(error, _("Give a command: solve, curve, check, risk or export."));
    g_autofree char *name = mg_option_to_utf8(words[0]);
    int command = find_word(command_names, name);
    if (command <= 0)
        return fail(error, _("There is no command “%s”. Use solve, curve, check, risk or export."),
                    name);
    arguments->command = (MgCommand)command;
    /* GOption leaves "--" in place when a name after it starts with a dash. */
    words += 1 + (g_strcmp0(words[1], "--") == 0);
    if (!words[0])
        return fail(error, _("Give the file to read, or - for standard input."));
    if (words[1]) {
        g_autofree char *extra = mg_option_to_utf8(words[1]);
        return fail(error, _("Only one file is read, so “%s” is one too many."), extra);
    }
    arguments->path = g_strdup(words[0]);
    return TRUE;
}

static gboolean read_all(Parse *parse, char **argv, GError **error)
{
    MgArguments *arguments = parse->arguments;
    g_autoptr(GOptionContext) context = new_context(parse);
    g_auto(GStrv) words = g_strdupv(argv);
    g_autoptr(GError) cause = NULL;
    if (!g_option_context_parse_strv(context, &words, &cause))
        return fail(error, "%s", cause->message);
    if (parse->wants_help || g_strcmp0(words[1], "help") == 0) {
        g_autofree char *help = g_option_context_get_help(context, FALSE, NULL);
        fputs(help, stdout);
        return TRUE;
    }
    if (parse->wants_version) {
        puts("marginal-cli " MG_VERSION);
        return TRUE;
    }
    return read_words(arguments, words + 1, error) && check_combination(parse, error) &&
           (arguments->command != MG_COMMAND_EXPORT || check_export(parse, error));
}

gboolean mg_arguments_parse(MgArguments *arguments, char **argv, GError **error)
{
    *arguments = (MgArguments){.input = mg_input_options_new(), .seconds = MG_DEFAULT_TIME_LIMIT};
    mg_risk_options_init(&arguments->risk);
    Parse parse = {arguments};
    gboolean is_read = read_all(&parse, argv, error);
    g_free(parse.kind);
    return is_read;
}

void mg_arguments_clear(MgArguments *arguments)
{
    g_clear_pointer(&arguments->path, g_free);
    g_clear_pointer(&arguments->output, g_free);
    g_clear_pointer(&arguments->title, g_free);
    g_clear_pointer(&arguments->input, mg_input_options_free);
    mg_risk_options_clear(&arguments->risk);
}

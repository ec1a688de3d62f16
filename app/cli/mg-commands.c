#include "cli/mg-commands.h"

#include "base/mg-decimal.h"
#include "base/mg-format.h"
#include "cli/mg-terminal.h"
#include "io/read/mg-measures.h"
#include "io/write/mg-json-write.h"
#include "io/write/mg-risk-write.h"
#include "io/write/mg-text-write.h"
#include "study/mg-result-risk.h"
#include "study/mg-result-rules.h"
#include "text/mg-risk-words.h"
#include "text/mg-rows-risk.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

static void warn(const GPtrArray *lines)
{
    for (guint i = 0; i < lines->len; i++)
        mg_terminal_say(_("warning"), lines->pdata[i]);
}

static gboolean refuse(GError **error, const char *message)
{
    g_set_error_literal(error, MG_ERROR, MG_ERROR_USAGE, message);
    return FALSE;
}

static void name_file(GError **error, const char *path)
{
    g_autofree char *name =
        g_str_equal(path, "-") ? g_strdup(_("standard input")) : g_filename_display_name(path);
    g_prefix_error(error, "%s: ", name);
}

static void warn_of_scale(const MgArguments *arguments, const MgProject *project)
{
    g_autoptr(GPtrArray) lines = mg_input_options_doubt_scale(arguments->input, project);
    const char *results = mg_scale_of_results(project);
    if (arguments->is_short && !arguments->goal.in_measure && results)
        g_ptr_array_add(
            lines, g_strdup_printf(_("Results are in %s, so the target is read as %s of those."),
                                   results, mg_format(arguments->goal.value).text));
    warn(lines);
}

static MgProject *open_project(const MgArguments *arguments, MgJob *job, GError **error)
{
    MgOpenOptions options = mg_input_options_get_open(arguments->input);
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    if (g_str_equal(arguments->path, "-") && isatty(STDIN_FILENO))
        mg_terminal_hide_progress();
    g_autoptr(MgProject) project = mg_open_file(arguments->path, &options, notices, job, error);
    warn(notices);
    if (!project || !mg_input_options_apply(arguments->input, project, error) ||
        !mg_risk_options_apply(&arguments->risk, project, error))
        return NULL;
    warn_of_scale(arguments, project);
    if (arguments->goal.kind)
        project->goal = arguments->goal;
    if (arguments->title) {
        g_autofree char *title = mg_option_to_utf8(arguments->title);
        mg_set_text(&project->title, title);
    }
    project->view.in_measure |= arguments->goal.in_measure;
    project->exact = arguments->exact || (project->exact && !arguments->efficient);
    return g_steal_pointer(&project);
}

/* A study would fall back on a budget of its own choosing, which a script must never get. */
static gboolean check_goal(const MgArguments *arguments, const MgStudy *study, GError **error)
{
    MgGoal goal = study->project->goal;
    if (arguments->command == MG_COMMAND_CHECK)
        return TRUE;
    if (!goal.kind && isnan(study->project->settings.each) &&
        arguments->command != MG_COMMAND_CURVE)
        return refuse(error, _("Give a goal: --budget B, --target F, --ratio R or --each V. "
                               "One that the sheet states is taken with --answer goal=use."));
    if (goal.kind != MG_GOAL_TARGET || !goal.in_measure)
        return TRUE;
    const MgMeasure *known = study->problem->model->measure;
    if (!study->measure)
        return refuse(error, known && known->needs_scale && !known->scale_key
                                 ? _("A target in availability needs --fleet-size N.")
                                 : _("This model has no measure to aim at. Give --target a plain "
                                     "value of f."));
    if (arguments->is_percent && !study->measure->is_share)
        return refuse(error, _("This model’s measure is not a share. Give the target as a plain "
                               "number with --target-measure."));
    if (study->measure->is_share && !(goal.value > 0 && goal.value <= 1))
        return refuse(error, _("The target must be a share above 0% and up to 100%, such as 95%."));
    if (goal.value < 0 || study->aim.kind != MG_GOAL_TARGET)
        return refuse(error, _("The model’s measure can never have that value."));
    return TRUE;
}

static gboolean check_ranges(const MgArguments *arguments, const MgStudy *study, GError **error)
{
    gboolean is_risk = arguments->command == MG_COMMAND_RISK;
    if (is_risk && !mg_project_has_ranges(study->project))
        return refuse(error, _("Nothing varies. Give a range with --vary COLUMN=30% or "
                               "--vary-together, or add columns NAME_low and NAME_high."));
    if (!isnan(arguments->risk.confidence) && study->project->goal.kind != MG_GOAL_TARGET)
        return refuse(error, _("--confidence is that of meeting a target. Give --target."));
    /* A project keeps ranges that are wrong, but none that has just been asked for. */
    if ((!is_risk && arguments->risk.ranges->len == 0) || mg_study_check_ranges(study, error))
        return TRUE;
    name_file(error, arguments->path);
    return FALSE;
}

/* Returns (transfer full) a study of the file with no parts yet, and no faults. */
static MgStudy *open_study(const MgArguments *arguments, MgJob *job, GError **error)
{
    g_autoptr(MgProject) project = open_project(arguments, job, error);
    g_autoptr(MgProblem) problem =
        project ? mg_problem_new(project, project->active_scenario) : NULL;
    if (!problem || !mg_problem_check(problem, error)) {
        name_file(error, arguments->path);
        return NULL;
    }
    g_autoptr(MgStudy) blank = mg_study_new(project, NULL, NULL);
    g_autoptr(MgStudy) study = mg_study_new_with_problem(blank, problem);
    return check_goal(arguments, study, error) && check_ranges(arguments, study, error)
               ? g_steal_pointer(&study)
               : NULL;
}

static guint list_parts(const MgArguments *arguments, const MgStudy *study)
{
    const MgProject *project = study->project;
    /* For an answer alone, the curve under rules is only traced near the goal. */
    guint traced = mg_problem_has_rules(study->problem) ? MG_PART_RANGE : 0;
    switch (arguments->command) {
    case MG_COMMAND_CHECK:
        return MG_PART_CURVE | MG_PART_VERDICT;
    case MG_COMMAND_RISK:
        return MG_PART_RISK | (project->exact ? MG_PART_OPTIMUM : 0);
    case MG_COMMAND_CURVE:
        return MG_PART_CURVE | (project->goal.kind       ? MG_PART_ANSWER | traced
                                : arguments->undominated ? 0
                                                         : MG_PART_WHOLE_CURVE);
    default:
        return MG_PART_CURVE | MG_PART_ANSWER | MG_PART_RULES | MG_PART_AGREED |
               (arguments->format == MG_FORMAT_TEXT ? MG_PART_FORCED : 0) |
               (project->exact ? MG_PART_OPTIMUM : 0);
    }
}

static gboolean check_study(const MgArguments *arguments, const MgStudy *study, MgJob *job,
                            GError **error)
{
    if (arguments->command == MG_COMMAND_CHECK && !study->verdict) {
        g_propagate_error(error, mg_result_explain_no_today(study));
        name_file(error, arguments->path);
        return FALSE;
    }
    g_autoptr(GPtrArray) warnings = mg_study_list_warnings(study);
    warn(warnings);
    if (arguments->command == MG_COMMAND_CHECK || !study->refusal)
        return TRUE;
    /* That part names the rules in the goal's way. */
    g_autoptr(MgStudy) explained =
        mg_study_complete(study, MG_PART_RULES, arguments->seconds, job, error);
    if (explained)
        g_propagate_error(error, g_error_copy(explained->refusal));
    return FALSE;
}

/* Progress would be written through the answer. */
static void begin_output(void)
{
    if (isatty(STDOUT_FILENO))
        mg_terminal_hide_progress();
}

static gboolean solve(const MgArguments *arguments, const MgStudy *study, MgJob *job,
                      GError **error)
{
    const MgAnswer *answer = mg_study_get_chosen(study);
    begin_output();
    if (arguments->format == MG_FORMAT_JSON)
        return mg_json_write_answer(stdout, study, answer, job, error);
    if (arguments->format == MG_FORMAT_TEXT)
        return mg_text_write_answer(stdout, study, job, error);
    g_autoptr(MgRows) rows = mg_rows_new_allocation(study, answer->plan, TRUE);
    return mg_csv_write(stdout, rows, arguments->export.csv, job, error);
}

static gboolean check(const MgArguments *arguments, const MgStudy *study, MgJob *job,
                      GError **error)
{
    begin_output();
    if (arguments->format == MG_FORMAT_JSON)
        return mg_json_write_verdict(stdout, study, job, error);
    if (arguments->format == MG_FORMAT_TEXT)
        return mg_text_write_verdict(stdout, study, job, error);
    g_autoptr(MgRows) rows = mg_rows_new_verdict(study);
    return mg_csv_write(stdout, rows, arguments->export.csv, job, error);
}

static gboolean risk(const MgArguments *arguments, const MgStudy *study, MgJob *job, GError **error)
{
    double asked = arguments->risk.confidence;
    double confidence = isnan(asked) ? MG_DEFAULT_CONFIDENCE : asked;
    begin_output();
    if (arguments->format == MG_FORMAT_TEXT)
        return mg_text_write_risk(stdout, study, confidence, job, error);
    g_autofree char *failures = mg_risk_failures(study);
    if (failures)
        mg_terminal_say(_("warning"), failures);
    if (arguments->format == MG_FORMAT_JSON)
        return mg_json_write_risk(stdout, study, confidence, job, error);
    g_autoptr(MgRows) rows = mg_rows_new_firmness(study);
    return mg_csv_write(stdout, rows, arguments->export.csv, job, error);
}

static gboolean write_points(const MgArguments *arguments, MgRows *rows, MgJob *job, GError **error)
{
    begin_output();
    if (arguments->format == MG_FORMAT_JSON)
        return mg_json_write_points(stdout, rows, job, error);
    if (arguments->format == MG_FORMAT_TEXT)
        return mg_text_write_rows(stdout, rows, job, error);
    return mg_csv_write(stdout, rows, arguments->export.csv, job, error);
}

static gboolean curve(const MgArguments *arguments, const MgStudy *study, MgJob *job,
                      GError **error)
{
    gsize last =
        study->project->goal.kind ? study->efficient->choice.point : mg_result_count_steps(study);
    g_autoptr(MgRows) rows = mg_rows_new_curve(study, last + 1);
    return write_points(arguments, rows, job, error);
}

static gboolean undominated(const MgArguments *arguments, const MgStudy *study, MgJob *job,
                            GError **error)
{
    MgGoal goal = study->project->goal;
    double budget = goal.kind == MG_GOAL_BUDGET ? goal.value
                    : goal.kind                 ? study->efficient->plan->total.g
                                                : INFINITY;
    g_autoptr(MgStaircase) staircase = mg_result_new_staircase(study, budget, job, error);
    if (!staircase)
        return FALSE;
    MgDots stairs = mg_result_read_staircase(study, staircase);
    if (!stairs.is_whole) {
        char narrower[MG_DECIMAL_SIZE];
        double most = stairs.count ? mg_dots_get(&stairs, stairs.count - 1).g
                                   : mg_result_get_point(study, 0).g;
        mg_decimal_write(mg_decimal_tidy(most, fabs(most)), narrower);
        g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                    _("There are too many undominated points to list.\n"
                      "A narrower budget works: --budget %s"),
                    narrower);
        return FALSE;
    }
    g_autoptr(MgRows) rows = mg_rows_new_staircase(study, staircase);
    return write_points(arguments, rows, job, error);
}

static gboolean export(const MgArguments *arguments, const MgStudy *study, MgJob *job,
                       GError **error)
{
    g_autofree char *note = NULL;
    if (!mg_export_write(study, &arguments->export, arguments->output, &note, job, error))
        return FALSE;
    if (note)
        mg_terminal_say(_("warning"), note);
    return TRUE;
}

gboolean mg_command_run(const MgArguments *arguments, MgJob *job, GError **error)
{
    g_autoptr(MgStudy) opened = open_study(arguments, job, error);
    if (!opened)
        return FALSE;
    g_autoptr(MgStudy) study =
        arguments->command == MG_COMMAND_EXPORT
            ? mg_export_prepare(opened, arguments->export.kind, arguments->seconds, job, error)
            : mg_study_complete(opened, list_parts(arguments, opened), arguments->seconds, job,
                                error);
    if (!study) {
        name_file(error, arguments->path);
        return FALSE;
    }
    if (!check_study(arguments, study, job, error))
        return FALSE;
    switch (arguments->command) {
    case MG_COMMAND_CURVE:
        return (arguments->undominated ? undominated : curve)(arguments, study, job, error);
    case MG_COMMAND_CHECK:
        return check(arguments, study, job, error);
    case MG_COMMAND_RISK:
        return risk(arguments, study, job, error);
    case MG_COMMAND_EXPORT:
        return export(arguments, study, job, error);
    default:
        return solve(arguments, study, job, error);
    }
}

#include "export/mg-export.h"

#include "export/mg-report.h"
#include "export/mg-slide.h"
#include "io/project/mg-project-file.h"
#include "io/write/mg-json-write.h"
#include "io/write/mg-workbook-write.h"
#include "models/mg-engine.h"
#include "text/mg-doubts.h"
#include "text/mg-listing.h"
#include "text/mg-rows-sites.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* The first with an extension is what that extension means. */
static const struct {
    const char *name, *extension;
} kinds[] = {
    [MG_EXPORT_ALLOCATION] = {"allocation", "csv"}, [MG_EXPORT_CURVE] = {"curve", "csv"},
    [MG_EXPORT_STEPS] = {"steps", "csv"},           [MG_EXPORT_CHANGES] = {"changes", "csv"},
    [MG_EXPORT_SITES] = {"sites", "csv"},           [MG_EXPORT_JSON] = {"json", "json"},
    [MG_EXPORT_WORKBOOK] = {"workbook", "xlsx"},    [MG_EXPORT_REPORT] = {"report", "pdf"},
    [MG_EXPORT_CHART_PNG] = {"chart", "png"},       [MG_EXPORT_CHART_SVG] = {"chart", "svg"},
    [MG_EXPORT_CHART_PDF] = {"chart", "pdf"},       [MG_EXPORT_PROJECT] = {"project", "marginal"},
};

const char *mg_export_get_extension(MgExportKind kind)
{
    return kinds[kind].extension;
}

static int find_kind(const char *name, const char *extension)
{
    for (int i = 0; i < (int)G_N_ELEMENTS(kinds); i++)
        if ((!name || g_str_equal(name, kinds[i].name)) &&
            (!extension || g_ascii_strcasecmp(extension, kinds[i].extension) == 0))
            return i;
    return -1;
}

gboolean mg_export_find_kind(const char *name, const char *path, MgExportKind *kind, GError **error)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    const char *extension = dot && find_kind(NULL, dot + 1) >= 0 ? dot + 1 : NULL;
    int found = name || extension ? find_kind(name, extension) : -1;
    if (found >= 0)
        *kind = (MgExportKind)found;
    else if (!name)
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                    _("The file’s name must end in .csv, .xlsx, .json, .svg, .png, .pdf or "
                      ".marginal."));
    else if (find_kind(name, NULL) < 0)
        g_set_error(
            error, MG_ERROR, MG_ERROR_USAGE,
            _("There is no export “%s”. There are allocation, changes, curve, sites, steps, "
              "json, workbook, report, chart and project."),
            name);
    else
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                    _("The export “%s” cannot be a .%s file. Let the name end in .%s."), name,
                    extension, kinds[find_kind(name, NULL)].extension);
    return found >= 0;
}

gboolean mg_export_is_chart(MgExportKind kind)
{
    return g_str_equal(kinds[kind].name, "chart");
}

/* Typed tables end by themselves, so all of their curve is listed. */
static gboolean lists_whole_curve(const MgProject *project)
{
    return mg_settings_have(&project->settings, MG_TRAIT_TYPED);
}

static guint list_parts(const MgProject *project, MgExportKind kind)
{
    guint answer = MG_PART_CURVE | MG_PART_ANSWER | (project->exact ? MG_PART_OPTIMUM : 0);
    guint curve = MG_PART_RANGE | (lists_whole_curve(project) ? MG_PART_WHOLE_CURVE : 0);
    switch (kind) {
    case MG_EXPORT_ALLOCATION:
    case MG_EXPORT_CHANGES:
    case MG_EXPORT_SITES:
        return answer;
    case MG_EXPORT_JSON:
        return answer | MG_PART_RULES | MG_PART_AGREED;
    case MG_EXPORT_PROJECT:
        return MG_PART_CURVE | MG_PART_ANSWER;
    case MG_EXPORT_CURVE:
    case MG_EXPORT_STEPS:
        return MG_PART_CURVE | MG_PART_PINS | curve;
    case MG_EXPORT_WORKBOOK:
        return answer | MG_PART_PINS | MG_PART_RULES | MG_PART_BAND | MG_PART_RISK |
               MG_PART_AGREED | MG_PART_FORCED | curve;
    case MG_EXPORT_REPORT:
        return mg_project_chart_parts(project) | MG_PART_VERDICT | MG_PART_RISK | MG_PART_RULES |
               MG_PART_AGREED | MG_PART_FORCED;
    default:
        return mg_project_chart_parts(project) | MG_PART_RISK;
    }
}

MgStudy *mg_export_prepare(const MgStudy *study, MgExportKind kind, double seconds, MgJob *job,
                           GError **error)
{
    /* Only a picture follows the zoom: the others must not lose the decision from sight. */
    g_autoptr(MgStudy) whole = NULL;
    if (study->project->view.zoomed && !mg_export_is_chart(kind) && kind != MG_EXPORT_PROJECT) {
        g_autoptr(MgProject) project = mg_project_copy(study->project);
        project->view.zoomed = FALSE;
        study = whole = mg_study_new(project, study, NULL);
    }
    g_autoptr(MgStudy) ready =
        mg_study_complete(study, list_parts(study->project, kind), seconds, job, error);
    if (ready && ready->refusal)
        g_propagate_error(error, g_error_copy(ready->refusal));
    else if (ready && kind == MG_EXPORT_CHANGES && !ready->origin)
        g_propagate_error(error, ready->today_error
                                     ? g_error_copy(ready->today_error)
                                     : g_error_new(MG_ERROR, MG_ERROR_INPUT,
                                                   _("There are no changes to list: put today’s "
                                                     "levels in a column “current”.")));
    else if (ready && kind == MG_EXPORT_SITES && !ready->problem->sites)
        g_set_error_literal(error, MG_ERROR, MG_ERROR_INPUT,
                            _("There are no sites to list: that needs the depot model."));
    else
        return g_steal_pointer(&ready);
    return NULL;
}

/* Nearly all of the gain, and at least to the next step. */
static gsize count_points(const MgStudy *study)
{
    gsize all = mg_result_count_steps(study) + 1;
    gsize shown = mg_result_count_within(study, mg_result_get_reach(study));
    return lists_whole_curve(study->project)
               ? all
               : MIN(all, MAX(shown, study->efficient->choice.point + 2));
}

static MgRows *new_rows(const MgStudy *study, MgExportKind kind)
{
    switch (kind) {
    case MG_EXPORT_CURVE:
        return mg_rows_new_curve(study, count_points(study));
    case MG_EXPORT_STEPS:
        return mg_rows_new_steps(study, count_points(study));
    case MG_EXPORT_CHANGES:
        return mg_rows_new_change_list(study);
    case MG_EXPORT_SITES: {
        g_autoptr(MgStocking) stocking = mg_stocking_new(mg_study_get_chosen(study)->plan, NULL);
        return mg_rows_new_site_grid(study, stocking);
    }
    default:
        return mg_rows_new_allocation(study, mg_study_get_chosen(study)->plan, TRUE);
    }
}

static gboolean write_csv(FILE *stream, const MgStudy *study, const MgExportOptions *options,
                          MgJob *job, GError **error)
{
    g_autoptr(MgRows) rows = mg_doubts_attach(new_rows(study, options->kind));
    return mg_csv_write(stream, rows, options->csv, job, error);
}

static gboolean write_stream(FILE *stream, const MgStudy *study, const MgExportOptions *options,
                             char **note, MgJob *job, GError **error)
{
    if (options->kind == MG_EXPORT_JSON)
        return mg_json_write_answer(stream, study, mg_study_get_chosen(study), job, error);
    if (options->kind == MG_EXPORT_REPORT)
        return mg_report_write(stream, study, options, note, job, error);
    if (!mg_export_is_chart(options->kind))
        return write_csv(stream, study, options, job, error);
    mg_job_report(job, _("Drawing the chart"), -1);
    g_autoptr(GBytes) bytes = mg_slide_render(study, options, error);
    if (bytes)
        fwrite(g_bytes_get_data(bytes, NULL), 1, g_bytes_get_size(bytes), stream);
    return bytes && mg_job_check(job, error);
}

gboolean mg_export_write(const MgStudy *study, const MgExportOptions *options, const char *path,
                         char **note, MgJob *job, GError **error)
{
    *note = NULL;
    if (options->kind == MG_EXPORT_PROJECT)
        return mg_project_save(study->project, path, NULL, FALSE, error);
    if (options->kind == MG_EXPORT_WORKBOOK)
        return mg_workbook_write(path, study, count_points(study), note, job, error);
    g_autoptr(MgOutput) output = mg_output_new(path, error);
    return output && write_stream(mg_output_get_stream(output), study, options, note, job, error) &&
           mg_output_commit(output, error);
}

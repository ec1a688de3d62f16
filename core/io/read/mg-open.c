#include "io/read/mg-open.h"

#include "io/project/mg-project-file.h"
#include "io/project/mg-upgrade.h"
#include "io/read/mg-decode.h"
#include "io/read/mg-read-grid.h"
#include "io/read/mg-split.h"
#include "io/read/mg-workbook.h"
#include "models/mg-engine.h"
#include "project/mg-columns.h"
#include "project/mg-project-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static gboolean check_options(const MgOpenOptions *options, GError **error)
{
    if (options->read.decimal && options->read.decimal != '.' && options->read.decimal != ',')
        return mg_reading_fail(error, MG_ERROR_USAGE, NULL,
                               _("The decimal mark must be a point or a comma."));
    if (options->model && !mg_model_find(options->model)) {
        g_autoptr(GString) names = g_string_new(NULL);
        for (const MgModel *const *model = mg_model_list(); *model; model++)
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", (*model)->name);
        return mg_reading_fail(error, MG_ERROR_USAGE, NULL,
                               _("There is no model named “%s”. The models are %s."),
                               mg_excerpt(options->model).text, names->str);
    }
    if (options->model && !mg_model_has(mg_model_find(options->model), MG_TRAIT_FORMULAS) &&
        mg_options_want_formula(options))
        return mg_reading_fail(error, MG_ERROR_USAGE, NULL,
                               _("The model “%s” takes no formula. Leave out one or the other."),
                               options->model);
    return TRUE;
}

static void apply_model(MgSettings *settings, const MgOpenOptions *options)
{
    const MgModel *model = mg_options_want_formula(options) ? mg_model_with(MG_TRAIT_FORMULAS)
                                                            : mg_model_find(options->model);
    if (model && !g_str_equal(model->name, settings->model)) {
        mg_set_text(&settings->model, model->name);
        settings->maximize = model->maximizes;
    }
    if (options->f_formula)
        mg_set_text(&settings->f_formula, options->f_formula);
    if (options->g_formula)
        mg_set_text(&settings->g_formula, options->g_formula);
}

static MgProject *read_text(GBytes *bytes, const MgReading *reading, MgPreview *preview,
                            GError **error)
{
    g_autoptr(GBytes) text = mg_decode(bytes, reading, &preview->encoding, error);
    g_autoptr(MgGrid) grid = text ? mg_split(text, reading, &preview->delimiter, error) : NULL;
    preview->is_table = !grid && preview->encoding;
    g_clear_pointer(&text, g_bytes_unref);
    return grid ? mg_read_grid(grid, reading, preview, error) : NULL;
}

static MgProject *read_workbook(GBytes *bytes, const MgReading *reading, MgPreview *preview,
                                GError **error)
{
    g_autoptr(MgGrid) sheet = mg_workbook_read(bytes, reading, preview, error);
    MgProject *project = sheet ? mg_read_grid(sheet, reading, preview, error) : NULL;
    if (sheet && !sheet->joined && !project && preview->sheets[1])
        g_prefix_error(error, _("Sheet “%s”: "), mg_excerpt(sheet->name).text);
    return project;
}

static MgProject *read_table(GBytes *bytes, const char *path, const MgReading *reading,
                             MgPreview *preview, GError **error)
{
    g_autoptr(GError) cause = NULL;
    MgProject *project = mg_bytes_hold_workbook(bytes)
                             ? read_workbook(bytes, reading, preview, &cause)
                             : read_text(bytes, reading, preview, &cause);
    if (!project) {
        preview->is_table &= !g_error_matches(cause, MG_ERROR, MG_ERROR_LIMIT);
        g_propagate_error(error, g_steal_pointer(&cause));
        return NULL;
    }
    if (path && !g_str_equal(path, "-"))
        project->source_path = g_canonicalize_filename(path, NULL);
    mg_read_options_copy(&project->source_options, &reading->options->read);
    return project;
}

/* A project's columns have their roles, and a map must not seem to change them. */
static gboolean check_map(const MgProject *project, const MgOpenOptions *options, GError **error)
{
    for (GStrv entry = options->read.map; entry && *entry; entry++) {
        const char *equals = strrchr(*entry, '=');
        g_autofree char *theirs = g_strndup(*entry, equals ? (gsize)(equals - *entry) : 0);
        g_autofree char *ours = mg_column_normalise(equals ? equals + 1 : "");
        int column = mg_column_find(project->items, theirs);
        const char *key = column < 0 ? NULL : mg_table_get_key(project->items, column);
        const char *role = mg_column_role(ours, NULL);
        GStrv saved = project->source_options.map;
        if (!(saved && g_strv_contains((const char *const *)saved, *entry)) &&
            !(key && (*ours ? g_str_equal(key, role ? role : ours) : !mg_role_find(key))))
            return mg_reading_fail(
                error, MG_ERROR_USAGE,
                _("--map is for tables. Change the column’s role in the window."),
                _("“%s” cannot be applied to a saved project."), mg_excerpt(*entry).text);
    }
    return TRUE;
}

static MgProject *read_project(GBytes *bytes, const MgReading *reading, GError **error)
{
    g_autoptr(MgProject) project = mg_project_from_bytes(bytes, error);
    return project && check_map(project, reading->options, error) ? g_steal_pointer(&project)
                                                                  : NULL;
}

static gboolean apply_options(MgProject *project, const MgReading *reading, GError **error)
{
    apply_model(&project->settings, reading->options);
    if (reading->options->upgrades)
        mg_project_upgrade(project);
    g_autofree char *offer = mg_project_describe_upgrade(project);
    if (offer)
        mg_reading_notice(reading,
                          _("This project is solved as it was when it was saved. %s\nAccept that "
                            "with --upgrade."),
                          offer);
    return mg_project_apply_additions(project, &reading->options->read, error);
}

MgProject *mg_open_previewed(GBytes *bytes, const char *path, const MgOpenOptions *options,
                             MgPreview *preview, GPtrArray *notices, MgJob *job, GError **error)
{
    static const MgOpenOptions detect_all = {0};
    MgReading reading = {options ? options : &detect_all, notices, job};
    if (!check_options(reading.options, error) || !mg_job_check(job, error) ||
        !mg_file_check_size(g_bytes_get_size(bytes), error))
        return NULL;

    g_autoptr(MgPreview) unseen = preview ? NULL : mg_preview_new();
    MgProject *project = mg_bytes_hold_project(bytes)
                             ? read_project(bytes, &reading, error)
                             : read_table(bytes, path, &reading, preview ? preview : unseen, error);
    if (project && !apply_options(project, &reading, error))
        g_clear_pointer(&project, mg_unref);
    return project;
}

MgProject *mg_open_bytes(GBytes *bytes, const MgOpenOptions *options, GPtrArray *notices,
                         MgJob *job, GError **error)
{
    return mg_open_previewed(bytes, NULL, options, NULL, notices, job, error);
}

MgProject *mg_open_file(const char *path, const MgOpenOptions *options, GPtrArray *notices,
                        MgJob *job, GError **error)
{
    g_autoptr(GBytes) bytes = mg_file_read(path, job, error);
    return bytes ? mg_open_previewed(bytes, path, options, NULL, notices, job, error) : NULL;
}

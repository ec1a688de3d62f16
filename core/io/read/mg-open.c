#include "io/read/mg-open.h"

#include "base/mg-format.h"
#include "io/project/mg-project-file.h"
#include "io/project/mg-upgrade.h"
#include "io/read/mg-build-items.h"
#include "io/read/mg-data-rows.h"
#include "io/read/mg-decimal-mark.h"
#include "io/read/mg-decode.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-split.h"
#include "io/read/mg-workbook.h"
#include "project/mg-columns.h"
#include "project/mg-project-columns.h"

#include <glib/gi18n-lib.h>

enum {
    PREVIEW_ROWS = 6,
    PREVIEW_COLUMNS = 60,
    FIRST_ROWS_SHOWN = 300,
    LAST_ROWS_SHOWN = 20,
};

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
    if (options->model && !g_str_equal(options->model, "formula") &&
        mg_options_want_formula(options))
        return mg_reading_fail(error, MG_ERROR_USAGE, NULL,
                               _("The model “%s” takes no formula. Leave out one or the other."),
                               options->model);
    return TRUE;
}

static void apply_model(MgSettings *settings, const MgOpenOptions *options)
{
    const MgModel *model =
        mg_model_find(mg_options_want_formula(options) ? "formula" : options->model);
    if (model && !g_str_equal(model->name, settings->model)) {
        mg_set_text(&settings->model, model->name);
        settings->maximize = model->maximizes;
    }
    if (options->f_formula)
        mg_set_text(&settings->f_formula, options->f_formula);
    if (options->g_formula)
        mg_set_text(&settings->g_formula, options->g_formula);
}

static MgPreviewColumn preview_column(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    MgPreviewColumn shown = {g_strdup(column->label), column->role, !isnan(column->level),
                             g_ptr_array_new_with_free_func(g_free)};
    if (layout->maximize && g_strcmp0(shown.role, "f") == 0)
        shown.role = "benefit";
    shown.is_item = layout->kind == MG_LAYOUT_COLUMN_PER_ITEM && !column->role;
    for (gsize row = layout->header_row + 1;
         row < layout->grid->rows->len && shown.cells->len < PREVIEW_ROWS; row++) {
        if (layout->is_left_out && layout->is_left_out[row])
            continue;
        const char *text = mg_grid_text(layout->grid, row, index);
        MgCell cell = mg_grid_read(layout->grid, row, index, layout->decimal);
        gboolean is_number = mg_cell_is_number(cell) && !mg_column_holds_text(column->role) &&
                             !mg_number_is_code(text);
        shown.numbers |= (guint)is_number << shown.cells->len;
        g_ptr_array_add(shown.cells, is_number ? g_strdup(mg_format_editable(cell.number).text)
                                               : g_strdup(mg_excerpt(text).text));
    }
    return shown;
}

static void show_rows(const MgLayout *layout, MgPreview *preview)
{
    const MgGrid *grid = layout->grid;
    for (gsize row = 0; row < grid->rows->len; row++) {
        if (row == FIRST_ROWS_SHOWN)
            row = MAX(row, grid->rows->len - LAST_ROWS_SHOWN);
        MgPreviewRow shown = {mg_grid_row(grid, row)->number,
                              g_ptr_array_new_with_free_func(g_free),
                              layout->is_left_out && !layout->is_left_out[row]};
        for (gsize i = 0; i < MIN(mg_grid_row(grid, row)->n_cells, PREVIEW_COLUMNS); i++)
            g_ptr_array_add(shown.cells, g_strdup(mg_excerpt(mg_grid_text(grid, row, i)).text));
        g_array_append_val(preview->rows, shown);
    }
    if (layout->columns) {
        preview->table = (MgCellRange){mg_grid_row(grid, layout->header_row)->number,
                                       mg_grid_row(grid, grid->rows->len - 1)->number, 0,
                                       (guint32)grid->n_columns - 1};
        preview->header_rows = 1;
    }
}

static void describe(const MgLayout *layout, MgPreview *preview)
{
    show_rows(layout, preview);
    preview->decimal = layout->decimal;
    preview->model = layout->model ? layout->model->name : NULL;
    for (gsize i = 0; layout->columns && i < layout->columns->len; i++) {
        if (mg_layout_column(layout, i)->header && preview->columns->len < PREVIEW_COLUMNS) {
            MgPreviewColumn column = preview_column(layout, i);
            g_array_append_val(preview->columns, column);
        }
    }
}

static MgProject *read_grid(const MgGrid *grid, const MgReading *reading, MgPreview *preview,
                            GError **error)
{
    g_auto(MgLayout) layout = {.decimal = reading->options->read.decimal};
    MgProject *project = NULL;
    if (mg_layout_recognise(&layout, grid, reading, error) && mg_data_rows_check(&layout, error) &&
        mg_decimal_mark_decide(&layout, reading, error)) {
        mg_data_rows_choose(&layout, reading);
        project = mg_build_items(&layout, reading, error);
    }
    preview->is_table |= grid->rows->len > 0;
    describe(&layout, preview);
    return project;
}

static MgProject *read_text(GBytes *bytes, const MgReading *reading, MgPreview *preview,
                            GError **error)
{
    g_autoptr(GBytes) text = mg_decode(bytes, reading, &preview->encoding, error);
    g_autoptr(MgGrid) grid = text ? mg_split(text, reading, &preview->delimiter, error) : NULL;
    preview->is_table = !grid && preview->encoding;
    g_clear_pointer(&text, g_bytes_unref);
    return grid ? read_grid(grid, reading, preview, error) : NULL;
}

static MgProject *read_workbook(GBytes *bytes, const MgReading *reading, MgPreview *preview,
                                GError **error)
{
    g_autoptr(MgGrid) sheet = mg_workbook_read(bytes, reading, preview, error);
    MgProject *project = sheet ? read_grid(sheet, reading, preview, error) : NULL;
    if (sheet && !project && preview->sheets[1])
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
                             ? mg_project_from_bytes(bytes, error)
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

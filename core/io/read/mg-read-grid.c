#include "io/read/mg-read-grid.h"

#include "io/read/mg-answer-time.h"
#include "io/read/mg-build-items.h"
#include "io/read/mg-cell-reading.h"
#include "io/read/mg-classes.h"
#include "io/read/mg-constants.h"
#include "io/read/mg-cost-guess.h"
#include "io/read/mg-data-rows.h"
#include "io/read/mg-day-profile.h"
#include "io/read/mg-decimal-mark.h"
#include "io/read/mg-depot-rows.h"
#include "io/read/mg-derivations.h"
#include "io/read/mg-failures.h"
#include "io/read/mg-header-rows.h"
#include "io/read/mg-joined-sheets.h"
#include "io/read/mg-links.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-model-choice.h"
#include "io/read/mg-names.h"
#include "io/read/mg-parts.h"
#include "io/read/mg-queue-table.h"
#include "io/read/mg-reorder-levels.h"
#include "io/read/mg-report.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-scenario-table.h"
#include "io/read/mg-shape.h"
#include "io/read/mg-site-roles.h"
#include "io/read/mg-spending-advice.h"
#include "io/read/mg-spending-history.h"
#include "io/read/mg-spending-locks.h"
#include "io/read/mg-spending-points.h"
#include "io/read/mg-spending-remarks.h"
#include "io/read/mg-spending.h"
#include "io/read/mg-staff-guess.h"
#include "io/read/mg-surroundings.h"
#include "io/read/mg-table-area.h"
#include "io/read/mg-times.h"
#include "io/read/mg-unit-note.h"
#include "io/read/mg-week-table.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>

static void unfold(MgLayout *layout)
{
    MgGrid *unfolded = mg_week_table_unfold(layout);
    unfolded = unfolded ? unfolded : mg_queue_table_unfold(layout);
    unfolded = unfolded ? unfolded : mg_spending_history_fold(layout);
    unfolded = unfolded ? unfolded : mg_scenario_table_unfold(layout);
    if (!unfolded)
        return;
    layout->unfolded_range = mg_table_area_get_range(layout);
    mg_grid_free(layout->view);
    layout->grid = layout->view = unfolded;
    layout->header_row = layout->header_top;
    g_autoptr(GPtrArray) headers = g_ptr_array_new();
    for (gsize i = 0; i < unfolded->n_columns; i++)
        g_ptr_array_add(headers, (gpointer)mg_grid_text(unfolded, layout->header_row, i));
    g_array_unref(layout->columns);
    layout->columns = mg_header_read(unfolded, layout->header_row, headers);
    layout->n_known += 2;
}

static gboolean find_table(MgLayout *layout, gboolean turns, GError **error)
{
    if (layout->sheet->rows->len == 0)
        return mg_reading_fail(error, MG_ERROR_INPUT, NULL,
                               layout->sheet->name ? _("The sheet is empty.")
                                                   : _("The file is empty."));
    if (!mg_table_area_crop(layout, error) || (turns && !mg_table_area_turn(layout)) ||
        !mg_header_rows_read(layout, error))
        return FALSE;
    if (!turns)
        unfold(layout);
    if (!mg_header_map(layout->columns, layout->options, error))
        return FALSE;
    if (!layout->sheet->joined)
        mg_table_area_drop_side_notes(layout);
    mg_data_rows_sift(layout);
    return TRUE;
}

/* A column called just "Interval" holds times or numbers them, unless it is the same throughout. */
static gboolean holds_lengths(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    MgRepeats repeats = mg_names_count_repeats(layout, (gssize)index);
    return mg_model_takes(layout->model, MG_KEY_ARRIVAL_RATE) &&
           mg_layout_holds_values(layout, index) &&
           (!g_str_equal(column->own_name, MG_KEY_INTERVAL) ||
            (repeats.n_repeats + 1 == repeats.n_rows && !mg_layout_holds_text(layout, index)));
}

/* Roles that the layout has no place for, and new ones that the model does not take. */
static void drop_idle_roles(MgLayout *layout)
{
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (layout->kind != MG_LAYOUT_ROW_PER_ITEM)
            column->level = NAN;
        layout->maximize |= !isnan(column->level) && column->is_benefit;
        if (!column->role || column->claim == MG_CLAIM_MAPPED)
            continue;
        gboolean is_idle = mg_column_is(column, MG_KEY_INTERVAL) ? !holds_lengths(layout, i)
                           : mg_role_is(column->role, MG_ROLE_OF_LEVELS)
                               ? layout->kind != MG_LAYOUT_ROW_PER_LEVEL
                               : column->claim == MG_CLAIM_NEW_NAME &&
                                     !mg_column_is(column, MG_KEY_SITE) &&
                                     !mg_role_is(column->role, MG_ROLE_ANY_MODEL) &&
                                     !mg_model_takes(layout->model, column->role) &&
                                     !(mg_column_is(column, MG_KEY_BENEFIT) &&
                                       layout->kind == MG_LAYOUT_ROW_PER_LEVEL);
        if (is_idle)
            column->role = NULL;
    }
}

static gboolean understand_columns(MgLayout *layout, GError **error)
{
    if (mg_shape_try_column_per_item(layout))
        return TRUE;
    mg_roles_prepare(layout);
    mg_measures_prefer_counts(layout);
    mg_shape_judge_periods(layout);
    mg_site_roles_prepare(layout);
    mg_names_suggest(layout);
    if (!mg_spending_prepare(layout, error))
        return FALSE;
    mg_answer_time_add(layout);
    mg_parts_add_handle_time(layout);
    mg_day_profile_spread(layout);
    mg_constants_find(layout);
    mg_failures_derive_demand(layout);
    if (!mg_model_choose(layout, error) || !mg_site_roles_settle(layout, error))
        return FALSE;
    drop_idle_roles(layout);
    mg_cost_guess(layout);
    mg_derive_cost_of_years(layout);
    static const char *const others[] = {MG_KEY_GROUP, MG_KEY_MIN, MG_KEY_MAX, MG_KEY_CURRENT};
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
        mg_roles_guess(layout, others[i], MG_HINT_USUAL);
    mg_staff_guess(layout);
    mg_reorder_levels_ask(layout);
    if (layout->kind == MG_LAYOUT_ROW_PER_LEVEL)
        mg_shape_settle_levels(layout);
    return mg_roles_settle_rivals(layout, error);
}

/* Textbooks and call forecasts often have the items side by side. If they fit but for a
 * question that must be answered first, `question` is set. */
static gboolean try_sideways(MgLayout *layout, gboolean is_understood, GError **question)
{
    MgLayout turned;
    mg_layout_init(&turned, layout->sheet, layout->reading);
    g_autoptr(GError) cause = NULL;
    gboolean fits = find_table(&turned, TRUE, NULL) && understand_columns(&turned, &cause) &&
                    turned.kind == MG_LAYOUT_INPUTS;
    /* The headers of channels are free text, which `n_known` does not count. */
    gboolean has_channels = !is_understood && !mg_spending_lacks_only_curve(layout) &&
                            (fits ? mg_model_takes(turned.model, MG_KEY_CURRENT_RESULT)
                                  : cause && mg_spending_lacks_only_curve(&turned));
    fits = has_channels || (fits && turned.n_known > MAX(layout->n_known, 1));
    /* What is amiss is best said of the way in which the headers are known. */
    fits |= cause && turned.is_sideways &&
            (mg_layout_is_answered(layout, "sideways", "yes") ||
             (!is_understood && layout->n_known < 2 && turned.n_known > 2));
    if (fits && cause)
        g_propagate_error(question, g_steal_pointer(&cause));
    mg_layout_clear(fits ? layout : &turned);
    if (fits)
        *layout = turned;
    return fits;
}

gboolean mg_layout_recognise(MgLayout *layout, GError **error)
{
    g_autoptr(GError) cause = NULL;
    GError *question = NULL;
    gboolean is_understood =
        find_table(layout, FALSE, &cause) && understand_columns(layout, &cause);
    /* With a formula, or "Cost" down the first column, such a table is understood wrongly. */
    if ((!is_understood || layout->n_known < 2) &&
        !mg_layout_is_answered(layout, "sideways", "no") &&
        try_sideways(layout, is_understood, &question)) {
        if (!question)
            return TRUE;
        g_propagate_error(error, question);
        return FALSE;
    }
    if (mg_layout_is_answered(layout, "sideways", "no")) {
        MgFinding *finding = mg_layout_conclude(layout, "sideways", MG_FINDING_PLAIN,
                                                _("Each row is read as an item."));
        mg_finding_offer(finding, "yes", _("Columns Are Items"), FALSE);
        mg_finding_offer(finding, "no", _("Rows Are Items"), TRUE);
    }
    if (cause)
        g_propagate_error(error, g_steal_pointer(&cause));
    return is_understood;
}

static gboolean understand_rows(MgLayout *layout, GError **error)
{
    /* A total may be the only cell that leaves the decimal mark in doubt. */
    gboolean is_in_doubt = FALSE;
    /* Of joined sheets, only the items are left, and each row is one. */
    gboolean is_joined = layout->sheet->joined != NULL;
    if (!mg_decimal_mark_suggest(layout, &is_in_doubt, error) ||
        (!is_joined && !mg_data_rows_choose(layout, error)) ||
        (is_in_doubt && !mg_decimal_mark_decide(layout, error)))
        return FALSE;
    if (layout->kind == MG_LAYOUT_COLUMN_PER_ITEM)
        return TRUE;
    mg_names_settle(layout);
    mg_links_find(layout);
    mg_roles_conclude(layout);
    if (!is_joined)
        mg_shape_judge_rows(layout);
    mg_spending_settle(layout);
    mg_times_decide(layout);
    mg_cells_decide(layout);
    mg_derive_from_values(layout);
    mg_measures_convert(layout);
    mg_table_area_check_merges(layout);
    mg_cost_check_currencies(layout);
    return mg_roles_settle_rivals(layout, error);
}

MgProject *mg_layout_build(MgLayout *layout, GError **error)
{
    return mg_layout_recognise(layout, error) && understand_rows(layout, error)
               ? mg_build_items(layout, error)
               : NULL;
}

MgProject *mg_read_grid(const MgGrid *grid, const MgReading *reading, MgPreview *preview,
                        GError **error)
{
    g_auto(MgLayout) layout;
    mg_layout_init(&layout, grid, reading);
    MgProject *project = mg_layout_build(&layout, error);
    gboolean is_joined = project && grid->joined;
    if (is_joined && layout.kind != MG_LAYOUT_INPUTS) {
        mg_reading_fail(error, MG_ERROR_INPUT, NULL, _("Only lists of projects can be joined."));
        g_clear_pointer(&project, mg_unref);
        is_joined = FALSE;
    }
    if (is_joined)
        mg_joined_sheets_apply(&layout, project);
    if (project) {
        mg_depot_rows_build(&layout, project->items);
        mg_unit_note_apply(&layout, project);
        mg_classes_weigh(&layout, project->items);
        mg_spending_locks_apply(&layout, project->items);
        mg_spending_mark_today(&layout, project->items);
        mg_spending_remarks_apply(&layout, project);
        mg_surroundings_apply(&layout, project);
    }
    if (is_joined)
        mg_joined_sheets_report(&layout, project);
    mg_report_findings(&layout, project);
    mg_report_preview(&layout, preview);
    return project;
}

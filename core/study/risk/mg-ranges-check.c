/* Reads each row's own ends, and judges all ends before anything is drawn. */
#include "base/mg-format.h"
#include "project/mg-computed.h"
#include "project/mg-roles.h"
#include "project/mg-table-extras.h"
#include "solver/mg-tolerance.h"
#include "study/items/mg-unused.h"
#include "study/risk/mg-range-ends.h"
#include "study/risk/mg-range-text.h"
#include "study/risk/mg-ranges-private.h"
#include "study/sites/mg-sites.h"

#include <glib/gi18n-lib.h>

/* A blank end is the value itself. A worst case may well be the higher one. */
static MgTriangle span_ends(double first, double peak, double second)
{
    if (isnan(first) && isnan(second))
        return (MgTriangle){NAN, NAN, NAN};
    first = isnan(first) ? peak : first;
    second = isnan(second) ? peak : second;
    return (MgTriangle){MIN(first, second), peak, MAX(first, second)};
}

/* An end that a scenario has left behind follows the value that it changed. */
static double follow(double end, double base_end, double peak, double base_peak)
{
    if (end != base_end || peak == base_peak || isnan(base_peak))
        return end;
    return base_peak == 0 ? end + peak : end / base_peak * peak;
}

static void share_within_parts(const MgSites *sites, MgTriangle *own, gsize n_rows)
{
    for (gsize row = 0; row < n_rows; row++)
        if (isnan(own[sites->first_row[sites->part_of[row]]].peak))
            own[sites->first_row[sites->part_of[row]]] = own[row];
    for (gsize row = 0; row < n_rows; row++)
        own[row] = own[sites->first_row[sites->part_of[row]]];
}

void mg_ranges_read_ends(const MgRanges *ranges, MgRangeTerm *term)
{
    MgFaults ignored = {0};
    g_autoptr(MgTable) base =
        mg_project_compute_items(ranges->problem->project, -1, &ignored, &ignored);
    mg_faults_clear(&ignored);
    gsize n_rows = mg_table_count_rows(ranges->rows);
    term->own = g_new0(MgTriangle, n_rows);
    for (gsize row = 0; row < n_rows; row++) {
        double peak = mg_table_get(ranges->rows, row, term->column).number;
        double ends[2];
        for (int side = 0; side < 2; side++)
            ends[side] = follow(mg_table_get(ranges->rows, row, term->ends[side]).number,
                                mg_table_get(base, row, term->ends[side]).number, peak,
                                mg_table_get(base, row, term->column).number);
        term->own[row] = span_ends(ends[0], peak, ends[1]);
    }
    if (term->is_by_part)
        share_within_parts(ranges->problem->sites, term->own, n_rows);
}

static MgCell get_level_end(const MgTable *rows, gsize row, gsize level, int column)
{
    const MgLevelTable *levels = mg_table_get_levels(rows, row);
    const char *key = column < 0 ? NULL : mg_table_get_key(rows, column);
    return key && mg_level_table_has_extra(levels, key)
               ? mg_level_table_get_extra(levels, level, key)
               : mg_table_get(rows, row, column);
}

MgTriangle mg_ranges_get_level_ends(const MgRanges *ranges, const MgRangeTerm *term, gsize row,
                                    gsize level)
{
    if (MAX(term->ends[0], term->ends[1]) < 0)
        return span_ends(NAN, NAN, NAN);
    const MgTable *base = ranges->problem->project->items;
    double peak = mg_table_get_levels(ranges->rows, row)->rows[level].cells[term->field].number;
    double base_peak = mg_table_get_levels(base, row)->rows[level].cells[term->field].number;
    double ends[2];
    for (int side = 0; side < 2; side++) {
        double end = get_level_end(ranges->rows, row, level, term->ends[side]).number;
        ends[side] = follow(end, end, peak, base_peak);
    }
    return span_ends(ends[0], peak, ends[1]);
}

/* Takes the reason. */
static gboolean refuse_cell(const MgRanges *ranges, gsize row, int column, char *reason,
                            GError **error)
{
    g_autofree char *message =
        mg_fault_describe(&(MgFault){(gssize)row, -1, column, reason}, ranges->rows);
    g_set_error_literal(error, MG_ERROR, MG_ERROR_INPUT, message);
    g_free(reason);
    return FALSE;
}

static gboolean check_own(const MgRanges *ranges, const MgRangeTerm *term, gsize row,
                          const MgCell cells[2], MgTriangle own, GError **error)
{
    for (int side = 0; side < 2; side++)
        if (cells[side].text)
            return refuse_cell(ranges, row, term->ends[side],
                               g_strdup_printf(_("“%s” is not a number"), cells[side].text), error);
    double slack = MG_NOISE * fabs(own.peak);
    if (isnan(own.peak) || (own.low <= own.peak + slack && own.peak - slack <= own.high))
        return TRUE;
    return refuse_cell(ranges, row, term->ends[own.peak > own.high || term->ends[0] < 0],
                       g_strdup_printf(_("the range from %s to %s does not hold its %s, %s"),
                                       mg_format_digits(own.low, 15).text,
                                       mg_format_digits(own.high, 15).text, term->header,
                                       mg_format_digits(own.peak, 15).text),
                       error);
}

static gboolean check_levels(const MgRanges *ranges, const MgRangeTerm *term, gsize row,
                             GError **error)
{
    const MgLevelTable *levels = mg_table_get_levels(ranges->rows, row);
    for (gsize level = 0; levels && level < levels->n_rows; level++) {
        MgCell cells[] = {get_level_end(ranges->rows, row, level, term->ends[0]),
                          get_level_end(ranges->rows, row, level, term->ends[1])};
        if (!check_own(ranges, term, row, cells, mg_ranges_get_level_ends(ranges, term, row, level),
                       error))
            return FALSE;
    }
    return TRUE;
}

/* The row's value with this term, and those before it on the same column, at one end. */
static double find_extreme(const MgRanges *ranges, const MgRangeTerm *last, gsize row, int side)
{
    double value = mg_table_get(ranges->rows, row, last->column).number;
    for (const MgRangeTerm *term = mg_ranges_get(ranges, 0); term <= last; term++)
        if (term->column == last->column)
            value = mg_term_move(term, term->own ? &term->own[row] : NULL, side, value);
    return last->is_count ? round(value) : value;
}

static gboolean check_domain(const MgRanges *ranges, const MgRangeTerm *term, gsize row, int side,
                             GError **error)
{
    double value = mg_table_get(ranges->rows, row, term->column).number;
    double extreme = find_extreme(ranges, term, row, side);
    const char *complaint =
        isnan(value) ? NULL
        : isinf(extreme)
            ? _("must be finite")
            : mg_domain_complain(mg_problem_get_domain(ranges->problem, term->key, value), extreme);
    if (!complaint)
        return TRUE;
    if (term->own && !isnan(term->own[row].peak))
        return refuse_cell(ranges, row, term->ends[term->ends[side] >= 0 ? side : !side],
                           g_strdup_printf(_("%s %s, but its range reaches %s"), term->header,
                                           complaint, mg_format(extreme).text),
                           error);
    g_autofree char *range = mg_range_to_text(term->factors.low, term->factors.high);
    g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                _("The range %s on “%s” takes “%s” from %s to %s, but the value %s. Narrow the "
                  "range, or give each item its own in the columns “%s_low” and “%s_high”."),
                range, term->header, mg_table_get_name(ranges->rows, row), mg_format(value).text,
                mg_format(extreme).text, complaint, term->key, term->key);
    return FALSE;
}

static gboolean has_number(const MgRanges *ranges, const MgRangeTerm *term)
{
    for (gsize row = 0; row < mg_table_count_rows(ranges->rows); row++)
        if (term->field >= 0 ? mg_table_get_levels(ranges->rows, row) != NULL
                             : mg_cell_is_number(mg_table_get(ranges->rows, row, term->column)))
            return TRUE;
    return FALSE;
}

static gboolean is_unused(const MgRanges *ranges, const MgRangeTerm *term)
{
    g_autoptr(GPtrArray) unused = mg_problem_list_unused(ranges->problem);
    return term->column >= 0 &&
           g_ptr_array_find_with_equal_func(unused, term->header, g_str_equal, NULL);
}

static gboolean check_subject(const MgRanges *ranges, const MgRangeTerm *term, GError **error)
{
    if (term->factors.low == 1 && term->factors.high == 1)
        return TRUE;
    g_autofree char *range = mg_range_to_text(term->factors.low, term->factors.high);
    const char *reason = !mg_key_can_vary(term->key) ? _("that column is not an estimate")
                         : !has_number(ranges, term) ? _("that column has no numbers")
                         : is_unused(ranges, term)   ? _("that column plays no part in the result")
                         : term->factors.low > 1 || term->factors.high < 1
                             ? _("it does not hold the table’s own value")
                             : NULL;
    if (reason)
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE, _("The range %s on “%s” cannot be used: %s."),
                    range, term->header, reason);
    return !reason;
}

static gboolean check_row(const MgRanges *ranges, const MgRangeTerm *term, gsize row,
                          GError **error)
{
    if (term->field >= 0)
        return MAX(term->ends[0], term->ends[1]) < 0 || check_levels(ranges, term, row, error);
    MgCell cells[] = {mg_table_get(ranges->rows, row, term->ends[0]),
                      mg_table_get(ranges->rows, row, term->ends[1])};
    return (!term->own || check_own(ranges, term, row, cells, term->own[row], error)) &&
           check_domain(ranges, term, row, 0, error) && check_domain(ranges, term, row, 1, error);
}

gboolean mg_ranges_check(const MgRanges *ranges, GError **error)
{
    for (guint i = 0; i < ranges->terms->len; i++) {
        const MgRangeTerm *term = mg_ranges_get(ranges, i);
        if (!check_subject(ranges, term, error))
            return FALSE;
        for (gsize row = 0; row < mg_table_count_rows(ranges->rows); row++)
            if (!check_row(ranges, term, row, error))
                return FALSE;
    }
    return TRUE;
}

#include "io/read/mg-header-rows.h"

#include "io/read/mg-row-labels.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_ROWS = 6,
    MOST_COLUMNS = 2000, /* of a header that is joined unasked */
    ROWS_SAMPLED = 20,
};

/* A text for each column; "" for none. */
typedef GPtrArray Headers;

static const char *header_at(const Headers *headers, gsize column)
{
    return headers->pdata[column];
}

static Headers *read_row(const MgGrid *grid, gsize row)
{
    Headers *headers = g_ptr_array_new_full((guint)grid->n_columns, g_free);
    for (gsize i = 0; i < grid->n_columns; i++)
        g_ptr_array_add(headers, g_strstrip(g_strdup(mg_grid_text(grid, row, i))));
    return headers;
}

static gboolean is_known(const MgLayout *layout, const char *text)
{
    return *text && mg_header_is_known(text, layout->options);
}

static int count_known(const MgLayout *layout, const Headers *headers)
{
    int count = 0;
    for (gsize i = 0; i < headers->len; i++)
        count += is_known(layout, header_at(headers, i));
    return count;
}

static gboolean is_repeated(const Headers *headers, gsize column)
{
    for (gsize i = column - MIN(column, MOST_COLUMNS); i < MIN(headers->len, column + MOST_COLUMNS);
         i++)
        if (i != column && g_str_equal(header_at(headers, i), header_at(headers, column)))
            return TRUE;
    return FALSE;
}

static gboolean is_bracketed(const char *text)
{
    return (*text == '(' && g_str_has_suffix(text, ")")) ||
           (*text == '[' && g_str_has_suffix(text, "]"));
}

static gboolean is_digits(const char *text)
{
    return *text && !text[strspn(text, "0123456789")];
}

static gboolean is_part_of_series(const char *text)
{
    return is_digits(text) || mg_text_is_period(text) || mg_is_total_word(text);
}

/* A banner such as "Stock" adds nothing to "On hand", nor "Results" to a level. */
static gboolean stands_alone(const MgLayout *layout, const char *lower, gboolean upper_is_known,
                             gboolean is_bottom)
{
    if (is_digits(lower))
        return !mg_text_is_period(lower);
    if (mg_text_is_period(lower))
        return !upper_is_known;
    g_autofree char *name = mg_column_normalise(lower);
    return is_bottom ? is_known(layout, lower)
                     : mg_header_role(lower) || mg_options_name_column(layout->options, name);
}

/* One column's header, from the text over it and the one under that. */
static char *join_cell(const MgLayout *layout, const char *upper, const Headers *lowers,
                       gsize column, gboolean is_bottom)
{
    const char *lower = header_at(lowers, column);
    if (!*upper || g_str_has_prefix(lower, upper))
        return g_strdup(lower);
    if (!*lower || mg_text_is_dash(lower) || g_str_has_suffix(upper, lower))
        return g_strdup(upper);
    g_autofree char *joined = g_strconcat(upper, " ", lower, NULL);
    gboolean upper_is_known = is_known(layout, upper);
    /* "Min" is a bound beside "Max", and minutes under "Handle time". */
    gboolean is_unit = !is_digits(lower) && mg_text_is_unit(lower) &&
                       (!is_known(layout, lower) || (upper_is_known && !g_ascii_isupper(*lower)));
    if (is_bracketed(lower) || (!is_unit && is_known(layout, joined)))
        return g_steal_pointer(&joined);
    if (is_unit)
        return g_strdup_printf("%s (%s)", upper, lower);
    if (!is_repeated(lowers, column) && stands_alone(layout, lower, upper_is_known, is_bottom))
        return g_strdup(lower);
    if (upper_is_known && !is_part_of_series(lower) && !is_repeated(lowers, column))
        return g_strdup_printf("%s (%s)", upper, lower);
    return g_steal_pointer(&joined);
}

static gsize find_merge_end(const MgGrid *grid, gsize row, gsize column)
{
    for (guint i = 0; i < grid->merges->len; i++) {
        const MgCellRange *range = &g_array_index(grid->merges, MgCellRange, i);
        if (range->first_column == column && range->first_row == mg_grid_row(grid, row)->number)
            return (gsize)range->last_column + 1;
    }
    return 0;
}

/* A text file does not say which cells were merged. A banner is taken to go on to the right over
 * headers that would make no sense without it. */
static gboolean needs_banner(const MgLayout *layout, const char *banner, const Headers *lowers,
                             gsize column)
{
    const char *lower = header_at(lowers, column);
    g_autofree char *joined = g_strconcat(banner, " ", lower, NULL);
    return is_repeated(lowers, column) || is_part_of_series(lower) || is_known(layout, joined);
}

static Headers *join_rows(const MgLayout *layout, gsize top, gsize bottom)
{
    const MgGrid *grid = layout->grid;
    Headers *lowers = read_row(grid, bottom);
    for (gsize row = bottom; row-- > top;) {
        g_autoptr(GPtrArray) uppers = read_row(grid, row);
        Headers *joined = g_ptr_array_new_full(lowers->len, g_free);
        const char *banner = "";
        gsize merge_end = 0;
        for (gsize i = 0; i < lowers->len; i++) {
            const char *upper = header_at(uppers, i);
            gboolean has_lower = *header_at(lowers, i) != '\0';
            if (*upper) {
                banner = has_lower ? upper : "";
                merge_end =
                    i < MOST_COLUMNS && !layout->is_sideways ? find_merge_end(grid, row, i) : 0;
            } else if (!has_lower) {
                banner = "";
            } else if (*banner &&
                       (merge_end ? i < merge_end : needs_banner(layout, banner, lowers, i))) {
                upper = banner;
            }
            g_ptr_array_add(joined, join_cell(layout, upper, lowers, i, row + 1 == bottom));
        }
        g_ptr_array_unref(lowers);
        lowers = joined;
    }
    return lowers;
}

static gboolean has_numbers_under(const MgGrid *grid, gsize row, gsize column)
{
    for (gsize below = row + 1; below < MIN(grid->rows->len, row + ROWS_SAMPLED); below++)
        if (mg_grid_may_be_number(grid, below, column))
            return TRUE;
    return FALSE;
}

static gboolean adds_known(const MgLayout *layout, gsize top, gsize bottom)
{
    g_autoptr(GPtrArray) now = join_rows(layout, layout->header_top, layout->header_row);
    g_autoptr(GPtrArray) then = join_rows(layout, top, bottom);
    return count_known(layout, then) > count_known(layout, now);
}

/* Years, or 0, 1, 2, under a banner. */
static gboolean is_series_under_banner(const MgGrid *grid, gsize row)
{
    gsize count = 0, n_under_blank = 0;
    double last = NAN;
    for (gsize i = 0; i < mg_grid_row(grid, row)->n_cells; i++) {
        if (!mg_grid_may_be_number(grid, row, i))
            continue;
        const char *text = mg_grid_text(grid, row, i);
        double number = mg_grid_read(grid, row, i, 0).number;
        if (!is_digits(text) || !(number <= 1 || number > last || mg_text_is_period(text)))
            return FALSE;
        n_under_blank += !mg_grid_place(grid, row - 1, i);
        last = number;
        count++;
    }
    return count > 1 && 2 * n_under_blank >= count;
}

static gboolean continues_below(const MgLayout *layout)
{
    const MgGrid *grid = layout->grid;
    gsize row = layout->header_row + 1;
    if (row + 1 >= grid->rows->len)
        return FALSE;
    gsize first = mg_grid_first_filled(grid, layout->header_row);
    guint32 corner = mg_grid_place(grid, row, first);
    gboolean lacks_name = mg_grid_first_filled(grid, row) > first ||
                          corner == mg_grid_place(grid, layout->header_row, first);
    gsize n_over_numbers = 0, n_units = 0;
    for (gsize i = 0; i < mg_grid_row(grid, row)->n_cells; i++) {
        const char *text = mg_grid_text(grid, row, i);
        if (mg_grid_may_be_number(grid, row, i))
            return lacks_name && is_series_under_banner(grid, row);
        if (*text == '#' && text[1])
            return FALSE;
        if (*text && !mg_text_means_none(text) && has_numbers_under(grid, row, i)) {
            n_over_numbers++;
            n_units += is_bracketed(text) || mg_text_is_unit(text);
        }
    }
    return n_over_numbers > 0 &&
           (lacks_name || n_units == n_over_numbers || adds_known(layout, layout->header_top, row));
}

static gboolean continues_above(const MgLayout *layout)
{
    const MgGrid *grid = layout->grid;
    gsize row = layout->header_top - 1;
    if (layout->header_top == 0 ||
        mg_grid_row(grid, row)->number + 1 != mg_grid_row(grid, row + 1)->number)
        return FALSE;
    gsize first = mg_grid_first_filled(grid, layout->header_row);
    gsize n_filled = mg_grid_count_filled(grid, row);
    gboolean starts_later = mg_grid_first_filled(grid, row) > first;
    if (n_filled == 1 && !starts_later)
        return FALSE;

    g_autoptr(GPtrArray) lowers = join_rows(layout, layout->header_top, layout->header_row);
    gboolean is_needed = FALSE;
    for (gsize i = 0; i < mg_grid_row(grid, row)->n_cells; i++) {
        const char *text = mg_grid_text(grid, row, i);
        const char *lower = header_at(lowers, i);
        if (!*text)
            continue;
        if (g_str_has_suffix(text, ":") || (!*lower && n_filled == 1) ||
            (mg_grid_may_be_number(grid, row, i) && !(starts_later && mg_text_is_period(text))))
            return FALSE;
        is_needed |= *lower ? is_repeated(lowers, i) || is_bracketed(lower)
                            : has_numbers_under(grid, layout->header_row, i);
    }
    /* Long headers that were broken over rows by hand end level with each other. */
    gboolean is_stacked = starts_later && count_known(layout, lowers) < 2 &&
                          (layout->header_top < layout->header_row ||
                           2 * n_filled >= MAX(mg_grid_count_filled(grid, row + 1), 3));
    return is_needed || is_stacked || (layout->options->read.range && row == 0 && n_filled > 1) ||
           adds_known(layout, row, layout->header_row);
}

static void find_rows(MgLayout *layout)
{
    if (layout->grid->n_columns > MOST_COLUMNS)
        return;
    while (layout->header_row - layout->header_top < 2 && continues_below(layout))
        layout->header_row++;
    while (layout->header_row - layout->header_top + 1 < MOST_ROWS && continues_above(layout))
        layout->header_top--;
}

static gboolean has_no_numbers(const MgGrid *grid, gsize row)
{
    for (gsize i = 0; i < mg_grid_row(grid, row)->n_cells; i++)
        if (mg_grid_may_be_number(grid, row, i))
            return FALSE;
    return TRUE;
}

static gboolean can_go_down(const MgLayout *layout)
{
    return layout->header_row + 1 < layout->grid->rows->len &&
           (layout->header_top == 0 || has_no_numbers(layout->grid, layout->header_row + 1));
}

/* A range starts with its header. Otherwise the rows that were found are widened or narrowed. */
static void take_rows(MgLayout *layout, gsize best, gsize count)
{
    const MgGrid *grid = layout->grid;
    if (layout->options->read.range) {
        layout->header_top = 0;
        layout->header_row = mg_grid_find_row(grid, mg_grid_row(grid, 0)->number + count) - 1;
        return;
    }
    while (layout->header_row - layout->header_top + 1 < count && can_go_down(layout))
        layout->header_row++;
    layout->header_row = MIN(layout->header_row, best + count - 1);
    layout->header_top = layout->header_row + 1 - MIN(count, layout->header_row + 1);
}

/* Rule "header". */
static void conclude(MgLayout *layout)
{
    guint32 top = mg_grid_row(layout->grid, layout->header_top)->number;
    guint32 bottom = mg_grid_row(layout->grid, layout->header_row)->number;
    MgFinding *finding =
        top == bottom
            ? mg_layout_conclude(layout, "header", MG_FINDING_PLAIN, _("The header is row %u."),
                                 top)
            : mg_layout_conclude(layout, "header", MG_FINDING_PLAIN,
                                 _("Rows %u to %u are joined as the header."), top, bottom);
    gsize count = layout->header_row - layout->header_top + 1;
    gsize most = MIN(MAX(count + 1, 3), layout->header_row + 1 + can_go_down(layout));
    for (gsize n = 1; n <= most && !layout->options->read.header_rows; n++) {
        g_autofree char *value = g_strdup_printf("%zu", n);
        g_autofree char *label = g_strdup_printf(ngettext("%zu Row", "%zu Rows", n), n);
        mg_finding_offer(finding, value, label, n == count);
    }
}

/* Rule "header-currencies". */
static void check_currencies(MgLayout *layout)
{
    const MgGrid *grid = layout->grid;
    for (gsize i = 0; layout->header_top < layout->header_row && i < layout->columns->len; i++) {
        const char *upper = mg_grid_text(grid, layout->header_row - 1, i);
        const char *lower = mg_grid_text(grid, layout->header_row, i);
        const char *one = mg_text_name_currency(upper), *other = mg_text_name_currency(lower);
        if (!one || !other || one == other)
            continue;
        MgFinding *finding =
            mg_layout_conclude(layout, "header-currencies", MG_FINDING_QUESTION,
                               _("“%s” stands over “%s”, which is another currency. Nothing was "
                                 "converted, and the results may show the wrong one."),
                               mg_excerpt(upper).text, mg_excerpt(lower).text);
        mg_finding_offer(finding, "accept", _("Go On As It Is"), TRUE);
        return;
    }
}

gboolean mg_header_rows_read(MgLayout *layout, GError **error)
{
    const MgReadOptions *read = &layout->options->read;
    const char *answer = mg_read_options_get_answer(read, "header");
    guint64 count = (guint64)MAX(read->header_rows, 0);
    if (!count && answer)
        g_ascii_string_to_unsigned(answer, 10, 1, MOST_ROWS + 1, &count, NULL);
    gssize best = mg_header_find(layout->grid, layout->options, &layout->n_known);
    if (best < 0 && !count && !read->range)
        return mg_reading_fail(error, MG_ERROR_INPUT,
                               _("If it has one, say where with --range and --header-rows."),
                               _("The table has no header. Put a row above it that names the "
                                 "columns, such as item, mean, unit_cost."));
    layout->header_top = layout->header_row = (gsize)MAX(best, 0);
    find_rows(layout);
    if (count)
        take_rows(layout, (gsize)MAX(best, 0), count);
    g_autoptr(GPtrArray) headers = join_rows(layout, layout->header_top, layout->header_row);
    if (layout->header_top < layout->header_row)
        layout->n_known = count_known(layout, headers);
    layout->columns = mg_header_read(layout->grid, layout->header_row, headers);
    conclude(layout);
    check_currencies(layout);
    return TRUE;
}

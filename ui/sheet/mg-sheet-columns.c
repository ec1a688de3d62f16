/* The widths of the columns. A column is measured only when it comes near the view. */
#include "sheet/mg-sheet-private.h"

#include <math.h>

enum {
    SAMPLED_ROWS = 48,
    MOST_FOLDS_TRIED = 8,

    /* Widths, in ems */
    NARROWEST_DRAGGED = 2,
    NARROWEST = 3,
    LANE = 5,
    UNMEASURED = 6,
    MOST_ADDED = 6,
    NARROWEST_SQUEEZED = 7,
    NARROWEST_FIRST = 9, /* it names the row */
    WIDEST = 22,
};

void mg_sheet_columns_reset(MgSheet *self, int n_columns)
{
    MgSheetSpan *spans = g_new0(MgSheetSpan, n_columns);
    for (int column = 0; column < MIN(n_columns, self->n_columns); column++) {
        spans[column] = self->spans[column];
        spans[column].natural = spans[column].widest_cell = 0;
    }
    g_free(self->spans);
    self->spans = spans;
    self->n_columns = n_columns;
    self->margin = 0;
    self->arranged_for = -1;
}

static int measure(const MgSheet *self, const char *text, MgSheetStyle style)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(PangoLayout) layout = mg_sheet_theme_set_text(&self->theme, valid, style);
    int width;
    pango_layout_get_pixel_size(layout, &width, NULL);
    return width + 2 * self->theme.padding;
}

/* The least width of a title on two lines. A lone letter does not get one to itself. */
static int measure_folded(const MgSheet *self, const char *title)
{
    int least = measure(self, title, MG_SHEET_STRONG);
    const char *space = strchr(title, ' ');
    for (int i = 0; space && strlen(space) > 2 && i < MOST_FOLDS_TRIED;
         i++, space = strchr(space + 1, ' ')) {
        g_autofree char *first = g_strndup(title, (gsize)(space - title));
        int upper = measure(self, first, MG_SHEET_STRONG);
        int lower = measure(self, space + 1, MG_SHEET_STRONG);
        least = MIN(least, MAX(upper, lower));
    }
    return least;
}

char *mg_sheet_columns_dup_title(const MgSheetColumn *column, gboolean is_short)
{
    const char *title = column->title->str;
    const char *unit = is_short && g_str_has_suffix(title, ")") ? g_strrstr(title, " (") : NULL;
    GString *text = g_string_new_len(title, unit && unit > title ? unit - title : -1);
    if (column->symbol && !(is_short && column->symbol_yields))
        g_string_append_printf(text, " %s", column->symbol);
    return g_string_free(text, FALSE);
}

static void widen(MgSheet *self, int column, int natural)
{
    natural = MIN(natural, WIDEST * self->theme.em);
    if (natural > self->spans[column].natural) {
        self->spans[column].natural = natural;
        self->arranged_for = -1;
    }
}

void mg_sheet_columns_hold_cell(MgSheet *self, int column, int width)
{
    MgSheetSpan *span = &self->spans[column];
    span->widest_cell = MAX(span->widest_cell, width);
    widen(self, column,
          width + (span->has_bars ? LANE * self->theme.em : 0) +
              (span->has_icons ? mg_sheet_theme_icon_room(&self->theme) : 0));
}

void mg_sheet_columns_hold_number(MgSheet *self, gsize number)
{
    int digits = 2;
    if (!number)
        return;
    for (; number >= 100; number /= 10)
        digits++;
    int margin = (digits + 1) * self->theme.em / 2 + 3;
    if (margin > self->margin) {
        self->margin = margin;
        self->arranged_for = -1;
    }
}

/* Measures the title and the longest text in rows spread over the table. Any wider cell widens
 * the column when it comes into view. */
static void fit(MgSheet *self, int column)
{
    MgSheetSpan *span = &self->spans[column];
    const MgSheetColumn *info = mg_sheet_ask_column(self, column);
    guint title_hash = g_string_hash(info->title);
    if (span->title_hash != title_hash)
        span->chosen = 0;
    span->title_hash = title_hash;
    span->numeric = info->numeric;
    span->editable = info->editable;
    span->has_bars = info->has_bars;
    span->has_icons = info->has_icons;
    span->natural = NARROWEST * self->theme.em;
    self->arranged_for = -1;
    g_autofree char *short_title = mg_sheet_columns_dup_title(info, TRUE);
    g_autofree char *title = mg_sheet_columns_dup_title(info, FALSE);
    int arrow = info->sort == MG_SHEET_UNSORTED ? 0 : self->theme.em;
    span->with_unit = MIN(measure(self, title, MG_SHEET_STRONG) + arrow, WIDEST * self->theme.em);
    span->folded = MIN(measure_folded(self, title) + arrow, span->with_unit);
    span->short_title = MIN(measure(self, short_title, MG_SHEET_STRONG) + arrow, span->with_unit);
    gboolean has_long_symbol = info->symbol && !info->symbol_yields && strlen(info->symbol) > 1;
    widen(self, column,
          has_long_symbol ? measure_folded(self, short_title) + arrow
                          : MIN(span->folded, span->short_title));

    gsize n_rows = mg_sheet_count_shown_rows(self), n_samples = MIN(n_rows, SAMPLED_ROWS);
    gsize longest = 0;
    for (gsize i = 0; i < n_samples; i++) {
        gsize row = n_samples > 1 ? i * (n_rows - 1) / (n_samples - 1) : 0;
        if (column == 0)
            mg_sheet_columns_hold_number(self, mg_sheet_ask_row_number(self, row));
        const MgSheetCell *cell = mg_sheet_ask_cell(self, (MgSheetPlace){row, column});
        if (cell->text->len > longest) {
            longest = cell->text->len;
            mg_sheet_columns_hold_cell(self, column, measure(self, cell->text->str, cell->style));
        }
    }
}

void mg_sheet_columns_fit(MgSheet *self, int column, int direction, int width)
{
    for (; column >= 0 && column < self->n_columns && width > 0; column += direction) {
        const MgSheetSpan *span = &self->spans[column];
        if (!span->natural)
            fit(self, column);
        width -=
            span->chosen ? span->chosen : MIN(span->natural, NARROWEST_SQUEEZED * self->theme.em);
    }
}

/* A column's claim on spare width, or what it can give up when there is too little. Only text
 * gives any up: a number cut short is of no use. */
static int get_flex(const MgSheet *self, const MgSheetSpan *span, gboolean growing)
{
    if (span->chosen || !span->natural)
        return 0;
    if (growing)
        return span->numeric && !span->has_bars ? span->natural : 2 * span->natural;
    int narrowest = span == self->spans ? NARROWEST_FIRST : NARROWEST_SQUEEZED;
    return span->numeric ? 0 : MAX(span->natural - narrowest * self->theme.em, 0);
}

/* The names give way by so much if that brings one more column into view. Short ones, such as
 * times of day, have nothing to give. */
static int get_slack(const MgSheet *self)
{
    const MgSheetSpan *names = self->spans;
    return !self->n_columns || get_flex(self, names, FALSE) == 0
               ? 0
               : MIN(get_flex(self, names, FALSE), names->natural / 4) + self->theme.em / 2;
}

/* The view starts with whole columns, since a number cut short reads as another. */
static void end_on_a_border(MgSheet *self, int width)
{
    MgSheetSpan *last = &self->spans[self->n_columns - 1];
    int left = width - (self->pins_last ? last->width : 0);
    int count = 0;
    for (; self->spans + count < last && self->spans[count].width <= left; count++) {
        if (self->spans[count].chosen)
            return;
        left -= self->spans[count].width;
    }
    int lacking = self->spans + count < last ? self->spans[count].width - left : G_MAXINT;
    if (count > 0 && lacking <= get_slack(self)) {
        self->spans[0].width -= lacking;
        return;
    }
    for (int column = 0; count > 1 && column < count; column++)
        self->spans[column].width += left / count + (column < left % count);
}

static int get_margin(const MgSheet *self, const MgSheetSpan *span)
{
    return span == self->spans ? self->margin : 0;
}

static int get_wanted(const MgSheet *self, const MgSheetSpan *span, gboolean folds)
{
    if (span->chosen || !span->natural)
        return span->chosen ? span->chosen : UNMEASURED * self->theme.em;
    return MAX(span->natural, folds ? 0 : span->short_title) + get_margin(self, span);
}

static int count_in_view(const MgSheet *self, int width, gboolean folds)
{
    int count = 0, pinned = self->pins_last && self->n_columns;
    width += get_slack(self);
    if (pinned)
        width -= get_wanted(self, &self->spans[self->n_columns - 1], folds);
    while (count < self->n_columns - pinned &&
           (width -= get_wanted(self, &self->spans[count], folds)) >= 0)
        count++;
    return count + pinned;
}

/* A second line of titles costs most of a row, so it must bring columns into view. One is enough
 * if it is the last, or one to type in. */
static gboolean should_fold(const MgSheet *self, int width)
{
    int folded = count_in_view(self, width, TRUE);
    int enough = folded == self->n_columns || self->first_editable >= 0 ? 1 : 2;
    return folded - count_in_view(self, width, FALSE) >= enough;
}

void mg_sheet_columns_arrange(MgSheet *self, int width)
{
    if (self->arranged_for == width)
        return;
    self->arranged_for = width;
    self->folds = should_fold(self, width);

    MgSheetSpan *end = self->spans + self->n_columns;
    double spare = width, flex = 0, x = 0;
    for (MgSheetSpan *span = self->spans; span < end; span++) {
        span->width = get_wanted(self, span, self->folds);
        spare -= span->width;
    }
    /* Titles show their units as far as there is room, so that more columns stay in view. */
    for (MgSheetSpan *span = self->spans; span < end; span++) {
        int whole = (self->folds ? span->folded : span->with_unit) + get_margin(self, span);
        int extra = span->chosen || !span->natural ? 0 : MAX(whole - span->width, 0);
        if (extra <= spare) {
            span->width += extra;
            spare -= extra;
        }
    }
    gboolean growing = spare > 0;
    for (MgSheetSpan *span = self->spans; span < end; span++)
        flex += get_flex(self, span, growing);
    /* Where it must scroll anyway, a table squeezes only what would fill most of the view. */
    gboolean scrolls = -spare > flex;
    if (scrolls)
        spare = self->n_columns && self->spans[0].width > width / 2 ? -flex : 0;

    for (MgSheetSpan *span = self->spans; span < end; span++) {
        int claim = get_flex(self, span, growing);
        int share = claim ? (int)round(spare * claim / flex) : 0;
        spare -= share;
        flex -= claim;
        /* A figure far from its row's name is hard to follow. */
        span->width += self->first_editable < 0 ? MIN(share, MOST_ADDED * self->theme.em) : share;
    }
    if (scrolls && self->n_columns)
        end_on_a_border(self, width);
    for (MgSheetSpan *span = self->spans; span < end; span++) {
        span->x = x;
        x += span->width;
    }
}

void mg_sheet_columns_resize(MgSheet *self, int column, int width)
{
    /* Columns to the left must stand still, or the border would run from the pointer. */
    for (MgSheetSpan *span = self->spans; span < self->spans + column; span++)
        if (span->natural)
            span->chosen = span->width;
    self->spans[column].chosen =
        MAX(width, NARROWEST_DRAGGED * self->theme.em + (column ? 0 : self->margin));
    self->arranged_for = -1;
    mg_sheet_view_invalidate(self);
}

void mg_sheet_columns_forget_sizes(MgSheet *self)
{
    for (int column = 0; column < self->n_columns; column++)
        self->spans[column].chosen = 0;
    mg_sheet_reload(self);
}

double mg_sheet_columns_get_width(const MgSheet *self)
{
    if (!self->n_columns)
        return 0;
    const MgSheetSpan *last = &self->spans[self->n_columns - 1];
    return last->x + last->width;
}

int mg_sheet_columns_find(const MgSheet *self, double x)
{
    int low = 0, high = self->n_columns - 1;
    while (low < high) {
        int middle = high - (high - low) / 2;
        if (self->spans[middle].x <= x)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

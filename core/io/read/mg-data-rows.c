#include "io/read/mg-data-rows.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    ROWS_LISTED = 8
};

/* A total of rounded figures is seldom their exact sum. */
#define SUM_TOLERANCE 0.005

typedef struct {
    gsize count;
    guint32 numbers[ROWS_LISTED];
} RowList;

static void list_row(RowList *list, const MgGrid *grid, gsize row)
{
    if (list->count++ < ROWS_LISTED)
        list->numbers[list->count - 1] = mg_grid_row(grid, row)->number;
}

static char *describe_rows(const RowList *list)
{
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < MIN(list->count, ROWS_LISTED); i++)
        g_string_append_printf(text, "%s%u", i ? ", " : "", list->numbers[i]);
    if (list->count > ROWS_LISTED)
        g_string_append_printf(text, _(" and %zu more"), list->count - ROWS_LISTED);
    return g_string_free(text, FALSE);
}

gboolean mg_data_rows_check(const MgLayout *layout, GError **error)
{
    const MgGrid *grid = layout->grid;
    const MgGridRow *header = mg_grid_row(grid, layout->header_row);
    RowList long_rows = {0};
    for (gsize row = layout->header_row + 1; grid->delimiter && row < grid->rows->len; row++)
        if (mg_grid_row(grid, row)->n_fields > header->n_fields &&
            mg_grid_row(grid, row)->n_cells > header->n_cells && *mg_grid_text(grid, row, 0) != '#')
            list_row(&long_rows, grid, row);
    if (long_rows.count == 0)
        return TRUE;
    g_autofree char *rows = describe_rows(&long_rows);
    return mg_reading_fail(
        error, MG_ERROR_INPUT, _("If the separator is another, name it with --delimiter."),
        ngettext("Row %s has more cells than the header. Put quotes around a name or a number that "
                 "contains the separator.",
                 "Rows %s have more cells than the header. Put quotes around names and numbers "
                 "that contain the separator.",
                 long_rows.count),
        rows);
}

typedef enum {
    NO_TOTAL,
    WITH_TOTAL, /* "Total pumps", "Pumps total"; but also "Total station" */
    JUST_TOTAL,
} Wording;

static gboolean starts_with_word(const char *text, const char *word, gsize length)
{
    return (*text | ' ') == (*word | ' ') && g_ascii_strncasecmp(text, word, length) == 0;
}

static Wording read_wording(const char *text)
{
    static const char *const words[] = {
        "total",  "totals", "grand total", "subtotal", "sub-total",   "sum",           "summe",
        "gesamt", "summa",  "totalt",      "totaal",   "gesamtsumme", "zwischensumme", "totale",
        "somme",  "suma",   "razem",       "Итого",    "合計",        "合计"};
    text += *text == ' ' ? strspn(text, " ") : 0;
    gsize length = strlen(text);
    while (length > 0 && (text[length - 1] == ':' || text[length - 1] == ' '))
        length--;
    Wording wording = NO_TOTAL;
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
        if ((*text | ' ') != (*words[i] | ' '))
            continue;
        gsize size = strlen(words[i]);
        if (size == length && starts_with_word(text, words[i], size))
            return JUST_TOTAL;
        if (size < length && text[size] == ' ' && starts_with_word(text, words[i], size))
            wording = WITH_TOTAL;
    }
    if (length > 6 && text[length - 6] == ' ' && starts_with_word(text + length - 5, "total", 5))
        return WITH_TOTAL;
    return wording;
}

gboolean mg_is_total_word(const char *text)
{
    return read_wording(text) == JUST_TOTAL;
}

/* Sums are brought up to date only when a row may be a total. */
typedef struct {
    MgLayout *layout;
    gsize next_row;
    gsize n_summed;
    double *all;
    double *recent; /* since the last total */
    gsize n_recent; /* how many of those are in use */
    gsize n_usual;  /* the filled cells of the first row summed */
} Sums;

static double number_at(const MgLayout *layout, gsize row, gsize column)
{
    return mg_grid_read(layout->grid, row, column, layout->decimal).number;
}

static void sum_up_to(Sums *sums, gsize end)
{
    const MgLayout *layout = sums->layout;
    for (; sums->next_row < end; sums->next_row++) {
        if (layout->is_left_out[sums->next_row])
            continue;
        gsize n_cells = mg_grid_row(layout->grid, sums->next_row)->n_cells;
        if (sums->n_summed++ == 0)
            sums->n_usual = mg_grid_count_filled(layout->grid, sums->next_row);
        sums->n_recent = MAX(sums->n_recent, n_cells);
        for (gsize i = 0; i < n_cells; i++) {
            double number = number_at(layout, sums->next_row, i);
            sums->all[i] += isnan(number) ? 0 : number;
            sums->recent[i] += isnan(number) ? 0 : number;
        }
    }
}

static gboolean is_near(double a, double b)
{
    return fabs(a - b) <= SUM_TOLERANCE * fabs(b);
}

static gboolean is_total(Sums *sums, gsize row, Wording wording)
{
    const MgLayout *layout = sums->layout;
    sum_up_to(sums, row);
    gsize n_numbers = 0;
    gsize n_sums = 0;
    for (gsize i = 0; i < mg_grid_row(layout->grid, row)->n_cells; i++) {
        double number = number_at(layout, row, i);
        if (isnan(number) || number == 0)
            continue;
        n_numbers++;
        n_sums += is_near(number, sums->all[i]) || is_near(number, sums->recent[i]);
    }
    if (wording != JUST_TOTAL)
        return n_sums > 0 && n_sums == n_numbers && sums->n_summed > 1;
    return n_sums > 0 || mg_grid_count_filled(layout->grid, row) < sums->n_usual;
}

/* Where a row says what it is. Each is a column, or -1. */
typedef struct {
    gssize name, x, option;
} Labels;

typedef enum {
    IS_DATA,
    IS_TOTAL,
    LOOKS_LIKE_TOTAL,
} Verdict;

/* A row with a level of its own is a total only if its every number is a sum. */
static Verdict judge_level(Sums *sums, Labels labels, gsize row)
{
    const MgGrid *grid = sums->layout->grid;
    if (mg_grid_first_filled(grid, row) == (gsize)labels.x &&
        mg_is_total_word(mg_grid_text(grid, row, labels.x)))
        return IS_TOTAL;
    const char *name = mg_grid_text(grid, row, labels.name);
    if (!mg_is_total_word(name) || g_str_equal(name, mg_grid_text(grid, row - 1, labels.name)) ||
        (row + 1 < grid->rows->len && g_str_equal(name, mg_grid_text(grid, row + 1, labels.name))))
        return IS_DATA;
    return is_total(sums, row, WITH_TOTAL) ? IS_TOTAL : LOOKS_LIKE_TOTAL;
}

static Verdict judge_row(Sums *sums, Labels labels, gsize row)
{
    const MgGrid *grid = sums->layout->grid;
    if (sums->layout->kind == MG_LAYOUT_ROW_PER_LEVEL &&
        (*mg_grid_text(grid, row, labels.x) || *mg_grid_text(grid, row, labels.option)))
        return judge_level(sums, labels, row);
    const char *name = mg_grid_text(grid, row, labels.name);
    Wording wording =
        read_wording(*name ? name : mg_grid_text(grid, row, mg_grid_first_filled(grid, row)));
    gboolean is_nameless_foot = !*name && labels.name >= 0 && row + 1 == grid->rows->len;
    if (wording == NO_TOTAL && !is_nameless_foot)
        return IS_DATA;
    gboolean lacks_level = labels.x >= 0 || labels.option >= 0;
    if ((lacks_level && wording != NO_TOTAL) || is_total(sums, row, wording))
        return IS_TOTAL;
    return wording == JUST_TOTAL ? LOOKS_LIKE_TOTAL : IS_DATA;
}

static void leave_out_totals(MgLayout *layout, RowList *totals, RowList *kept)
{
    const MgGrid *grid = layout->grid;
    g_autofree double *all = g_new0(double, grid->n_columns);
    g_autofree double *recent = g_new0(double, grid->n_columns);
    Sums sums = {layout, layout->header_row + 1, 0, all, recent};
    Labels labels = {
        mg_layout_find(layout, layout->kind == MG_LAYOUT_COLUMN_PER_ITEM ? "x" : "item"),
        mg_layout_find(layout, "x"), mg_layout_find(layout, "option")};
    for (gsize row = layout->header_row + 1; row < grid->rows->len; row++) {
        Verdict verdict = layout->is_left_out[row] ? IS_DATA : judge_row(&sums, labels, row);
        if (verdict == LOOKS_LIKE_TOTAL)
            list_row(kept, grid, row);
        if (verdict != IS_TOTAL)
            continue;
        layout->is_left_out[row] = TRUE;
        list_row(totals, grid, row);
        memset(recent, 0, sums.n_recent * sizeof *recent);
        sums.n_recent = 0;
    }
}

/* "pieces, days, €" straight under the header, with no name. */
static gboolean is_row_of_units(const MgLayout *layout, gsize row)
{
    if (row != layout->header_row + 1 || mg_layout_find(layout, "item") < 0 ||
        *mg_grid_text(layout->grid, row, mg_layout_find(layout, "item")))
        return FALSE;
    for (gsize i = 0; i < mg_grid_row(layout->grid, row)->n_cells; i++)
        if (mg_grid_may_be_number(layout->grid, row, i))
            return FALSE;
    return TRUE;
}

static gboolean repeats_header(const MgLayout *layout, gsize row)
{
    gsize n_cells = mg_grid_row(layout->grid, layout->header_row)->n_cells;
    if (mg_grid_row(layout->grid, row)->n_cells != n_cells)
        return FALSE;
    for (gsize i = 0; i < n_cells; i++)
        if (strcmp(mg_grid_text(layout->grid, row, i),
                   mg_grid_text(layout->grid, layout->header_row, i)) != 0)
            return FALSE;
    return TRUE;
}

/* The dashes under the header of a table from a database's console, and Markdown's lines. */
static gboolean is_rule(const MgGrid *grid, gsize row)
{
    for (gsize i = 0; i < mg_grid_row(grid, row)->n_cells; i++) {
        const char *text = mg_grid_text(grid, row, i);
        if (*text && (!strchr("-=:+`", *text) || text[strspn(text, "-=:+` ")] || strlen(text) < 3))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_comment(const MgGrid *grid, gsize row)
{
    const char *first = mg_grid_text(grid, row, 0);
    if (!grid->delimiter || *first != '#')
        return FALSE;
    for (gsize i = 1; i < mg_grid_row(grid, row)->n_cells; i++)
        if (mg_grid_may_be_number(grid, row, i))
            return FALSE;
    return first[1] == ' ' || mg_grid_row(grid, row)->n_fields == 1;
}

/* Lone texts at the foot, set off by a blank row or a total: "Source: stock system". */
static void leave_out_footnotes(MgLayout *layout, RowList *notes)
{
    const MgGrid *grid = layout->grid;
    gsize start = grid->rows->len;
    while (start > layout->header_row + 2 && mg_grid_count_filled(grid, start - 1) == 1 &&
           !mg_grid_may_be_number(grid, start - 1, mg_grid_first_filled(grid, start - 1)))
        start--;
    gboolean is_set_off = FALSE;
    for (gsize row = start; row < grid->rows->len; row++) {
        is_set_off |= layout->is_left_out[row - 1] ||
                      mg_grid_row(grid, row)->number > mg_grid_row(grid, row - 1)->number + 1;
        if (is_set_off && !layout->is_left_out[row] && mg_grid_count_filled(grid, start - 1) > 1) {
            layout->is_left_out[row] = TRUE;
            list_row(notes, grid, row);
        }
    }
}

/* Titles go without a word, but rows as wide as the table may be another table. */
static void list_rows_above(const MgLayout *layout, RowList *above)
{
    const MgGrid *grid = layout->grid;
    gsize width = mg_grid_count_filled(grid, layout->header_row);
    for (gsize row = 0; row < layout->header_row; row++)
        if (mg_grid_count_filled(grid, row) >= width &&
            mg_grid_may_be_number(grid, row, mg_grid_row(grid, row)->n_cells - 1))
            list_row(above, grid, row);
}

static void tell(const MgReading *reading, const RowList *list, const char *reason)
{
    g_autofree char *rows = describe_rows(list);
    if (list->count > 0)
        mg_reading_notice(reading, ngettext("Row %s: %s", "Rows %s: %s", list->count), rows,
                          reason);
}

void mg_data_rows_choose(MgLayout *layout, const MgReading *reading)
{
    const MgGrid *grid = layout->grid;
    layout->is_left_out = g_new0(guint8, grid->rows->len);
    RowList above = {0}, headers = {0}, notes = {0}, totals = {0}, kept = {0};
    for (gsize row = 0; row < grid->rows->len; row++) {
        layout->is_left_out[row] = TRUE;
        if (row <= layout->header_row || is_rule(grid, row))
            continue;
        if (repeats_header(layout, row))
            list_row(&headers, grid, row);
        else if (is_comment(grid, row) || is_row_of_units(layout, row))
            list_row(&notes, grid, row);
        else
            layout->is_left_out[row] = FALSE;
    }
    list_rows_above(layout, &above);
    leave_out_totals(layout, &totals, &kept);
    leave_out_footnotes(layout, &notes);
    tell(reading, &above, _("above the header, so left out."));
    tell(reading, &headers, _("the header again, so left out."));
    tell(reading, &totals, _("totals, so left out."));
    tell(reading, &kept,
         _("named like a total but not the sum of the rows above, so read as an item."));
    tell(reading, &notes, _("notes, so left out."));
}

#include "io/read/mg-totals.h"

#include "io/read/mg-row-labels.h"
#include "io/read/mg-row-list.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-sums.h"

#include <glib/gi18n-lib.h>

enum {
    SMALL_TABLE = 2000, /* up to here, every row is tested and not only the likely ones */
    SHORT_LIST = 100,   /* and up to here, against every run of its neighbours */
    N_MARKS = 32,
    MOST_QUESTIONS = 5,
    STEPS_PER_ROW = 8, /* bounds the search for the rows under a total */
};

/* The chances of a coincidence below which a row without a telling label is asked about, left out
 * with a question, and just left out. */
#define DOUBTFUL 0.01
#define LIKELY 1e-3
#define CERTAIN 1e-6

typedef enum {
    IS_ITEM,
    MAY_BE_TOTAL,
    IS_LIKELY_TOTAL,
    IS_TOTAL,
} Verdict;

typedef struct {
    MgLayout *layout;
    const MgGrid *grid;
    MgSummed summed;
    gssize name, x, option; /* columns, or -1 */
    gsize first, last;      /* the rows with numbers at the table's ends */
    guint8 *wordings;       /* MgWording */
    guint8 *verdicts;
    gboolean names_run_on; /* a name stands on the first of its rows alone */
    gsize steps_left;

    MgSums above; /* brought up to date only when a row may be a total */
    gsize next_row;
    MgSums marks[N_MARKS]; /* `above` as it was at the latest totals and gaps */
    gsize n_marks;
} Search;

static const char *find_label(const Search *self, gsize row)
{
    const char *name = mg_grid_text(self->grid, row, self->name);
    gsize first = mg_grid_first_filled(self->grid, row);
    const char *lead = mg_grid_text(self->grid, row, first);
    const char *next = mg_grid_text(self->grid, row, first + 1);
    if (*next > '9' && first + 1 != (gsize)self->option && mg_is_total_word(next))
        return next;
    if (*name)
        return lead != name && mg_is_total_word(lead) ? lead : name;
    return mg_grid_may_be_number(self->grid, row, first) ? "" : lead;
}

static gboolean counts(const Search *self, gsize row)
{
    return !self->layout->is_left_out[row] && self->verdicts[row] < IS_LIKELY_TOTAL;
}

static gboolean has_level(const Search *self, gsize row)
{
    return self->layout->kind == MG_LAYOUT_ROW_PER_LEVEL &&
           (mg_grid_place(self->grid, row, self->x) ||
            mg_grid_place(self->grid, row, self->option));
}

static gboolean lacks_name(const Search *self, gsize row)
{
    return self->name >= 0 && !mg_grid_place(self->grid, row, self->name);
}

/* A row without any label, in a table where that stands out. */
static gboolean is_nameless(const Search *self, gsize row)
{
    return lacks_name(self, row) && !self->names_run_on && !*find_label(self, row) &&
           (self->layout->kind != MG_LAYOUT_ROW_PER_LEVEL || row == self->last);
}

static gboolean has_neighbour_alike(const Search *self, gsize row)
{
    const char *name = mg_grid_text(self->grid, row, self->name);
    return g_str_equal(name, mg_grid_text(self->grid, row - 1, self->name)) ||
           (row < self->last && g_str_equal(name, mg_grid_text(self->grid, row + 1, self->name)));
}

static gboolean is_small(const Search *self)
{
    return self->last - self->first < SMALL_TABLE;
}

/* Spares a large table from being added up for the sake of its first and last rows. */
static gboolean is_worth_testing(const Search *self, gsize row)
{
    if (self->wordings[row] || (is_nameless(self, row) && !has_level(self, row)))
        return TRUE;
    if (self->layout->kind == MG_LAYOUT_ROW_PER_LEVEL ||
        self->layout->kind == MG_LAYOUT_COLUMN_PER_ITEM || self->name < 0 ||
        lacks_name(self, row) || has_neighbour_alike(self, row))
        return FALSE;
    if (is_small(self) || (row != self->first && row != self->last))
        return is_small(self);
    MgSums own = mg_summed_read(&self->summed, row);
    MgSums some = {0};
    for (gsize other = self->first + 1; other < self->first + SMALL_TABLE; other++) {
        MgSums more = mg_summed_read(&self->summed, other);
        mg_sums_add(&some, &more, 1);
    }
    return !mg_summed_are_past(&self->summed, &own, &some);
}

static MgAgreement better(MgAgreement a, MgAgreement b)
{
    MgAgreement best = a.chance < b.chance || (a.chance == b.chance && a.n_sums > b.n_sums) ? a : b;
    best.is_all = a.is_all || b.is_all;
    return best;
}

/* Whether two labels are codes of one pattern, as "30-2210" and "20-1007" are. */
static gboolean are_codes_alike(const char *a, const char *b)
{
    gboolean has_digit = FALSE;
    for (; *a && *b; a++, b++) {
        has_digit |= g_ascii_isdigit(*a);
        if (*a != *b && !(g_ascii_isdigit(*a) && g_ascii_isdigit(*b)) &&
            !(g_ascii_isupper(*a) && g_ascii_isupper(*b)))
            return FALSE;
    }
    return has_digit && !*a && !*b;
}

/* A spare part's row: numbered like the next one, and with as many cells filled. */
static gboolean is_numbered_part(const Search *self, gsize row)
{
    gsize other = row < self->last ? row + 1 : row - 1;
    return mg_model_takes(self->layout->model, MG_KEY_LEAD_TIME) &&
           are_codes_alike(find_label(self, row), find_label(self, other)) &&
           mg_grid_count_filled(self->grid, row) >= mg_grid_count_filled(self->grid, other);
}

static Verdict judge_sums(const Search *self, gsize row, MgAgreement agreement, gboolean is_of_all)
{
    if (self->wordings[row] == MG_JUST_TOTAL && !has_level(self, row))
        return agreement.n_sums > 0 ? IS_TOTAL : IS_ITEM;
    if (self->wordings[row] || is_nameless(self, row))
        return agreement.is_all || (agreement.chance < 0.05 && !has_level(self, row)) ? IS_TOTAL
                                                                                      : IS_ITEM;
    /* Among many rows and runs of rows, some coincidence is to be expected. */
    double chance =
        agreement.chance * (is_of_all ? 1 : 50.0 * (double)(self->last - self->first + 1));
    /* A part's issues are alike from year to year, so one coincidence brings the next. */
    if (!agreement.is_all && chance < DOUBTFUL && is_numbered_part(self, row))
        return MAY_BE_TOTAL;
    return chance < CERTAIN    ? IS_TOTAL
           : chance < LIKELY   ? IS_LIKELY_TOTAL
           : chance < DOUBTFUL ? MAY_BE_TOTAL
                               : IS_ITEM;
}

/* Compares `row` with the rows from `start` on. `end` gets the last of those that agree best. */
static MgAgreement compare_below(Search *self, gsize row, gsize start, gsize *end)
{
    MgSums own = mg_summed_read(&self->summed, row);
    MgSums below = {0};
    MgAgreement best = {.chance = 1};
    for (gsize other = start; other <= self->last && self->steps_left > 0; other++) {
        self->steps_left--;
        if (!counts(self, other) || self->wordings[other] == MG_JUST_TOTAL)
            continue;
        MgSums more = mg_summed_read(&self->summed, other);
        mg_sums_add(&below, &more, 1);
        MgAgreement agreement =
            mg_summed_compare(&self->summed, &own, &below, self->wordings[row] != MG_NO_TOTAL);
        if (below.n_rows > 1 && agreement.chance < best.chance) {
            best = agreement;
            *end = other;
        }
        if (mg_summed_are_past(&self->summed, &own, &below))
            break;
    }
    return best;
}

/* A country, then its regions, then its states: the regions are subtotals. */
static void find_block_of_subtotals(Search *self, gsize row, gsize end)
{
    gsize last = 0;
    if (compare_below(self, row, end + 1, &last).chance < CERTAIN && last - end > end - row)
        for (gsize other = row + 1; other <= end; other++)
            self->verdicts[other] = counts(self, other) ? IS_TOTAL : self->verdicts[other];
}

/* Returns the last of the rows under `row` that add up to it in every column, or 0. */
static gsize find_members(const Search *self, gsize row, gsize last, double *chance)
{
    MgSums own = mg_summed_read(&self->summed, row);
    MgSums below = {0};
    for (gsize other = row + 1; other <= last; other++) {
        if (self->layout->is_left_out[other])
            continue;
        MgSums more = mg_summed_read(&self->summed, other);
        mg_sums_add(&below, &more, 1);
        MgAgreement agreement = mg_summed_compare(&self->summed, &own, &below, FALSE);
        if (agreement.is_all) {
            *chance *= agreement.chance;
            return other;
        }
        if (mg_summed_are_past(&self->summed, &own, &below))
            break;
    }
    return 0;
}

/* A pivot table is made up of groups, each under its own sum. One such sum may be a coincidence,
 * but not sums that take up every row. */
static void find_outline(Search *self)
{
    gsize first = self->first + (self->wordings[self->first] == MG_JUST_TOTAL);
    gsize last = self->last - (self->wordings[self->last] == MG_JUST_TOTAL);
    g_autoptr(GArray) heads = g_array_new(FALSE, FALSE, sizeof(gsize));
    double chance = 1;
    if (self->layout->kind != MG_LAYOUT_INPUTS || self->name < 0)
        return;
    for (gsize row = first; row <= last;) {
        gsize end = self->wordings[row] || has_neighbour_alike(self, row)
                        ? 0
                        : find_members(self, row, last, &chance);
        if (!end)
            return;
        g_array_append_val(heads, row);
        row = mg_layout_next_row(self->layout, end + 1);
    }
    if (heads->len < 2 || chance >= (last < self->last ? DOUBTFUL : LIKELY / 10))
        return;
    for (guint i = 0; i < heads->len; i++)
        self->verdicts[g_array_index(heads, gsize, i)] = IS_TOTAL;
    if (!mg_rows_are_kept(self->layout, "totals") && !mg_layout_has(self->layout, MG_KEY_GROUP))
        self->layout->headings = g_steal_pointer(&heads);
}

/* From the foot up, so that subtotals are out of the way when their total is tested. */
static void find_totals_above_items(Search *self)
{
    for (gsize row = self->last; row-- > self->first;) {
        if (!counts(self, row) || has_level(self, row) || !is_worth_testing(self, row))
            continue;
        gsize end = row;
        MgAgreement agreement = compare_below(self, row, row + 1, &end);
        self->verdicts[row] =
            (guint8)judge_sums(self, row, agreement, row == self->first && end == self->last);
        if (row == self->first && self->verdicts[row] >= IS_LIKELY_TOTAL)
            find_block_of_subtotals(self, row, end);
    }
}

static void add_up_to(Search *self, gsize end)
{
    for (; self->next_row < end; self->next_row++) {
        gsize row = self->next_row;
        MgSums more = counts(self, row) ? mg_summed_read(&self->summed, row) : (MgSums){0};
        mg_sums_add(&self->above, &more, 1);
        if (!counts(self, row) || mg_grid_count_filled(self->grid, row) == 1 ||
            (row + 1 < end &&
             mg_grid_row(self->grid, row + 1)->number > mg_grid_row(self->grid, row)->number + 1))
            self->marks[self->n_marks++ % N_MARKS] = self->above;
    }
}

static Verdict judge_by_rows_above(Search *self, gsize row)
{
    add_up_to(self, row);
    MgSums own = mg_summed_read(&self->summed, row);
    gboolean is_worded = self->wordings[row] || is_nameless(self, row);
    MgAgreement of_all = mg_summed_compare(&self->summed, &own, &self->above, is_worded);
    MgAgreement best = of_all;
    for (gsize i = 0; i < MIN(self->n_marks, N_MARKS); i++) {
        MgSums run = self->above;
        mg_sums_add(&run, &self->marks[i], -1);
        best = better(best, mg_summed_compare(&self->summed, &own, &run, is_worded));
    }
    /* Two items may well be alike. */
    best.is_all &= self->above.n_rows > 1 || self->wordings[row];
    Verdict as_subtotal = judge_sums(self, row, best, FALSE);
    Verdict as_total =
        row == self->last && !is_worded ? judge_sums(self, row, of_all, TRUE) : IS_ITEM;
    return MAX(as_subtotal, as_total);
}

static gboolean is_foot(const Search *self, gsize row)
{
    return row == self->last &&
           (row + 1 == self->grid->rows->len || mg_label_is_note(find_label(self, row + 1)) ||
            mg_grid_row(self->grid, row + 1)->number > mg_grid_row(self->grid, row)->number + 1);
}

static gboolean is_large(const Search *self, gsize row)
{
    MgSums own = mg_summed_read(&self->summed, row);
    for (gsize i = 0; i < self->summed.count; i++)
        if (own.n_terms[i] && own.sums[i] >= 0.75 * self->above.sums[i])
            return TRUE;
    return FALSE;
}

/* For a row whose numbers are no sums: the sheet may have been filtered, or show averages. */
static Verdict judge_by_label(const Search *self, gsize row)
{
    const MgLayout *layout = self->layout;
    MgWording wording = self->wordings[row];
    if (!wording || has_level(self, row))
        return wording == MG_JUST_TOTAL ? MAY_BE_TOTAL : IS_ITEM;
    if (self->x >= 0 || self->option >= 0)
        return IS_TOTAL;
    /* "Total budget is £6m" under the table is a note. */
    if (wording == MG_WITH_TOTAL && row > self->last && mg_grid_count_filled(self->grid, row) == 1)
        return IS_ITEM;
    gboolean is_complete =
        mg_layout_is_complete(layout, row) && (self->names_run_on || !lacks_name(self, row));
    if (wording == MG_WITH_TOTAL)
        return is_complete ? (is_foot(self, row) && is_large(self, row) ? MAY_BE_TOTAL : IS_ITEM)
                           : IS_LIKELY_TOTAL;
    gsize usual = row == self->first ? MIN(row + 1, self->last) : self->first;
    if (!is_complete ||
        mg_grid_count_filled(self->grid, row) < mg_grid_count_filled(self->grid, usual))
        return IS_TOTAL;
    return row == self->first || is_foot(self, row) ? IS_LIKELY_TOTAL : MAY_BE_TOTAL;
}

static void find_totals_below_items(Search *self)
{
    for (gsize row = self->first; row < self->grid->rows->len; row++) {
        if (self->layout->is_left_out[row] || self->verdicts[row] == IS_TOTAL ||
            !is_worth_testing(self, row))
            continue;
        Verdict verdict = judge_by_rows_above(self, row);
        verdict = verdict == IS_ITEM ? judge_by_label(self, row) : verdict;
        self->verdicts[row] = (guint8)MAX(self->verdicts[row], verdict);
    }
}

/* Compares `row` with each unbroken run of rows that starts next to it, on the side `way`. */
static MgAgreement compare_beside(const Search *self, gsize row, int way)
{
    MgSums own = mg_summed_read(&self->summed, row);
    MgSums run = {0};
    MgAgreement best = {.chance = 1};
    for (gsize other = row + (gsize)way;
         other >= self->first && other <= self->last && self->verdicts[other] < IS_LIKELY_TOTAL &&
         !mg_summed_are_past(&self->summed, &own, &run);
         other += (gsize)way) {
        if (self->layout->is_left_out[other])
            continue;
        MgSums more = mg_summed_read(&self->summed, other);
        mg_sums_add(&run, &more, 1);
        MgAgreement agreement = mg_summed_compare(&self->summed, &own, &run, FALSE);
        if (agreement.chance < best.chance && agreement.n_sums > 1)
            best = agreement;
    }
    return best;
}

/* Budgets are round figures, whose sums have too few digits to convince by themselves. */
static void find_round_subtotals(Search *self)
{
    gsize n_rows = self->last - self->first + 1;
    if (self->layout->kind != MG_LAYOUT_INPUTS || n_rows > SHORT_LIST)
        return;
    gboolean has_budgets = FALSE;
    for (gsize i = 0; i < self->summed.count; i++)
        has_budgets |= mg_spending_names_spend(
            mg_layout_column(self->layout, self->summed.columns[i])->own_name);
    for (gsize row = self->first; row <= self->last; row++) {
        if (!counts(self, row) || !is_worth_testing(self, row))
            continue;
        MgAgreement above = compare_beside(self, row, -1);
        MgAgreement below = compare_beside(self, row, 1);
        MgAgreement best = above.chance <= below.chance ? above : below;
        if (best.n_sums < 2)
            continue;
        if (best.is_all && !mg_layout_is_complete(self->layout, row))
            self->verdicts[row] = IS_LIKELY_TOTAL;
        else if (has_budgets || (best.is_all && best.chance * (double)n_rows < DOUBTFUL))
            self->verdicts[row] = MAY_BE_TOTAL;
    }
}

static gboolean has_number(const Search *self, gsize row)
{
    for (gsize i = 0; i < self->summed.count; i++)
        if (mg_grid_may_be_number(self->grid, row, self->summed.columns[i]))
            return !self->layout->is_left_out[row];
    return FALSE;
}

static void read_labels(Search *self)
{
    gsize n_nameless = 0;
    for (gsize row = self->first; row < self->grid->rows->len; row++) {
        n_nameless += lacks_name(self, row) && !self->layout->is_left_out[row];
        MgWording wording = mg_label_read_wording(find_label(self, row));
        if (has_level(self, row) && wording &&
            (wording != MG_JUST_TOTAL || has_neighbour_alike(self, row)))
            wording = MG_NO_TOTAL;
        self->wordings[row] = (guint8)wording;
        if (self->x >= 0 && mg_grid_first_filled(self->grid, row) == (gsize)self->x &&
            mg_is_total_word(mg_grid_text(self->grid, row, self->x)))
            self->verdicts[row] = IS_TOTAL;
    }
    self->names_run_on = n_nameless > 1 && 9 * n_nameless > 4 * (self->last - self->first + 1);
    while (self->first < self->last && !has_number(self, self->first))
        self->first++;
    while (self->last > self->first && !has_number(self, self->last))
        self->last--;
}

static void mark_declared_totals(Search *self)
{
    for (guint i = 0; i < self->grid->tables->len && !self->layout->is_sideways; i++) {
        MgGridTable table = g_array_index(self->grid->tables, MgGridTable, i);
        if (table.range.first_row > mg_grid_row(self->grid, self->layout->header_row)->number ||
            table.range.first_column >= self->layout->columns->len ||
            !mg_layout_column(self->layout, table.range.first_column)->header)
            continue;
        guint64 end = (guint64)table.range.last_row + 1;
        for (gsize row = mg_grid_find_row(self->grid, end - MIN(table.n_totals_rows, 1));
             row < mg_grid_find_row(self->grid, end); row++)
            self->verdicts[row] = IS_TOTAL;
    }
}

/* The question goes by the row's label, which outlasts rows that are added to the file. */
static gboolean ask(Search *self, gsize row, gboolean is_likely)
{
    MgExcerpt label = mg_excerpt(find_label(self, row));
    g_autofree char *name = g_strconcat("total:", label.text, NULL);
    gboolean is_total = mg_layout_is_answered(self->layout, name, "leave-out") ||
                        (is_likely && !mg_rows_are_kept(self->layout, name));
    if (mg_layout_get_finding(self->layout, name))
        return is_total;
    MgFinding *finding = mg_layout_conclude(
        self->layout, name, MG_FINDING_QUESTION,
        self->wordings[row]
            ? _("Row %u, “%s”, is named like a total but is not the sum of other rows. %s")
            : _("Row %u, “%s”, equals the sum of other rows. %s"),
        mg_grid_row(self->grid, row)->number, label.text,
        is_total ? _("It was left out as a total.") : _("It was read as an item."));
    mg_finding_offer(finding, "leave-out", _("It Is a Total"), is_total);
    mg_finding_offer(finding, "keep", _("It Is an Item"), !is_total);
    return is_total;
}

/* Rule "below-total": what follows the only total is often there for comparison alone. */
static void ask_about_rows_below(Search *self, gsize total)
{
    MgLayout *layout = self->layout;
    gboolean leaves_out = mg_layout_is_answered(layout, "below-total", "leave-out");
    MgRowList below = {0};
    for (gsize row = total + 1; total > self->first && row <= self->last; row++) {
        if (layout->is_left_out[row] || !mg_layout_is_complete(layout, row) ||
            mg_label_is_summary(find_label(self, row)))
            continue;
        layout->is_left_out[row] = (guint8)leaves_out;
        mg_row_list_add(&below, self->grid, row);
    }
    if (below.count == 0)
        return;
    g_autofree char *rows = mg_row_list_describe(&below);
    MgFinding *finding =
        mg_layout_conclude(layout, "below-total", MG_FINDING_QUESTION,
                           ngettext("Row %s: under the total, and %s.",
                                    "Rows %s: under the total, and %s.", below.count),
                           rows, leaves_out ? _("left out") : _("kept among the items"));
    mg_finding_offer(finding, "leave-out", _("Leave Out"), leaves_out);
    mg_finding_offer(finding, "keep", _("Keep as Items"), !leaves_out);
}

static void conclude(Search *self)
{
    MgLayout *layout = self->layout;
    gboolean keeps = mg_rows_are_kept(layout, "totals");
    MgRowList totals = {0};
    int n_questions = 0;
    for (gsize row = 0; row < self->grid->rows->len; row++) {
        Verdict verdict = self->verdicts[row];
        if (verdict == IS_ITEM || layout->is_left_out[row])
            continue;
        if (verdict != IS_TOTAL && n_questions++ < MOST_QUESTIONS) {
            layout->is_left_out[row] = (guint8)ask(self, row, verdict == IS_LIKELY_TOTAL);
        } else if (verdict != MAY_BE_TOTAL) {
            layout->is_left_out[row] = !keeps;
            mg_row_list_add(&totals, self->grid, row);
        }
    }
    mg_row_list_conclude(&totals, layout, "totals", MG_FINDING_NOTICE, _("totals"));
    if (totals.count == 1 && !keeps)
        ask_about_rows_below(self, mg_grid_find_row(self->grid, totals.numbers[0]));
}

void mg_totals_leave_out(MgLayout *layout)
{
    gsize n_rows = layout->grid->rows->len;
    if (layout->header_row + 1 == n_rows)
        return;
    g_autofree guint8 *wordings = g_new0(guint8, n_rows);
    g_autofree guint8 *verdicts = g_new0(guint8, n_rows);
    Search self = {
        .layout = layout,
        .grid = layout->grid,
        .name = mg_layout_find(layout,
                               layout->kind == MG_LAYOUT_COLUMN_PER_ITEM ? MG_KEY_X : MG_KEY_ITEM),
        .x = mg_layout_find(layout, MG_KEY_X),
        .option = mg_layout_find(layout, MG_KEY_OPTION),
        .first = layout->header_row + 1,
        .last = n_rows - 1,
        .wordings = wordings,
        .verdicts = verdicts,
        .steps_left = STEPS_PER_ROW * n_rows + 100 * (gsize)SMALL_TABLE,
    };
    mg_summed_init(&self.summed, layout);
    read_labels(&self);
    mark_declared_totals(&self);
    while (self.last > self.first && verdicts[self.last] == IS_TOTAL)
        self.last--;
    find_outline(&self);
    find_totals_above_items(&self);
    find_totals_below_items(&self);
    find_round_subtotals(&self);
    conclude(&self);
}

#include "io/read/mg-shape.h"

#include "io/read/mg-names.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-spending-points.h"
#include "io/read/mg-words.h"
#include "models/mg-engine.h"
#include "project/mg-columns.h"
#include "project/mg-history.h"

#include <glib/gi18n-lib.h>

enum {
    ROWS_SAMPLED = 100,
    COLUMNS_SEARCHED = 1000,
    FEWEST_PERIODS = 3,
    FIRST_YEAR = 1900,
    LAST_YEAR = 2200,
};

static gboolean wants_table(const MgLayout *layout)
{
    return mg_layout_get_wanted_model(layout) == mg_model_with(MG_TRAIT_TYPED);
}

/* Response curves side by side: amounts of money that rise down the first column. */
static gboolean holds_spending_levels(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    double last = -1;
    int count = 0;
    if (column->role || !mg_name_has(column->name, MG_SPENDING_WORDS))
        return FALSE;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row)); count++) {
        double amount = mg_layout_read_roughly(layout, row, index);
        if (amount <= last)
            return FALSE;
        last = isnan(amount) ? last : amount;
    }
    for (gsize i = index + 1; i < layout->columns->len; i++)
        if (mg_layout_column(layout, i)->header &&
            mg_hint_rate(mg_layout_column(layout, i)->name, MG_KEY_BENEFIT) == MG_HINT_USUAL)
            return FALSE;
    return count > 2 && last > 0 && index + 2 < layout->columns->len;
}

static gboolean is_column_per_item(const MgLayout *layout, gsize first)
{
    const MgGrid *grid = layout->grid;
    const MgColumn *corner = mg_layout_column(layout, first);
    if (!mg_column_is(corner, MG_KEY_X) && !corner->is_unnamed &&
        !holds_spending_levels(layout, first))
        return FALSE;
    /* The row of costs stands at the top or at the foot. */
    for (gsize row = layout->header_row + 1; row < grid->rows->len; row++)
        if ((row < layout->header_row + ROWS_SAMPLED || row + ROWS_SAMPLED > grid->rows->len) &&
            !mg_grid_may_be_number(grid, row, first) &&
            g_strcmp0(mg_header_role(mg_grid_text(grid, row, first)), MG_KEY_UNIT_COST) == 0)
            return TRUE;
    for (gsize i = first + 1; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if ((column->role && column->claim != MG_CLAIM_NEW_NAME) || mg_layout_holds_text(layout, i))
            return FALSE;
    }
    return !corner->is_unnamed && first + 1 < layout->columns->len;
}

gboolean mg_shape_try_column_per_item(MgLayout *layout)
{
    gsize first = 0;
    while (!mg_layout_column(layout, first)->header)
        first++;
    for (gsize i = first + 1; i < layout->columns->len; i++)
        if (mg_layout_column(layout, i)->role &&
            mg_layout_column(layout, i)->claim == MG_CLAIM_MAPPED)
            return FALSE;
    if ((mg_layout_get_wanted_model(layout) && !wants_table(layout)) ||
        !is_column_per_item(layout, first))
        return FALSE;
    layout->maximize = holds_spending_levels(layout, first);
    layout->kind = MG_LAYOUT_COLUMN_PER_ITEM;
    layout->model = mg_model_with(MG_TRAIT_TYPED);
    for (gsize i = 0; i < layout->columns->len; i++) {
        mg_layout_column(layout, i)->role = i == first ? MG_KEY_X : NULL;
        mg_layout_column(layout, i)->level = NAN;
    }
    mg_layout_conclude(
        layout, "model", layout->maximize ? MG_FINDING_NOTICE : MG_FINDING_PLAIN, "%s",
        layout->maximize
            ? _("Each column is read as what one item brings in at each listed amount. No amount "
                "between them is chosen.")
            : _("Each column is an item, and each row a level."));
    return TRUE;
}

/* Bare numbers are not levels beside "f0" and "f1", nor are years, nor a history's periods. */
static void dismiss_bare_numbers(MgLayout *layout)
{
    gboolean are_years = !wants_table(layout);
    gboolean has_lettered = FALSE;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        are_years &= !(column->level < FIRST_YEAR ||
                       (column->level > LAST_YEAR && !mg_text_is_period(column->header)));
        has_lettered |= !isnan(column->level) && !column->is_bare && column->field == MG_LEVEL_F;
    }
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (column->claim != MG_CLAIM_MAPPED &&
            (are_years || (column->is_bare && (has_lettered || layout->options->read.history))))
            column->level = NAN;
    }
}

/* Neighbouring columns: 1, 2, 3 or Jan, Feb, Mar. The end is outside. */
typedef struct {
    gsize first, end;
    gboolean is_numbered;
} Series;

static gboolean continues(const MgLayout *layout, Series series)
{
    const MgColumn *column = mg_layout_column(layout, series.end);
    if (!column->header || column->role || column->claim >= MG_CLAIM_ANSWERED)
        return FALSE;
    return series.is_numbered
               ? column->is_bare && column->level == (double)(series.end - series.first + 1)
               : isnan(column->level) && mg_text_is_period(column->header);
}

static Series find_series(const MgLayout *layout)
{
    Series best = {0};
    gsize end = MIN(layout->columns->len, COLUMNS_SEARCHED);
    for (gsize i = 0; i < end; i++) {
        Series series = {i, i, mg_layout_column(layout, i)->level == 1};
        if (mg_layout_column(layout, i)->level == 0)
            return (Series){0};
        while (series.end < end && continues(layout, series))
            series.end++;
        best = series.end - series.first > best.end - best.first ? series : best;
        i = MAX(i + 1, series.end) - 1;
    }
    return best;
}

/* Levels nearly always rise or fall along a row; demand goes up and down. */
static gboolean goes_up_and_down(const MgLayout *layout, Series series)
{
    int balance = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        gboolean rises = FALSE, falls = FALSE;
        for (gsize i = series.first + 1; i < series.end; i++) {
            double change =
                mg_layout_read_roughly(layout, row, i) - mg_layout_read_roughly(layout, row, i - 1);
            rises |= change > 0;
            falls |= change < 0;
        }
        balance += rises && falls ? 2 : rises || falls ? -1 : 0;
    }
    return balance > 0;
}

static const char *choose_use(const MgLayout *layout, Series series, gboolean is_uneven)
{
    const char *answer = mg_read_options_get_answer(&layout->options->read, "periods");
    if (answer && mg_name_is(answer, series.is_numbered ? "history other levels" : "history other"))
        return answer;
    if (mg_roles_may_have(layout, MG_KEY_MEAN) || mg_roles_may_have(layout, MG_KEY_DEMAND_RATE) ||
        mg_roles_may_have(layout, MG_KEY_BENEFIT))
        return series.is_numbered && !is_uneven ? "levels" : "other";
    return mg_roles_may_have(layout, MG_KEY_LEAD_TIME) ? "history"
           : series.is_numbered                        ? "levels"
                                                       : "other";
}

static void conclude_periods(MgLayout *layout, Series series, const char *use, gboolean is_doubtful)
{
    gboolean is_history = g_str_equal(use, "history");
    gboolean are_levels = g_str_equal(use, "levels");
    MgExcerpt first = mg_excerpt(mg_layout_column(layout, series.first)->header);
    MgExcerpt last = mg_excerpt(mg_layout_column(layout, series.end - 1)->header);
    MgFinding *finding = mg_layout_conclude(
        layout, "periods",
        is_doubtful  ? MG_FINDING_QUESTION
        : is_history ? MG_FINDING_NOTICE
                     : MG_FINDING_PLAIN,
        is_history ? _("The columns “%s” to “%s” were read as the demand in each period.")
        : !are_levels ? _("The columns “%s” to “%s” play no part.")
        : is_doubtful ? _("The columns “%s” to “%s” were read as levels. Are they periods, such as "
                          "months of demand?")
                      : _("The columns “%s” to “%s” were read as levels."),
        first.text, last.text);
    mg_finding_offer(finding, "history", _("Demand by Period"), is_history);
    if (series.is_numbered)
        mg_finding_offer(finding, "levels", _("Levels"), are_levels);
    mg_finding_offer(finding, "other", _("Not Used"), !is_history && !are_levels);
    finding->hint = g_strdup_printf(
        series.is_numbered
            ? _("For demand by period add --history %s:%s; for levels, --model table.")
            : _("Confirm or change that with --history \"%s:%s\"."),
        first.text, last.text);
}

/* The options' own history is applied to the project; here its columns only become numbers. */
static void mark_given_history(MgLayout *layout)
{
    g_autoptr(MgTable) headers = mg_table_new();
    gsize count = MIN(layout->columns->len, COLUMNS_SEARCHED);
    for (gsize i = 0; i < count; i++) {
        g_autofree char *key = g_strdup_printf("%zu", i);
        const char *header = mg_layout_column(layout, i)->header;
        mg_table_add_column(headers, header ? header : "", key);
    }
    int first = 0, last = 0;
    if (mg_history_find_columns(headers, layout->options->read.history, &first, &last, NULL))
        for (int i = MAX(MIN(first, last), 1); i <= MAX(first, last); i++)
            mg_column_make_period(mg_layout_column(layout, (gsize)i - 1));
}

void mg_shape_judge_periods(MgLayout *layout)
{
    dismiss_bare_numbers(layout);
    if (layout->options->read.history) {
        mark_given_history(layout);
        return;
    }
    const MgModel *wanted = mg_layout_get_wanted_model(layout);
    Series series = find_series(layout);
    gsize count = series.end - series.first;
    if (count < FEWEST_PERIODS || (wanted && !mg_model_takes(wanted, MG_KEY_DEMAND_RATE)))
        return;
    gboolean is_uneven = series.is_numbered && goes_up_and_down(layout, series);
    /* "Usage 2029" must not pass for the demand itself. */
    for (gsize i = series.first; i < series.end; i++)
        mg_layout_column(layout, i)->is_period = TRUE;
    const char *use = choose_use(layout, series, is_uneven);
    for (gsize i = series.first; i < series.end; i++)
        mg_layout_column(layout, i)->is_period = FALSE;
    gboolean is_history = g_str_equal(use, "history");
    for (gsize i = series.first; i < series.end && !g_str_equal(use, "levels"); i++) {
        mg_layout_column(layout, i)->level = NAN;
        if (is_history)
            mg_column_make_period(mg_layout_column(layout, i));
    }
    if (is_history) {
        layout->first_period = (gssize)series.first;
        layout->last_period = (gssize)series.end - 1;
    }
    conclude_periods(layout, series, use,
                     series.is_numbered && !wanted && (is_uneven || is_history || count % 12 == 0));
}

void mg_shape_settle_levels(MgLayout *layout)
{
    gboolean has_g = mg_layout_find(layout, MG_KEY_G) >= 0;
    gboolean has_x = mg_layout_find(layout, MG_KEY_X) >= 0;
    gssize benefit = mg_layout_find(layout, MG_KEY_BENEFIT);
    layout->maximize =
        mg_layout_find(layout, MG_KEY_F) < 0 ||
        (benefit >= 0 && mg_layout_column(layout, benefit)->claim == MG_CLAIM_MAPPED);
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (layout->maximize && mg_column_is(column, MG_KEY_BENEFIT))
            column->role = MG_KEY_F;
        if (!mg_column_is(column, MG_KEY_UNIT_COST))
            continue;
        /* An option has no units to price. */
        gboolean is_whole = column->claim == MG_CLAIM_GUESSED || column->claim == MG_CLAIM_ANSWERED
                                ? !mg_name_has(column->name, "*price unit each per *preis prix")
                                : g_str_equal(column->name, "cost");
        if ((!has_g || column->claim >= MG_CLAIM_ANSWERED) && (is_whole || !has_x))
            column->role = MG_KEY_G;
    }
}

static void make_levels(MgLayout *layout, gssize options)
{
    layout->model = mg_model_with(MG_TRAIT_TYPED);
    layout->kind = MG_LAYOUT_ROW_PER_LEVEL;
    if (options >= 0)
        mg_layout_column(layout, options)->role = MG_KEY_OPTION;
    mg_shape_settle_levels(layout);
    g_ptr_array_remove(layout->findings, mg_layout_get_finding(layout, "model"));
}

static gboolean is_preferred(const MgLayout *layout, const char *value, gboolean by_default)
{
    return mg_layout_is_answered(layout, "rows", value) ||
           (by_default && !mg_layout_is_answered(layout, "rows", "items"));
}

static void judge_repeats(MgLayout *layout, gssize names, MgRepeats repeats)
{
    gboolean are_points = is_preferred(layout, "points", 3 * repeats.n_repeats >= repeats.n_rows);
    MgFinding *finding = mg_layout_conclude(
        layout, "rows",
        are_points && mg_spending_has_points(layout, names) ? MG_FINDING_PLAIN
                                                            : MG_FINDING_QUESTION,
        are_points ? _("“%s” has several rows. They were read as the points of one curve, of which "
                       "exactly one is chosen.")
                   : _("“%s” has several rows. They were read as separate items, which can all be "
                       "chosen."),
        mg_excerpt(mg_grid_text(layout->grid, repeats.example, names)).text);
    mg_finding_offer(finding, "points", _("Choose One Row of Each"), are_points);
    mg_finding_offer(finding, "items", _("Separate Items"), !are_points);
    finding->hint = g_strdup(_("For one row of each name use --model table; for separate items, "
                               "--model projects."));
    if (are_points)
        make_levels(layout, mg_names_find_companion(layout, names));
}

static void judge_strategies(MgLayout *layout, gssize names)
{
    const MgColumn *column = mg_layout_column(layout, names);
    gboolean is_likely =
        mg_name_has(column->name, "strategy strategies strategie stratégie scenario "
                                  "szenario scénario comparator arm variante");
    gboolean is_possible = mg_name_has(column->name, "treatment therapy policy design");
    for (gsize i = 0; i < layout->columns->len; i++)
        is_likely |= mg_layout_column(layout, i)->header &&
                     mg_name_has(mg_layout_column(layout, i)->name, "icer icers");
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        g_autofree char *name = mg_column_normalise(mg_grid_text(layout->grid, row, names));
        is_likely |=
            mg_name_is(name, "do_nothing status_quo usual_care standard_care standard_of_care "
                             "no_intervention no_treatment no_screening placebo business_as_usual");
    }
    gboolean is_one = is_preferred(layout, "one-choice", is_likely);
    MgFinding *finding = mg_layout_conclude(
        layout, "rows", is_likely || is_possible ? MG_FINDING_QUESTION : MG_FINDING_PLAIN,
        is_one ? _("The rows of “%s” were read as alternatives, of which exactly one is chosen.")
               : _("The rows of “%s” were read as separate items, which can all be chosen."),
        mg_excerpt(column->label).text);
    mg_finding_offer(finding, "one-choice", _("Choose One Row"), is_one);
    mg_finding_offer(finding, "items", _("Separate Items"), !is_one);
    finding->hint = g_strdup_printf(
        _("For one choice use --map \"%s=option\"; for separate items, --model projects."),
        mg_excerpt(column->label).text);
    if (is_one)
        make_levels(layout, names);
}

void mg_shape_judge_rows(MgLayout *layout)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    if (names < 0 || !mg_model_takes(layout->model, MG_KEY_BENEFIT) ||
        mg_layout_find(layout, MG_KEY_BENEFIT) < 0 || mg_layout_get_wanted_model(layout) ||
        mg_layout_is_answered(layout, "model", layout->model->name))
        return;
    MgRepeats repeats = mg_names_count_repeats(layout, names);
    if (repeats.n_repeats > 0)
        judge_repeats(layout, names, repeats);
    else
        judge_strategies(layout, names);
}

#include "io/read/mg-spending-history.h"

#include "base/mg-decimal.h"
#include "base/mg-format.h"
#include "io/read/mg-data-rows.h"
#include "io/read/mg-decimal-mark.h"
#include "io/read/mg-grid-copy.h"
#include "io/read/mg-history-rows.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-spending-advice.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_NAMED = 8,
    /* From here up, rounding moves an amount by half a percent at most. */
    LEAST_ROUNDED = 100,
};

/* A triangle that reaches √6 standard errors each way has that standard deviation. */
static const double range_reach = 2.449489742783178;
static const double highest_elasticity = 0.999;

enum {
    NAME,
    SPEND,
    RESULT,
    ELASTICITY,
    LOW,
    HIGH,
    LEAST,
    MOST,
    COUNT,
    R_SQUARED,
    N_COLUMNS
};

typedef struct {
    int a_year;
    const char *adjective; /* for headers, which are read again */
    const char *plural, *average, *choice;
} Period;

static const Period periods[] = {
    {1, "Annual", N_("years"), N_("an average year"), N_("Budget for a Year")},
    {4, "Quarterly", N_("quarters"), N_("an average quarter"), N_("Budget for a Quarter")},
    {12, "Monthly", N_("months"), N_("an average month"), N_("Budget for a Month")},
    {52, "Weekly", N_("weeks"), N_("an average week"), N_("Budget for a Week")},
    {365, "Daily", N_("days"), N_("an average day"), N_("Budget for a Day")},
    {0, "Current", N_("periods"), N_("one average period"), N_("Budget for One Period")},
};

/* One channel, in an average period. */
typedef struct {
    const MgChannelHistory *channel;
    MgElasticityFit fit;
    double spend, result;
    double active_share; /* of the periods, in which it spent */
    gboolean is_whole;
} Estimate;

typedef struct {
    MgLayout *layout;
    const MgHistoryColumns *columns;
    const MgHistory *history;
    GArray *estimates;
    gsize n_periods; /* with any result */
    const Period *period;
    gboolean is_for_year;
} Folding;

static const Estimate *estimate_at(const Folding *self, guint index)
{
    return &g_array_index(self->estimates, Estimate, index);
}

/* A period without the channel counts as no spending, and one with an unknown figure not at all. */
static Estimate estimate(const MgChannelHistory *channel, const guint8 *is_past, gsize n_periods)
{
    const MgOutcome *outcomes = &g_array_index(channel->outcomes, MgOutcome, 0);
    Estimate own = {channel, mg_elasticity_fit(outcomes, channel->outcomes->len), .is_whole = TRUE};
    double n_spends = (double)n_periods, n_results = (double)n_periods;
    for (guint i = 0; i < channel->outcomes->len; i++) {
        if (!is_past[g_array_index(channel->periods, guint, i)])
            continue;
        n_spends -= isnan(outcomes[i].spend) ? 1 : 0;
        n_results -= isnan(outcomes[i].result) && outcomes[i].spend != 0 ? 1 : 0;
        own.spend += isnan(outcomes[i].spend) ? 0 : outcomes[i].spend;
        own.result += isnan(outcomes[i].result) ? 0 : outcomes[i].result;
        own.active_share += outcomes[i].spend > 0 ? 1 : 0;
        own.is_whole &= !(outcomes[i].spend > floor(outcomes[i].spend));
    }
    own.spend /= fmax(n_spends, 1);
    own.active_share /= fmax(n_spends, 1);
    own.result /= fmax(n_results, 1);
    return own;
}

/* Returns how many channels have a curve. */
static gsize estimate_all(Folding *self)
{
    const GPtrArray *channels = self->history->channels;
    g_autofree guint8 *is_past = g_new0(guint8, self->history->n_periods);
    for (guint i = 0; i < channels->len; i++) {
        const MgChannelHistory *channel = channels->pdata[i];
        for (guint k = 0; k < channel->outcomes->len; k++) {
            guint8 *flag = &is_past[g_array_index(channel->periods, guint, k)];
            if (!*flag && g_array_index(channel->outcomes, MgOutcome, k).result > 0) {
                *flag = TRUE;
                self->n_periods++;
            }
        }
    }
    gsize n_fitted = 0;
    for (guint i = 0; i < channels->len; i++) {
        Estimate own = estimate(channels->pdata[i], is_past, self->n_periods);
        g_array_append_val(self->estimates, own);
        n_fitted += own.fit.verdict == MG_FIT_GOOD;
    }
    return n_fitted;
}

/* Returns (transfer full) why the channel has no curve, or NULL if it has one. */
static char *explain_hold(const Folding *self, const Estimate *own)
{
    const MgElasticityFit *fit = &own->fit;
    if (!(own->spend > 0))
        return g_strdup(_("left out, as nothing was spent"));
    switch (fit->verdict) {
    case MG_FIT_TOO_FEW:
        return g_strdup_printf(_("it takes %d %s with spending and a result, and has %zu"),
                               MG_FIT_FEWEST_PERIODS, _(self->period->plural), fit->count);
    case MG_FIT_OFTEN_NOTHING:
        return g_strdup(_("its spending often brought nothing"));
    case MG_FIT_EVEN_SPENDING:
        return g_strdup(_("its spending hardly varied"));
    case MG_FIT_POOR:
        return g_strdup_printf(_("its results follow its spending too loosely, with R² %s"),
                               mg_format_fixed(fit->r_squared, 2).text);
    case MG_FIT_FALLING:
        return g_strdup(_("its results fell as its spending rose"));
    case MG_FIT_NOT_DIMINISHING:
        return g_strdup_printf(_("it shows no diminishing returns, with an elasticity of %s"),
                               mg_format_fixed(fit->elasticity, 2).text);
    default:
        return NULL;
    }
}

static char *explain_gaps(const Folding *self, const Estimate *own)
{
    return own->fit.verdict == MG_FIT_GOOD && own->fit.count < self->n_periods
               ? g_strdup_printf(_("%zu of %zu"), own->fit.count, self->n_periods)
               : NULL;
}

/* Returns (transfer full) the channels that have something to explain, or "". */
static char *list_channels(const Folding *self, char *(*explain)(const Folding *, const Estimate *))
{
    GString *list = g_string_new(NULL);
    gsize count = 0;
    for (guint i = 0; i < self->estimates->len; i++) {
        g_autofree char *reason = explain(self, estimate_at(self, i));
        if (!reason)
            continue;
        g_string_append_printf(list, count ? _(", “%s”") : _("“%s”"),
                               mg_excerpt(estimate_at(self, i)->channel->name).text);
        if (count++ < MOST_NAMED)
            g_string_append_printf(list, " (%s)", reason);
    }
    return g_string_free(list, FALSE);
}

static void conclude(const Folding *self)
{
    MgLayout *layout = self->layout;
    const Period *period = self->period;
    g_autofree char *year =
        g_strdup_printf(_("a year of %d average %s"), period->a_year, _(period->plural));
    MgFinding *finding = mg_layout_conclude(
        layout, "history", MG_FINDING_QUESTION,
        _("The curves are estimates from %s %s of history, and mistake any season or trend for an "
          "effect of spending. Today’s spending and the budget are for %s. Each channel stays "
          "between the least and the most that it has spent."),
        mg_format((double)self->n_periods).text, _(period->plural),
        self->is_for_year ? year : _(period->average));
    mg_finding_offer(finding, "period", _(period->choice), !self->is_for_year);
    if (period->a_year > 1)
        mg_finding_offer(finding, "year", _(periods[0].choice), self->is_for_year);

    g_autofree char *held = list_channels(self, explain_hold);
    if (*held) {
        finding = mg_layout_conclude(
            layout, "history-held", MG_FINDING_QUESTION,
            _("Held at today’s spending, because no curve fits: %s. To let one move, enter your "
              "own elasticity in place of the 0, and widen its min and max."),
            held);
        mg_finding_offer(finding, "accept", _("Go On As It Is"), TRUE);
    }
    g_autofree char *gaps = list_channels(self, explain_gaps);
    if (*gaps)
        mg_layout_conclude(layout, "history-gaps", MG_FINDING_NOTICE,
                           _("Only %s with both spending and a result were fitted: %s. A channel "
                             "is taken to pause as often as it did."),
                           _(period->plural), gaps);
    mg_history_columns_conclude(self->columns, layout);
}

static void add_heading(MgGrid *folded, gsize at, const char *first, const char *second,
                        const char *unit)
{
    g_autofree char *header =
        g_strdup_printf(*unit ? "%s %s (%s)" : "%s %s%s", first, second, unit);
    mg_grid_add_text(folded, at, header);
}

static void add_header(MgGrid *folded, const Folding *self)
{
    const MgHistoryColumns *columns = self->columns;
    const char *adjective = (self->is_for_year ? periods : self->period)->adjective;
    mg_grid_add_text(folded, NAME, "Channel");
    add_heading(folded, SPEND, adjective, "spend", columns->spend->unit);
    add_heading(folded, RESULT, adjective, columns->result->noun, columns->result->unit);
    mg_grid_add_text(folded, ELASTICITY, "Elasticity");
    mg_grid_add_text(folded, LOW, "Elasticity low");
    mg_grid_add_text(folded, HIGH, "Elasticity high");
    add_heading(folded, LEAST, "Min", "spend", columns->spend->unit);
    add_heading(folded, MOST, "Max", "spend", columns->spend->unit);
    mg_grid_add_text(folded, COUNT, "Periods fitted");
    mg_grid_add_text(folded, R_SQUARED, "R squared");
    mg_grid_end_row(folded, mg_grid_row(self->layout->grid, self->layout->header_row)->number,
                    N_COLUMNS, NULL);
}

static double round_to(double value, int decimals)
{
    return mg_amount_shift(round(mg_amount_shift(value, decimals)), -decimals);
}

/* To four digits, but never into the whole part. */
static double round_amount(double value)
{
    return value > 0 ? round_to(value, CLAMP(3 - (int)floor(log10(value)), 0, 9)) : value;
}

static void add_number(MgGrid *folded, gsize at, double value, const char *currency)
{
    char text[MG_DECIMAL_SIZE];
    mg_decimal_write(value, text);
    if (isfinite(value))
        mg_grid_add_noted(folded, at, text, TRUE,
                          (MgGridNote){.is_money = currency != NULL, .unit = currency}, NULL);
}

/* Returns (transfer full) the currency that the cell shows, or NULL. */
static char *copy_currency(const MgLayout *layout, gsize row, const MgAmountColumn *column)
{
    if (!column)
        return NULL;
    MgGridNote note = mg_grid_get_note(layout->grid, row, column->index);
    return note.is_money
               ? g_strdup(note.unit)
               : mg_text_copy_currency_sign(mg_grid_text(layout->grid, row, column->index));
}

static void add_channel(MgGrid *folded, const Folding *self, const Estimate *own, gboolean rounds)
{
    const MgChannelHistory *channel = own->channel;
    const MgElasticityFit *fit = &own->fit;
    gboolean is_fitted = fit->verdict == MG_FIT_GOOD;
    double count = self->is_for_year ? self->period->a_year : 1;
    double spends[] = {own->spend, fmin(own->spend, own->active_share * fit->least),
                       fmax(own->spend, own->active_share * fit->most)};
    for (gsize i = 0; i < G_N_ELEMENTS(spends); i++) {
        double amount = count * (is_fitted ? spends[i] : own->spend);
        spends[i] = rounds ? fmax(round(amount), 1) : round_amount(amount);
    }
    g_autofree char *spent_in = copy_currency(self->layout, channel->row, channel->pair->spend);
    g_autofree char *earned_in = copy_currency(self->layout, channel->row, channel->pair->result);
    mg_grid_add_text(folded, NAME, channel->name);
    add_number(folded, SPEND, spends[0], spent_in);
    add_number(folded, RESULT, round_amount(count * own->result), earned_in);
    add_number(folded, ELASTICITY, is_fitted ? round_to(fit->elasticity, 3) : 0, NULL);
    double reach = range_reach * fit->standard_error;
    add_number(folded, LOW, is_fitted ? round_to(fit->elasticity - reach, 3) : 0, NULL);
    add_number(folded, HIGH,
               is_fitted ? fmin(round_to(fit->elasticity + reach, 3), highest_elasticity) : 0,
               NULL);
    add_number(folded, LEAST, spends[1], spent_in);
    add_number(folded, MOST, spends[2], spent_in);
    add_number(folded, COUNT, (double)fit->count, NULL);
    add_number(folded, R_SQUARED, round_to(fit->r_squared, 2), NULL);
    mg_grid_end_row(folded, mg_grid_row(self->layout->grid, channel->row)->number, N_COLUMNS, NULL);
}

/* The fraction of an average must not pass for a sign that the amounts are in thousands. */
static gboolean rounds_spending(const Folding *self)
{
    gboolean are_large = TRUE, are_whole = TRUE;
    double total = 0;
    for (guint i = 0; i < self->estimates->len; i++) {
        const Estimate *own = estimate_at(self, i);
        are_large &= own->spend >= LEAST_ROUNDED || !(own->spend > 0);
        are_whole &= own->is_whole;
        total += own->spend;
    }
    const char *header = mg_layout_column(self->layout, self->columns->spend->index)->header;
    return are_large ||
           (!mg_header_find_scale(header) &&
            (are_whole || total >= 10 * LEAST_ROUNDED || mg_text_has_currency(header)));
}

static MgGrid *write_grid(const Folding *self)
{
    const MgGrid *grid = self->layout->grid;
    MgGrid *folded = mg_grid_new(grid->name);
    folded->delimiter = grid->delimiter;
    for (gsize row = 0; row < self->layout->header_top; row++)
        mg_grid_copy_row(folded, grid, row);
    add_header(folded, self);
    gboolean rounds = rounds_spending(self);
    for (guint i = 0; i < self->estimates->len; i++)
        if (estimate_at(self, i)->spend > 0)
            add_channel(folded, self, estimate_at(self, i), rounds);
    return folded;
}

static MgGrid *refuse(MgLayout *layout, const char *cause, const char *advice)
{
    mg_spending_conclude_no_curve(
        layout, g_strdup_printf(_("The rows are a history, not amounts to choose from. %s %s"),
                                cause, advice ? advice : mg_spending_describe_curve_columns()));
    return NULL;
}

static MgGrid *fold(MgLayout *layout, const MgHistoryColumns *columns)
{
    g_auto(MgHistory) history;
    mg_history_read(&history, layout, columns);
    gboolean has_series = FALSE;
    for (guint i = 0; i < history.channels->len; i++) {
        const GArray *own = ((MgChannelHistory *)history.channels->pdata[i])->periods;
        for (guint k = 1; k < own->len; k++)
            has_series |= g_array_index(own, guint, k) != g_array_index(own, guint, 0);
    }
    if (!has_series || history.channels->len < 2)
        return NULL;
    if (history.repeat)
        return refuse(layout, history.repeat,
                      _("To have curves fitted, add up each channel’s rows for each period, and "
                        "give periods their year."));
    if (columns->misfit) {
        g_autofree char *cause = g_strdup_printf(
            _("“%s” and “%s” differ in their unit."),
            mg_excerpt(mg_layout_column(layout, columns->spend->index)->label).text,
            mg_excerpt(mg_layout_column(layout, columns->misfit->index)->label).text);
        return refuse(layout, cause, _("To have curves fitted, give all spending in one unit."));
    }
    if (mg_history_has_one_result(&history))
        return refuse(layout, mg_spending_describe_shared_result(), NULL);

    g_autoptr(GArray) estimates = g_array_new(FALSE, FALSE, sizeof(Estimate));
    Folding self = {layout, columns, &history, estimates, 0, periods};
    while (self.period->a_year && self.period->a_year != history.periods_a_year)
        self.period++;
    self.is_for_year = self.period->a_year > 1 && mg_layout_is_answered(layout, "history", "year");
    if (estimate_all(&self) == 0) {
        g_autofree char *held = list_channels(&self, explain_hold);
        g_autofree char *cause = g_strdup_printf(_("No curve fits any channel: %s."), held);
        return refuse(layout, cause, NULL);
    }
    conclude(&self);
    return write_grid(&self);
}

static void mark_amounts(MgLayout *layout, const MgHistoryColumns *columns, gboolean are_inputs)
{
    for (guint i = 0; i < columns->amounts->len; i++)
        mg_layout_column(layout, g_array_index(columns->amounts, MgAmountColumn, i).index)
            ->is_input = are_inputs;
}

MgGrid *mg_spending_history_fold(MgLayout *layout)
{
    const MgModel *wanted = mg_layout_get_wanted_model(layout);
    g_auto(MgHistoryColumns) columns = {0};
    if ((wanted ? !mg_model_takes(wanted, MG_KEY_ELASTICITY)
                : mg_read_options_get_answer(&layout->options->read, "model") != NULL) ||
        mg_layout_is_answered(layout, "no-curve", "accept") ||
        !mg_history_columns_find(&columns, layout))
        return NULL;
    /* The figures are needed now, ahead of the rules that settle the rows and the decimal mark. */
    char decimal = layout->decimal;
    gboolean is_in_doubt = FALSE;
    mg_data_rows_sift(layout);
    mg_history_leave_out_totals(layout, &columns);
    mark_amounts(layout, &columns, TRUE);
    MgGrid *folded = mg_decimal_mark_suggest(layout, &is_in_doubt, NULL) &&
                             (!is_in_doubt || mg_decimal_mark_decide(layout, NULL))
                         ? fold(layout, &columns)
                         : NULL;
    mark_amounts(layout, &columns, FALSE);
    g_clear_pointer(&layout->is_left_out, g_free);
    if (!folded) {
        layout->decimal = decimal;
        g_ptr_array_remove(layout->findings, mg_layout_get_finding(layout, "history-rows"));
    }
    return folded;
}

#include "io/read/mg-spending-advice.h"

#include "base/mg-format.h"
#include "io/read/mg-names.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-second-point.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>

#define PERIODS "date day week month quarter year period fy datum woche monat jahr mois semaine"

/* The header of the column that has the role or would suit it, or else `fallback`. */
static const char *name_input(const MgLayout *layout, MgMeaning meaning, const char *key,
                              const char *fallback)
{
    gssize index = mg_layout_find(layout, key);
    for (gsize i = 0; i < mg_spending_count_searched(layout) && index < 0; i++)
        if (mg_layout_column(layout, i)->header &&
            mg_spending_interpret(mg_layout_column(layout, i)->own_name) == meaning &&
            mg_spending_has_partner(layout, i))
            index = (gssize)i;
    for (gsize i = 0; i < mg_spending_count_searched(layout) && index < 0; i++)
        if (mg_layout_column(layout, i)->header &&
            mg_spending_interpret(mg_layout_column(layout, i)->own_name) == meaning)
            index = (gssize)i;
    return index < 0 ? fallback : mg_layout_column(layout, index)->own_name;
}

MgFinding *mg_spending_conclude_no_curve(MgLayout *layout, char *sentence)
{
    g_autofree char *owned = sentence;
    MgFinding *finding = mg_layout_conclude(layout, "no-curve", MG_FINDING_QUESTION, "%s", owned);
    mg_finding_offer(finding, "accept", _("Go On As It Is"),
                     mg_layout_is_answered(layout, "no-curve", "accept"));
    return finding;
}

/* Returns (transfer full) the advice for a column that only a formula can use. */
static char *advise_formula(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (mg_spending_interpret(column->name) == MG_MEANS_ELASTICITY)
        return g_strdup_printf(_("“%s” plays no part. To draw the curves from it, choose the model "
                                 "“Marketing elasticity”."),
                               mg_excerpt(column->label).text);
    g_autofree char *formula =
        mg_name_has(column->own_name, "rate speed")
            ? g_strdup_printf("%s*(1-exp(-%s*x))",
                              name_input(layout, MG_MEANS_CEILING, MG_KEY_CEILING, "max_revenue"),
                              column->own_name)
            : g_strdup_printf("%s*(x/%s)^%s",
                              name_input(layout, MG_MEANS_RESULT, MG_KEY_CURRENT_RESULT, "revenue"),
                              name_input(layout, MG_MEANS_SPEND, MG_KEY_CURRENT, "spend"),
                              column->own_name);
    return g_strdup_printf(_("“%s” plays no part in a built-in curve. To use it, choose the model "
                             "“Formula” and maximise your own, such as %s."),
                           mg_excerpt(column->label).text, formula);
}

static gboolean has_header_for(const MgLayout *layout, MgMeaning meaning)
{
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++)
        if (mg_layout_column(layout, i)->header &&
            mg_spending_interpret(mg_layout_column(layout, i)->own_name) == meaning)
            return TRUE;
    return FALSE;
}

static gboolean has_todays_result(const MgLayout *layout)
{
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++)
        if (mg_layout_column(layout, i)->header && mg_column_is_return(mg_layout_column(layout, i)))
            return TRUE;
    return has_header_for(layout, MG_MEANS_RESULT) || mg_layout_has(layout, MG_KEY_CURRENT_RESULT);
}

const char *mg_spending_describe_shared_result(void)
{
    return _("A curve is fitted only where each of several channels has a result of its own: a "
             "total cannot be split among them.");
}

const char *mg_spending_describe_curve_columns(void)
{
    return _("Give each channel one row with “Spend”, “Revenue” and one of “Elasticity”, "
             "“Marginal ROI” or “Max revenue”.");
}

const char *mg_spending_advise(const MgLayout *layout)
{
    gboolean is_spent = has_header_for(layout, MG_MEANS_SPEND);
    return (mg_spending_lists_channels(layout) ? is_spent || mg_layout_has(layout, MG_KEY_CURRENT)
                                               : is_spent && has_todays_result(layout))
               ? mg_spending_describe_curve_columns()
               : NULL;
}

/* From the strongest diminishing returns to the weakest. */
static const struct {
    const char *elasticity;
    const char *label;
} assumptions[] = {
    {"0.3", N_("3% More")}, {"0.5", N_("5% More")}, {"0.7", N_("7% More")}, {"0.9", N_("9% More")}};

/* Returns the column "Cost", if that is all that a list of channels says of its spending; or -1. */
static gssize find_cost_as_spending(const MgLayout *layout)
{
    gssize costs = mg_layout_find(layout, MG_KEY_UNIT_COST);
    if (costs < 0 || has_header_for(layout, MG_MEANS_SPEND) ||
        mg_layout_has(layout, MG_KEY_CURRENT))
        return -1;
    const MgColumn *column = mg_layout_column(layout, costs);
    return column->claim < MG_CLAIM_ANSWERED &&
                   mg_name_is(column->own_name, "cost costs total_cost")
               ? costs
               : -1;
}

static gboolean has_todays_point(const MgLayout *layout)
{
    return has_todays_result(layout) &&
           (has_header_for(layout, MG_MEANS_SPEND) || find_cost_as_spending(layout) >= 0 ||
            (mg_spending_lists_channels(layout) && mg_layout_has(layout, MG_KEY_CURRENT)));
}

gboolean mg_spending_lacks_only_curve(const MgLayout *layout)
{
    const MgFinding *question = mg_layout_get_finding(layout, "no-curve");
    return question && question->chosen < 0 && question->choices->len == G_N_ELEMENTS(assumptions);
}

void mg_spending_take_period(MgLayout *layout)
{
    if (mg_layout_has(layout, MG_KEY_CURRENT) || mg_layout_has(layout, MG_KEY_UNIT_COST) ||
        has_header_for(layout, MG_MEANS_SPEND) || !has_todays_result(layout) ||
        mg_layout_is_answered(layout, MG_KEY_CURRENT, "none"))
        return;
    gsize chosen = 0, count = 0;
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        if (!mg_roles_is_spare(layout, i) || !mg_layout_holds_values(layout, i))
            continue;
        g_autofree char *rest =
            mg_name_without(mg_layout_column(layout, i)->own_name,
                            MG_TODAY_WORDS " actuals this last year ly ty fy fy1* fy2* fy3* #");
        chosen = *rest ? chosen : i;
        count += !*rest;
    }
    /* Of several periods, none is plainly today's. */
    if (count == 1)
        mg_roles_give(layout, chosen, MG_KEY_CURRENT, FALSE);
}

void mg_spending_take_cost(MgLayout *layout)
{
    const MgModel *wanted = mg_layout_get_wanted_model(layout);
    gssize costs = find_cost_as_spending(layout);
    if (costs < 0 || !has_todays_point(layout) ||
        (wanted && !mg_model_takes(wanted, MG_KEY_CURRENT_RESULT)) ||
        mg_layout_is_answered(layout, MG_KEY_CURRENT, "none"))
        return;
    gboolean has_elasticity =
        !mg_layout_is_answered(layout, MG_KEY_ELASTICITY, "none") &&
        (mg_spending_may_have(layout, MG_MEANS_ELASTICITY, MG_KEY_ELASTICITY) ||
         mg_spending_find_spare(layout, MG_MEANS_MARGINAL_RETURN) >= 0);
    /* A fitted curve needs no spending of today, so there "Cost" may be a price. */
    if (has_elasticity || (mg_spending_may_have(layout, MG_MEANS_CEILING, MG_KEY_CEILING) &&
                           !mg_spending_may_have(layout, MG_MEANS_HALF, MG_KEY_HALF)))
        mg_roles_give(layout, (gsize)costs, MG_KEY_CURRENT, TRUE);
}

static void offer_elasticities(MgFinding *finding, const char *chosen)
{
    for (gsize i = 0; i < G_N_ELEMENTS(assumptions); i++)
        mg_finding_offer(finding, assumptions[i].elasticity, _(assumptions[i].label),
                         g_strcmp0(chosen, assumptions[i].elasticity) == 0);
}

MgFinding *mg_spending_ask_for_elasticity(MgLayout *layout)
{
    if (!has_todays_point(layout))
        return NULL;
    const MgColumn *point = mg_second_point_find(layout);
    MgFinding *question =
        point ? mg_layout_conclude(
                    layout, "no-curve", MG_FINDING_QUESTION,
                    _("No curve is drawn from “%s”. That takes one column of today’s results in "
                      "the same unit, which change by a smaller share than the spending. To go on "
                      "with a guess: what would 10%% more spending on a channel bring?"),
                    mg_excerpt(point->label).text)
              : mg_layout_conclude(layout, "no-curve", MG_FINDING_QUESTION,
                                   _("No column, such as “Elasticity”, “Marginal ROI” or “Max "
                                     "revenue”, says what more or "
                                     "less spending would bring in. To go on with a guess: what "
                                     "would 10%% more spending on "
                                     "a channel bring?"));
    offer_elasticities(question, NULL);
    return question;
}

/* Returns the column of spending that was confirmed as the cost while each channel was all or
 * nothing, or -1. On a curve the same amounts are today's levels. */
static gssize find_spending_as_cost(const MgLayout *layout)
{
    gssize costs = mg_layout_find(layout, MG_KEY_UNIT_COST);
    if (costs < 0 || mg_layout_has(layout, MG_KEY_CURRENT) ||
        mg_layout_is_answered(layout, MG_KEY_CURRENT, "none"))
        return -1;
    const MgColumn *column = mg_layout_column(layout, costs);
    return column->header && mg_spending_interpret(column->own_name) == MG_MEANS_SPEND ? costs : -1;
}

void mg_spending_assume_elasticity(MgLayout *layout)
{
    for (gsize i = 0; i < G_N_ELEMENTS(assumptions); i++) {
        const char *elasticity = assumptions[i].elasticity;
        if (!mg_layout_is_answered(layout, "no-curve", elasticity) || !has_todays_point(layout))
            continue;
        gssize costs = MAX(find_cost_as_spending(layout), find_spending_as_cost(layout));
        if (costs >= 0)
            mg_roles_give(layout, (gsize)costs, MG_KEY_CURRENT, TRUE);
        mg_layout_add_column(layout, MG_KEY_ELASTICITY, elasticity, NAN);
        offer_elasticities(
            mg_layout_conclude(layout, "no-curve", MG_FINDING_PLAIN,
                               _("10%% more spending on a channel is taken to bring about:")),
            elasticity);
        /* An answered finding is no longer told, but whoever sees the plan should know. */
        MgFinding *caveat = mg_layout_conclude(
            layout, "assumed", MG_FINDING_NOTICE,
            mg_second_point_find(layout)
                ? _("An elasticity of %s was assumed for every channel, whatever the sheet expects "
                    "at other spending. The plan and its gain rest on that guess.")
                : _("The sheet gives no curves, so an elasticity of %s was assumed "
                    "for every channel. The plan and its gain rest on that guess."),
            mg_format(g_ascii_strtod(elasticity, NULL)).text);
        caveat->is_caveat = TRUE;
    }
}

gboolean mg_spending_holds_periods(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (!column->header || mg_spending_interpret(column->own_name) != MG_MEANS_OTHER)
        return FALSE;
    g_autofree char *rest = mg_name_without(
        column->own_name, "fiscal calendar reporting start starting end ending commencing of no");
    if (mg_name_is(rest, PERIODS))
        return TRUE;
    /* An amount such as 2000 looks like a year. */
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        const char *text = mg_grid_text(layout->grid, row, index);
        if (*text && !mg_text_is_period(text))
            return FALSE;
    }
    return mg_layout_holds_text(layout, index);
}

/* Whether two rows of one name differ in the column. Without `names`, whether any two do. */
static gboolean varies_within_name(const MgLayout *layout, gssize names, gsize index)
{
    g_autoptr(GHashTable) firsts = g_hash_table_new(g_str_hash, g_str_equal);
    const char *name = "", *text = "";
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        if (names >= 0 && *mg_grid_text(layout->grid, row, names))
            name = mg_grid_text(layout->grid, row, names);
        if (*mg_grid_text(layout->grid, row, index))
            text = mg_grid_text(layout->grid, row, index);
        const char *first = g_hash_table_lookup(firsts, name);
        if (first && !g_str_equal(first, text))
            return TRUE;
        g_hash_table_insert(firsts, (gpointer)name, (gpointer)text);
    }
    return FALSE;
}

/* Returns (transfer full) why a channel's rows are no alternatives, or NULL if they may be. */
static char *describe_records(const MgLayout *layout)
{
    gssize channels = -1;
    for (gsize i = mg_spending_count_searched(layout); i-- > 0;)
        if (mg_layout_column(layout, i)->header &&
            mg_name_has(mg_layout_column(layout, i)->own_name, MG_CHANNEL_WORDS) &&
            mg_layout_holds_text(layout, i))
            channels = (gssize)i;
    gssize names = channels >= 0 ? channels : mg_layout_find(layout, MG_KEY_ITEM);
    gboolean is_spent = channels >= 0;
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++)
        is_spent |=
            mg_layout_column(layout, i)->header &&
            mg_name_has(mg_layout_column(layout, i)->own_name, "spend spends spent spending");
    for (gsize i = 0; is_spent && i < mg_spending_count_searched(layout); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (!column->header || (column->role && column->claim >= MG_CLAIM_ANSWERED))
            continue;
        if (mg_spending_holds_periods(layout, i) &&
            varies_within_name(layout, names == (gssize)i ? -1 : names, i))
            return g_strdup_printf(
                _("The rows are a history by “%s”, not amounts to choose from. %s %s"),
                mg_excerpt(column->label).text, mg_spending_describe_shared_result(),
                mg_spending_describe_curve_columns());
        if (channels >= 0 && channels != (gssize)i &&
            mg_name_has(column->own_name, MG_MARKET_WORDS) && mg_layout_holds_text(layout, i) &&
            varies_within_name(layout, channels, i) &&
            mg_names_find_companion(layout, channels) == (gssize)i)
            return g_strdup_printf(_("A channel has a row for each “%s”. These are not amounts to "
                                     "choose from, and they give no curve. Add a column "
                                     "“Elasticity”, “Marginal ROI” or “Max revenue”."),
                                   mg_excerpt(column->label).text);
    }
    return NULL;
}

static gboolean fail_without_curve(MgFinding *question, GError **error)
{
    return mg_layout_fail_on(question, _("To go on as it is, add --answer no-curve=accept."),
                             error);
}

gboolean mg_spending_check_history(MgLayout *layout, GError **error)
{
    MgFinding *question = mg_layout_get_finding(layout, "decimal");
    if (question && question->chosen < 0)
        return mg_reading_fail(error, MG_ERROR_AMBIGUOUS, question->hint, "%s", question->sentence);
    question = mg_layout_get_finding(layout, "no-curve");
    return !question || fail_without_curve(question, error);
}

gboolean mg_spending_check_records(MgLayout *layout, GError **error)
{
    if (mg_layout_get_wanted_model(layout) || mg_layout_has(layout, MG_KEY_X) ||
        mg_read_options_get_answer(&layout->options->read, "model") ||
        !has_header_for(layout, MG_MEANS_SPEND) || !has_header_for(layout, MG_MEANS_RESULT))
        return TRUE;
    char *sentence = describe_records(layout);
    MgFinding *question = sentence ? mg_spending_conclude_no_curve(layout, sentence) : NULL;
    return !question || question->chosen >= 0 || fail_without_curve(question, error);
}

gboolean mg_spending_check_curve(MgLayout *layout, GError **error)
{
    gssize idle = mg_spending_lists_channels(layout)
                      ? mg_spending_find_spare(layout, MG_MEANS_OTHER_CURVE)
                      : -1;
    gboolean is_whole =
        mg_layout_has(layout, MG_KEY_CEILING)
            ? mg_layout_has(layout, MG_KEY_HALF) || mg_layout_has(layout, MG_KEY_CURRENT_RESULT)
            : mg_roles_may_have(layout, MG_KEY_BENEFIT) || mg_layout_has(layout, MG_KEY_F);
    if (idle < 0 || is_whole || mg_layout_has(layout, MG_KEY_ELASTICITY) ||
        mg_layout_get_wanted_model(layout) ||
        !mg_spending_may_have(layout, MG_MEANS_SPEND, MG_KEY_CURRENT) ||
        mg_layout_get_finding(layout, "no-curve"))
        return TRUE;
    MgFinding *question =
        mg_spending_conclude_no_curve(layout, advise_formula(layout, (gsize)idle));
    return question->chosen >= 0 ||
           mg_layout_fail_on(question, _("Give it with --maximize --f FORMULA."), error);
}

/* An advertising platform's export or a plan by channel calls the spending "Cost". */
static gboolean reports_media(const MgLayout *layout)
{
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++)
        if (mg_layout_column(layout, i)->header &&
            mg_name_has(mg_layout_column(layout, i)->own_name,
                        "channel impressions impr clicks ctr cpa cpc cpm roas"))
            return TRUE;
    return FALSE;
}

static void ask_about_all_or_nothing(MgLayout *layout, const MgColumn *costs)
{
    gboolean can_guess = has_todays_point(layout);
    MgFinding *question = mg_spending_conclude_no_curve(
        layout,
        g_strdup_printf(can_guess
                            ? _("Each channel gets all of its “%s” or nothing. To move part of the "
                                "money, add a column “Max revenue” or “Elasticity”, or guess: what "
                                "would 10%% more spending on a channel bring?")
                            : _("Each channel gets all of its “%s” or nothing. To move part of the "
                                "money, add a column “Max revenue” with the most that each could "
                                "bring in, or a column “Elasticity”."),
                        mg_excerpt(costs->label).text));
    if (can_guess)
        offer_elasticities(question, NULL);
}

void mg_spending_ask_about_idle_curve(MgLayout *layout)
{
    gboolean is_curved = mg_model_takes(layout->model, MG_KEY_CEILING);
    if (!is_curved &&
        !(mg_model_takes(layout->model, MG_KEY_BENEFIT) && mg_spending_lists_channels(layout)))
        return;
    gssize idle = MAX(mg_spending_find_spare(layout, MG_MEANS_OTHER_CURVE),
                      mg_spending_find_spare(layout, MG_MEANS_SHAPE));
    idle = idle < 0 ? mg_spending_find_spare(layout, MG_MEANS_ELASTICITY) : idle;
    gssize shapes = mg_layout_find(layout, MG_KEY_SHAPE);
    if (shapes >= 0 && !mg_layout_has(layout, MG_KEY_HALF))
        idle = shapes;
    gssize costs = mg_layout_find(layout, MG_KEY_UNIT_COST);
    if (mg_layout_get_finding(layout, "no-curve"))
        return;
    if (idle >= 0 && !mg_layout_is_answered(layout, MG_KEY_SHAPE, "none") &&
        !mg_layout_get_finding(layout, "curve"))
        mg_spending_conclude_no_curve(layout, advise_formula(layout, (gsize)idle));
    else if (!is_curved && costs >= 0 && !mg_layout_get_wanted_model(layout) &&
             (mg_spending_names_spend(mg_layout_column(layout, costs)->own_name) ||
              reports_media(layout)))
        ask_about_all_or_nothing(layout, mg_layout_column(layout, costs));
}

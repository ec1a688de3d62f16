#include "io/read/mg-spending.h"

#include "io/read/mg-names.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-spending-locks.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SPENDING MG_SPENDING_WORDS " spends spent budgets"
#define RESULTS                                                                                    \
    "revenue revenues sales turnover conversions leads orders signups acquisitions response "      \
    "return profit contribution uplift lift effect *umsatz"
#define HIGHEST "max maximum maximal* cap ceiling upper limit höchst*"
#define SATURATED "saturation saturated potential asymptote"
#define LOWEST "min minimum minimal* floor lower mindest*"
#define TODAY "today current currently now actual existing aktuell* actuel*"
/* Worked out from an amount, or an amount that is not today's. */
#define DERIVED                                                                                    \
    "share pct percent ratio rank change delta diff* vs per rate roi roas index growth low high "  \
    "proposed new next optimal optimi* recommended suggested target marginal lost missed "         \
    "elasticity step"
#define NOT_THE_ESTIMATE                                                                           \
    "price cross low high lower upper min max p5 p10 p90 p95 se sd error target hurdle rank "      \
    "optimal optimi* proposed"
#define SCENARIOS "scenario szenario scénario level tier case plan"
#define PERIODS "date day week month quarter year period fy datum woche monat jahr mois semaine"
#define MARKETS "market region country territory geo brand product segment audience markt land pays"
#define CHANNELS "channel channels medium media campaign tactic kanal canal"

enum {
    COLUMNS_SEARCHED = 100
};

typedef enum {
    OTHER,
    SPEND,
    LEAST_SPEND,
    MOST_SPEND,
    RESULT,
    CEILING,
    HALF,
    SHAPE,
    ELASTICITY,
    MARGINAL_RETURN,
    OTHER_CURVE, /* an input of a curve that no model has */
} Meaning;

static gsize count_searched(const MgLayout *layout)
{
    return MIN(layout->columns->len, COLUMNS_SEARCHED);
}

gboolean mg_spending_names_spend(const char *name)
{
    return mg_name_has(name, SPENDING) ||
           (mg_name_has(name, "media ad advertising") && mg_name_has(name, "cost costs"));
}

gboolean mg_spending_names_result(const char *name)
{
    return mg_name_has(name, RESULTS);
}

gboolean mg_spending_names_marginal(const char *name)
{
    return mg_name_has(name, "mroi mroas miroas") ||
           (mg_name_has(name, "marginal") && mg_name_has(name, "roi roas iroas romi return"));
}

gboolean mg_spending_names_today(const char *label)
{
    g_autofree char *name = mg_name_with_brackets(label);
    g_autofree char *rest = mg_name_without(name, SCENARIOS " " SPENDING " s");
    return mg_name_is(rest, TODAY " base baseline as_is status_quo flat no_change unchanged bau") &&
           !strpbrk(label, "+%") && !strpbrk(rest, G_CSET_DIGITS);
}

static Meaning interpret(const char *name)
{
    gboolean is_spending = mg_spending_names_spend(name);
    if (mg_name_has(name, "halfsat* ec50 k50 halbsättigung*") || mg_name_is(name, "hill_k ec") ||
        (mg_name_has(name, "half halfway 50") && !mg_name_has(name, "life year first second") &&
         (is_spending || mg_name_has(name, "sat saturation max point effect response"))))
        return HALF;
    if (mg_name_has(name, "shape slope steepness hill"))
        return SHAPE;
    gboolean is_elasticity = mg_name_has(name, "elasticity elasticities *elastizität élasticité");
    if (is_elasticity || mg_spending_names_marginal(name))
        return mg_name_has(name, NOT_THE_ESTIMATE) ? OTHER
               : is_elasticity                     ? ELASTICITY
                                                   : MARGINAL_RETURN;
    if (mg_name_has(name, "exponent curvature") ||
        (mg_name_has(name, "rate speed") && mg_name_has(name, "saturation response curve")) ||
        mg_name_is(name, "rate"))
        return OTHER_CURVE;
    if (mg_name_has(name, DERIVED) ||
        (is_spending && mg_name_has(name, SATURATED " increase decrease cut reduction")))
        return OTHER;
    if (mg_name_has(name, RESULTS) && !(is_spending && !mg_name_has(name, "at from on")))
        return mg_name_has(name, HIGHEST " " SATURATED)          ? CEILING
               : mg_name_has(name, LOWEST " base baseline cost") ? OTHER
                                                                 : RESULT;
    if (!is_spending)
        return mg_name_has(name, "ceiling asymptote") ? CEILING : OTHER;
    return mg_name_has(name, LOWEST)    ? LEAST_SPEND
           : mg_name_has(name, HIGHEST) ? MOST_SPEND
                                        : SPEND;
}

static gboolean is_spare_for(const MgLayout *layout, gsize index, Meaning meaning)
{
    const MgColumn *column = mg_layout_column(layout, index);
    return mg_roles_is_spare(layout, index) && interpret(column->name) == meaning &&
           (meaning == LEAST_SPEND || meaning == MOST_SPEND || meaning == OTHER_CURVE ||
            meaning == MARGINAL_RETURN || !strchr(column->header, '%')) &&
           mg_layout_holds_values(layout, index);
}

static gssize find_spare(const MgLayout *layout, Meaning meaning)
{
    for (gsize i = 0; i < count_searched(layout); i++)
        if (is_spare_for(layout, i, meaning))
            return (gssize)i;
    return -1;
}

/* "Spend FY26" and "Revenue FY26". */
static gboolean has_partner(const MgLayout *layout, gsize index)
{
    const char *nouns =
        SPENDING " " RESULTS " media ad incremental cost actual actuals attributed total";
    const char *name = mg_layout_column(layout, index)->name;
    Meaning wanted = interpret(name) == SPEND ? RESULT : SPEND;
    g_autofree char *period = mg_name_without(name, nouns);
    for (gsize i = 0; i < count_searched(layout); i++) {
        const MgColumn *other = mg_layout_column(layout, i);
        if (!other->header || interpret(other->name) != wanted)
            continue;
        g_autofree char *own = mg_name_without(other->name, nouns);
        if (g_str_equal(own, period))
            return TRUE;
    }
    return FALSE;
}

/* Of several columns it takes the likeliest, or else the last, which is the latest; and asks. */
static void give(MgLayout *layout, Meaning meaning, const char *key)
{
    if (mg_layout_has(layout, key) || mg_layout_is_answered(layout, key, "none"))
        return;
    gsize chosen = 0;
    int best = 0, count = 0;
    for (gsize i = 0; i < count_searched(layout); i++) {
        if (!is_spare_for(layout, i, meaning))
            continue;
        int score =
            2 * has_partner(layout, i) + mg_name_has(mg_layout_column(layout, i)->name, TODAY);
        count++;
        chosen = score >= best ? i : chosen;
        best = MAX(best, score);
    }
    if (count == 0)
        return;
    mg_roles_give(layout, chosen, key, count == 1);
    MgFinding *question = count > 1 ? mg_layout_get_finding(layout, key) : NULL;
    if (!question)
        return;
    g_array_set_size(question->choices, 0);
    for (gsize i = 0; i < count_searched(layout); i++)
        if (i == chosen || is_spare_for(layout, i, meaning))
            mg_roles_offer_column(question, mg_layout_column(layout, i), i == chosen);
    mg_finding_offer(question, "none", _("No Column"), FALSE);
}

static void give_bounds(MgLayout *layout)
{
    give(layout, LEAST_SPEND, MG_KEY_MIN);
    give(layout, MOST_SPEND, MG_KEY_MAX);
}

static gboolean may_have(const MgLayout *layout, Meaning meaning, const char *key)
{
    return mg_layout_has(layout, key) || find_spare(layout, meaning) >= 0;
}

static gboolean lists_channels(const MgLayout *layout)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    return names >= 0 && mg_name_has(mg_layout_column(layout, names)->own_name, CHANNELS);
}

/* Rule "curve": a fitted curve says more than today's result does, unless the user chose that. */
static void choose_curve(MgLayout *layout)
{
    gssize halves = mg_layout_find(layout, MG_KEY_HALF);
    gssize results = mg_layout_find(layout, MG_KEY_CURRENT_RESULT);
    if (halves < 0 || results < 0)
        return;
    MgColumn *half = mg_layout_column(layout, halves);
    MgColumn *result = mg_layout_column(layout, results);
    if (half->claim == MG_CLAIM_MAPPED && result->claim == MG_CLAIM_MAPPED)
        return;
    gboolean is_chosen = result->claim >= MG_CLAIM_ANSWERED && half->claim < MG_CLAIM_ANSWERED &&
                         mg_layout_has(layout, MG_KEY_CURRENT);
    gboolean is_hill = mg_layout_is_answered(layout, "curve", "half") ||
                       (!is_chosen && !mg_layout_is_answered(layout, "curve", "today"));
    MgFinding *finding =
        mg_layout_conclude(layout, "curve", is_chosen ? MG_FINDING_QUESTION : MG_FINDING_NOTICE,
                           _("The curves are drawn from “%s”, so “%s” plays no part."),
                           mg_excerpt((is_hill ? half : result)->label).text,
                           mg_excerpt((is_hill ? result : half)->label).text);
    mg_finding_offer(finding, "half", _("From the Half-Way Spend"), is_hill);
    mg_finding_offer(finding, "today", _("From Today’s Result"), !is_hill);
    (is_hill ? result : half)->role = NULL;
    gssize shapes = is_hill ? -1 : mg_layout_find(layout, MG_KEY_SHAPE);
    if (shapes >= 0)
        mg_layout_column(layout, shapes)->role = NULL;
}

/* Fitting programs name the curve's inputs by letters, which may mean something else. */
static void ask_about_letter(MgLayout *layout, const char *letters, const char *key)
{
    for (gsize i = 0; i < count_searched(layout) && !mg_layout_has(layout, key) &&
                      !mg_layout_is_answered(layout, key, "none");
         i++)
        if (mg_roles_is_spare(layout, i) &&
            mg_name_is(mg_layout_column(layout, i)->name, letters) &&
            mg_layout_holds_values(layout, i))
            mg_roles_give(layout, i, key, FALSE);
}

/* An ROI may be net of the spending, so it is asked about. */
static void give_return(MgLayout *layout)
{
    for (gsize i = 0; i < count_searched(layout) && !mg_layout_has(layout, MG_KEY_CURRENT_RESULT) &&
                      !mg_layout_is_answered(layout, MG_KEY_CURRENT_RESULT, "none");
         i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (mg_roles_is_spare(layout, i) && mg_column_is_return(column))
            mg_roles_give(layout, i, MG_KEY_CURRENT_RESULT, mg_name_is(column->name, "roas iroas"));
    }
}

/* What is committed is a floor, if another column has today's spending. */
static void give_commitment(MgLayout *layout)
{
    gssize committed = -1;
    gboolean has_today = mg_layout_has(layout, MG_KEY_CURRENT);
    for (gsize i = 0; i < count_searched(layout); i++) {
        if (!mg_roles_is_spare(layout, i) || !mg_layout_holds_values(layout, i))
            continue;
        if (mg_name_has(mg_layout_column(layout, i)->name, "committed commitment* contracted"))
            committed = (gssize)i;
        else
            has_today |= is_spare_for(layout, i, SPEND);
    }
    if (committed >= 0 && has_today && !mg_layout_has(layout, MG_KEY_MIN) &&
        find_spare(layout, LEAST_SPEND) < 0 && !mg_layout_is_answered(layout, MG_KEY_MIN, "none"))
        mg_roles_give(layout, (gsize)committed, MG_KEY_MIN, FALSE);
}

static void prepare_curves(MgLayout *layout)
{
    gssize elasticities = mg_layout_find(layout, MG_KEY_ELASTICITY);
    if (elasticities >= 0 && mg_layout_column(layout, elasticities)->claim < MG_CLAIM_ANSWERED)
        mg_layout_column(layout, elasticities)->role = NULL;
    give_commitment(layout);
    give(layout, CEILING, MG_KEY_CEILING);
    give(layout, HALF, MG_KEY_HALF);
    ask_about_letter(layout, "k kappa", MG_KEY_HALF);
    if (mg_layout_has(layout, MG_KEY_HALF)) {
        give(layout, SHAPE, MG_KEY_SHAPE);
        ask_about_letter(layout, "s n alpha exponent power", MG_KEY_SHAPE);
    }
    give(layout, SPEND, MG_KEY_CURRENT);
    if (!mg_layout_has(layout, MG_KEY_HALF) || mg_layout_is_answered(layout, "curve", "today"))
        give(layout, RESULT, MG_KEY_CURRENT_RESULT);
    if (!mg_layout_has(layout, MG_KEY_HALF))
        give_return(layout);
    give_bounds(layout);
    ask_about_letter(layout, "floor lower_limit", MG_KEY_MIN);
    if (mg_layout_has(layout, MG_KEY_CEILING))
        ask_about_letter(layout, "cap limit upper_limit", MG_KEY_MAX);
    mg_spending_locks_find(layout);
    choose_curve(layout);
}

/* The points of a curve may each have a marginal return too. */
static gboolean has_elasticities(const MgLayout *layout)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    if (!(may_have(layout, ELASTICITY, MG_KEY_ELASTICITY) ||
          find_spare(layout, MARGINAL_RETURN) >= 0) ||
        !may_have(layout, SPEND, MG_KEY_CURRENT) ||
        mg_layout_is_answered(layout, MG_KEY_ELASTICITY, "none") ||
        (mg_layout_has(layout, MG_KEY_BENEFIT) && !lists_channels(layout)))
        return FALSE;
    if (names < 0 || mg_names_count_repeats(layout, names).n_repeats == 0)
        return TRUE;
    gssize labels = mg_names_find_companion(layout, names);
    return labels >= 0 && !mg_name_has(mg_layout_column(layout, labels)->name, SCENARIOS);
}

static void prepare_elasticities(MgLayout *layout)
{
    /* "Profit" is a project's benefit elsewhere. */
    static const char *const idle[] = {MG_KEY_BENEFIT, MG_KEY_CEILING, MG_KEY_HALF, MG_KEY_SHAPE};
    for (gsize i = 0; i < G_N_ELEMENTS(idle); i++) {
        gssize index = mg_layout_find(layout, idle[i]);
        if (index >= 0 && mg_layout_column(layout, index)->claim < MG_CLAIM_ANSWERED)
            mg_layout_column(layout, index)->role = NULL;
    }
    give_commitment(layout);
    give(layout, ELASTICITY, MG_KEY_ELASTICITY);
    give(layout, MARGINAL_RETURN, MG_KEY_ELASTICITY);
    give(layout, SPEND, MG_KEY_CURRENT);
    give(layout, RESULT, MG_KEY_CURRENT_RESULT);
    give_return(layout);
    give_bounds(layout);
    ask_about_letter(layout, "floor lower_limit", MG_KEY_MIN);
    ask_about_letter(layout, "cap limit upper_limit", MG_KEY_MAX);
    mg_spending_locks_find(layout);
}

/* Whether the levels are amounts of money in the header: "$10k", or "10000" over channels. */
static gboolean has_spending_headers(const MgLayout *layout)
{
    int count = 0;
    gboolean is_money = lists_channels(layout) || find_spare(layout, SPEND) >= 0;
    double highest = 0;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (isnan(column->level))
            continue;
        if (!mg_text_has_currency(column->header) && !(column->is_bare && is_money))
            return FALSE;
        highest = fmax(highest, column->is_bare ? column->level : INFINITY);
        count++;
    }
    return count > 1 && highest >= 100;
}

/* A row for each amount that a channel might get. */
static void prepare_points(MgLayout *layout)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    if (names < 0 || mg_layout_has(layout, MG_KEY_F) || mg_layout_has(layout, MG_KEY_X) ||
        !(lists_channels(layout) || find_spare(layout, SPEND) >= 0))
        return;
    MgRepeats repeats = mg_names_count_repeats(layout, names);
    if (3 * repeats.n_repeats < repeats.n_rows)
        return;
    gssize results = mg_layout_find(layout, MG_KEY_BENEFIT);
    if (results < 0 && mg_roles_rate_vacant(layout, MG_KEY_BENEFIT) < MG_HINT_USUAL)
        give(layout, RESULT, MG_KEY_BENEFIT);
    if (!mg_roles_may_have(layout, MG_KEY_BENEFIT))
        return;
    give_bounds(layout);
    for (gsize i = 0; i < count_searched(layout) && !mg_layout_has(layout, MG_KEY_OPTION); i++)
        if (lists_channels(layout) && mg_roles_is_spare(layout, i) &&
            !mg_layout_get_wanted_model(layout) &&
            !mg_layout_is_answered(layout, MG_KEY_OPTION, "none") &&
            mg_name_is(mg_layout_column(layout, i)->name, SCENARIOS))
            mg_roles_give(layout, i, MG_KEY_OPTION, TRUE);
    for (gsize i = 0; i < count_searched(layout) && !mg_layout_has(layout, MG_KEY_CURRENT); i++)
        if (is_spare_for(layout, i, SPEND) &&
            mg_name_has(mg_layout_column(layout, i)->name, TODAY) &&
            !mg_layout_is_answered(layout, MG_KEY_CURRENT, "none"))
            mg_roles_give(layout, i, MG_KEY_CURRENT, TRUE);
    if (!mg_layout_has(layout, MG_KEY_G) && !mg_roles_may_have(layout, MG_KEY_UNIT_COST))
        give(layout, SPEND, MG_KEY_UNIT_COST);
}

/* Projects may have a budget and a revenue potential too. */
static gboolean has_curves(const MgLayout *layout)
{
    gboolean has_ceiling = may_have(layout, CEILING, MG_KEY_CEILING);
    gboolean has_spending = may_have(layout, SPEND, MG_KEY_CURRENT);
    if (may_have(layout, HALF, MG_KEY_HALF))
        return has_ceiling || has_spending || lists_channels(layout);
    return has_ceiling &&
           (lists_channels(layout) || (has_spending && !mg_layout_has(layout, MG_KEY_BENEFIT) &&
                                       (mg_layout_has(layout, MG_KEY_CEILING) ||
                                        may_have(layout, RESULT, MG_KEY_CURRENT_RESULT))));
}

gboolean mg_spending_may_list_points(const MgLayout *layout, gsize *names)
{
    gboolean has_names = FALSE;
    for (gsize i = count_searched(layout); i-- > 0;) {
        const MgColumn *column = mg_layout_column(layout, i);
        Meaning meaning = column->header ? interpret(column->own_name) : OTHER;
        /* "Revenue at 50% spend" is no half-way spend. */
        if (meaning == CEILING || (meaning == HALF && !strchr(column->header, '%')))
            return FALSE;
        if (column->header && mg_name_has(column->own_name, CHANNELS) &&
            mg_layout_holds_text(layout, i)) {
            has_names = TRUE;
            *names = i;
        }
    }
    return has_names;
}

/* The header of the column that has the role or would suit it, or else `fallback`. */
static const char *name_input(const MgLayout *layout, Meaning meaning, const char *key,
                              const char *fallback)
{
    gssize index = mg_layout_find(layout, key);
    for (gsize i = 0; i < count_searched(layout) && index < 0; i++)
        if (mg_layout_column(layout, i)->header &&
            interpret(mg_layout_column(layout, i)->own_name) == meaning && has_partner(layout, i))
            index = (gssize)i;
    for (gsize i = 0; i < count_searched(layout) && index < 0; i++)
        if (mg_layout_column(layout, i)->header &&
            interpret(mg_layout_column(layout, i)->own_name) == meaning)
            index = (gssize)i;
    return index < 0 ? fallback : mg_layout_column(layout, index)->own_name;
}

static MgFinding *conclude_no_curve(MgLayout *layout, char *sentence)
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
    if (interpret(column->name) == ELASTICITY)
        return g_strdup_printf(_("“%s” plays no part. To draw the curves from it, choose the model "
                                 "“Marketing elasticity”."),
                               mg_excerpt(column->label).text);
    g_autofree char *formula =
        mg_name_has(column->own_name, "rate speed")
            ? g_strdup_printf("%s*(1-exp(-%s*x))",
                              name_input(layout, CEILING, MG_KEY_CEILING, "max_revenue"),
                              column->own_name)
            : g_strdup_printf("%s*(x/%s)^%s",
                              name_input(layout, RESULT, MG_KEY_CURRENT_RESULT, "revenue"),
                              name_input(layout, SPEND, MG_KEY_CURRENT, "spend"), column->own_name);
    return g_strdup_printf(_("“%s” plays no part in a built-in curve. To use it, choose the model "
                             "“Formula” and maximise your own, such as %s."),
                           mg_excerpt(column->label).text, formula);
}

static gboolean has_header_for(const MgLayout *layout, Meaning meaning)
{
    for (gsize i = 0; i < count_searched(layout); i++)
        if (mg_layout_column(layout, i)->header &&
            interpret(mg_layout_column(layout, i)->own_name) == meaning)
            return TRUE;
    return FALSE;
}

static const char *describe_curve_columns(void)
{
    return _("Give each channel one row with “Spend”, “Revenue” and one of “Elasticity”, "
             "“Marginal ROI” or “Max revenue”.");
}

const char *mg_spending_advise(const MgLayout *layout)
{
    return has_header_for(layout, SPEND) &&
                   (lists_channels(layout) || has_header_for(layout, RESULT))
               ? describe_curve_columns()
               : NULL;
}

static gboolean holds_periods(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (!column->header || interpret(column->own_name) != OTHER)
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
    for (gsize i = count_searched(layout); i-- > 0;)
        if (mg_layout_column(layout, i)->header &&
            mg_name_has(mg_layout_column(layout, i)->own_name, CHANNELS) &&
            mg_layout_holds_text(layout, i))
            channels = (gssize)i;
    gssize names = channels >= 0 ? channels : mg_layout_find(layout, MG_KEY_ITEM);
    gboolean is_spent = channels >= 0;
    for (gsize i = 0; i < count_searched(layout); i++)
        is_spent |=
            mg_layout_column(layout, i)->header &&
            mg_name_has(mg_layout_column(layout, i)->own_name, "spend spends spent spending");
    for (gsize i = 0; is_spent && i < count_searched(layout); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (!column->header || (column->role && column->claim >= MG_CLAIM_ANSWERED))
            continue;
        if (holds_periods(layout, i) &&
            varies_within_name(layout, names == (gssize)i ? -1 : names, i))
            return g_strdup_printf(_("The rows are a history by “%s”, not amounts to choose from, "
                                     "and no curve is fitted to history. %s"),
                                   mg_excerpt(column->label).text, describe_curve_columns());
        if (channels >= 0 && channels != (gssize)i && mg_name_has(column->own_name, MARKETS) &&
            mg_layout_holds_text(layout, i) && varies_within_name(layout, channels, i) &&
            mg_names_find_companion(layout, channels) == (gssize)i)
            return g_strdup_printf(_("A channel has a row for each “%s”. These are not amounts to "
                                     "choose from, and they give no curve. Add a column "
                                     "“Elasticity”, “Marginal ROI” or “Max revenue”."),
                                   mg_excerpt(column->label).text);
    }
    return NULL;
}

/* What was spent in each month or market would pass for the points of a curve. */
static gboolean check_records(MgLayout *layout, GError **error)
{
    if (mg_layout_get_wanted_model(layout) || mg_layout_has(layout, MG_KEY_X) ||
        mg_read_options_get_answer(&layout->options->read, "model") ||
        !has_header_for(layout, SPEND) || !has_header_for(layout, RESULT))
        return TRUE;
    char *sentence = describe_records(layout);
    MgFinding *question = sentence ? conclude_no_curve(layout, sentence) : NULL;
    return !question || question->chosen >= 0 ||
           mg_layout_fail_on(question, _("To go on as it is, add --answer no-curve=accept."),
                             error);
}

/* Asking for the inputs of a built-in curve would not help whoever has another. */
static gboolean check_curve(MgLayout *layout, GError **error)
{
    gssize idle = lists_channels(layout) ? find_spare(layout, OTHER_CURVE) : -1;
    gboolean is_whole =
        mg_layout_has(layout, MG_KEY_CEILING)
            ? mg_layout_has(layout, MG_KEY_HALF) || mg_layout_has(layout, MG_KEY_CURRENT_RESULT)
            : mg_roles_may_have(layout, MG_KEY_BENEFIT) || mg_layout_has(layout, MG_KEY_F);
    if (idle < 0 || is_whole || mg_layout_has(layout, MG_KEY_ELASTICITY) ||
        mg_layout_get_wanted_model(layout) || !may_have(layout, SPEND, MG_KEY_CURRENT) ||
        mg_layout_get_finding(layout, "no-curve"))
        return TRUE;
    MgFinding *question = conclude_no_curve(layout, advise_formula(layout, (gsize)idle));
    return question->chosen >= 0 ||
           mg_layout_fail_on(question, _("Give it with --maximize --f FORMULA."), error);
}

gboolean mg_spending_prepare(MgLayout *layout, GError **error)
{
    const MgModel *wanted = mg_layout_get_wanted_model(layout);
    if (mg_options_want_formula(layout->options))
        return TRUE;
    if (has_spending_headers(layout)) {
        give(layout, SPEND, MG_KEY_CURRENT);
        give_bounds(layout);
        return TRUE;
    }
    if (wanted ? mg_model_takes(wanted, MG_KEY_CEILING) : has_curves(layout))
        prepare_curves(layout);
    else if (wanted ? mg_model_takes(wanted, MG_KEY_ELASTICITY) : has_elasticities(layout))
        prepare_elasticities(layout);
    else if (check_records(layout, error))
        prepare_points(layout);
    else
        return FALSE;
    return check_curve(layout, error);
}

/* Whether column `index` goes up from each row to the next of the same name, or is level too. */
static gboolean rises_down_rows(const MgLayout *layout, gssize names, gsize index,
                                gboolean may_stay)
{
    const char *last_name = NULL;
    double last = NAN;
    gboolean rises = FALSE;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        const char *name = names < 0 ? "" : mg_grid_text(layout->grid, row, names);
        double value = mg_layout_read_roughly(layout, row, index);
        if (last_name && (!*name || g_str_equal(name, last_name))) {
            if (value < last || (value == last && !may_stay))
                return FALSE;
            rises |= value > last;
        } else {
            last_name = name;
        }
        last = value;
    }
    return rises;
}

static gboolean rises_along_rows(const MgLayout *layout)
{
    int balance = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        double first = NAN, last = NAN;
        for (gsize i = 0; i < layout->columns->len; i++) {
            double value = isnan(mg_layout_column(layout, i)->level)
                               ? NAN
                               : mg_layout_read_roughly(layout, row, i);
            first = isnan(first) ? value : first;
            last = isnan(value) ? last : value;
        }
        balance += (last > first) - (last < first);
    }
    return balance > 0;
}

gboolean mg_spending_has_points(const MgLayout *layout, gssize names)
{
    gssize costs = mg_layout_find(layout, MG_KEY_UNIT_COST);
    if (costs < 0 || !mg_spending_names_spend(mg_layout_column(layout, costs)->own_name))
        return FALSE;
    gssize labels = mg_names_find_companion(layout, names);
    if (labels >= 0)
        return mg_name_has(mg_layout_column(layout, labels)->name, SCENARIOS);
    return lists_channels(layout) && rises_down_rows(layout, names, (gsize)costs, FALSE);
}

static void conclude_direction(MgLayout *layout, const char *what, gboolean is_gain,
                               MgFindingWeight weight)
{
    layout->maximize = mg_layout_is_answered(layout, "direction", "more") ||
                       (is_gain && !mg_layout_is_answered(layout, "direction", "less"));
    MgFinding *finding = mg_layout_conclude(
        layout, "direction", weight,
        layout->maximize ? _("More is taken to be better in “%s”.")
        : weight == MG_FINDING_QUESTION
            ? _("Is less better in “%s”? It was read so, although it rises with the cost.")
            : _("Less is taken to be better in “%s”."),
        mg_excerpt(what).text);
    /* The command line has --maximize, which the reader does not see. */
    finding->is_untold = !is_gain;
    mg_finding_offer(finding, "more", _("More Is Better"), layout->maximize);
    mg_finding_offer(finding, "less", _("Less Is Better"), !layout->maximize);
}

/* Rule "direction": f is a loss, but whoever calls their sales the result wants more of them. */
static void judge_direction(MgLayout *layout)
{
    if (layout->maximize)
        return;
    gssize results = mg_layout_find(layout, MG_KEY_F);
    if (layout->kind == MG_LAYOUT_ROW_PER_ITEM && has_spending_headers(layout) &&
        rises_along_rows(layout)) {
        gsize last = layout->columns->len - 1;
        while (isnan(mg_layout_column(layout, last)->level))
            last--;
        conclude_direction(layout, mg_layout_column(layout, last)->label, TRUE, MG_FINDING_NOTICE);
    }
    if (layout->kind != MG_LAYOUT_ROW_PER_LEVEL || results < 0)
        return;
    const MgColumn *column = mg_layout_column(layout, results);
    if (g_strcmp0(column->own_role, MG_KEY_F) == 0)
        return;
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    gssize costs = MAX(mg_layout_find(layout, MG_KEY_G), mg_layout_find(layout, MG_KEY_X));
    gboolean rises = rises_down_rows(layout, names, (gsize)results, TRUE) &&
                     (costs < 0 || rises_down_rows(layout, names, (gsize)costs, TRUE));
    gboolean is_gain = (interpret(column->own_name) == RESULT ||
                        mg_hint_rate(column->own_name, MG_KEY_BENEFIT) == MG_HINT_USUAL) &&
                       !mg_name_has(column->own_name, "loss time risk unmet forgone");
    if (is_gain || rises)
        conclude_direction(layout, column->label, is_gain,
                           is_gain && rises ? MG_FINDING_NOTICE : MG_FINDING_QUESTION);
}

/* Levels are whole numbers, and differ within an item. */
static gboolean could_be_levels(const MgLayout *layout, gssize names, gsize index)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const char *name = "";
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        double amount = mg_layout_read_roughly(layout, row, index);
        if (names >= 0 && *mg_grid_text(layout->grid, row, names))
            name = mg_grid_text(layout->grid, row, names);
        if (amount < 0 || amount - floor(amount) > 0 ||
            !g_hash_table_add(seen, g_strdup_printf("%.0f %s", amount, name)))
            return FALSE;
    }
    return TRUE;
}

/* Returns how many rows are called today's, where no column says that. */
static gsize count_todays(const MgLayout *layout)
{
    gssize labels = mg_layout_find(layout, MG_KEY_OPTION);
    if (labels < 0 || !lists_channels(layout) || mg_layout_has(layout, MG_KEY_CURRENT))
        return 0;
    gsize count = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        count += mg_spending_names_today(mg_grid_text(layout->grid, row, labels));
    return count;
}

/* Row numbers will not do as levels if bounds or today's plan are money, or the rows are not in
 * the order of their amounts. */
static void count_levels_in_money(MgLayout *layout, gsize costs)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    gboolean is_needed = count_todays(layout) > 0 ||
                         (lists_channels(layout) && !rises_down_rows(layout, names, costs, FALSE));
    for (gsize i = 0; i < count_searched(layout); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        is_needed |= (mg_column_is(column, MG_KEY_MIN) || mg_column_is(column, MG_KEY_MAX) ||
                      mg_column_is(column, MG_KEY_CURRENT)) &&
                     mg_spending_names_spend(column->own_name);
    }
    if (is_needed && !mg_layout_has(layout, MG_KEY_X) && could_be_levels(layout, names, costs))
        mg_layout_column(layout, costs)->role = MG_KEY_X;
}

static gboolean settle_points(MgLayout *layout)
{
    if (layout->kind == MG_LAYOUT_ROW_PER_ITEM)
        return has_spending_headers(layout);
    for (gsize i = 0; layout->kind == MG_LAYOUT_ROW_PER_LEVEL && i < count_searched(layout); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if ((mg_column_is(column, MG_KEY_G) || mg_column_is(column, MG_KEY_X)) &&
            mg_spending_names_spend(column->own_name)) {
            count_levels_in_money(layout, i);
            return lists_channels(layout);
        }
    }
    return FALSE;
}

/* Rule "no-curve". */
static void ask_about_idle_curve(MgLayout *layout)
{
    gboolean is_curved = mg_model_takes(layout->model, MG_KEY_CEILING);
    if (!is_curved && !(mg_model_takes(layout->model, MG_KEY_BENEFIT) && lists_channels(layout)))
        return;
    gssize idle = MAX(find_spare(layout, OTHER_CURVE), find_spare(layout, SHAPE));
    idle = idle < 0 ? find_spare(layout, ELASTICITY) : idle;
    gssize shapes = mg_layout_find(layout, MG_KEY_SHAPE);
    if (shapes >= 0 && !mg_layout_has(layout, MG_KEY_HALF))
        idle = shapes;
    gssize costs = mg_layout_find(layout, MG_KEY_UNIT_COST);
    if (mg_layout_get_finding(layout, "no-curve"))
        return;
    if (idle >= 0 && !mg_layout_is_answered(layout, MG_KEY_SHAPE, "none") &&
        !mg_layout_get_finding(layout, "curve"))
        conclude_no_curve(layout, advise_formula(layout, (gsize)idle));
    else if (!is_curved && costs >= 0 && !mg_layout_get_wanted_model(layout) &&
             mg_spending_names_spend(mg_layout_column(layout, costs)->own_name))
        conclude_no_curve(
            layout,
            g_strdup_printf(_("Each channel gets all of its “%s” or nothing. To move part of the "
                              "money, add a column “Max revenue” with the most that each could "
                              "bring in, or a column “Elasticity”."),
                            mg_excerpt(mg_layout_column(layout, costs)->label).text));
}

/* Returns (transfer none) the item's one level that is called today's, or NULL. */
static const MgCell *find_todays_level(const MgTable *items, gsize item)
{
    const MgLevelTable *levels = mg_table_get_levels(items, item);
    const MgCell *found = NULL;
    for (gsize i = 0; levels && i < levels->n_rows; i++) {
        const MgCell *cells = levels->rows[i].cells;
        if (!cells[MG_LEVEL_OPTION].text || !mg_spending_names_today(cells[MG_LEVEL_OPTION].text))
            continue;
        if (found)
            return NULL;
        found = cells;
    }
    return found;
}

/* Returns (transfer full) the item's levels, each numbered by its cost as a percentage of today's;
 * or NULL if that does not tell them apart. */
static MgLevelTable *number_in_percent(const MgTable *items, gsize item)
{
    const MgLevelTable *typed = mg_table_get_levels(items, item);
    double today = find_todays_level(items, item)[MG_LEVEL_G].number;
    g_autoptr(MgLevelTable) levels = mg_level_table_splice(typed, 0, 0, 0);
    for (gsize i = 0; i < levels->n_rows; i++) {
        double percent = round(100 * levels->rows[i].cells[MG_LEVEL_G].number / today);
        if (!(percent >= 0 && percent < 1e6))
            return NULL;
        for (gsize k = 0; k < i; k++)
            if (levels->rows[k].cells[MG_LEVEL_X].number == percent)
                return NULL;
        mg_level_table_set(levels, i, MG_LEVEL_X, mg_cell_number(percent));
    }
    return g_steal_pointer(&levels);
}

/* Bounds such as 70% must not be shares of a row's number, and 312.50 cannot be a level. */
static gboolean count_levels_in_percent(const MgLayout *layout, MgTable *items)
{
    if (mg_layout_find(layout, MG_KEY_MIN) >= 0 || mg_layout_find(layout, MG_KEY_MAX) >= 0)
        return FALSE;
    g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func((GDestroyNotify)mg_unref);
    for (gsize item = 0; item < mg_table_count_rows(items); item++) {
        MgLevelTable *levels = number_in_percent(items, item);
        if (!levels)
            return FALSE;
        g_ptr_array_add(tables, levels);
    }
    for (guint item = 0; item < tables->len; item++)
        mg_table_set_levels(items, item, tables->pdata[item]);
    return TRUE;
}

void mg_spending_mark_today(MgLayout *layout, MgTable *items)
{
    if (!mg_layout_get_finding(layout, "between") || !count_todays(layout) ||
        mg_table_find_column(items, MG_KEY_CURRENT) >= 0)
        return;
    for (gsize item = 0; item < mg_table_count_rows(items); item++)
        if (!find_todays_level(items, item))
            return;
    gboolean is_used = !mg_layout_is_answered(layout, "today", "ignore");
    gboolean is_in_percent = mg_layout_find(layout, MG_KEY_X) < 0;
    if (is_used && is_in_percent && !count_levels_in_percent(layout, items))
        return;
    MgFinding *finding = mg_layout_conclude(
        layout, "today", is_used ? MG_FINDING_NOTICE : MG_FINDING_PLAIN,
        is_used && is_in_percent
            ? _("“%s” is taken as today’s plan. Levels are percentages of today’s spending.")
        : is_used ? _("“%s” is taken as today’s plan.")
                  : _("“%s” is not taken as today’s plan."),
        mg_excerpt(find_todays_level(items, 0)[MG_LEVEL_OPTION].text).text);
    mg_finding_offer(finding, "use", _("Today’s Plan"), is_used);
    mg_finding_offer(finding, "ignore", _("Just a Scenario"), !is_used);
    if (!is_used)
        return;
    int column =
        mg_table_add_column(items, _(mg_role_find(MG_KEY_CURRENT)->header), MG_KEY_CURRENT);
    for (gsize item = 0; item < mg_table_count_rows(items); item++)
        mg_table_set(items, item, column, find_todays_level(items, item)[MG_LEVEL_X]);
}

void mg_spending_settle(MgLayout *layout)
{
    judge_direction(layout);
    if (settle_points(layout))
        mg_layout_conclude(layout, "between", MG_FINDING_NOTICE,
                           _("Each channel gets one of its listed amounts, and never one between "
                             "them."));
    ask_about_idle_curve(layout);
}

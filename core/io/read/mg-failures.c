#include "io/read/mg-failures.h"

#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    COLUMNS_SEARCHED = 100
};

#define HOURS "h hr hrs hour hours fh"
#define MACHINES "aircraft ac machine machines vehicle vehicles system systems asset assets"

typedef enum {
    FACTOR_EACH,      /* units in one machine */
    FACTOR_INSTALLED, /* units in all of them */
    FACTOR_FLEET,
    FACTOR_RUNNING, /* hours in a period */
    FACTOR_MTBF,
    N_FACTORS
} Factor;

/* The one unit of the calendar among the words, or NaN. */
static double find_period(const char *words)
{
    static const struct {
        const char *words;
        double seconds;
    } periods[] = {{"year years yr yrs yearly annual annum", MG_YEAR},
                   {"month months monthly", MG_MONTH},
                   {"week weeks wk wks weekly", MG_WEEK},
                   {"day days daily", MG_DAY}};
    double found = NAN;
    for (gsize i = 0; i < G_N_ELEMENTS(periods); i++) {
        if (!mg_name_has(words, periods[i].words))
            continue;
        if (!isnan(found))
            return NAN;
        found = periods[i].seconds;
    }
    return found;
}

static Factor classify(const char *words)
{
    if (mg_name_has(words, "mtbf mtbur mtbr mttf") || strstr(words, "time_between_"))
        return FACTOR_MTBF;
    if (mg_name_has(words, HOURS))
        return isnan(find_period(words)) ||
                       mg_name_has(words, "repair labour labor down* maintenance lead cost")
                   ? N_FACTORS
                   : FACTOR_RUNNING;
    if (mg_name_has(words, "qpa qpe") ||
        (mg_name_has(words, "qty quantity units installed fitted") && mg_name_has(words, MACHINES)))
        return FACTOR_EACH;
    if (mg_name_has(words, "installed population fitted"))
        return mg_name_has(words, "date year cost") ? N_FACTORS : FACTOR_INSTALLED;
    g_autofree char *rest = mg_name_without(words, "no number of size count in service");
    return mg_name_is(rest, "fleet " MACHINES) ? FACTOR_FLEET : N_FACTORS;
}

/* Fills in each factor's column or NULL. Returns FALSE if two could be the same factor. */
static gboolean find_factors(MgLayout *layout, MgColumn *factors[N_FACTORS])
{
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        if (!mg_roles_is_spare(layout, i))
            continue;
        g_autofree char *words = mg_name_with_brackets(mg_layout_column(layout, i)->header);
        Factor factor = classify(words);
        if (factor == N_FACTORS || !mg_layout_holds_values(layout, i))
            continue;
        if (factors[factor])
            return FALSE;
        factors[factor] = mg_layout_column(layout, i);
    }
    return factors[FACTOR_MTBF] != NULL;
}

/* Drops the factors that would count the machines twice. Returns FALSE if none counts them. */
static gboolean count_machines_once(MgColumn *factors[N_FACTORS])
{
    const MgColumn *running = factors[FACTOR_RUNNING];
    if (running && mg_name_has(running->name, "fleet total")) {
        factors[FACTOR_FLEET] = NULL;
        return !factors[FACTOR_INSTALLED];
    }
    if (factors[FACTOR_INSTALLED]) {
        factors[FACTOR_EACH] = factors[FACTOR_FLEET] = NULL;
        return TRUE;
    }
    return factors[FACTOR_FLEET] || !factors[FACTOR_EACH];
}

/* The time that the demand is counted over, or NaN if the headers do not tell. */
static double find_unit(MgColumn *const factors[N_FACTORS])
{
    g_autofree char *words = mg_name_with_brackets(factors[FACTOR_MTBF]->header);
    if (mg_name_has(words, "cycles fc km miles landings k 000 thousand* million*"))
        return NAN;
    if (!isnan(find_period(words)))
        return find_period(words);
    if (factors[FACTOR_RUNNING]) {
        g_autofree char *running = mg_name_with_brackets(factors[FACTOR_RUNNING]->header);
        return find_period(running);
    }
    return mg_name_has(words, HOURS) && !mg_name_has(words, "fh flight flying") ? MG_HOUR : NAN;
}

/* For the user to read, or else as a formula. */
static char *write_quotient(MgColumn *const factors[N_FACTORS], gboolean is_formula)
{
    GString *text = g_string_new(NULL);
    for (int i = 0; i < N_FACTORS; i++) {
        const MgColumn *column = factors[i];
        if (!column)
            continue;
        if (i == FACTOR_MTBF)
            g_string_append(text, text->len ? " / " : "1 / ");
        else if (text->len)
            g_string_append(text, is_formula ? " * " : " × ");
        if (is_formula)
            g_string_append_printf(text, "[%s]",
                                   strpbrk(column->label, "[]") ? column->name : column->label);
        else
            g_string_append_printf(text, "“%s”", mg_excerpt(column->label).text);
    }
    return g_string_free(text, FALSE);
}

static void warn_of_time_as_demand(MgLayout *layout)
{
    gssize index = mg_layout_find(layout, MG_KEY_DEMAND_RATE);
    const MgColumn *column = index < 0 ? NULL : mg_layout_column(layout, index);
    if (column && column->own_name && classify(column->own_name) == FACTOR_MTBF)
        mg_layout_conclude(layout, "mtbf", MG_FINDING_NOTICE,
                           _("“%s” looks like a time between failures, but is read as the demand. "
                             "The demand would be the running hours divided by it."),
                           mg_excerpt(column->label).text);
}

void mg_failures_derive_demand(MgLayout *layout)
{
    MgColumn *factors[N_FACTORS] = {0};
    warn_of_time_as_demand(layout);
    if (mg_options_want_formula(layout->options) || mg_roles_may_have(layout, MG_KEY_DEMAND_RATE) ||
        mg_roles_may_have(layout, MG_KEY_MEAN) ||
        !(mg_roles_may_have(layout, MG_KEY_LEAD_TIME) ||
          mg_roles_may_have(layout, MG_KEY_DEPOT_TIME)) ||
        !find_factors(layout, factors))
        return;
    double unit = find_unit(factors);
    g_autofree char *words = mg_name_with_brackets(factors[FACTOR_MTBF]->header);
    /* A time on the calendar has the idle hours in it. */
    if (!isnan(find_period(words)))
        factors[FACTOR_RUNNING] = NULL;
    if (isnan(unit) || !count_machines_once(factors))
        return;

    gboolean is_used = !mg_layout_is_answered(layout, "mtbf", "ignore");
    g_autofree char *shown = write_quotient(factors, FALSE);
    MgFinding *finding = mg_layout_conclude(
        layout, "mtbf", MG_FINDING_QUESTION,
        !is_used          ? _("The demand is not worked out as %s.")
        : unit == MG_HOUR ? _("Do the units run round the clock? The demand was worked out as %s.")
                          : _("Is the demand %s? It was worked out so."),
        shown);
    mg_finding_offer_use(finding, is_used);
    if (!is_used)
        return;
    for (int i = 0; i < N_FACTORS; i++)
        if (factors[i])
            factors[i]->is_input = TRUE;
    g_autofree char *formula = write_quotient(factors, TRUE);
    mg_layout_add_column(layout, MG_KEY_DEMAND_RATE, formula, unit);
}

void mg_failures_advise(MgLayout *layout, MgFinding *question)
{
    MgColumn *factors[N_FACTORS] = {0};
    if (!g_str_equal(question->name, MG_KEY_DEMAND_RATE) || mg_layout_get_finding(layout, "mtbf") ||
        !find_factors(layout, factors) || (factors[FACTOR_RUNNING] && factors[FACTOR_FLEET]))
        return;
    g_autofree char *asked = question->sentence;
    question->sentence = g_strdup_printf(
        _("%s With “%s” in hours, the columns “Fleet size” and “Hours per year” would give it."),
        asked, mg_excerpt(factors[FACTOR_MTBF]->label).text);
}

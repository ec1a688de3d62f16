#include "io/read/mg-spending.h"

#include "io/read/mg-measures.h"
#include "io/read/mg-multiples.h"
#include "io/read/mg-names.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-row-labels.h"
#include "io/read/mg-second-point.h"
#include "io/read/mg-spending-advice.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-spending-locks.h"
#include "io/read/mg-spending-remarks.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Of several columns it takes the likeliest, or else the last, which is the latest; and asks. */
static void give(MgLayout *layout, MgMeaning meaning, const char *key)
{
    if (mg_layout_has(layout, key) || mg_layout_is_answered(layout, key, "none"))
        return;
    gsize chosen = 0;
    int best = 0, count = 0;
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        if (!mg_spending_is_spare_for(layout, i, meaning))
            continue;
        int score = 2 * mg_spending_has_partner(layout, i) +
                    mg_name_has(mg_layout_column(layout, i)->name, MG_TODAY_WORDS);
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
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++)
        if (i == chosen || mg_spending_is_spare_for(layout, i, meaning))
            mg_roles_offer_column(question, mg_layout_column(layout, i), i == chosen);
    mg_finding_offer(question, "none", _("No Column"), FALSE);
}

static void give_bounds(MgLayout *layout)
{
    give(layout, MG_MEANS_LEAST_SPEND, MG_KEY_MIN);
    give(layout, MG_MEANS_MOST_SPEND, MG_KEY_MAX);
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
    for (gsize i = 0; i < mg_spending_count_searched(layout) && !mg_layout_has(layout, key) &&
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
    for (gsize i = 0;
         i < mg_spending_count_searched(layout) && !mg_layout_has(layout, MG_KEY_CURRENT_RESULT) &&
         !mg_layout_is_answered(layout, MG_KEY_CURRENT_RESULT, "none");
         i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (mg_roles_is_spare(layout, i) && mg_column_is_return(column))
            mg_roles_give(layout, i, MG_KEY_CURRENT_RESULT,
                          mg_name_is(column->name, "roas iroas") ||
                              (mg_spending_heads_return(column->header) &&
                               !mg_name_has(column->own_name, "return")));
    }
}

/* Rule "per-spend": small figures that the user chose as today's result, under a header that names
 * none, may be a ROAS by another name. */
static void ask_whether_return(MgLayout *layout)
{
    enum {
        LARGEST_RETURN = 50
    };
    gssize results = mg_layout_find(layout, MG_KEY_CURRENT_RESULT);
    gssize spending = mg_layout_find(layout, MG_KEY_CURRENT);
    if (results < 0 || spending < 0)
        return;
    MgColumn *result = mg_layout_column(layout, results);
    if (result->claim < MG_CLAIM_ANSWERED || mg_column_is_return(result) ||
        mg_spending_interpret(result->own_name) == MG_MEANS_RESULT)
        return;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        if (mg_layout_read_roughly(layout, row, (gsize)results) > LARGEST_RETURN)
            return;
    result->is_return = mg_layout_is_answered(layout, "per-spend", "yes");
    MgFinding *finding = mg_layout_conclude(
        layout, "per-spend", MG_FINDING_QUESTION,
        result->is_return ? _("“%s” is what each 1 of “%s” brings in.")
                          : _("Is “%s” a channel’s whole result, or what each 1 of “%s” brings "
                              "in? It was read as the whole."),
        mg_excerpt(result->label).text, mg_excerpt(mg_layout_column(layout, spending)->label).text);
    mg_finding_offer(finding, "yes", _("For Each 1 Spent"), result->is_return);
    mg_finding_offer(finding, "no", _("The Whole Result"),
                     mg_layout_is_answered(layout, "per-spend", "no"));
}

/* What is committed is a floor, if another column has today's spending. */
static void give_commitment(MgLayout *layout)
{
    gssize committed = -1;
    gboolean has_today = mg_layout_has(layout, MG_KEY_CURRENT);
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        if (!mg_roles_is_spare(layout, i) || !mg_layout_holds_values(layout, i))
            continue;
        if (mg_name_has(mg_layout_column(layout, i)->name, "committed commitment* contracted"))
            committed = (gssize)i;
        else
            has_today |= mg_spending_is_spare_for(layout, i, MG_MEANS_SPEND);
    }
    if (committed >= 0 && has_today && !mg_layout_has(layout, MG_KEY_MIN) &&
        mg_spending_find_spare(layout, MG_MEANS_LEAST_SPEND) < 0 &&
        !mg_layout_is_answered(layout, MG_KEY_MIN, "none"))
        mg_roles_give(layout, (gsize)committed, MG_KEY_MIN, FALSE);
}

static void prepare_curves(MgLayout *layout)
{
    gssize elasticities = mg_layout_find(layout, MG_KEY_ELASTICITY);
    if (elasticities >= 0 && mg_layout_column(layout, elasticities)->claim < MG_CLAIM_ANSWERED)
        mg_layout_column(layout, elasticities)->role = NULL;
    give_commitment(layout);
    give(layout, MG_MEANS_CEILING, MG_KEY_CEILING);
    give(layout, MG_MEANS_HALF, MG_KEY_HALF);
    ask_about_letter(layout, "k kappa", MG_KEY_HALF);
    if (mg_layout_has(layout, MG_KEY_HALF)) {
        give(layout, MG_MEANS_SHAPE, MG_KEY_SHAPE);
        ask_about_letter(layout, "s n alpha exponent power", MG_KEY_SHAPE);
    }
    give(layout, MG_MEANS_SPEND, MG_KEY_CURRENT);
    if (!mg_layout_has(layout, MG_KEY_HALF) || mg_layout_is_answered(layout, "curve", "today"))
        give(layout, MG_MEANS_RESULT, MG_KEY_CURRENT_RESULT);
    if (!mg_layout_has(layout, MG_KEY_HALF))
        give_return(layout);
    ask_whether_return(layout);
    mg_multiples_find(layout);
    give_bounds(layout);
    ask_about_letter(layout, "floor lower_limit", MG_KEY_MIN);
    if (mg_layout_has(layout, MG_KEY_CEILING))
        ask_about_letter(layout, "cap limit upper_limit", MG_KEY_MAX);
    mg_spending_locks_find(layout);
    mg_spending_remarks_find(layout);
    choose_curve(layout);
}

/* Whether a channel has several rows. A note under the table has no name, but no spending either;
 * a subtotal may have its label in the column of groups. */
static gboolean repeats_channels(const MgLayout *layout, gssize names)
{
    gsize n_notes = 0;
    gssize spending = mg_layout_find(layout, MG_KEY_CURRENT);
    spending = spending < 0 ? mg_spending_find_spare(layout, MG_MEANS_SPEND) : spending;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        const char *label =
            mg_grid_text(layout->grid, row, mg_grid_first_filled(layout->grid, row));
        n_notes += !*mg_grid_text(layout->grid, row, names) &&
                   ((spending >= 0 && !*mg_grid_text(layout->grid, row, spending)) ||
                    mg_label_read_wording(label) != MG_NO_TOTAL);
    }
    return mg_names_count_repeats(layout, names).n_repeats > n_notes;
}

/* The points of a curve may each have a marginal return too. */
static gboolean has_elasticities(const MgLayout *layout)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    if (!(mg_spending_may_have(layout, MG_MEANS_ELASTICITY, MG_KEY_ELASTICITY) ||
          mg_spending_find_spare(layout, MG_MEANS_MARGINAL_RETURN) >= 0) ||
        !mg_spending_may_have(layout, MG_MEANS_SPEND, MG_KEY_CURRENT) ||
        mg_layout_is_answered(layout, MG_KEY_ELASTICITY, "none") ||
        (mg_layout_has(layout, MG_KEY_BENEFIT) && !mg_spending_lists_channels(layout)))
        return FALSE;
    if (names < 0 || !repeats_channels(layout, names))
        return TRUE;
    gssize labels = mg_names_find_companion(layout, names);
    return labels >= 0 && !mg_name_has(mg_layout_column(layout, labels)->name, MG_SCENARIO_WORDS);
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
    give(layout, MG_MEANS_ELASTICITY, MG_KEY_ELASTICITY);
    give(layout, MG_MEANS_MARGINAL_RETURN, MG_KEY_ELASTICITY);
    give(layout, MG_MEANS_SPEND, MG_KEY_CURRENT);
    give(layout, MG_MEANS_RESULT, MG_KEY_CURRENT_RESULT);
    give_return(layout);
    ask_whether_return(layout);
    mg_multiples_find(layout);
    give_bounds(layout);
    ask_about_letter(layout, "floor lower_limit", MG_KEY_MIN);
    ask_about_letter(layout, "cap limit upper_limit", MG_KEY_MAX);
    mg_spending_locks_find(layout);
    mg_spending_remarks_find(layout);
}

/* A row for each amount that a channel might get. */
static void prepare_points(MgLayout *layout)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    if (names < 0 || mg_layout_has(layout, MG_KEY_F) || mg_layout_has(layout, MG_KEY_X) ||
        !(mg_spending_lists_channels(layout) ||
          mg_spending_find_spare(layout, MG_MEANS_SPEND) >= 0))
        return;
    MgRepeats repeats = mg_names_count_repeats(layout, names);
    if (3 * repeats.n_repeats < repeats.n_rows)
        return;
    gssize results = mg_layout_find(layout, MG_KEY_BENEFIT);
    if (results < 0 && mg_roles_rate_vacant(layout, MG_KEY_BENEFIT) < MG_HINT_USUAL)
        give(layout, MG_MEANS_RESULT, MG_KEY_BENEFIT);
    if (!mg_roles_may_have(layout, MG_KEY_BENEFIT))
        return;
    give_bounds(layout);
    if (mg_spending_lists_channels(layout))
        mg_spending_remarks_find(layout);
    for (gsize i = 0;
         i < mg_spending_count_searched(layout) && !mg_layout_has(layout, MG_KEY_OPTION); i++)
        if (mg_spending_lists_channels(layout) && mg_roles_is_spare(layout, i) &&
            !mg_layout_get_wanted_model(layout) &&
            !mg_layout_is_answered(layout, MG_KEY_OPTION, "none") &&
            mg_name_is(mg_layout_column(layout, i)->name, MG_SCENARIO_WORDS))
            mg_roles_give(layout, i, MG_KEY_OPTION, TRUE);
    for (gsize i = 0;
         i < mg_spending_count_searched(layout) && !mg_layout_has(layout, MG_KEY_CURRENT); i++)
        if (mg_spending_is_spare_for(layout, i, MG_MEANS_SPEND) &&
            mg_name_has(mg_layout_column(layout, i)->name, MG_TODAY_WORDS) &&
            !mg_layout_is_answered(layout, MG_KEY_CURRENT, "none"))
            mg_roles_give(layout, i, MG_KEY_CURRENT, TRUE);
    if (!mg_layout_has(layout, MG_KEY_G) && !mg_roles_may_have(layout, MG_KEY_UNIT_COST))
        give(layout, MG_MEANS_SPEND, MG_KEY_UNIT_COST);
}

/* Projects may have a budget and a revenue potential too. */
static gboolean has_curves(const MgLayout *layout)
{
    gboolean has_ceiling = mg_spending_may_have(layout, MG_MEANS_CEILING, MG_KEY_CEILING);
    gboolean has_spending = mg_spending_may_have(layout, MG_MEANS_SPEND, MG_KEY_CURRENT);
    if (mg_spending_may_have(layout, MG_MEANS_HALF, MG_KEY_HALF))
        return has_ceiling || has_spending || mg_spending_lists_channels(layout);
    return has_ceiling &&
           (mg_spending_lists_channels(layout) ||
            (has_spending && !mg_layout_has(layout, MG_KEY_BENEFIT) &&
             (mg_layout_has(layout, MG_KEY_CEILING) ||
              mg_spending_may_have(layout, MG_MEANS_RESULT, MG_KEY_CURRENT_RESULT))));
}

static gboolean reaches_ceiling(const MgLayout *layout, gsize ceilings)
{
    gssize results = mg_layout_find(layout, MG_KEY_CURRENT_RESULT);
    results = results < 0 ? mg_spending_find_spare(layout, MG_MEANS_RESULT) : results;
    if (results < 0 || mg_header_find_scale(mg_layout_column(layout, results)->header) !=
                           mg_header_find_scale(mg_layout_column(layout, ceilings)->header))
        return FALSE;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        if (mg_layout_read_roughly(layout, row, (gsize)results) >=
            mg_layout_read_roughly(layout, row, ceilings))
            return TRUE;
    return FALSE;
}

/* Returns the column that is called just "Ceiling", or -1. Sets `has_rival` if another says what a
 * channel can bring in at most. */
static gssize find_bare_ceiling(const MgLayout *layout, gboolean *has_rival)
{
    gssize found = -1;
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        gboolean is_ceiling = mg_column_is(column, MG_KEY_CEILING);
        if (is_ceiling && column->claim < MG_CLAIM_ANSWERED &&
            mg_name_is(column->own_name, "ceiling"))
            found = (gssize)i;
        else
            *has_rival |= is_ceiling || mg_spending_is_spare_for(layout, i, MG_MEANS_CEILING);
    }
    return found;
}

/* Beside "Floor", "Ceiling" limits the spending, if it is not needed or not fit for a curve. */
static void take_ceiling_as_bound(MgLayout *layout)
{
    gboolean has_rival = FALSE;
    gssize ceilings = find_bare_ceiling(layout, &has_rival);
    /* A share is no result. mg_multiples_find() takes it, if it is one of today's spending. */
    if (ceilings >= 0 && strchr(mg_layout_column(layout, ceilings)->header, '%') && has_rival) {
        mg_layout_column(layout, ceilings)->role = NULL;
        return;
    }
    if (ceilings < 0 || mg_spending_may_have(layout, MG_MEANS_MOST_SPEND, MG_KEY_MAX) ||
        (!has_rival && mg_spending_may_have(layout, MG_MEANS_HALF, MG_KEY_HALF)) ||
        mg_layout_is_answered(layout, MG_KEY_MAX, "none"))
        return;
    gboolean has_floor = FALSE;
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++)
        has_floor |= mg_layout_column(layout, i)->header &&
                     mg_name_is(mg_layout_column(layout, i)->own_name, "floor");
    const MgModel *wanted = mg_layout_get_wanted_model(layout);
    /* No result has a ceiling in percent of today's level, even where no column gives a curve. */
    const char *header = mg_layout_column(layout, ceilings)->header;
    g_autofree char *words = mg_name_with_brackets(header);
    gboolean is_share = strchr(header, '%') && mg_name_has(words, MG_TODAY_WORDS " last ly") &&
                        !(wanted && mg_model_takes(wanted, MG_KEY_CEILING));
    if (has_floor &&
        (has_rival || is_share ||
         (wanted ? mg_model_takes(wanted, MG_KEY_ELASTICITY)
                 : has_elasticities(layout) || reaches_ceiling(layout, (gsize)ceilings))))
        mg_roles_give(layout, (gsize)ceilings, MG_KEY_MAX, FALSE);
}

gboolean mg_spending_prepare(MgLayout *layout, GError **error)
{
    const MgModel *wanted = mg_layout_get_wanted_model(layout);
    if (mg_options_want_formula(layout->options))
        return TRUE;
    if (!mg_spending_check_history(layout, error))
        return FALSE;
    if (mg_spending_heads_levels(layout)) {
        give(layout, MG_MEANS_SPEND, MG_KEY_CURRENT);
        give_bounds(layout);
        return TRUE;
    }
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    if (mg_spending_lists_channels(layout) && !repeats_channels(layout, names)) {
        mg_spending_take_period(layout);
        take_ceiling_as_bound(layout);
        mg_spending_take_cost(layout);
    } else if (layout->is_sideways) {
        /* The corner of such a table says what its rows are, and not that it lists channels. */
        take_ceiling_as_bound(layout);
    }
    /* The sheet may have gained a column since the guess was made. */
    if (!has_elasticities(layout) &&
        (wanted ? mg_model_takes(wanted, MG_KEY_ELASTICITY) : !has_curves(layout))) {
        mg_spending_assume_elasticity(layout);
        if (names < 0 || !repeats_channels(layout, names))
            mg_second_point_take(layout);
    }
    if (wanted ? mg_model_takes(wanted, MG_KEY_CEILING) : has_curves(layout))
        prepare_curves(layout);
    else if (wanted ? mg_model_takes(wanted, MG_KEY_ELASTICITY) : has_elasticities(layout))
        prepare_elasticities(layout);
    else if (mg_spending_check_records(layout, error))
        prepare_points(layout);
    else
        return FALSE;
    return mg_spending_check_curve(layout, error);
}

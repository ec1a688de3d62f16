#include "io/read/mg-role-guess.h"

#include "io/read/mg-interval.h"
#include "io/read/mg-parts.h"
#include "io/read/mg-range-ends.h"
#include "io/read/mg-strata-roles.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    COLUMNS_SEARCHED = 300,
    MOST_OFFERED = 8,
};

static gsize count_searched(const MgLayout *layout)
{
    return MIN(layout->columns->len, COLUMNS_SEARCHED);
}

static const char *name_role(const char *key)
{
    return _(mg_role_find(key)->header);
}

static MgColumn *find_answered(const MgLayout *layout, const char *answer)
{
    g_autofree char *name = mg_column_normalise(answer);
    for (int is_loose = FALSE; is_loose <= TRUE; is_loose++)
        for (gsize i = 0; i < layout->columns->len; i++) {
            MgColumn *column = mg_layout_column(layout, i);
            if (column->header && column->claim != MG_CLAIM_MAPPED &&
                (is_loose ? g_str_equal(column->name, name) : g_str_equal(column->label, answer)))
                return column;
        }
    return NULL;
}

static void apply_answer(MgLayout *layout, const char *key, const char *answer)
{
    MgColumn *chosen = find_answered(layout, answer);
    if (!chosen && !g_str_equal(answer, "none"))
        return;
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (mg_column_is(column, key) && column->claim == MG_CLAIM_MAPPED)
            return;
        if (mg_column_is(column, key))
            column->role = NULL;
    }
    if (chosen) {
        chosen->role = key;
        chosen->claim = MG_CLAIM_ANSWERED;
        chosen->level = NAN;
        chosen->base = -1;
        chosen->end = NULL;
    }
}

/* "% of daily calls" and "Usage (%)" count nothing. */
static gboolean is_share_of(const MgColumn *column, const char *key)
{
    MgUnitKind unit = mg_role_find(key)->unit;
    return strchr(column->header, '%') &&
           (unit == MG_UNIT_RATE || unit == MG_UNIT_DURATION || unit == MG_UNIT_MONEY);
}

/* Rule "withheld:LABEL": a criticality of High or Low is no weight. */
static void withhold_from_text(MgLayout *layout, gsize index)
{
    MgColumn *column = mg_layout_column(layout, index);
    if (mg_role_is(column->role, MG_ROLE_TEXT | MG_ROLE_MAY_NAME) ||
        !mg_layout_holds_text(layout, index) || mg_layout_holds_values(layout, index))
        return;
    g_autofree char *name = g_strconcat("withheld:", column->label, NULL);
    mg_layout_conclude(layout, name, MG_FINDING_PLAIN,
                       _("“%s” holds words and not numbers, so it plays no part."),
                       mg_excerpt(column->label).text);
    column->role = NULL;
}

/* "Mean demand (per month)" is a rate, where a lead time stands beside it. */
static void tell_rate_from_mean(MgLayout *layout)
{
    gssize index = mg_layout_find(layout, MG_KEY_MEAN);
    MgColumn *column = index < 0 ? NULL : mg_layout_column(layout, index);
    if (!column || column->claim >= MG_CLAIM_ANSWERED ||
        mg_layout_has(layout, MG_KEY_DEMAND_RATE) ||
        isnan(mg_time_unit_find(column->header, MG_UNIT_RATE)) ||
        (!mg_layout_has(layout, MG_KEY_LEAD_TIME) &&
         mg_roles_rate_vacant(layout, MG_KEY_LEAD_TIME) < MG_HINT_USUAL))
        return;
    column->role = MG_KEY_DEMAND_RATE;
    column->claim = MG_CLAIM_GUESSED;
}

/* "Calls last year" is history, and must not outrank the forecast beside it. */
static gboolean is_superseded(const MgLayout *layout, const MgColumn *column)
{
    if (!mg_column_is_past(column))
        return FALSE;
    for (gsize i = 0; i < count_searched(layout); i++) {
        const MgColumn *other = mg_layout_column(layout, i);
        if (other->header && !other->end && !mg_column_is_past(other) &&
            (mg_column_is(other, column->role) ||
             (!other->role && (mg_hint_rate(other->name, column->role) == MG_HINT_USUAL ||
                               (mg_name_is(other->name, "forecast fcst") &&
                                mg_column_is(column, MG_KEY_ARRIVAL_RATE))))))
            return TRUE;
    }
    return FALSE;
}

void mg_roles_prepare(MgLayout *layout)
{
    mg_range_ends_find(layout);
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (!column->header)
            continue;
        gboolean is_named = mg_options_name_column(layout->options, column->name);
        column->is_input = is_named || column->end;
        if (column->claim != MG_CLAIM_MAPPED && mg_interval_is_minute(layout, i))
            column->role = NULL;
        if (column->claim == MG_CLAIM_NEW_NAME && column->role) {
            if (mg_options_model_names_column(layout->options, column->name) ||
                is_share_of(column, column->role) || is_superseded(layout, column))
                column->role = NULL;
            else if (i < COLUMNS_SEARCHED)
                withhold_from_text(layout, i);
        }
    }
    for (const MgRole *role = mg_role_list(); role->key; role++) {
        const char *answer = mg_read_options_get_answer(&layout->options->read, role->key);
        if (answer)
            apply_answer(layout, role->key, answer);
        if (g_strcmp0(answer, "empty") == 0 && !mg_layout_has(layout, role->key))
            mg_layout_add_column(layout, role->key, NULL, NAN);
    }
    tell_rate_from_mean(layout);
    mg_strata_roles_prepare(layout);
    mg_parts_add_shrinkage(layout);
}

gboolean mg_roles_is_spare(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    return column->header && !column->role && isnan(column->level) && column->base < 0 &&
           column->claim < MG_CLAIM_ANSWERED && !column->is_period &&
           !mg_options_model_names_column(layout->options, column->name);
}

static gboolean holds_yes_or_no(const MgLayout *layout, gsize index)
{
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        if (mg_cell_read_yes_or_no(mg_cell_text(mg_grid_text(layout->grid, row, index))) < 0)
            return FALSE;
    return mg_layout_holds_text(layout, index);
}

static MgHint rate(const MgLayout *layout, gsize index, const char *key)
{
    if (!mg_roles_is_spare(layout, index))
        return MG_HINT_NONE;
    if (is_share_of(mg_layout_column(layout, index), key))
        return MG_HINT_NONE;
    const MgColumn *column = mg_layout_column(layout, index);
    /* "Customers (N)" is a stratum's population, whatever it counts. */
    gboolean is_population = g_str_equal(key, MG_KEY_SIZE) &&
                             (strstr(column->header, "(N)") || strstr(column->header, "(Nh)") ||
                              strstr(column->header, "(N_h)"));
    MgHint hint = is_population ? MG_HINT_USUAL : mg_hint_rate(column->name, key);
    return hint && (mg_role_is(key, MG_ROLE_TEXT) || mg_layout_holds_values(layout, index) ||
                    (g_str_equal(key, MG_KEY_CURRENT) && holds_yes_or_no(layout, index)))
               ? hint
               : MG_HINT_NONE;
}

MgHint mg_roles_rate_vacant(const MgLayout *layout, const char *key)
{
    MgHint best = MG_HINT_NONE;
    for (gsize i = 0; i < count_searched(layout) && !mg_layout_is_answered(layout, key, "none");
         i++) {
        MgHint hint = rate(layout, i, key);
        best = MAX(best, hint);
    }
    return best;
}

gboolean mg_roles_may_have(const MgLayout *layout, const char *key)
{
    return mg_layout_has(layout, key) || mg_roles_rate_vacant(layout, key) == MG_HINT_USUAL;
}

void mg_roles_offer_column(MgFinding *finding, const MgColumn *column, gboolean is_chosen)
{
    if (is_chosen || finding->choices->len < MOST_OFFERED)
        mg_finding_offer(finding, column->label, mg_excerpt(column->label).text, is_chosen);
}

static void offer_columns(MgLayout *layout, MgFinding *finding, const char *key)
{
    gssize holder = mg_layout_find(layout, key);
    if (holder >= 0)
        mg_roles_offer_column(finding, mg_layout_column(layout, holder), TRUE);
    for (gsize i = 0; i < count_searched(layout); i++)
        if (rate(layout, i, key) || (mg_roles_is_spare(layout, i) &&
                                     g_strcmp0(mg_layout_column(layout, i)->own_role, key) == 0))
            mg_roles_offer_column(finding, mg_layout_column(layout, i), FALSE);
    /* Without a column, the question of that name is how long the intervals are. */
    if (!g_str_equal(key, MG_KEY_INTERVAL))
        mg_finding_offer(finding, "none", _("No Column"), holder < 0);
}

static MgFinding *conclude(MgLayout *layout, const MgColumn *column, MgFindingWeight weight)
{
    MgFinding *finding =
        weight == MG_FINDING_NOTICE
            ? mg_layout_conclude(
                  layout, column->role, weight, _("The column “%s” counts in the answer: %s."),
                  mg_excerpt(column->label).text, _(mg_role_find(column->role)->help))
            : mg_layout_conclude(layout, column->role, weight,
                                 weight == MG_FINDING_QUESTION
                                     ? _("“%s” was taken for %s. Is that right?")
                                     : _("“%s” is read as %s."),
                                 mg_excerpt(column->label).text, name_role(column->role));
    offer_columns(layout, finding, column->role);
    return finding;
}

void mg_roles_give(MgLayout *layout, gsize index, const char *key, gboolean is_sure)
{
    MgColumn *column = mg_layout_column(layout, index);
    column->role = key;
    column->claim = MG_CLAIM_GUESSED;
    if (!is_sure)
        conclude(layout, column, MG_FINDING_QUESTION)->hint =
            g_strdup_printf(_("Confirm it, or name another column, with --map THEIRS=%s."), key);
}

/* "Final forecast" stands to the right of the one that it corrects. */
static gboolean is_final_estimate(const MgColumn *column, const char *key)
{
    return g_str_equal(key, MG_KEY_ARRIVAL_RATE) && !mg_column_is_past(column) &&
           mg_name_has(column->name, "final adjusted revised latest");
}

void mg_roles_guess(MgLayout *layout, const char *key, MgHint least)
{
    MgHint best = mg_layout_has(layout, key) ? MG_HINT_NONE : mg_roles_rate_vacant(layout, key);
    /* The roster is today's plan already. */
    if (!best || best < least ||
        (g_str_equal(key, MG_KEY_CURRENT) && mg_layout_has(layout, MG_KEY_ROSTERED)))
        return;
    gsize chosen = 0;
    int count = 0;
    for (gsize i = 0; i < count_searched(layout); i++)
        if (rate(layout, i, key) == best &&
            (count++ == 0 || mg_column_is_past(mg_layout_column(layout, chosen)) ||
             is_final_estimate(mg_layout_column(layout, i), key)))
            chosen = i;
    mg_roles_give(layout, chosen, key,
                  best == MG_HINT_USUAL && (count == 1 || mg_role_is(key, MG_ROLE_TEXT)));
}

MgFinding *mg_roles_ask_for(MgLayout *layout, const char *key)
{
    MgFinding *finding = mg_layout_conclude(
        layout, key, MG_FINDING_QUESTION,
        _("The model “%s” needs a column for %s, and row %u names none."), _(layout->model->title),
        name_role(key), mg_grid_row(layout->grid, layout->header_row)->number);
    for (gsize i = 0; i < count_searched(layout); i++)
        if (mg_roles_is_spare(layout, i) &&
            (mg_role_is(key, MG_ROLE_TEXT) || mg_layout_holds_values(layout, i)))
            mg_roles_offer_column(finding, mg_layout_column(layout, i), FALSE);
    if (!mg_role_is(key, MG_ROLE_OF_LEVELS))
        mg_finding_offer(finding, "empty", _("Add an Empty Column"), FALSE);
    return finding;
}

static gboolean fail_on_tie(MgLayout *layout, const MgColumn *holder, const MgColumn *rival,
                            GError **error)
{
    MgFinding *finding = mg_layout_conclude(
        layout, rival->role, MG_FINDING_QUESTION, _("The columns “%s” and “%s” could both be %s."),
        mg_excerpt(holder->label).text, mg_excerpt(rival->label).text, name_role(rival->role));
    for (gsize i = 0; i < layout->columns->len && rival->claim != MG_CLAIM_MAPPED; i++)
        if (mg_column_is(mg_layout_column(layout, i), rival->role))
            mg_roles_offer_column(finding, mg_layout_column(layout, i), FALSE);
    g_autofree char *hint = g_strdup_printf(
        _("Choose one with --map THEIRS=%s, or set one aside with --map THEIRS=."), rival->role);
    return mg_layout_fail_on(finding, hint, error);
}

gboolean mg_roles_settle_rivals(MgLayout *layout, GError **error)
{
    g_autoptr(GHashTable) holders = g_hash_table_new(g_str_hash, g_str_equal);
    for (int claim = MG_CLAIM_MAPPED; claim >= MG_CLAIM_GUESSED; claim--) {
        for (gsize i = 0; i < layout->columns->len; i++) {
            MgColumn *column = mg_layout_column(layout, i);
            if (!column->role || (int)column->claim != claim)
                continue;
            const MgColumn *holder = g_hash_table_lookup(holders, column->role);
            if (holder && holder->claim == column->claim &&
                (claim == MG_CLAIM_MAPPED || mg_layout_computes_with(layout, i)))
                return fail_on_tie(layout, holder, column, error);
            if (holder)
                column->role = NULL;
            else
                g_hash_table_insert(holders, (gpointer)column->role, column);
        }
    }
    return TRUE;
}

/* Whether the model needs a role that version 1 did not have, and no other model fits. */
static gboolean is_new_kind_of_table(const MgLayout *layout)
{
    const MgFinding *choice = mg_layout_get_finding(layout, "model");
    for (int i = 0; i < layout->model->n_inputs; i++)
        if (layout->model->inputs[i].alternative == 0 &&
            mg_role_is(layout->model->inputs[i].key, MG_ROLE_NEW))
            return !choice || choice->choices->len < 2;
    return FALSE;
}

/* Whether a role that version 1 did not have changes the answer that it gave. */
static gboolean is_news(const MgLayout *layout, const MgColumn *column)
{
    if (is_new_kind_of_table(layout) || mg_column_is(column, MG_KEY_ROSTERED) ||
        (mg_column_is(column, MG_KEY_SHRINKAGE) &&
         mg_layout_get_finding(layout, "shrinkage-parts")))
        return FALSE;
    return mg_role_is(column->role, MG_ROLE_NEW) && column->claim < MG_CLAIM_ANSWERED &&
           (mg_role_is(column->role, MG_ROLE_ANY_MODEL) ||
            mg_model_takes(layout->model, column->role) || mg_column_is(column, MG_KEY_INTERVAL));
}

void mg_roles_conclude(MgLayout *layout)
{
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (!column->role || mg_layout_get_finding(layout, column->role))
            continue;
        if (is_news(layout, column))
            conclude(layout, column, MG_FINDING_NOTICE)->hint = g_strdup_printf(
                _("To decline that, add --map \"%s=\"."), mg_excerpt(column->label).text);
        else if (column->claim <= MG_CLAIM_NEW_NAME || column->claim == MG_CLAIM_ANSWERED)
            conclude(layout, column, MG_FINDING_PLAIN);
    }
    for (const MgRole *role = mg_role_list(); role->key; role++)
        if (mg_layout_is_answered(layout, role->key, "none") && !mg_layout_has(layout, role->key) &&
            !mg_layout_get_finding(layout, role->key))
            offer_columns(layout,
                          mg_layout_conclude(layout, role->key, MG_FINDING_PLAIN,
                                             _("No column is read as %s."), name_role(role->key)),
                          role->key);
}

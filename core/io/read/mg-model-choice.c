#include "io/read/mg-model-choice.h"

#include "io/read/mg-failures.h"
#include "io/read/mg-names.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-spending-advice.h"
#include "io/read/mg-words.h"
#include "models/mg-engine.h"

#include <glib/gi18n-lib.h>

/* What a column adds to a model's score, by how surely it has the role. */
enum {
    SURE = 4,
    USUAL = 3,
    HINTED = 1,
};

typedef struct {
    const MgModel *model;
    MgLayoutKind kind;
    int score;
    int n_sure;
    const char *missing;     /* a column that it needs, or NULL */
    const MgColumn *ignored; /* a mapped column that it has no use for, or NULL */
    guint used;              /* a bit for each of the model's inputs */
} Fit;

/* With `least` above MG_HINT_USUAL, only headers that have the role count. */
static int score_role(const MgLayout *layout, const char *key, int least)
{
    if (mg_layout_has(layout, key))
        return SURE;
    MgHint hint = least > MG_HINT_USUAL ? MG_HINT_NONE : mg_roles_rate_vacant(layout, key);
    return !hint || (int)hint < least ? 0 : hint == MG_HINT_USUAL ? USUAL : HINTED;
}

static gboolean is_mapped(const MgLayout *layout, const char *key)
{
    for (gsize i = 0; i < layout->columns->len; i++)
        if (mg_column_is(mg_layout_column(layout, i), key) &&
            mg_layout_column(layout, i)->claim >= MG_CLAIM_ANSWERED)
            return TRUE;
    return FALSE;
}

/* Returns the set of inputs that the user's choices speak for, or 0. Today's level goes with any.
 */
static int find_chosen_set(const MgLayout *layout, const MgModel *model)
{
    for (int i = 0; i < model->n_inputs; i++)
        if (model->inputs[i].alternative > 0 &&
            !mg_role_is(model->inputs[i].key, MG_ROLE_ANY_MODEL) &&
            (is_mapped(layout, model->inputs[i].key) ||
             (g_str_equal(model->inputs[i].key, MG_KEY_DEMAND_RATE) &&
              (layout->first_period >= 0 || layout->options->read.history))))
            return model->inputs[i].alternative;
    return 0;
}

static gboolean is_in_other_set(const MgInput *input, int set)
{
    return set && input->alternative > 0 && input->alternative != set;
}

static Fit bind_inputs(const MgLayout *layout, const MgModel *model, int least)
{
    g_autoptr(MgTable) keys = mg_table_new();
    int scores[MG_MAX_INPUTS] = {0};
    int set = find_chosen_set(layout, model);
    for (int i = 0; i < model->n_inputs; i++) {
        const MgInput *input = &model->inputs[i];
        if (!is_in_other_set(input, set))
            scores[i] =
                score_role(layout, input->key, input->alternative < 0 ? MG_HINT_USUAL + 1 : least);
        if (scores[i] && mg_table_find_column(keys, input->key) < 0)
            mg_table_add_column(keys, "", input->key);
    }
    int columns[MG_MAX_INPUTS];
    const MgInput *missing = mg_model_bind(model, keys, columns);
    Fit fit = {model, MG_LAYOUT_INPUTS, .missing = missing ? missing->key : NULL};
    for (int i = 0; i < model->n_inputs; i++) {
        if (columns[i] < 0 && !missing)
            continue;
        fit.score += scores[i];
        fit.n_sure += scores[i] == SURE;
        fit.used |= (guint)(scores[i] > 0) << i;
    }
    return fit;
}

static Fit fit_inputs(const MgLayout *layout, const MgModel *model, int least)
{
    Fit fit = bind_inputs(layout, model, MG_HINT_USUAL + 1);
    for (int hint = MG_HINT_USUAL; hint >= least && fit.missing; hint--)
        fit = bind_inputs(layout, model, hint);
    return fit;
}

static gboolean has_row_per_name(const MgLayout *layout)
{
    return mg_names_count_repeats(layout, mg_layout_find(layout, MG_KEY_ITEM)).n_repeats == 0;
}

static Fit fit_table(const MgLayout *layout, gboolean is_wanted, int least)
{
    const MgModel *model = mg_model_with(MG_TRAIT_TYPED);
    int n_levels = 0;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        n_levels += !isnan(column->level) && column->field == MG_LEVEL_F;
    }
    int n_labels = mg_layout_has(layout, MG_KEY_X) + mg_layout_has(layout, MG_KEY_OPTION);
    int f = mg_layout_has(layout, MG_KEY_F) ? SURE : score_role(layout, MG_KEY_BENEFIT, least);
    if (n_levels >= (is_wanted ? 1 : 2) && !(f == SURE && n_labels))
        return (Fit){model, MG_LAYOUT_ROW_PER_ITEM, SURE * n_levels, n_levels};
    int n_others = n_labels + mg_layout_has(layout, MG_KEY_G);
    Fit fit = {model, MG_LAYOUT_ROW_PER_LEVEL, f + SURE * n_others, (f == SURE) + n_others};
    fit.missing = !f ? MG_KEY_F : !n_labels && !is_wanted ? MG_KEY_X : NULL;
    return fit;
}

static gboolean has_use_for(Fit fit, const MgColumn *column)
{
    const char *key = column->role;
    if (!isnan(column->level))
        return fit.kind == MG_LAYOUT_ROW_PER_ITEM;
    if (!key || mg_role_is(key, MG_ROLE_ANY_MODEL) || mg_model_takes(fit.model, key))
        return TRUE;
    if (fit.kind == MG_LAYOUT_ROW_PER_LEVEL)
        return mg_role_is(key, MG_ROLE_OF_LEVELS) || g_str_equal(key, MG_KEY_BENEFIT);
    return (g_str_equal(key, MG_KEY_G) && mg_model_takes(fit.model, MG_KEY_BENEFIT)) ||
           (g_str_equal(key, MG_KEY_INTERVAL) && mg_model_takes(fit.model, MG_KEY_ARRIVAL_RATE));
}

static Fit fit_model(const MgLayout *layout, const MgModel *model, gboolean is_wanted, int least)
{
    Fit fit = model == mg_model_with(MG_TRAIT_TYPED) ? fit_table(layout, is_wanted, least)
                                                     : fit_inputs(layout, model, least);
    for (gsize i = 0; i < layout->columns->len && !fit.ignored; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (column->claim == MG_CLAIM_MAPPED && !column->is_input && !has_use_for(fit, column))
            fit.ignored = column;
    }
    return fit;
}

/* Returns where the results of an exported allocation start, or the number of columns. */
static gsize find_results(const MgLayout *layout)
{
    static const char *const backwards[] = {"warning",     "measure", "occupancy", "scheduled",
                                            "load",        "change",  MG_KEY_G,    MG_KEY_F,
                                            MG_KEY_OPTION, MG_KEY_X};
    gsize start = layout->columns->len;
    for (gsize i = 0; i < G_N_ELEMENTS(backwards); i++) {
        if (start > 1 && g_strcmp0(mg_layout_column(layout, start - 1)->header, backwards[i]) == 0)
            start--;
        else if (!backwards[i][1])
            return layout->columns->len;
    }
    return start;
}

/* They would be out of date at the first edit, and doubled at the next export. */
static void leave_out_results(MgLayout *layout)
{
    for (gsize i = find_results(layout); i < layout->columns->len; i++)
        if (mg_layout_column(layout, i)->claim < MG_CLAIM_ANSWERED)
            mg_column_leave_out(mg_layout_column(layout, i));
}

static gboolean extends(const MgModel *model, const MgModel *other)
{
    for (int i = 0; i < other->n_inputs; i++)
        if (!mg_model_takes(model, other->inputs[i].key))
            return FALSE;
    return other->n_inputs > 0;
}

/* A model that rests on guesses alone does not beat one that lacks a single column. */
static int compare(Fit a, Fit b)
{
    if (!a.ignored != !b.ignored)
        return a.ignored ? -1 : 1;
    if (!a.missing == !b.missing)
        return a.score - b.score;
    Fit whole = a.missing ? b : a;
    Fit part = a.missing ? a : b;
    gboolean wins = whole.n_sure > 0 || part.kind != MG_LAYOUT_INPUTS || part.score < whole.score ||
                    extends(part.model, whole.model);
    return wins == !a.missing ? 1 : -1;
}

static Fit fit_best(const MgLayout *layout, int least, Fit *rival)
{
    Fit best = {0};
    for (const MgModel *const *model = mg_model_list(); *model; model++) {
        Fit fit = (*model)->n_inputs > 0 ? fit_model(layout, *model, FALSE, least) : (Fit){0};
        if (fit.model && (!best.model || compare(fit, best) > 0)) {
            *rival = best;
            best = fit;
        } else if (fit.model && (!rival->model || compare(fit, *rival) > 0)) {
            *rival = fit;
        }
    }
    g_assert(best.model);
    /* One row for each item is not a table of levels, even with a column "Qty" or "x". */
    Fit table = fit_model(layout, mg_model_with(MG_TRAIT_TYPED), FALSE, least);
    g_assert(table.model);
    if (table.kind == MG_LAYOUT_ROW_PER_LEVEL && !table.missing && !best.missing && !best.ignored &&
        (!mg_layout_has(layout, MG_KEY_OPTION) || find_results(layout) < layout->columns->len) &&
        (has_row_per_name(layout) || mg_model_has(best.model, MG_TRAIT_SITES)))
        return best;
    if (compare(best, table) > 0)
        return best;
    *rival = best;
    return table;
}

/* Returns the model that the table has without the map, if there is a map and one model is clear.
 * Whoever names the options has asked for a table of them. */
static const MgModel *find_model_before_map(const MgLayout *layout)
{
    if (!layout->options->read.map || is_mapped(layout, MG_KEY_OPTION))
        return NULL;
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(MgColumn));
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn column = *mg_layout_column(layout, i);
        if (column.claim == MG_CLAIM_MAPPED) {
            column.role = column.own_role;
            column.name = column.own_name;
            column.claim = MG_CLAIM_OTHER_NAME;
        }
        g_array_append_val(columns, column);
    }
    MgLayout unmapped = *layout;
    unmapped.columns = columns;
    Fit rival = {0};
    Fit fit = fit_best(&unmapped, MG_HINT_USUAL, &rival);
    return !fit.missing && compare(fit, rival) > 0 ? fit.model : NULL;
}

static gboolean fail_unknown(MgLayout *layout, GError **error)
{
    enum {
        LISTED = 8
    };
    const char *advice = mg_spending_advise(layout);
    MgFinding *question = advice ? mg_spending_ask_for_elasticity(layout) : NULL;
    if (question)
        return mg_layout_fail_on(
            question,
            _("Guess with --answer no-curve=0.5 for 5% more, or 0.3, 0.7 or "
              "0.9. If a column does say, name it, as in --map THEIRS=elasticity."),
            error);
    if (advice)
        return mg_layout_fail_on(
            mg_layout_conclude(layout, "model", MG_FINDING_QUESTION,
                               _("No column says what more or less spending would bring in. %s"),
                               advice),
            _("If one does, name it, as in --map THEIRS=elasticity, or give a formula with "
              "--maximize --f."),
            error);
    g_autoptr(GString) found = g_string_new(NULL);
    int count = 0;
    for (gsize i = 0; i < layout->columns->len && count <= LISTED; i++) {
        const char *header = mg_layout_column(layout, i)->header;
        if (header && count++ == LISTED)
            g_string_append(found, ", …");
        else if (header)
            g_string_append_printf(found, "%s“%s”", count > 1 ? ", " : "", mg_excerpt(header).text);
    }
    return mg_layout_fail_on(
        mg_layout_conclude(layout, "model", MG_FINDING_QUESTION,
                           _("No model knows the columns of row %u: %s."),
                           mg_grid_row(layout->grid, layout->header_row)->number, found->str),
        mg_layout_get_finding(layout, "periods")
            ? _("If the periods hold demand, name them with --history FIRST:LAST.")
            : _("Say what they are with --map THEIRS=OURS, such as --map Usage=mean, or give a "
                "formula with --f."),
        error);
}

static void offer_models(MgFinding *finding, const MgModel *first, const MgModel *second,
                         const MgModel *chosen)
{
    mg_finding_offer(finding, first->name, _(first->title), first == chosen);
    if (second)
        mg_finding_offer(finding, second->name, _(second->title), second == chosen);
    finding->hint = g_strdup_printf(_("Choose with --model %s or --model %s."), first->name,
                                    second ? second->name : "NAME");
}

/* Strata have a mean too. */
static gboolean are_strata(const MgLayout *layout, Fit fit)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    return mg_model_takes(fit.model, MG_KEY_SD) &&
           (!mg_roles_may_have(layout, MG_KEY_UNIT_COST) ||
            (names >= 0 && mg_name_has(mg_layout_column(layout, names)->own_name,
                                       "stratum strata schicht strate")));
}

static void conclude(MgLayout *layout, Fit fit, Fit rival, const MgModel *before)
{
    const MgModel *other = rival.missing || rival.ignored ? NULL : rival.model;
    MgFinding *finding = NULL;
    if (before && before != fit.model) {
        other = before;
        finding = mg_layout_conclude(
            layout, "model", MG_FINDING_QUESTION,
            _("With the roles that you gave, the model is “%s” and no longer “%s”."),
            _(fit.model->title), _(before->title));
    } else if (other && !extends(fit.model, other) &&
               (fit.kind == MG_LAYOUT_ROW_PER_ITEM || rival.n_sure >= fit.n_sure) &&
               rival.n_sure > 0 && !are_strata(layout, fit)) {
        finding = mg_layout_conclude(
            layout, "model", MG_FINDING_QUESTION,
            fit.kind == MG_LAYOUT_ROW_PER_ITEM
                ? _("The numbered columns were read as levels, for the model “%s”. The others "
                    "would also suit “%s”.")
                : _("The columns were read for the model “%s”, but would also suit “%s”."),
            _(fit.model->title), _(other->title));
    } else {
        finding = mg_layout_conclude(layout, "model", MG_FINDING_PLAIN,
                                     _("The columns suit the model “%s”."), _(fit.model->title));
    }
    offer_models(finding, fit.model, other, fit.model);
}

static gboolean detect(MgLayout *layout, Fit *fit, GError **error)
{
    Fit rival = {0};
    *fit = fit_best(layout, MG_HINT_WORD, &rival);
    /* Today's spending and result are a part of every model of channels, and speak for none. */
    gboolean lacks_curve = fit->model && fit->missing &&
                           mg_model_takes(fit->model, MG_KEY_CEILING) &&
                           !mg_layout_has(layout, MG_KEY_CEILING) &&
                           !mg_layout_has(layout, MG_KEY_HALF) && mg_spending_advise(layout);
    if (!fit->model || fit->score == 0 || (fit->missing && fit->score < USUAL) || lacks_curve)
        return fail_unknown(layout, error);
    const MgModel *before = find_model_before_map(layout);
    Fit kept = before ? fit_model(layout, before, FALSE, MG_HINT_WORD) : (Fit){0};
    if (before && before != fit->model && !kept.missing && !kept.ignored) {
        rival = *fit;
        *fit = kept;
    } else if (rival.model && !fit->missing && !fit->ignored && compare(*fit, rival) == 0) {
        MgFinding *tie =
            mg_layout_conclude(layout, "model", MG_FINDING_QUESTION,
                               _("The columns suit two models equally well: “%s” and “%s”."),
                               _(fit->model->title), _(rival.model->title));
        offer_models(tie, fit->model, rival.model, NULL);
        g_autofree char *hint = g_steal_pointer(&tie->hint);
        return mg_layout_fail_on(tie, hint, error);
    }
    if (!fit->missing && !fit->ignored)
        conclude(layout, *fit, rival, before);
    return TRUE;
}

static void take_inputs(MgLayout *layout, Fit fit)
{
    int set = find_chosen_set(layout, fit.model);
    for (int i = 0; i < fit.model->n_inputs; i++) {
        const MgInput *input = &fit.model->inputs[i];
        if (fit.used & (1U << i) || input->alternative < 0)
            mg_roles_guess(layout, input->key,
                           input->alternative < 0 ? MG_HINT_USUAL : MG_HINT_WORD);
        for (gsize k = 0; k < layout->columns->len && is_in_other_set(input, set); k++) {
            MgColumn *column = mg_layout_column(layout, k);
            if (mg_column_is(column, input->key) && column->claim < MG_CLAIM_ANSWERED &&
                !mg_role_is(input->key, MG_ROLE_ANY_MODEL))
                column->role = NULL;
        }
    }
    if (fit.kind == MG_LAYOUT_ROW_PER_LEVEL && !mg_layout_has(layout, MG_KEY_F))
        mg_roles_guess(layout, MG_KEY_BENEFIT, MG_HINT_WORD);
}

/* Two sets of inputs that were both mapped cannot both be used. */
static const MgColumn *find_outvoted(const MgLayout *layout, const MgModel *model)
{
    int set = find_chosen_set(layout, model);
    for (int i = 0; i < model->n_inputs; i++)
        if (is_in_other_set(&model->inputs[i], set) && is_mapped(layout, model->inputs[i].key) &&
            !mg_role_is(model->inputs[i].key, MG_ROLE_ANY_MODEL))
            return mg_layout_column(layout, mg_layout_find(layout, model->inputs[i].key));
    return NULL;
}

gboolean mg_model_choose(MgLayout *layout, GError **error)
{
    const MgModel *wanted = mg_layout_get_wanted_model(layout);
    const MgModel *answered =
        mg_model_find(mg_read_options_get_answer(&layout->options->read, "model"));
    Fit fit = {0};
    if (wanted || answered)
        fit = fit_model(layout, wanted ? wanted : answered, TRUE, MG_HINT_WORD);
    else if (!detect(layout, &fit, error) || !fit.model)
        return FALSE;
    if (answered && !wanted) {
        Fit rival = {0};
        Fit best = fit_best(layout, MG_HINT_WORD, &rival);
        conclude(layout, fit, best.model == answered ? rival : best, NULL);
    }
    layout->model = fit.model;
    layout->kind = fit.kind;
    take_inputs(layout, fit);
    const MgColumn *ignored = fit.ignored ? fit.ignored : find_outvoted(layout, fit.model);
    if (ignored)
        return mg_reading_fail(
            error, MG_ERROR_USAGE, _("Leave out that --map, or choose another model with --model."),
            _("The model “%s” would make no use of “%s” as %s."), _(fit.model->title),
            mg_excerpt(ignored->label).text,
            ignored->role ? _(mg_role_find(ignored->role)->header) : _("a level"));
    if (fit.missing) {
        g_autofree char *hint = g_strdup_printf(
            _("Name it with --map THEIRS=%s, give it with --set, or choose another model with "
              "--model or --f."),
            fit.missing);
        MgFinding *question = mg_roles_ask_for(layout, fit.missing);
        mg_failures_advise(layout, question);
        return mg_layout_fail_on(question, hint, error);
    }
    if (fit.kind == MG_LAYOUT_INPUTS)
        leave_out_results(layout);
    return TRUE;
}

#include "study/items/mg-item-figures.h"
#include "study/mg-agreed.h"
#include "study/mg-result-rules.h"
#include "text/mg-rows-pages.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

typedef enum {
    COST_ROW,
    RESULT_ROW,
    MEASURE_ROW,
    FILL_RATE_ROW,
    RULES_ROW,
    ITEM_ROW,
} RowKind;

/* What takes a visit to every item. */
typedef struct {
    MgPlan *plan; /* NULL for one that is not there */
    double fill_rate;
    GArray *broken; /* NULL without rules */
} Review;

typedef struct {
    RowKind totals[ITEM_ROW];
    GArray *reviews; /* from MG_COMPARED_CHOSEN on */
} State;

static void clear_review(gpointer data)
{
    Review *review = data;
    mg_unref(review->plan);
    g_clear_pointer(&review->broken, g_array_unref);
}

static void free_state(gpointer state)
{
    g_array_unref(((State *)state)->reviews);
    g_free(state);
}

static RowKind get_kind(const MgRows *rows, gsize row)
{
    return row < rows->n_totals ? ((const State *)rows->state)->totals[row] : ITEM_ROW;
}

static const Review *get_review(const MgRows *rows, int plan)
{
    const GArray *reviews = ((const State *)rows->state)->reviews;
    guint index = (guint)(plan - MG_COMPARED_CHOSEN);
    return index < reviews->len ? &g_array_index(reviews, Review, index) : NULL;
}

/* Each plan has two fields: an even one for its figures, and the next for the change from them. */
static int to_field(int plan)
{
    return 2 * (plan - MG_COMPARED_NONE);
}

static int to_plan(int field)
{
    return field / 2 + MG_COMPARED_NONE;
}

int mg_rows_find_compared(const MgRowsColumn *column)
{
    return to_plan(column->field);
}

const MgPlan *mg_rows_get_compared(const MgStudy *study, int plan)
{
    const MgAgreed *agreed = mg_result_get_agreed(study);
    if (plan == MG_COMPARED_AGREED)
        return agreed ? agreed->plan : NULL;
    if (plan == MG_COMPARED_BASE)
        return agreed ? mg_study_get_chosen(agreed->base)->plan : NULL;
    return plan >= 0                   ? study->pins->pdata[plan]
           : plan == MG_COMPARED_TODAY ? study->today
                                       : mg_study_get_chosen(study)->plan;
}

const GArray *mg_rows_get_broken_rules(const MgRows *rows, gsize row, const MgRowsColumn *column)
{
    const Review *review = get_review(rows, to_plan(column->field));
    return review && get_kind(rows, row) == RULES_ROW && !column->is_signed ? review->broken : NULL;
}

/* The base has a measure of its own, as a scenario may change the scale. */
static const MgStudy *find_study(const MgRows *rows, const Review *review)
{
    return review == get_review(rows, MG_COMPARED_BASE) ? mg_result_get_agreed(rows->study)->base
                                                        : rows->study;
}

static double get_figure(const MgRows *rows, const Review *review, gsize row)
{
    switch (get_kind(rows, row)) {
    case COST_ROW:
        return review->plan->total.g;
    case RESULT_ROW:
        return review->plan->total.f;
    case MEASURE_ROW:
        return mg_study_to_measure(find_study(rows, review), review->plan->total.f);
    case FILL_RATE_ROW:
        return review->fill_rate;
    case RULES_ROW:
        return NAN;
    default:
        return (double)review->plan->x[row - rows->n_totals];
    }
}

static MgCell get(const MgRows *rows, gsize row, int field)
{
    const Review *review = get_review(rows, to_plan(field));
    if (!review || !review->plan)
        return review ? mg_cell_text("–") : mg_cell_blank();
    double figure = get_figure(rows, review, row);
    return mg_cell_number(
        field % 2 ? get_figure(rows, get_review(rows, MG_COMPARED_CHOSEN), row) - figure : figure);
}

static char *name_row(const MgRows *rows, gsize row)
{
    const MgStudy *study = rows->study;
    switch (get_kind(rows, row)) {
    case COST_ROW:
        return mg_words_g_name(study->project, TRUE);
    case RESULT_ROW:
        return mg_words_f_name(study->project, TRUE);
    case MEASURE_ROW:
        return mg_words_measure_name(study, TRUE);
    case FILL_RATE_ROW:
        return g_strdup(mg_problem_name_figure(study->problem, MG_FIGURE_MEASURE));
    case RULES_ROW:
        return g_strdup(_("Rules"));
    default:
        return mg_words_item(study->problem->items, row - rows->n_totals);
    }
}

static MgNumberText format_total(const MgRows *rows, gsize row, int field, double figure)
{
    RowKind kind = get_kind(rows, row);
    gboolean is_change = field % 2;
    double size = is_change ? fabs(figure) : figure;
    MgNumberText text = kind == COST_ROW ? mg_format_cost(size) : mg_format(size);
    if (kind == MEASURE_ROW && !is_change)
        return mg_words_measure(find_study(rows, get_review(rows, to_plan(field))),
                                get_review(rows, to_plan(field))->plan->total.f);
    if (kind == FILL_RATE_ROW && !is_change)
        return mg_rows_format(&(MgRowsColumn){.style = MG_STYLE_SHARE}, size);
    if (kind == FILL_RATE_ROW || (kind == MEASURE_ROW && rows->study->measure->is_share))
        g_snprintf(text.text, sizeof text.text, _("%s pt"), mg_format_digits(100 * size, 3).text);
    return is_change ? mg_format_signed(figure, text) : text;
}

static char *spell(const MgRows *rows, gsize row, int field)
{
    const Review *review = get_review(rows, to_plan(field));
    if (!review)
        return name_row(rows, row);
    double figure = get(rows, row, field).number;
    gboolean is_change = field % 2;
    if (get_kind(rows, row) == RULES_ROW && !is_change && review->broken)
        return review->broken->len ? g_strdup_printf(_("Breaks %u"), review->broken->len)
               : mg_plan_find_out_of_bounds(review->plan) >= 0 ? g_strdup(_("Out of bounds"))
                                                               : g_strdup(_("Obeys"));
    if (isnan(figure) || (is_change && (figure == 0 || row >= rows->n_totals)))
        return NULL;
    return g_strdup(
        row < rows->n_totals
            ? format_total(rows, row, field, figure).text
            : mg_terms_get_label(rows->study->problem, row - rows->n_totals, (gint64)figure));
}

static Review make_review(const MgStudy *study, const MgPlan *plan, const Review *earlier)
{
    Review review = {mg_ref(plan), NAN};
    if (plan)
        review.fill_rate =
            earlier && earlier->plan == plan ? earlier->fill_rate : mg_plan_get_fill_rate(plan);
    if (plan && mg_problem_has_rules(study->problem))
        review.broken = mg_plan_list_broken_rules(plan, mg_result_get_rules_budget(study));
    return review;
}

static void add_plan(MgRows *rows, const MgRows *earlier, int plan, const char *name)
{
    Review review = make_review(rows->study, mg_rows_get_compared(rows->study, plan),
                                earlier ? get_review(earlier, plan) : NULL);
    /* The base's rules are not the scenario's. */
    if (plan == MG_COMPARED_BASE)
        g_clear_pointer(&review.broken, g_array_unref);
    g_array_append_val(((State *)rows->state)->reviews, review);
    if (plan == MG_COMPARED_TODAY ? !review.plan
                                  : (plan == MG_COMPARED_AGREED || plan == MG_COMPARED_BASE) &&
                                        rows->study->project->active_scenario < 0)
        return;
    mg_rows_add(rows, to_field(plan), MG_STYLE_COUNT, name, name);
    if (plan == MG_COMPARED_CHOSEN || plan == MG_COMPARED_BASE)
        return;
    mg_rows_add_signed(rows, to_field(plan) + 1, MG_STYLE_COUNT, "change", _("Change"));
    mg_rows_last(rows)->help = _("From the plan on the left to the chosen one");
}

MgRows *mg_rows_new_comparison(const MgStudy *study, const MgRows *earlier)
{
    MgRows *rows = mg_rows_new(study, study->problem->n_items, NULL, get);
    State *state = rows->state = g_new(State, 1);
    state->reviews = g_array_new(FALSE, FALSE, sizeof(Review));
    g_array_set_clear_func(state->reviews, clear_review);
    rows->free_state = free_state;
    rows->spell = spell;
    rows->is_by_item = TRUE;
    mg_rows_add(rows, to_field(MG_COMPARED_NONE), MG_STYLE_TEXT, "item", _("Item"));
    add_plan(rows, earlier, MG_COMPARED_CHOSEN, _("Chosen"));
    add_plan(rows, earlier, MG_COMPARED_AGREED, _("Agreed"));
    add_plan(rows, earlier, MG_COMPARED_BASE, _("Agreed, in base"));
    add_plan(rows, earlier, MG_COMPARED_TODAY, _("Today"));
    for (guint i = 0; study->pins && i < study->pins->len; i++)
        add_plan(rows, earlier, (int)i, ((const MgPin *)study->project->pins->pdata[i])->name);

    const Review *chosen = get_review(rows, MG_COMPARED_CHOSEN);
    const gboolean has_total[ITEM_ROW] = {TRUE, TRUE, study->measure != NULL,
                                          !isnan(chosen->fill_rate), chosen->broken != NULL};
    for (RowKind kind = 0; kind < ITEM_ROW; kind++)
        if (has_total[kind])
            state->totals[rows->n_totals++] = kind;
    rows->n_rows += rows->n_totals;
    return rows;
}

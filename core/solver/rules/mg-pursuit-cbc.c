/* Hands the core to CBC, with a variable for each shift.
 *
 * CBC works to tolerances. Each row is scaled and then widened by more than those, so whatever
 * obeys in Marginal's arithmetic obeys in CBC's with room to spare: its "infeasible" and its bound
 * hold. An answer that obeys only the widened rows is ruled out, and CBC is asked again. */
#include "solver/rules/mg-cbc.h"
#include "solver/rules/mg-pursuit-private.h"

#include <string.h>

enum {
    MOST_VARIABLES = 200000,
    MOST_ROUNDS = 12,
};

/* Rows are scaled so that their largest coefficient is 1, and the objective to this. */
static const double objective_scale = 1e6;
static const double objective_doubt = 1e-5;
static const double widening = 1e-6;
static const double smallest_coefficient = 1e-9;

typedef struct {
    guint32 variable;
    double coefficient;
} Term;

typedef struct {
    MgPursuit *pursuit;
    GArray *shifts;
    GPtrArray *rows; /* of arrays of Term */
    GArray *objective;
    double *slack;
    double base_value;
    double unit; /* of value, for one of CBC's */
    GString *exclusions;
} Model;

static MgChange get_change(const Model *model, guint32 variable)
{
    return g_array_index(model->shifts, MgShift, variable).change;
}

static double find_largest(const GArray *terms)
{
    double largest = 0;
    for (guint i = 0; i < terms->len; i++)
        largest = MAX(largest, fabs(g_array_index(terms, Term, i).coefficient));
    return largest;
}

static void list_terms(Model *model)
{
    MgPursuit *pursuit = model->pursuit;
    for (gsize r = 0; r < pursuit->program->n_rows; r++)
        g_ptr_array_add(model->rows, g_array_new(FALSE, FALSE, sizeof(Term)));
    for (guint32 v = 0; v < model->shifts->len; v++) {
        MgChange change = get_change(model, v);
        const MgBundle *bundle = &pursuit->program->bundles[change.bundle];
        const double *from = mg_bundle_uses(bundle, pursuit->base[change.bundle]);
        const double *to = mg_bundle_uses(bundle, change.option);
        double step[] = {to[MG_ROW_COST] - from[MG_ROW_COST], to[MG_ROW_LOSS] - from[MG_ROW_LOSS]};
        g_array_append_vals(model->objective, &(Term){v, mg_pursuit_value_of(pursuit, step)}, 1);
        for (guint32 k = 0; k < bundle->n_rows; k++)
            if (to[k] != from[k] && isfinite(pursuit->room[bundle->rows[k]]))
                g_array_append_vals(model->rows->pdata[bundle->rows[k]],
                                    &(Term){v, to[k] - from[k]}, 1);
    }
    mg_pursuit_find_slack(pursuit, pursuit->base, model->slack);
    model->base_value =
        mg_pursuit_value_of(pursuit, (double[]){mg_sum_get(pursuit->totals[MG_ROW_COST].sum),
                                                mg_sum_get(pursuit->totals[MG_ROW_LOSS].sum)});
    model->unit = find_largest(model->objective) / objective_scale;
}

static void write_number(GString *text, double number)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(text, g_ascii_dtostr(digits, sizeof digits, number));
}

static void write_term(GString *text, double coefficient, guint32 variable)
{
    g_string_append(text, coefficient < 0 ? " - " : " + ");
    write_number(text, fabs(coefficient));
    g_string_append_printf(text, " v%u\n", variable);
}

/* CBC 2.10 crashes on some models that have no solution. So the variable `none` always gives it
 * one, at a value past the cutoff: it shrinks every right side to 0, and leaves the rest as tight.
 */
static void write_right_side(GString *text, double most)
{
    g_string_append(text, most < 0 ? " - " : " + ");
    write_number(text, fabs(most));
    g_string_append(text, " none <= ");
    write_number(text, most);
    g_string_append_c(text, '\n');
}

static void write_row(GString *text, const GArray *terms, double slack, double margin)
{
    double largest = find_largest(terms);
    double most = slack / largest + margin;
    double reach = 0;
    for (guint i = 0; i < terms->len; i++)
        reach += MAX(g_array_index(terms, Term, i).coefficient, 0);
    if (terms->len == 0 || reach <= slack)
        return;
    for (guint i = 0; i < terms->len; i++) {
        Term term = g_array_index(terms, Term, i);
        if (fabs(term.coefficient) >= smallest_coefficient * largest)
            write_term(text, term.coefficient / largest, term.variable);
        else if (term.coefficient * margin < 0)
            most -= term.coefficient / largest;
    }
    write_right_side(text, MAX(most, -2.0 * terms->len));
}

/* Returns (transfer full) the model, with each row wider by `margin`. */
static GString *write_model(const Model *model, double margin, double cutoff)
{
    guint32 count = model->shifts->len;
    GString *text = g_string_new("Minimize\n value: ");
    write_number(text, MAX(cutoff, 0) + objective_scale);
    g_string_append(text, " none\n");
    for (guint32 v = 0; v < count; v++)
        write_term(text,
                   model->unit > 0
                       ? g_array_index(model->objective, Term, v).coefficient / model->unit
                       : 0,
                   v);
    /* It also fails an assertion on a model with only two rows and columns. */
    g_string_append(text, "Subject To\n idle0 + idle1 + idle2 <= 1\n");
    for (guint r = 0; r < model->rows->len; r++)
        write_row(text, model->rows->pdata[r], model->slack[r], margin);
    for (guint32 first = 0, end = 1; first < count; first = end++) {
        while (end < count && get_change(model, end).bundle == get_change(model, first).bundle)
            end++;
        for (guint32 v = first; v < end; v++)
            write_term(text, 1, v);
        write_right_side(text, 1);
    }
    g_string_append(text, model->exclusions->str);
    g_string_append(text, "Binary\n none\n");
    for (guint32 v = 0; v < count; v++)
        g_string_append_printf(text, " v%u\n", v);
    return g_string_append(text, "End\n");
}

/* Returns whether the solution obeys. If not, it is excluded from now on. */
static gboolean offer(Model *model, const GArray *chosen, double *value)
{
    MgPursuit *pursuit = model->pursuit;
    g_autofree guint32 *option =
        g_memdup2(pursuit->base, (pursuit->program->n_bundles + 1) * sizeof(guint32));
    g_autofree guint8 *is_chosen = g_new0(guint8, model->shifts->len);
    *value = model->base_value;
    for (guint i = 0; i < chosen->len; i++) {
        guint32 v = MIN(g_array_index(chosen, guint32, i), model->shifts->len - 1);
        option[get_change(model, v).bundle] = get_change(model, v).option;
        is_chosen[v] = TRUE;
        *value += g_array_index(model->objective, Term, v).coefficient;
    }
    if (mg_pursuit_offer(pursuit, option))
        return TRUE;
    for (guint32 v = 0; v < model->shifts->len; v++)
        write_term(model->exclusions, is_chosen[v] ? 1 : -1, v);
    write_right_side(model->exclusions, (double)chosen->len - 1);
    return FALSE;
}

/* Whether what CBC cannot tell apart is too little to matter. */
static gboolean is_sharp(const Model *model)
{
    const MgPursuit *pursuit = model->pursuit;
    double doubt = objective_doubt * model->unit;
    if (!pursuit->best ||
        doubt <= MAX(mg_pursuit_get_least_gain(pursuit), MG_NOISE * pursuit->size))
        return TRUE;
    for (guint v = 0; v < model->objective->len; v++) {
        double size = fabs(g_array_index(model->objective, Term, v).coefficient);
        if (size > MG_NOISE * pursuit->size && size < 100 * doubt)
            return FALSE;
    }
    return doubt <= 100 * MG_FIT * pursuit->size;
}

static MgCbcStatus run(Model *model, double margin, GArray **chosen, GError **trouble)
{
    const MgPursuit *pursuit = model->pursuit;
    double cutoff = objective_scale;
    for (guint v = 0; model->unit > 0 && v < model->objective->len; v++)
        cutoff += MAX(g_array_index(model->objective, Term, v).coefficient, 0) / model->unit;
    if (pursuit->best && model->unit > 0)
        cutoff = MIN(cutoff, 100 * objective_doubt + (pursuit->value - model->base_value -
                                                      mg_pursuit_get_least_gain(pursuit) / 2) /
                                                         model->unit);
    g_autoptr(GString) text = write_model(model, margin, cutoff);
    return mg_cbc_solve(text, cutoff, &pursuit->effort, chosen, trouble);
}

static double solve(Model *model, GError **trouble)
{
    MgPursuit *pursuit = model->pursuit;
    double bound = pursuit->floor;
    double value = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        g_autoptr(GArray) chosen = NULL;
        MgCbcStatus status = run(model, widening, &chosen, trouble);
        gboolean obeys = !chosen || offer(model, chosen, &value);
        if (status == MG_CBC_UNFINISHED)
            return bound - pursuit->floor;
        if (obeys && is_sharp(model))
            return INFINITY;
        bound = MIN(chosen ? value : INFINITY, pursuit->best ? pursuit->value : INFINITY) -
                objective_doubt * model->unit - mg_pursuit_get_least_gain(pursuit);
        if (obeys)
            return MIN(bound - pursuit->floor, nextafter(mg_pursuit_get_gap(pursuit), 0));
    }
    /* Too many allocations just miss a limit, so settle for one that is well within. */
    g_autoptr(GArray) chosen = NULL;
    run(model, -widening, &chosen, trouble);
    if (chosen)
        offer(model, chosen, &value);
    return MIN(bound - pursuit->floor, nextafter(mg_pursuit_get_gap(pursuit), 0));
}

double mg_pursuit_ask_cbc(MgPursuit *pursuit, GError **trouble)
{
    double gap = mg_pursuit_get_gap(pursuit);
    double below = gap;
    g_autoptr(GArray) shifts = mg_pursuit_list_shifts(pursuit, MOST_VARIABLES, &below);
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GArray) objective = g_array_new(FALSE, FALSE, sizeof(Term));
    g_autoptr(GString) exclusions = g_string_new(NULL);
    g_autofree double *slack = g_new(double, pursuit->program->n_rows);
    Model model = {pursuit, shifts, rows, objective, slack, .exclusions = exclusions};
    mg_shifts_sort_by_bundle(shifts);
    list_terms(&model);
    for (guint r = 0; r < rows->len; r++)
        if (slack[r] < 0 && ((GArray *)rows->pdata[r])->len == 0)
            return below;
    if (shifts->len == 0) {
        mg_pursuit_offer(pursuit, pursuit->base);
        return below;
    }
    double proved = solve(&model, trouble);
    return CLAMP(proved, 0, below);
}

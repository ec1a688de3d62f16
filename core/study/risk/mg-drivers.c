/* f and g are sums over the items, so putting all items at one end gives each item's own effect. */
#include "study/risk/mg-drivers.h"

#include "solver/mg-tolerance.h"
#include "study/items/mg-problem-private.h"
#include "study/risk/mg-draws.h"
#include "study/sites/mg-sites.h"

/* The plan with one term at one end. */
typedef struct {
    MgOutcome *items;
    MgOutcome total;
    double scale;
    MgProblem *problem; /* if the scale is not the usual one */
} End;

static void end_clear(End *end)
{
    g_free(end->items);
    mg_unref(end->problem);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(End, end_clear)

static End value_end(const MgHolding *holding, MgPick pick)
{
    const MgProblem *usual = holding->ranges->problem;
    End end = {g_new(MgOutcome, usual->n_items)};
    end.scale = mg_holding_value(holding, pick, end.items);
    mg_holding_sum(holding, end.items, &end.total);
    if (!isnan(end.scale) && end.scale != usual->measure_scale)
        end.problem = mg_ranges_new_problem(holding->ranges, pick);
    return end;
}

static double move_total(double total, double from, double to)
{
    return fabs(to - from) <= MG_FIT * fabs(from) ? total : total + (to - from);
}

static void put_end(const MgStudy *study, const MgPlan *plan, const End *end, gssize item,
                    MgPoint *total, double *measure)
{
    const MgProblem *problem = plan->problem;
    MgPoint all = mg_problem_flip_point(problem, plan->total);
    MgPoint from = item < 0 ? all : mg_problem_flip_point(problem, plan->points[item]);
    MgPoint to = item < 0 ? end->total.point : end->items[item].point;
    MgPoint moved = {move_total(all.g, from.g, to.g), move_total(all.f, from.f, to.f)};
    double scale = item < 0 ? end->scale : problem->measure_scale;
    if (item >= 0 && end->problem)
        scale += mg_problem_get_scale_of(end->problem, (gsize)item) -
                 mg_problem_get_scale_of(problem, (gsize)item);
    *total = mg_problem_flip_point(problem, moved);
    *measure = mg_draw_get_measure(study, moved.f, scale);
}

static gboolean varies_row(const MgRanges *ranges, const MgRangeTerm *term, gsize row)
{
    gboolean has_factors = term->factors.low < term->factors.high;
    if (term->field < 0)
        return term->own && !isnan(term->own[row].peak)
                   ? term->own[row].low < term->own[row].high
                   : has_factors &&
                         mg_cell_is_number(mg_table_get(ranges->rows, row, term->column));
    const MgLevelTable *levels = mg_table_get_levels(ranges->rows, row);
    for (gsize level = 0; levels && level < levels->n_rows; level++)
        if (has_factors || !isnan(mg_ranges_get_level_ends(ranges, term, row, level).peak))
            return TRUE;
    return FALSE;
}

static void add_term(GArray *drivers, const MgStudy *study, const MgHolding *holding,
                     const MgPlan *plan, const MgRangeTerm *term)
{
    const MgRanges *ranges = holding->ranges;
    const MgSites *sites = plan->problem->sites;
    g_auto(End) low = value_end(holding, (MgPick){0, term, FALSE});
    g_auto(End) high = value_end(holding, (MgPick){0, term, TRUE});
    g_autofree gboolean *varies = g_new0(gboolean, plan->problem->n_items);
    for (gsize row = 0; !term->is_together && row < mg_table_count_rows(ranges->rows); row++)
        varies[sites ? sites->part_of[row] : row] |= varies_row(ranges, term, row);
    for (gssize item = -1; item < (gssize)plan->problem->n_items; item++) {
        if (item < 0 ? !term->is_together : !varies[item])
            continue;
        MgDriver driver = {term->key, term->header, item};
        put_end(study, plan, &low, item, &driver.low, &driver.measure_low);
        put_end(study, plan, &high, item, &driver.high, &driver.measure_high);
        g_array_append_val(drivers, driver);
    }
}

static double get_width(double low, double high)
{
    return isinf(low) || isinf(high) ? INFINITY : fabs(high - low);
}

static int compare_drivers(gconstpointer first, gconstpointer second)
{
    const MgDriver *a = first;
    const MgDriver *b = second;
    int order = mg_compare(get_width(b->low.f, b->high.f), get_width(a->low.f, a->high.f));
    return order ? order
                 : mg_compare(get_width(b->low.g, b->high.g), get_width(a->low.g, a->high.g));
}

GArray *mg_drivers_list(const MgStudy *study, const MgHolding *holding, const MgPlan *plan)
{
    GArray *drivers = g_array_new(FALSE, FALSE, sizeof(MgDriver));
    for (guint i = 0; i < holding->ranges->terms->len; i++)
        add_term(drivers, study, holding, plan, mg_ranges_get(holding->ranges, i));
    g_array_sort(drivers, compare_drivers);
    return drivers;
}

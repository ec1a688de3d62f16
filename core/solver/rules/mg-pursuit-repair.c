/* Greedy moves: first to an allocation that obeys, then to a better one. */
#include "solver/rules/mg-pursuit-private.h"

#include <string.h>

enum {
    FIRST_SHIFTS = 512,
    WIDENING = 16,
    MOST_STALLS = 40,
    SURE_WORK = 20000000,
};

typedef struct {
    MgPursuit *pursuit;
    GArray *shifts;
    guint32 *option;
    double *cost; /* of each bundle's option */
    double *slack;
    double *urgency; /* of each row's excess */
    gint64 work;
} Repair;

static void move(Repair *repair, MgShift shift)
{
    guint32 b = shift.change.bundle;
    const MgBundle *bundle = &repair->pursuit->program->bundles[b];
    const double *from = mg_bundle_uses(bundle, repair->option[b]);
    const double *to = mg_bundle_uses(bundle, shift.change.option);
    for (guint32 k = 0; k < bundle->n_rows; k++)
        repair->slack[bundle->rows[k]] -= to[k] - from[k];
    repair->option[b] = shift.change.option;
    repair->cost[b] = shift.cost;
}

/* Gives how much of the excess the move takes away, and the price of the room that it leaves. */
static double find_relief(const Repair *repair, MgChange change, double *waste)
{
    const MgBundle *bundle = &repair->pursuit->program->bundles[change.bundle];
    const double *from = mg_bundle_uses(bundle, repair->option[change.bundle]);
    const double *to = mg_bundle_uses(bundle, change.option);
    double relief = 0;
    *waste = 0;
    for (guint32 k = 0; k < bundle->n_rows; k++) {
        guint32 row = bundle->rows[k];
        double before = repair->slack[row];
        if (isinf(before))
            continue;
        double after = before - (to[k] - from[k]);
        relief += repair->urgency[row] * (MIN(after, 0) - MIN(before, 0));
        *waste += repair->pursuit->price[row] * MAX(MAX(after, 0) - MAX(before, 0), 0);
    }
    return relief;
}

static gboolean is_over(Repair *repair)
{
    repair->work += repair->shifts->len + (gint64)repair->pursuit->program->n_rows;
    return repair->work > SURE_WORK &&
           (repair->pursuit->effort.kind == MG_EFFORT_QUICK || repair->work > 20L * SURE_WORK ||
            mg_effort_is_over(&repair->pursuit->effort));
}

/* When no move helps, the broken rows become more urgent than those that it would break. */
static gboolean obey(Repair *repair)
{
    gsize n_rows = repair->pursuit->program->n_rows;
    for (int stalls = 0; stalls < MOST_STALLS && !is_over(repair);) {
        double excess = 0;
        for (gsize r = 0; r < n_rows; r++)
            excess -= repair->slack[r] < 0 ? repair->urgency[r] * repair->slack[r] : 0;
        if (excess == 0)
            return TRUE;
        const MgShift *best = NULL;
        double best_rate = INFINITY;
        double best_relief = 0;
        for (guint i = 0; i < repair->shifts->len; i++) {
            const MgShift *shift = &g_array_index(repair->shifts, MgShift, i);
            double waste = 0;
            double relief = find_relief(repair, shift->change, &waste);
            double rate =
                MAX(shift->cost - repair->cost[shift->change.bundle] + waste / 8, 0) / relief;
            if (relief > 1e-6 * excess &&
                (rate < best_rate || (rate == best_rate && relief > best_relief))) {
                best = shift;
                best_rate = rate;
                best_relief = relief;
            }
        }
        if (best)
            move(repair, *best);
        for (gsize r = 0; !best && r < n_rows; r++)
            repair->urgency[r] *= repair->slack[r] < 0 ? 3 : 1;
        stalls += !best;
    }
    return FALSE;
}

static gboolean fits(const Repair *repair, const MgBundle *bundle, const double *from,
                     const double *to)
{
    for (guint32 k = 0; k < bundle->n_rows; k++)
        if (to[k] - from[k] > repair->slack[bundle->rows[k]])
            return FALSE;
    return TRUE;
}

static void improve(Repair *repair)
{
    const MgPursuit *pursuit = repair->pursuit;
    while (!is_over(repair)) {
        const MgShift *best = NULL;
        double best_gain = 0;
        for (guint i = 0; i < repair->shifts->len; i++) {
            const MgShift *shift = &g_array_index(repair->shifts, MgShift, i);
            const MgBundle *bundle = &pursuit->program->bundles[shift->change.bundle];
            const double *from = mg_bundle_uses(bundle, repair->option[shift->change.bundle]);
            const double *to = mg_bundle_uses(bundle, shift->change.option);
            double gain = mg_pursuit_value_of(pursuit, from) - mg_pursuit_value_of(pursuit, to);
            if (gain > best_gain && fits(repair, bundle, from, to)) {
                best = shift;
                best_gain = gain;
            }
        }
        if (!best)
            return;
        move(repair, *best);
    }
}

/* Lets moves be taken back, and weighs each row by the size of a typical move. */
static void prepare(Repair *repair)
{
    const MgPursuit *pursuit = repair->pursuit;
    const MgProgram *program = pursuit->program;
    g_autofree guint32 *counts = g_new0(guint32, program->n_rows);
    g_autofree guint8 *can_return = g_new0(guint8, program->n_bundles + 1);
    memset(repair->urgency, 0, program->n_rows * sizeof(double));
    for (guint i = 0, count = repair->shifts->len; i < count; i++) {
        MgChange change = g_array_index(repair->shifts, MgShift, i).change;
        const MgBundle *bundle = &program->bundles[change.bundle];
        MgShift back = {0, {change.bundle, pursuit->base[change.bundle]}};
        for (guint32 k = 0; k < bundle->n_rows; k++) {
            repair->urgency[bundle->rows[k]] += fabs(mg_bundle_uses(bundle, change.option)[k] -
                                                     mg_bundle_uses(bundle, back.change.option)[k]);
            counts[bundle->rows[k]]++;
        }
        if (!can_return[change.bundle])
            g_array_append_val(repair->shifts, back);
        can_return[change.bundle] = TRUE;
    }
    for (gsize r = 0; r < program->n_rows; r++)
        repair->urgency[r] = repair->urgency[r] > 0 ? counts[r] / repair->urgency[r] : 1;
}

void mg_pursuit_repair(MgPursuit *pursuit)
{
    const MgProgram *program = pursuit->program;
    g_autofree guint32 *option = g_new0(guint32, program->n_bundles + 1);
    g_autofree double *cost = g_new(double, program->n_bundles + 1);
    g_autofree double *slack = g_new(double, 2 * program->n_rows);
    Repair repair = {pursuit, NULL, option, cost, slack, slack + program->n_rows};
    for (gsize most = FIRST_SHIFTS;; most *= WIDENING) {
        double gap = mg_pursuit_get_gap(pursuit);
        double below = gap;
        g_autoptr(GArray) shifts = repair.shifts = mg_pursuit_list_shifts(pursuit, most, &below);
        memcpy(option, pursuit->base, program->n_bundles * sizeof *option);
        memset(cost, 0, program->n_bundles * sizeof *cost);
        mg_pursuit_find_slack(pursuit, option, slack);
        prepare(&repair);
        if (obey(&repair)) {
            mg_pursuit_offer(pursuit, option);
            improve(&repair);
            mg_pursuit_offer(pursuit, option);
            return;
        }
        if (below == gap || is_over(&repair))
            return;
    }
}

void mg_pursuit_trim(MgPursuit *pursuit)
{
    const MgProgram *program = pursuit->program;
    guint32 spare = pursuit->question.weight.f == 0 ? MG_ROW_LOSS : MG_ROW_COST;
    g_autofree guint32 *option =
        g_memdup2(pursuit->best, (program->n_bundles + 1) * sizeof *option);
    g_autofree double *cost = g_new(double, program->n_bundles + 1);
    g_autofree double *slack = g_new(double, program->n_rows);
    Repair repair = {pursuit, NULL, option, cost, slack};
    mg_pursuit_find_slack(pursuit, option, slack);
    for (guint32 b = 0; b < program->n_bundles; b++) {
        const MgBundle *bundle = &program->bundles[b];
        for (guint32 other = 0; other < bundle->n_options; other++) {
            const double *from = mg_bundle_uses(bundle, option[b]);
            const double *to = mg_bundle_uses(bundle, other);
            if (to[spare] < from[spare] &&
                mg_pursuit_value_of(pursuit, to) <= mg_pursuit_value_of(pursuit, from) &&
                fits(&repair, bundle, from, to))
                move(&repair, (MgShift){0, {b, other}});
        }
    }
    mg_pursuit_offer(pursuit, option);
}

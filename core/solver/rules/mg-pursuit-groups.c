/* Where the priced rows are of separate groups, with at most one that spans them, each group is
 * balanced by itself and then the other bundles on the spanning row.
 *
 * The groups' least totals add up to a bound. If they limit the very quantity that the spanning row
 * does, the others' total can be added too: half of each group's price is kept back, and at that
 * price the others may draw on the room that it leaves. */
#include "solver/rules/mg-balance-private.h"

#define NO_ROW G_MAXUINT32

enum {
    MOST_SHIFTS = 1 << 16,
};

typedef struct {
    GArray *moves; /* NULL if the row has no price */
    double sign;   /* what a unit of it adds to the spanning row; NaN if that varies */
} Part;

typedef struct {
    MgPursuit *pursuit;
    guint32 spanning; /* its part has the moves of the bundles that are in no group */
    Part *parts;      /* for each row */
    double *slack;
    double gap;
} Split;

static gboolean is_group(const Split *split, guint32 row)
{
    return split->parts[row].moves && row != split->spanning;
}

/* Returns FALSE if several priced rows span the problem. */
static gboolean open_parts(Split *split)
{
    for (guint32 row = 0; row < split->pursuit->program->n_rows; row++) {
        if (!(split->pursuit->price[row] > 0))
            continue;
        split->parts[row].moves = g_array_new(FALSE, FALSE, sizeof(MgRowMove));
        if (mg_program_is_narrow(split->pursuit->program, row))
            continue;
        if (split->spanning != NO_ROW)
            return FALSE;
        split->spanning = row;
    }
    return TRUE;
}

/* Returns FALSE if the bundle is in several groups. */
static gboolean add_move(const Split *split, MgShift shift)
{
    const MgBundle *bundle = &split->pursuit->program->bundles[shift.change.bundle];
    const double *from = mg_bundle_uses(bundle, split->pursuit->base[shift.change.bundle]);
    const double *to = mg_bundle_uses(bundle, shift.change.option);
    MgRowMove move = {shift};
    Part *group = NULL;
    double spanned = 0;
    for (guint32 k = 0; k < bundle->n_rows; k++) {
        spanned = bundle->rows[k] == split->spanning ? to[k] - from[k] : spanned;
        if (!is_group(split, bundle->rows[k]))
            continue;
        if (group)
            return FALSE;
        group = &split->parts[bundle->rows[k]];
        move.delta = to[k] - from[k];
    }
    if (!group) {
        move.delta = spanned;
    } else if (spanned != group->sign * move.delta) {
        gboolean is_first = group->moves->len == 0 && group->sign == 0;
        group->sign = is_first && fabs(spanned) == fabs(move.delta) ? spanned / move.delta : NAN;
    }
    if (move.delta != 0)
        g_array_append_val((group ? group : &split->parts[split->spanning])->moves, move);
    return TRUE;
}

static double balance(const Split *split, guint32 row, double price, guint32 *option)
{
    return mg_balance_solve((MgBalance){split->slack[row], price, INFINITY, split->gap},
                            split->parts[row].moves, &split->pursuit->effort, option);
}

/* Offers each part's best. Returns the sum of the groups' least totals, or the others' if there is
 * no group. */
static double offer_best(Split *split)
{
    MgPursuit *pursuit = split->pursuit;
    gsize n_rows = pursuit->program->n_rows;
    g_autofree guint32 *option =
        g_memdup2(pursuit->base, (pursuit->program->n_bundles + 1) * sizeof *option);
    gboolean has_groups = FALSE;
    double least = 0;
    for (guint32 row = 0; row < n_rows; row++) {
        has_groups |= is_group(split, row);
        if (is_group(split, row))
            least += balance(split, row, pursuit->price[row], option);
    }
    if (split->spanning != NO_ROW) {
        mg_pursuit_find_slack(pursuit, option, split->slack);
        double rest = balance(split, split->spanning, pursuit->price[split->spanning], option);
        least = has_groups ? least : rest;
    }
    mg_pursuit_offer(pursuit, option);
    return least;
}

static double bound_together(Split *split)
{
    MgPursuit *pursuit = split->pursuit;
    gsize n_rows = pursuit->program->n_rows;
    gboolean has_groups = FALSE;
    for (guint32 row = 0; row < n_rows; row++) {
        has_groups |= is_group(split, row);
        if (is_group(split, row) && isnan(split->parts[row].sign))
            return 0;
    }
    if (!has_groups)
        return 0;
    mg_pursuit_find_slack(pursuit, pursuit->base, split->slack);
    MgBalance rest = {split->slack[split->spanning], pursuit->price[split->spanning], INFINITY,
                      split->gap};
    double least = -4 * pursuit->blur;
    for (guint32 row = 0; row < n_rows; row++) {
        if (!is_group(split, row))
            continue;
        double sign = split->parts[row].sign;
        double kept_back = sign == 0 ? 0 : pursuit->price[row] / 2;
        least += balance(split, row, pursuit->price[row] - kept_back, NULL);
        rest.slack -= sign * split->slack[row];
        rest.excess_price = sign > 0 ? MIN(rest.excess_price, kept_back) : rest.excess_price;
        rest.room_price = sign < 0 ? MIN(rest.room_price, kept_back) : rest.room_price;
        /* The rounding of that difference must not leave the others short. */
        rest.slack += MG_ROUNDING * (fabs(rest.slack) + fabs(sign * split->slack[row]));
    }
    return least +
           mg_balance_solve(rest, split->parts[split->spanning].moves, &pursuit->effort, NULL);
}

static double solve(Split *split)
{
    MgPursuit *pursuit = split->pursuit;
    double below = split->gap;
    g_autoptr(GArray) shifts = mg_pursuit_list_shifts(pursuit, MOST_SHIFTS, &below);
    mg_shifts_sort_by_bundle(shifts);
    for (guint i = 0; i < shifts->len; i++)
        if (!add_move(split, g_array_index(shifts, MgShift, i)))
            return 0;
    for (gsize row = 0; row < pursuit->program->n_rows; row++)
        if (split->parts[row].moves)
            mg_balance_rank(split->parts[row].moves);
    mg_pursuit_find_slack(pursuit, pursuit->base, split->slack);
    double least = offer_best(split);
    split->gap = mg_pursuit_get_gap(pursuit);
    if (least < split->gap && split->spanning != NO_ROW &&
        pursuit->effort.kind != MG_EFFORT_QUICK) {
        double together = bound_together(split);
        least = MAX(least, together);
    }
    return MIN(least, below);
}

double mg_pursuit_split_groups(MgPursuit *pursuit)
{
    gsize n_rows = pursuit->program->n_rows;
    g_autofree Part *parts = g_new0(Part, n_rows);
    g_autofree double *slack = g_new0(double, n_rows);
    Split split = {pursuit, NO_ROW, parts, slack, mg_pursuit_get_gap(pursuit)};
    double cleared = open_parts(&split) ? solve(&split) : 0;
    for (gsize row = 0; row < n_rows; row++)
        g_clear_pointer(&parts[row].moves, g_array_unref);
    return cleared;
}

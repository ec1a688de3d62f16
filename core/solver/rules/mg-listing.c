#include "solver/rules/mg-listing-private.h"

#include <string.h>

enum {
    WORK_PER_CHECK = 1 << 18,
    WORK_PER_MOVE = 4, /* beside one for each row */
    FIRST_MOVES = 8,
    MOST_CELLS = 1 << 22,
};

static const double least_widening = 1.25;

typedef struct {
    MgListing *listing;
    const MgListedMove *moves;
    guint32 n_moves, n_rows;
    double reach;
    double *price;
    /* A line for each move: what it adds to each row, and the most that the moves before it can
     * add and take away. */
    double *delta, *rise, *fall;
    double *slacks; /* a line for each depth */
    guint32 *taken;
    guint32 *slot; /* of each move's owner */
    guint8 *is_used;
    GArray *changes;
    gint64 next_check;
} Run;

void mg_listing_init(MgListing *listing, MgPursuit *pursuit, gint64 *work)
{
    *listing = (MgListing){.pursuit = pursuit,
                           .rows = g_array_new(FALSE, FALSE, sizeof(guint32)),
                           .moves = g_array_new(FALSE, FALSE, sizeof(MgListedMove)),
                           .changes = g_array_new(FALSE, FALSE, sizeof(MgChange))};
    listing->work = work;
}

void mg_listing_clear(MgListing *listing)
{
    g_array_unref(listing->rows);
    g_array_unref(listing->moves);
    g_array_unref(listing->changes);
}

void mg_listing_add(MgListing *listing, double cost, guint32 owner, const MgChange *changes,
                    guint32 count)
{
    MgListedMove move = {cost, owner, listing->changes->len, count};
    g_array_append_val(listing->moves, move);
    g_array_append_vals(listing->changes, changes, count);
}

static int compare_moves(gconstpointer a, gconstpointer b)
{
    return mg_compare(((const MgListedMove *)a)->cost, ((const MgListedMove *)b)->cost);
}

void mg_listing_sort(MgListing *listing)
{
    g_array_sort(listing->moves, compare_moves);
}

/* How many of the first `end` moves cost less than `cost`. */
static guint32 count_below(const MgListedMove *moves, guint32 end, double cost)
{
    guint32 low = 0;
    while (low < end) {
        guint32 middle = low + (end - low) / 2;
        if (moves[middle].cost < cost)
            low = middle + 1;
        else
            end = middle;
    }
    return low;
}

static gboolean visit(Run *run, guint32 depth, double total)
{
    g_array_set_size(run->changes, 0);
    for (guint32 i = 0; i < depth; i++) {
        const MgListedMove *move = &run->moves[run->taken[i]];
        g_array_append_vals(run->changes,
                            &g_array_index(run->listing->changes, MgChange, move->first),
                            move->count);
    }
    return run->listing->visit(run->listing, run->changes, total);
}

static gboolean may_go_on(Run *run)
{
    gint64 work = *run->listing->work;
    if (work > run->next_check)
        return TRUE;
    run->next_check = MAX(work - WORK_PER_CHECK, 0);
    if (mg_effort_is_over(&run->listing->pursuit->effort))
        *run->listing->work = 0;
    return *run->listing->work > 0;
}

/* Adds, in every way, moves from the first `end`. The dear ones go first, so that what is left to
 * mend a row with soon becomes too little. */
static gboolean descend(Run *run, guint32 depth, guint32 end, double cost)
{
    MgListing *listing = run->listing;
    gsize n_rows = run->n_rows;
    const double *slack = run->slacks + depth * n_rows;
    double *next = run->slacks + (depth + 1) * n_rows;
    double total = cost;
    for (gsize r = 0; r < n_rows; r++)
        total = slack[r] < 0 ? INFINITY : total + run->price[r] * slack[r];
    if (total < listing->cutoff && !visit(run, depth, total))
        return FALSE;

    guint32 rest = end;
    guint32 i = 0;
    for (; i < end; i++) {
        double left = MIN(run->reach, listing->cutoff) - (cost + run->moves[i].cost);
        if (left <= 0)
            break;
        if (run->is_used[run->slot[i]])
            continue;
        while (rest > 0 && run->moves[rest - 1].cost >= left)
            rest--;
        gsize line = MIN(i, rest) * n_rows;
        double least = cost + run->moves[i].cost;
        gsize r = 0;
        for (; r < n_rows; r++) {
            next[r] = slack[r] - run->delta[i * n_rows + r];
            if (next[r] + run->fall[line + r] < 0)
                break;
            least += run->price[r] * MAX(next[r] - run->rise[line + r], 0);
        }
        if (r < n_rows || least >= listing->cutoff)
            continue;
        run->taken[depth] = i;
        run->is_used[run->slot[i]] = TRUE;
        gboolean goes_on = descend(run, depth + 1, MIN(i, rest), cost + run->moves[i].cost);
        run->is_used[run->slot[i]] = FALSE;
        if (!goes_on)
            return FALSE;
    }
    *listing->work -= (gint64)((i + 1) * (n_rows + WORK_PER_MOVE));
    return may_go_on(run);
}

static void number_owners(Run *run)
{
    g_autoptr(GHashTable) slots = g_hash_table_new(NULL, NULL);
    for (guint32 i = 0; i < run->n_moves; i++) {
        gpointer owner = GUINT_TO_POINTER(run->moves[i].owner);
        if (!g_hash_table_contains(slots, owner))
            g_hash_table_insert(slots, owner, GUINT_TO_POINTER(i));
        run->slot[i] = GPOINTER_TO_UINT(g_hash_table_lookup(slots, owner));
    }
}

/* `place` has, for each of the program's rows, its place among the run's, or one past them. */
static void fill_tables(Run *run, const guint32 *place)
{
    const MgListing *listing = run->listing;
    gsize n_rows = run->n_rows;
    gsize cells = (run->n_moves + 1) * n_rows;
    g_autofree double *highest = g_new0(double, 2 * cells + 1);
    double *lowest = highest + cells;
    memset(run->delta, 0, cells * sizeof(double));
    memset(run->rise, 0, n_rows * sizeof(double));
    memset(run->fall, 0, n_rows * sizeof(double));
    for (gsize i = 0; i < run->n_moves; i++) {
        double *delta = run->delta + i * n_rows;
        for (guint32 c = 0; c < run->moves[i].count; c++) {
            MgChange change = g_array_index(listing->changes, MgChange, run->moves[i].first + c);
            const MgBundle *bundle = &listing->pursuit->program->bundles[change.bundle];
            const double *from = mg_bundle_uses(bundle, listing->from[change.bundle]);
            for (guint32 k = 0; k < bundle->n_rows; k++)
                if (place[bundle->rows[k]] < n_rows)
                    delta[place[bundle->rows[k]]] +=
                        mg_bundle_uses(bundle, change.option)[k] - from[k];
        }
        for (gsize r = 0; r < n_rows; r++) {
            double *high = &highest[run->slot[i] * n_rows + r];
            double *low = &lowest[run->slot[i] * n_rows + r];
            gsize cell = i * n_rows + r;
            run->rise[cell + n_rows] = run->rise[cell] + MAX(delta[r] - *high, 0);
            run->fall[cell + n_rows] = run->fall[cell] + MAX(*low - delta[r], 0);
            *high = MAX(*high, delta[r]);
            *low = MIN(*low, delta[r]);
        }
    }
    /* A sum that is just large enough must not be rounded down. */
    for (gsize cell = 0; cell < cells; cell++) {
        run->rise[cell] *= 1 + MG_FIT;
        run->fall[cell] *= 1 + MG_FIT;
    }
}

/* Numbers the rows that have a price, or that the moves might break. */
static void choose_rows(Run *run, guint32 *place)
{
    const MgListing *listing = run->listing;
    const MgProgram *program = listing->pursuit->program;
    g_autofree double *rise = g_new0(double, program->n_rows);
    for (const MgListedMove *move = run->moves; move < run->moves + run->n_moves; move++) {
        for (guint32 c = move->first; c < move->first + move->count; c++) {
            MgChange change = g_array_index(listing->changes, MgChange, c);
            const MgBundle *bundle = &program->bundles[change.bundle];
            const double *from = mg_bundle_uses(bundle, listing->from[change.bundle]);
            for (guint32 k = 0; k < bundle->n_rows; k++)
                rise[bundle->rows[k]] += MAX(mg_bundle_uses(bundle, change.option)[k] - from[k], 0);
        }
    }
    memset(place, 0xff, program->n_rows * sizeof *place);
    for (guint i = 0; i < listing->rows->len; i++) {
        guint32 row = g_array_index(listing->rows, guint32, i);
        if (listing->pursuit->price[row] > 0 || rise[row] > listing->slack[row])
            place[row] = run->n_rows++;
    }
}

gboolean mg_listing_run(MgListing *listing, double reach)
{
    gsize n_all_rows = listing->pursuit->program->n_rows;
    Run run = {listing, (const MgListedMove *)listing->moves->data, .reach = reach};
    run.n_moves = count_below(run.moves, listing->moves->len, MIN(reach, listing->cutoff));
    g_autofree guint32 *place = g_new(guint32, n_all_rows);
    choose_rows(&run, place);
    gsize cells = (gsize)(run.n_moves + 2) * run.n_rows;
    *listing->work -= (gint64)(4 * cells + n_all_rows + 32L * run.n_moves);
    if (cells > MOST_CELLS)
        return FALSE;

    g_autofree double *tables = g_new(double, 4 * cells + run.n_rows + 1);
    g_autofree guint32 *numbers = g_new(guint32, 2 * (gsize)run.n_moves + 1);
    g_autofree guint8 *is_used = run.is_used = g_new0(guint8, run.n_moves + 1);
    g_autoptr(GArray) changes = run.changes = g_array_new(FALSE, FALSE, sizeof(MgChange));
    run.delta = tables;
    run.rise = tables + cells;
    run.fall = tables + 2 * cells;
    run.slacks = tables + 3 * cells;
    run.price = tables + 4 * cells;
    run.slot = numbers;
    run.taken = numbers + run.n_moves;
    run.next_check = MAX(*listing->work - WORK_PER_CHECK, 0);
    for (gsize row = 0; row < n_all_rows; row++) {
        if (place[row] < run.n_rows) {
            run.price[place[row]] = listing->pursuit->price[row];
            run.slacks[place[row]] = listing->slack[row];
        }
    }
    number_owners(&run);
    fill_tables(&run, place);
    return descend(&run, 0, run.n_moves, 0);
}

MgWidening mg_widening_start(const GArray *shifts)
{
    MgWidening widening = {INFINITY, least_widening};
    for (guint i = shifts->len; i-- > 0;) {
        double cost = g_array_index(shifts, MgShift, i).cost;
        widening.all += cost;
        if (i >= FIRST_MOVES && cost > 0)
            widening.reach = cost;
    }
    return widening;
}

void mg_widening_advance(MgWidening *widening, gint64 work_done)
{
    gboolean has_grown = work_done > WORK_PER_CHECK / 16 && 2 * work_done > 3 * widening->last_work;
    widening->factor = has_grown ? least_widening : MIN(widening->factor * least_widening, 4);
    widening->reach *= widening->factor;
    widening->last_work = work_done;
    if (widening->reach > widening->all)
        widening->reach = INFINITY;
}

#include "solver/rules/mg-balance-private.h"

#define NO_LINK G_MAXUINT32

enum {
    MOST_WORK = 4000000,
    MOST_QUICK_WORK = 400000,
};

typedef struct {
    double delta, cost;
    guint32 link;
} State;

/* A move, and the link of the state that it was made in. */
typedef struct {
    guint32 move, before;
} Link;

/* The least cost of a unit added to the row, and of one taken from it. */
typedef struct {
    double rise, fall;
} Rates;

typedef struct {
    MgBalance balance; /* its cutoff is the best total so far */
    const MgRowMove *moves;
    Rates *rates; /* of the moves from each one on */
    GArray *links;
    guint32 best; /* its link */
} Merging;

static int compare_ranks(gconstpointer a, gconstpointer b)
{
    return mg_compare(((const MgRowMove *)a)->rank, ((const MgRowMove *)b)->rank);
}

static guint find_end(const GArray *moves, guint first)
{
    const MgRowMove *all = (const MgRowMove *)moves->data;
    guint end = first + 1;
    while (end < moves->len && all[end].shift.change.bundle == all[first].shift.change.bundle)
        end++;
    return end;
}

void mg_balance_rank(GArray *moves)
{
    MgRowMove *all = (MgRowMove *)moves->data;
    for (guint first = 0, end = 0; first < moves->len; first = end) {
        double rank = INFINITY;
        end = find_end(moves, first);
        for (guint i = first; i < end; i++)
            rank = MIN(rank, all[i].shift.cost / fabs(all[i].delta));
        for (guint i = first; i < end; i++)
            all[i].rank = rank;
    }
    /* The sort is stable, so a bundle's moves stay together. */
    g_array_sort(moves, compare_ranks);
}

static Rates *list_rates(MgBalance balance, const GArray *moves)
{
    Rates *rates = g_new(Rates, moves->len + 1);
    rates[moves->len] = (Rates){balance.room_price, balance.excess_price};
    for (guint i = moves->len; i-- > 0;) {
        const MgRowMove *move = &g_array_index(moves, MgRowMove, i);
        double *rate = move->delta > 0 ? &rates[i].rise : &rates[i].fall;
        rates[i] = rates[i + 1];
        *rate = MIN(*rate, (1 - MG_ROUNDING) * move->shift.cost / fabs(move->delta));
    }
    return rates;
}

static inline double find_total(const MgBalance *balance, State state, Rates rates)
{
    double left = balance->slack - state.delta;
    return state.cost + (left >= 0 ? rates.rise * left : rates.fall * -left);
}

/* Merges `kept` with the `earlier` states after the move, both by rising delta. A state is dropped
 * if one that leaves more room costs no more with that room's price, or if it cannot get below the
 * cutoff at the `later` rates. */
static void merge(Merging *merging, const GArray *kept, const GArray *earlier, guint32 move,
                  Rates later, GArray *merged)
{
    MgBalance *balance = &merging->balance;
    Rates last = {balance->room_price, balance->excess_price};
    double delta = merging->moves[move].delta;
    const State *old = (const State *)kept->data;
    const State *moved = (const State *)earlier->data;
    State *out = (State *)g_array_set_size(merged, kept->len + earlier->len)->data;
    double least = INFINITY;
    guint count = 0;
    for (guint i = 0, k = 0; i < kept->len || k < earlier->len;) {
        gboolean is_new =
            i == kept->len || (k < earlier->len && moved[k].delta + delta < old[i].delta);
        State state = is_new ? moved[k++] : old[i++];
        if (is_new) {
            state.delta += delta;
            state.cost += merging->moves[move].shift.cost;
        }
        double value = state.cost - balance->room_price * state.delta;
        if (value >= least)
            continue;
        least = value;
        if (find_total(balance, state, later) >= balance->cutoff)
            continue;
        if (is_new) {
            g_array_append_vals(merging->links, &(Link){move, state.link}, 1);
            state.link = merging->links->len - 1;
        }
        if (find_total(balance, state, last) < balance->cutoff) {
            balance->cutoff = find_total(balance, state, last);
            merging->best = state.link;
        }
        count -= count > 0 && out[count - 1].delta == state.delta;
        out[count++] = state;
    }
    g_array_set_size(merged, count);
}

static void swap(GArray **a, GArray **b)
{
    GArray *first = *a;
    *a = *b;
    *b = first;
}

double mg_balance_solve(MgBalance balance, const GArray *moves, const MgEffort *effort,
                        guint32 *option)
{
    g_autofree Rates *rates = list_rates(balance, moves);
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(Link));
    g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(State));
    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(State));
    g_autoptr(GArray) merged = g_array_new(FALSE, FALSE, sizeof(State));
    Merging merging = {balance, (const MgRowMove *)moves->data, rates, links, NO_LINK};
    State start = {0, 0, NO_LINK};
    merging.balance.cutoff = MIN(balance.cutoff, find_total(&balance, start, rates[moves->len]));
    g_array_append_val(states, start);

    gint64 work = effort->kind == MG_EFFORT_QUICK ? MOST_QUICK_WORK : MOST_WORK;
    guint next = 0;
    while (next < moves->len && states->len > 0 && !mg_effort_is_over(effort)) {
        gboolean has_merged = FALSE;
        guint end = find_end(moves, next);
        for (guint move = next; move < end && work > 0; move++) {
            if (merging.moves[move].shift.cost >= merging.balance.cutoff)
                continue;
            merge(&merging, has_merged ? kept : states, states, move, rates[end], merged);
            swap(&kept, &merged);
            has_merged = TRUE;
            work -= kept->len + states->len;
        }
        if (work <= 0)
            break;
        if (has_merged)
            swap(&states, &kept);
        next = end;
    }
    for (guint32 link = merging.best; option && link != NO_LINK;
         link = g_array_index(links, Link, link).before) {
        MgChange change = merging.moves[g_array_index(links, Link, link).move].shift.change;
        option[change.bundle] = change.option;
    }
    double least = merging.balance.cutoff;
    for (guint i = 0; i < states->len; i++)
        least = MIN(least, find_total(&balance, g_array_index(states, State, i), rates[next]));
    return least;
}

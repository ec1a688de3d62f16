/* Grows a front over the shortlist's candidates, and drops each state that cannot beat the
 * incumbent. Where more than `width` states still have a chance, the least promising go too, and
 * the bound goes no higher than theirs. */
#include "solver/exact/mg-fractional-bound-private.h"
#include "solver/mg-tolerance.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    FIRST_SWEEP = 1 << 20,
    MOST_LINKS = 1 << 24,
    SAMPLES = 31,
    FEW_OPTIONS = 2,
    WORK_PER_CHECK = 1 << 16,
    PATIENCE = 200, /* in candidates */
};

/* One move of a state, and the link before it. Link 0 is the efficient point. */
typedef struct {
    guint32 parent, move;
} Link;

typedef struct {
    const MgShortlist *shortlist;
    MgIncumbent *best;
    const MgWatch *watch;
    gsize width;

    MgFractionalBound fractional;
    MgPiece piece; /* neighbouring states mostly share one */
    double later_cost;
    GArray *links;
    GArray *options; /* of MgOption: those of the present candidate that have a chance */
    gsize next_sweep;
    gsize work, next_check;
    gboolean has_found, is_stopped;
    MgState found;
    double dropped_bound; /* the lowest value that a state dropped for room might have reached */
} Pass;

gboolean mg_watch_is_over(const MgWatch *watch)
{
    gint64 now = g_get_monotonic_time();
    mg_job_report(watch->job, _("Searching for the optimum"),
                  (double)(now - watch->started) / (double)(watch->deadline - watch->started + 1));
    return now >= watch->deadline || !mg_job_check(watch->job, NULL);
}

static void set_undecided(Pass *pass, guint index, gboolean is_undecided)
{
    const MgCandidate *candidate = mg_shortlist_candidate(pass->shortlist, index);
    mg_fractional_bound_include(&pass->fractional, index, is_undecided);
    pass->piece = (MgPiece){.low = INFINITY};
    pass->later_cost = MIN(candidate->later_cost, is_undecided ? candidate->least_cost : INFINITY);
}

/* The lowest value that the state can reach by changing a later candidate. */
static inline double outlook(Pass *pass, const MgState *state)
{
    double room = pass->shortlist->slack - state->weight;
    if (room < pass->piece.low || room > pass->piece.high)
        pass->piece = mg_fractional_bound_find_piece(&pass->fractional, room);
    double waste = pass->piece.waste + pass->piece.slope * (room - pass->piece.room);
    return state->value - pass->shortlist->price * room + MAX(waste, pass->later_cost);
}

/* Among states with the same outlook, those that nearly fit come first. */
static double tie_break(const MgShortlist *shortlist, const MgState *state)
{
    return 1e-9 * shortlist->price * fabs(shortlist->slack - state->weight);
}

static void drop_worst(Pass *pass, MgFront *front)
{
    double scores[SAMPLES];
    for (gsize i = 0; i < SAMPLES; i++) {
        const MgState *state = &front->states[i * front->count / SAMPLES];
        double score = outlook(pass, state) + tie_break(pass->shortlist, state);
        gsize place = i;
        for (; place > 0 && scores[place - 1] > score; place--)
            scores[place] = scores[place - 1];
        scores[place] = score;
    }
    double limit = scores[SAMPLES * pass->width * 2 / 3 / front->count];

    gsize kept = 0;
    for (const MgState *state = front->states; state < front->states + front->count; state++) {
        double bound = outlook(pass, state);
        if (bound + tie_break(pass->shortlist, state) <= limit && kept < pass->width)
            front->states[kept++] = *state;
        else
            pass->dropped_bound = MIN(pass->dropped_bound, bound);
    }
    front->count = kept;
}

static void drop_hopeless(Pass *pass, MgFront *front)
{
    double to_beat = pass->best->value - pass->shortlist->least_gain;
    MgState *kept = front->states;
    for (const MgState *state = kept, *end = kept + front->count; state < end; state++) {
        if (state->value < to_beat && state->weight <= pass->shortlist->slack) {
            pass->found = *state;
            pass->has_found = TRUE;
            pass->best->value = state->value;
            to_beat = state->value - pass->shortlist->least_gain;
        }
        gboolean has_hope = outlook(pass, state) < to_beat;
        *kept = *state;
        kept += has_hope;
    }
    front->count = (gsize)(kept - front->states);
}

static gboolean sieve(MgFront *front, gboolean is_new, gpointer data)
{
    Pass *pass = data;
    pass->work += front->count + 1;
    if (pass->work > pass->next_check) {
        pass->next_check = pass->work + WORK_PER_CHECK;
        pass->is_stopped |= mg_watch_is_over(pass->watch);
    }
    if (pass->is_stopped)
        return FALSE;
    if (is_new)
        drop_hopeless(pass, front);
    else if (front->count > pass->width)
        drop_worst(pass, front);
    return TRUE;
}

static void record_incumbent(Pass *pass)
{
    const MgMove *moves = (const MgMove *)pass->shortlist->moves->data;
    const Link *links = (const Link *)pass->links->data;
    if (!pass->best->moves)
        pass->best->moves = g_array_new(FALSE, FALSE, sizeof(MgMove));
    g_array_set_size(pass->best->moves, 0);
    if (pass->found.option != MG_NO_OPTION)
        g_array_append_val(pass->best->moves, moves[pass->found.option]);
    for (guint32 link = pass->found.trail; link; link = links[link].parent)
        g_array_append_val(pass->best->moves, moves[links[link].move]);
    pass->has_found = FALSE;
}

/* Frees the links that no state leads back through. Parents stand before their children. */
static void sweep(Pass *pass, MgFront *front)
{
    Link *links = (Link *)pass->links->data;
    g_autofree guint32 *moved = g_new0(guint32, pass->links->len);
    for (gsize i = 0; i < front->count; i++)
        for (guint32 link = front->states[i].trail; link && !moved[link]; link = links[link].parent)
            moved[link] = TRUE;
    guint32 kept = 1;
    for (guint32 link = 1; link < pass->links->len; link++) {
        if (moved[link]) {
            links[kept] = (Link){moved[links[link].parent], links[link].move};
            moved[link] = kept++;
        }
    }
    for (gsize i = 0; i < front->count; i++)
        front->states[i].trail = moved[front->states[i].trail];
    g_array_set_size(pass->links, kept);
    pass->next_sweep = MAX(FIRST_SWEEP, 2 * (gsize)kept);
    pass->is_stopped |= kept > MOST_LINKS;
}

static void extend_trails(Pass *pass, MgFront *front)
{
    guint32 count = pass->links->len;
    Link *links = (Link *)g_array_set_size(pass->links, count + (guint)front->count)->data;
    for (MgState *state = front->states; state < front->states + front->count; state++) {
        if (state->option != MG_NO_OPTION) {
            links[count] = (Link){state->trail, state->option};
            state->trail = count++;
        }
    }
    g_array_set_size(pass->links, count);
    if (count > pass->next_sweep)
        sweep(pass, front);
}

static void give_up(Pass *pass, const MgFront *front)
{
    for (gsize i = 0; i < front->count; i++)
        pass->dropped_bound = fmin(pass->dropped_bound, outlook(pass, &front->states[i]));
}

/* Going outward, improvements come early. Once they cease, a pass that can prove nothing had better
 * make way for a wider one. */
static gboolean is_futile(const Pass *pass, guint index, guint last_found)
{
    return pass->shortlist->order == MG_ORDER_OUTWARD && index > 2 * last_found + PATIENCE &&
           pass->dropped_bound < pass->best->value - pass->shortlist->least_gain;
}

/* The fractional bound is convex, so the line through any of its pieces is a bound too. On a line,
 * one state is the best for every option, and an option that fails it need not be tried on all. */
static void list_promising(Pass *pass, const MgFront *front, const MgCandidate *candidate)
{
    const MgShortlist *shortlist = pass->shortlist;
    const MgOption *options = mg_shortlist_options(shortlist, candidate);
    MgPiece piece = mg_fractional_bound_find_piece(
        &pass->fractional, shortlist->slack - front->states[front->count / 2].weight);
    double rate = shortlist->price - piece.slope;
    double least = INFINITY;
    double size = 0;
    for (const MgState *state = front->states; state < front->states + front->count; state++) {
        least = MIN(least, state->value + rate * state->weight);
        size = MAX(size, fabs(state->value) + fabs(rate * state->weight));
    }
    least += piece.waste - piece.slope * piece.room - rate * shortlist->slack;
    size += piece.waste + fabs(piece.slope * piece.room) + fabs(rate * shortlist->slack);

    double to_beat = pass->best->value - shortlist->least_gain;
    MgOption *kept = (MgOption *)g_array_set_size(pass->options, candidate->n_options)->data;
    guint count = 0;
    for (const MgOption *option = options; option < options + candidate->n_options; option++) {
        double noise = MG_NOISE * (size + fabs(option->value) + fabs(rate * option->weight));
        if (option == options || !(least + option->value + rate * option->weight - noise > to_beat))
            kept[count++] = *option;
    }
    g_array_set_size(pass->options, count);
}

static gboolean add_candidate(Pass *pass, MgGrowth *growth, const MgCandidate *candidate)
{
    if (candidate->n_options <= FEW_OPTIONS)
        return mg_growth_add_item(growth, mg_shortlist_options(pass->shortlist, candidate),
                                  candidate->n_options);
    list_promising(pass, &growth->front, candidate);
    return mg_growth_add_item(growth, (const MgOption *)pass->options->data, pass->options->len);
}

static void grow(Pass *pass, MgGrowth *growth)
{
    const MgShortlist *shortlist = pass->shortlist;
    guint last_found = 0;
    for (guint i = 0; i < shortlist->candidates->len && growth->front.count > 0; i++) {
        const MgCandidate *candidate = mg_shortlist_candidate(shortlist, i);
        set_undecided(pass, i, FALSE);
        if (candidate->least_cost - shortlist->price * shortlist->slack >=
            pass->best->value - shortlist->least_gain)
            continue;
        gboolean has_grown = !mg_shortlist_is_proved(shortlist, pass->best) &&
                             !is_futile(pass, i, last_found) &&
                             add_candidate(pass, growth, candidate);
        if (pass->has_found) {
            record_incumbent(pass);
            last_found = i;
        }
        if (!has_grown) {
            set_undecided(pass, i, TRUE);
            give_up(pass, &growth->front);
            return;
        }
        extend_trails(pass, &growth->front);
    }
}

gsize mg_shortlist_search(const MgShortlist *shortlist, gsize width, MgIncumbent *best,
                          const MgWatch *watch)
{
    g_autoptr(GArray) links = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(Link)), 1);
    g_autoptr(GArray) options = g_array_new(FALSE, FALSE, sizeof(MgOption));
    Pass pass = {shortlist,
                 best,
                 watch,
                 width,
                 .links = links,
                 .options = options,
                 .next_sweep = FIRST_SWEEP,
                 .next_check = WORK_PER_CHECK,
                 .dropped_bound = INFINITY};
    g_auto(MgGrowth) growth;
    mg_growth_init(&growth, sieve, &pass);
    mg_fractional_bound_init(&pass.fractional, shortlist);
    grow(&pass, &growth);
    mg_fractional_bound_clear(&pass.fractional);
    best->bound = MAX(best->bound, MIN(pass.dropped_bound, best->value));
    return pass.work;
}

/* Grows a front over the core's candidates, and drops each state that cannot beat the incumbent.
 *
 * A pass keeps at most `width` states. A narrow pass finds a good incumbent quickly and bounds the
 * memory; if it had to drop a state that still had a chance, a wider pass follows. */
#include "solver/mg-core-private.h"
#include "solver/mg-tolerance.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

enum {
    FIRST_WIDTH = 1 << 11,
    LAST_WIDTH = 1 << 20,
    WIDENING = 8,
    FIRST_SWEEP = 1 << 20,
    MOST_LINKS = 1 << 24,
    SAMPLES = 255,
    WORK_PER_CHECK = 1 << 16,
};

/* One move of a state, and the link before it. Link 0 is the efficient point. */
typedef struct {
    guint32 parent, move;
} Link;

typedef struct {
    const MgCore *core;
    MgIncumbent *best;
    gint64 started, deadline;
    MgJob *job;

    gsize width;
    MgProspect rest;
    GArray *links;
    gsize next_sweep;
    gsize work;
    gboolean has_found, is_stopped;
    MgState found;
    double dropped_bound; /* the lowest value that a state dropped for room might have reached */
} Pass;

/* The lowest value that the state can reach by changing a later candidate. */
static inline double outlook(const MgState *state, const MgProspect *rest, double price,
                             double slack)
{
    double room = slack - state->weight;
    double waste = room >= 0 ? rest->add_rate * room : rest->shed_rate * -room;
    return state->value - price * room + MAX(waste, rest->least_cost);
}

/* Among states with the same outlook, those that nearly fit come first. */
static double score(const Pass *pass, const MgState *state)
{
    const MgCore *core = pass->core;
    return outlook(state, &pass->rest, core->price, core->slack) +
           1e-6 * core->price * fabs(core->slack - state->weight);
}

static int compare_scores(const void *a, const void *b)
{
    return mg_compare(*(const double *)a, *(const double *)b);
}

static void drop_worst(Pass *pass, MgFront *front)
{
    double scores[SAMPLES];
    for (gsize i = 0; i < SAMPLES; i++)
        scores[i] = score(pass, &front->states[i * front->count / SAMPLES]);
    qsort(scores, SAMPLES, sizeof *scores, compare_scores);
    double limit = scores[SAMPLES * pass->width * 3 / 4 / front->count];

    gsize kept = 0;
    for (const MgState *state = front->states; state < front->states + front->count; state++) {
        if (score(pass, state) <= limit && kept < pass->width) {
            front->states[kept++] = *state;
        } else {
            double bound = outlook(state, &pass->rest, pass->core->price, pass->core->slack);
            pass->dropped_bound = MIN(pass->dropped_bound, bound);
        }
    }
    front->count = kept;
}

static void drop_hopeless(Pass *pass, MgFront *front)
{
    const MgProspect rest = pass->rest;
    const double price = pass->core->price;
    const double slack = pass->core->slack;
    double to_beat = pass->best->value - pass->core->least_gain;
    MgState *kept = front->states;
    for (const MgState *state = kept, *end = kept + front->count; state < end; state++) {
        if (state->value < to_beat && state->weight <= slack) {
            pass->found = *state;
            pass->has_found = TRUE;
            pass->best->value = state->value;
            to_beat = state->value - pass->core->least_gain;
        }
        gboolean has_hope = outlook(state, &rest, price, slack) < to_beat;
        *kept = *state;
        kept += has_hope;
    }
    front->count = (gsize)(kept - front->states);
}

static void sieve(MgFront *front, gboolean is_new, gpointer data)
{
    Pass *pass = data;
    pass->work += front->count + 1;
    if (pass->work > WORK_PER_CHECK) {
        gint64 now = g_get_monotonic_time();
        pass->work = 0;
        pass->is_stopped |= now > pass->deadline || !mg_job_check(pass->job, NULL);
        mg_job_report(pass->job, _("Searching for the optimum"),
                      (double)(now - pass->started) / (double)(pass->deadline - pass->started + 1));
    }
    if (pass->is_stopped)
        front->count = 0;
    else if (is_new)
        drop_hopeless(pass, front);
    else if (front->count > pass->width)
        drop_worst(pass, front);
}

static void record_incumbent(Pass *pass)
{
    const MgMove *moves = (const MgMove *)pass->core->moves->data;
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

static double lowest_outlook(const Pass *pass, const MgFront *front, const MgProspect *rest)
{
    double lowest = pass->dropped_bound;
    for (gsize i = 0; i < front->count; i++)
        lowest =
            MIN(lowest, outlook(&front->states[i], rest, pass->core->price, pass->core->slack));
    return lowest;
}

static void run_pass(Pass *pass)
{
    const MgCore *core = pass->core;
    g_auto(MgGrowth) growth;
    mg_growth_init(&growth, sieve, pass);
    g_array_set_size(pass->links, 1);
    pass->next_sweep = FIRST_SWEEP;
    pass->dropped_bound = INFINITY;
    pass->rest = (MgProspect){0};

    for (guint i = 0; i < core->candidates->len && growth.front.count > 0; i++) {
        const MgCandidate *candidate = &g_array_index(core->candidates, MgCandidate, i);
        MgProspect before = pass->rest;
        pass->rest = candidate->rest;
        if (candidate->own.least_cost - core->price * core->slack >=
            pass->best->value - core->least_gain)
            continue;
        mg_growth_add_item(&growth,
                           &g_array_index(core->options, MgOption, candidate->first_option),
                           candidate->n_options);
        if (pass->has_found)
            record_incumbent(pass);
        extend_trails(pass, &growth.front);
        if (pass->is_stopped) {
            /* The front before this candidate is still whole. */
            pass->dropped_bound = lowest_outlook(pass, &growth.spare, &before);
            break;
        }
    }
    pass->best->bound = MAX(pass->best->bound, MIN(pass->dropped_bound, pass->best->value));
}

gboolean mg_core_search(const MgCore *core, MgIncumbent *best, gint64 deadline, MgJob *job)
{
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(Link));
    Pass pass = {core, best, g_get_monotonic_time(), deadline, job, .links = links};
    best->bound = -core->price * core->slack;
    for (pass.width = FIRST_WIDTH; best->bound < best->value - core->least_gain &&
                                   pass.width <= LAST_WIDTH && !pass.is_stopped;
         pass.width *= WIDENING)
        run_pass(&pass);
    return best->bound >= best->value - core->least_gain;
}

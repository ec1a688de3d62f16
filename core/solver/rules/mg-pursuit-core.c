/* Lists the core. A group whose own limits bind is settled first, with the other rows only priced.
 * Its best few combinations are then the moves of one owner, so that the groups' combinations add
 * up instead of multiplying. */
#include "solver/rules/mg-listing-private.h"

#include <string.h>

#define NO_GROUP G_MAXUINT32

enum {
    MOST_SHIFTS = 1 << 13,
    MOST_MOVES = 1 << 15,
    WORK_PER_BUNDLE = 8,
};

typedef struct {
    MgListing listing; /* of its shifts and rows, from the base */
    GArray *shifts;
    GArray *best; /* of MgChange */
    double total; /* of the best; infinite if there is none */
    double floor; /* no combination has a lower total */
    guint32 owner;
} Group;

typedef struct {
    MgPursuit *pursuit;
    GArray *shifts;
    double below; /* the shifts that cost less are all there */
    GArray *groups;
    guint32 *group_of; /* each bundle's */
    MgListing whole;
    guint32 *start, *trial;
    double floor; /* of the groups together */
    gint64 work;
} Core;

static void clear_group(gpointer data)
{
    Group *group = data;
    mg_listing_clear(&group->listing);
    g_array_unref(group->shifts);
    g_array_unref(group->best);
}

static guint32 find_root(guint32 *parent, guint32 row)
{
    while (parent[row] != row)
        row = parent[row] = parent[parent[row]];
    return row;
}

/* Joins the priced rows that share a bundle, but for those that span most of the problem. Those
 * get no parent. */
static void join_rows(const MgPursuit *pursuit, guint32 *parent)
{
    const MgProgram *program = pursuit->program;
    for (guint32 row = 0; row < program->n_rows; row++) {
        parent[row] =
            pursuit->price[row] > 0 && mg_program_is_narrow(program, row) ? row : NO_GROUP;
    }
    for (const MgBundle *bundle = program->bundles; bundle < program->bundles + program->n_bundles;
         bundle++) {
        guint32 root = NO_GROUP;
        for (guint32 k = MG_FIRST_RULE_ROW; k < bundle->n_rows; k++) {
            if (parent[bundle->rows[k]] == NO_GROUP)
                continue;
            guint32 own = find_root(parent, bundle->rows[k]);
            root = parent[own] = root == NO_GROUP ? own : root;
        }
    }
}

static Group *get_group(const Core *core, guint32 number)
{
    return &g_array_index(core->groups, Group, number);
}

static void find_groups(Core *core, const double *slack, gboolean wants_groups)
{
    const MgProgram *program = core->pursuit->program;
    g_autofree guint32 *parent =
        memset(g_new(guint32, program->n_rows), 0xff, program->n_rows * sizeof(guint32));
    g_autofree guint32 *number = g_memdup2(parent, program->n_rows * sizeof(guint32));
    if (wants_groups)
        join_rows(core->pursuit, parent);
    for (guint32 row = 0; row < program->n_rows; row++) {
        if (parent[row] == NO_GROUP) {
            if (isfinite(slack[row]))
                g_array_append_val(core->whole.rows, row);
            continue;
        }
        guint32 root = find_root(parent, row);
        if (number[root] == NO_GROUP) {
            Group group = {.shifts = g_array_new(FALSE, FALSE, sizeof(MgShift)),
                           .best = g_array_new(FALSE, FALSE, sizeof(MgChange))};
            mg_listing_init(&group.listing, core->pursuit, &core->work);
            group.listing.from = core->pursuit->base;
            group.listing.slack = slack;
            number[root] = core->groups->len;
            g_array_append_val(core->groups, group);
        }
        number[row] = number[root];
        g_array_append_val(get_group(core, number[row])->listing.rows, row);
    }
    for (guint32 b = 0; b < program->n_bundles; b++) {
        core->group_of[b] = NO_GROUP;
        for (guint32 k = MG_FIRST_RULE_ROW; k < program->bundles[b].n_rows; k++)
            core->group_of[b] = MIN(core->group_of[b], number[program->bundles[b].rows[k]]);
        if (core->group_of[b] != NO_GROUP)
            get_group(core, core->group_of[b])->owner = b;
    }
    for (guint i = 0; i < core->shifts->len; i++) {
        const MgShift *shift = &g_array_index(core->shifts, MgShift, i);
        if (core->group_of[shift->change.bundle] == NO_GROUP)
            continue;
        Group *group = get_group(core, core->group_of[shift->change.bundle]);
        g_array_append_vals(group->shifts, shift, 1);
        mg_listing_add(&group->listing, shift->cost, shift->change.bundle, &shift->change, 1);
    }
}

/* Gives each group its part of the best allocation. */
static void share_out_best(Core *core)
{
    MgPursuit *pursuit = core->pursuit;
    g_autofree double *slack = g_new0(double, pursuit->program->n_rows);
    if (pursuit->best)
        mg_pursuit_find_slack(pursuit, pursuit->best, slack);
    for (guint i = 0; i < core->groups->len; i++) {
        Group *group = get_group(core, i);
        group->total = pursuit->best ? 0 : INFINITY;
        for (guint k = 0; k < group->listing.rows->len; k++) {
            guint32 row = g_array_index(group->listing.rows, guint32, k);
            group->total += pursuit->price[row] * slack[row];
        }
    }
    for (guint32 b = 0; pursuit->best && b < pursuit->program->n_bundles; b++) {
        const MgBundle *bundle = &pursuit->program->bundles[b];
        MgChange change = {b, pursuit->best[b]};
        if (core->group_of[b] == NO_GROUP || change.option == pursuit->base[b])
            continue;
        Group *group = get_group(core, core->group_of[b]);
        g_array_append_val(group->best, change);
        group->total += mg_bundle_price(bundle, change.option, pursuit->worth) -
                        mg_bundle_price(bundle, pursuit->base[b], pursuit->worth);
    }
}

typedef struct {
    Core *core;
    Group *group;
    double least_gain;
} Visit;

static gboolean keep_best(MgListing *listing, const GArray *changes, double total)
{
    const Visit *visit = listing->data;
    g_array_append_vals(g_array_set_size(visit->group->best, 0), changes->data, changes->len);
    visit->group->total = total;
    listing->cutoff = total - visit->least_gain;
    return TRUE;
}

/* Returns whether the group's best combination is proved. */
static gboolean settle(Core *core, Group *group)
{
    MgListing *listing = &group->listing;
    Visit visit = {core, group};
    if (core->pursuit->best)
        visit.least_gain = MIN(core->pursuit->blur, mg_pursuit_get_least_gain(core->pursuit) / 4) /
                           core->groups->len;
    listing->visit = keep_best;
    listing->data = &visit;
    listing->cutoff = MIN(group->total - visit.least_gain, mg_pursuit_get_gap(core->pursuit));
    MgWidening widening = mg_widening_start(group->shifts);
    while (group->floor < MIN(listing->cutoff, core->below)) {
        gint64 before = core->work;
        if (!mg_listing_run(listing, widening.reach))
            break;
        group->floor = MIN(widening.reach, core->below);
        mg_widening_advance(&widening, before - core->work);
    }
    listing->data = NULL;
    group->floor = MAX(MIN(group->floor, listing->cutoff), 0);
    return group->floor >= listing->cutoff;
}

static void apply(guint32 *option, const GArray *changes)
{
    for (guint i = 0; i < changes->len; i++)
        option[g_array_index(changes, MgChange, i).bundle] =
            g_array_index(changes, MgChange, i).option;
}

/* Makes a move from the group's best combination to this one. */
static gboolean add_combination(MgListing *listing, const GArray *changes, double total)
{
    const Visit *visit = listing->data;
    Core *core = visit->core;
    const GArray *best = visit->group->best;
    g_autoptr(GArray) move = g_array_new(FALSE, FALSE, sizeof(MgChange));
    for (guint i = 0; i < changes->len; i++) {
        MgChange change = g_array_index(changes, MgChange, i);
        if (change.option != core->start[change.bundle])
            g_array_append_val(move, change);
    }
    for (guint i = 0; i < best->len; i++) {
        guint32 b = g_array_index(best, MgChange, i).bundle;
        guint k = 0;
        while (k < changes->len && g_array_index(changes, MgChange, k).bundle != b)
            k++;
        if (k == changes->len)
            g_array_append_vals(move, &(MgChange){b, core->pursuit->base[b]}, 1);
    }
    if (move->len > 0)
        mg_listing_add(&core->whole, MAX(total - visit->group->floor, 0), visit->group->owner,
                       (const MgChange *)move->data, move->len);
    core->work -= 256 + (gint64)best->len * changes->len;
    return core->whole.moves->len < MOST_MOVES;
}

static gboolean offer(MgListing *listing, const GArray *changes, double total)
{
    Core *core = listing->data;
    gsize n_bundles = core->pursuit->program->n_bundles;
    apply(memcpy(core->trial, core->start, n_bundles * sizeof(guint32)), changes);
    mg_pursuit_offer(core->pursuit, core->trial);
    listing->cutoff = mg_pursuit_get_gap(core->pursuit) - core->floor;
    core->work -= WORK_PER_BUNDLE * (gint64)n_bundles;
    return TRUE;
}

/* Returns whether every move within the reach is there. */
static gboolean list_moves(Core *core, double reach, gboolean moves_groups)
{
    gboolean is_whole = moves_groups;
    g_array_set_size(core->whole.moves, 0);
    g_array_set_size(core->whole.changes, 0);
    for (guint i = 0; i < core->shifts->len; i++) {
        const MgShift *shift = &g_array_index(core->shifts, MgShift, i);
        if (shift->cost >= reach)
            break;
        if (core->group_of[shift->change.bundle] == NO_GROUP)
            mg_listing_add(&core->whole, shift->cost, shift->change.bundle, &shift->change, 1);
    }
    for (guint i = 0; is_whole && i < core->groups->len; i++) {
        Visit visit = {core, get_group(core, i)};
        MgListing *listing = &visit.group->listing;
        listing->visit = add_combination;
        listing->data = &visit;
        listing->cutoff = visit.group->floor + reach;
        is_whole = mg_listing_run(listing, INFINITY);
        listing->data = NULL;
    }
    mg_listing_sort(&core->whole);
    return is_whole;
}

/* Returns how far above the groups' floor there is no better allocation. */
static double list_whole(Core *core, gboolean are_settled)
{
    g_autofree double *slack = g_new(double, core->pursuit->program->n_rows);
    MgListing *whole = &core->whole;
    double below = core->below;
    for (guint i = 0; i < core->groups->len; i++) {
        apply(core->start, get_group(core, i)->best);
        below = MIN(below, core->below - get_group(core, i)->floor);
    }
    mg_pursuit_find_slack(core->pursuit, core->start, slack);
    whole->from = core->start;
    whole->slack = slack;
    whole->visit = offer;
    whole->data = core;
    whole->cutoff = mg_pursuit_get_gap(core->pursuit) - core->floor;

    double reached = 0;
    double proved = 0;
    MgWidening widening = mg_widening_start(core->shifts);
    while (reached < MIN(whole->cutoff, below)) {
        gint64 before = core->work;
        are_settled = list_moves(core, MIN(widening.reach, whole->cutoff), are_settled);
        if (!mg_listing_run(whole, widening.reach))
            break;
        reached = MIN(widening.reach, below);
        proved = are_settled ? reached : proved;
        mg_widening_advance(&widening, before - core->work);
    }
    whole->slack = NULL;
    return proved;
}

static double list_core(MgPursuit *pursuit, gint64 work, gboolean wants_groups,
                        gboolean *has_groups)
{
    gsize n_bundles = pursuit->program->n_bundles;
    double gap = mg_pursuit_get_gap(pursuit);
    Core core = {pursuit, .below = gap};
    g_autoptr(GArray) shifts = core.shifts =
        mg_pursuit_list_shifts(pursuit, MOST_SHIFTS, &core.below);
    g_autoptr(GArray) groups = core.groups = g_array_new(FALSE, FALSE, sizeof(Group));
    g_autofree guint32 *group_of = core.group_of = g_new(guint32, n_bundles + 1);
    g_autofree guint32 *trial = core.trial = g_new(guint32, n_bundles + 1);
    g_autofree guint32 *start = core.start =
        g_memdup2(pursuit->base, (n_bundles + 1) * sizeof(guint32));
    g_autofree double *slack = g_new(double, pursuit->program->n_rows);
    g_array_set_clear_func(groups, clear_group);
    mg_listing_init(&core.whole, pursuit, &core.work);
    mg_pursuit_find_slack(pursuit, pursuit->base, slack);
    find_groups(&core, slack, wants_groups);
    share_out_best(&core);
    *has_groups = groups->len > 0;

    gboolean are_settled = TRUE;
    gboolean are_obeyed = TRUE;
    for (guint i = 0; i < groups->len; i++) {
        gint64 share = core.work = work / (groups->len - i + 2);
        are_settled &= settle(&core, get_group(&core, i));
        are_obeyed &= isfinite(get_group(&core, i)->total);
        core.floor += get_group(&core, i)->floor;
        work -= share - core.work;
    }
    core.work = MAX(work, 0);
    double proved = are_obeyed ? core.floor + list_whole(&core, are_settled) : core.floor;
    /* What was left out for costing the whole gap cannot be better, however the sums round. */
    if (core.below == gap && proved >= gap * (1 - 8 * DBL_EPSILON))
        proved = MAX(proved, gap);
    mg_listing_clear(&core.whole);
    return proved;
}

double mg_pursuit_list_together(MgPursuit *pursuit, gint64 work)
{
    gboolean has_groups = FALSE;
    return list_core(pursuit, work, FALSE, &has_groups);
}

double mg_pursuit_list_core(MgPursuit *pursuit, gint64 work)
{
    gboolean has_groups = FALSE;
    double proved = list_core(pursuit, work, TRUE, &has_groups);
    if (!has_groups || proved >= mg_pursuit_get_gap(pursuit))
        return proved;
    /* With a wide gap, a group has too many combinations to list them apart from the rest. */
    double together = mg_pursuit_list_together(pursuit, work / 2);
    return MAX(proved, together);
}

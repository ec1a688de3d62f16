#include "solver/rules/mg-census.h"

#include "solver/mg-cloud.h"

#include <string.h>

enum {
    MOST_WORK = 60000000,
    MOST_DEEPENED_ITEMS = 200,
    SAMPLE_SIZE = 20000,
    MOST_NODES = 3000000,
    DOTS_PER_WALK = 64,
    SEED = 1963,
};

/* An allocation that changes a bundle at a time. */
typedef struct {
    MgProgram *program;
    MgAllocations *set;
    guint32 *option;
    MgUse *totals;
    gint64 work;
} Walk;

static MgPoint get_total(const Walk *walk)
{
    return (MgPoint){mg_use_get(walk->totals[MG_ROW_COST]), mg_use_get(walk->totals[MG_ROW_LOSS])};
}

static void move(Walk *walk, gsize b, guint32 option)
{
    const MgBundle *bundle = &walk->program->bundles[b];
    const double *from = mg_bundle_uses(bundle, walk->option[b]);
    const double *to = mg_bundle_uses(bundle, option);
    for (guint32 k = 0; k < bundle->n_rows; k++) {
        MgUse *total = &walk->totals[bundle->rows[k]];
        mg_sum_add(&total->sum, -from[k]);
        total->size = MAX(total->size - fabs(from[k]), 0);
        mg_use_add(total, to[k]);
    }
    walk->option[b] = option;
    walk->work += bundle->n_rows;
}

/* Returns the node for the bundle's change from option `from` to the one that it has now. */
static guint32 record(Walk *walk, guint32 node, gsize b, guint32 from)
{
    const MgBundle *bundle = &walk->program->bundles[b];
    for (guint32 m = 0; m < bundle->n_members; m++) {
        guint32 level = mg_bundle_level(bundle, walk->option[b], m);
        if (level != mg_bundle_level(bundle, from, m))
            node = mg_allocations_change(walk->set, node, bundle->members[m], level);
    }
    return node;
}

static double find_least(const MgBundle *bundle, guint32 k)
{
    double least = INFINITY;
    for (guint32 option = 0; option < bundle->n_options; option++)
        least = MIN(least, mg_bundle_uses(bundle, option)[k]);
    return least;
}

/* Returns FALSE if the levels within the cost are too many. */
static gboolean deepen(MgProgram *program, double g_high)
{
    double room = mg_allowance(g_high);
    for (gsize b = 0; b < program->n_bundles; b++)
        room -= find_least(&program->bundles[b], MG_ROW_COST);
    for (MgBundle *bundle = program->bundles; bundle < program->bundles + program->n_bundles;
         bundle++) {
        double least = find_least(bundle, MG_ROW_COST);
        while (bundle->goes_on &&
               mg_bundle_uses(bundle, bundle->n_options - 1)[MG_ROW_COST] - least <= room) {
            if (program->n_bundles > MOST_DEEPENED_ITEMS || program->n_added > 2L * MG_MOST_LISTED)
                return FALSE;
            mg_program_deepen(program, bundle, 2 * bundle->n_options);
        }
    }
    return TRUE;
}

/* The state of a depth-first listing, in which the bundles past the depth have option 0. */
typedef struct {
    Walk walk;
    double *most;
    double *
        *spare;    /* for each bundle and row of it: what the later bundles can take off that row */
    guint32 *node; /* for each depth; only the first `n_nodes` are made */
    gsize n_nodes;
} Listing;

static gboolean may_fit(const Listing *listing, gsize b)
{
    const MgBundle *bundle = &listing->walk.program->bundles[b];
    for (guint32 k = 0; k < bundle->n_rows; k++) {
        MgUse use = listing->walk.totals[bundle->rows[k]];
        /* With nothing to spare this is the row's last word, and is as strict as any check. */
        use.size += listing->spare[b][k] > 0 ? 16 * (use.size + listing->spare[b][k]) : 0;
        mg_sum_add(&use.sum, -listing->spare[b][k]);
        if (!mg_use_fits(use, listing->most[bundle->rows[k]]))
            return FALSE;
    }
    return TRUE;
}

static void keep(Listing *listing)
{
    Walk *walk = &listing->walk;
    for (gsize *b = &listing->n_nodes; *b <= walk->program->n_bundles; ++*b)
        listing->node[*b] = record(walk, listing->node[*b - 1], *b - 1, 0);
    mg_allocations_keep(walk->set, listing->node[walk->program->n_bundles], get_total(walk));
}

static gboolean list_all(Listing *listing, MgJob *job)
{
    Walk *walk = &listing->walk;
    const MgProgram *program = walk->program;
    for (gsize b = 0; walk->set->totals->len <= MG_MOST_LISTED;) {
        gboolean fits = may_fit(listing, b);
        walk->work += program->bundles[b].n_rows;
        if (fits && b + 1 < program->n_bundles) {
            b++;
            continue;
        }
        if (fits)
            keep(listing);
        for (; walk->option[b] + 1 == program->bundles[b].n_options; b--) {
            if (b == 0)
                return walk->set->totals->len <= MG_MOST_LISTED;
            move(walk, b, 0);
        }
        move(walk, b, walk->option[b] + 1);
        listing->n_nodes = MIN(listing->n_nodes, b + 1);
        if (walk->work > MOST_WORK || !mg_job_check(job, NULL))
            break;
    }
    return FALSE;
}

static guint32 start_at(Walk *walk)
{
    g_autofree guint32 *level = mg_program_decode(walk->program, walk->option);
    guint32 *shared = mg_allocation_share(level, walk->program->n_items);
    guint32 node = mg_allocations_start(walk->set, shared);
    mg_unref(shared);
    mg_program_total(walk->program, walk->option, walk->totals);
    return node;
}

MgAllocations *mg_census_list(MgProgram *program, double g_high, MgJob *job)
{
    if (program->n_bundles == 0 || !deepen(program, g_high))
        return NULL;
    g_autoptr(MgAllocations) set = mg_allocations_new(program->n_items);
    g_autofree guint32 *option = g_new0(guint32, program->n_bundles + 1);
    g_autofree guint32 *node = g_new0(guint32, program->n_bundles + 1);
    g_autofree MgUse *totals = g_new0(MgUse, program->n_rows);
    g_autofree double *most = g_new0(double, 2 * program->n_rows);
    g_autoptr(GPtrArray) spare = g_ptr_array_new_with_free_func(g_free);
    double *later = most + program->n_rows;
    g_ptr_array_set_size(spare, (int)program->n_bundles);
    for (gsize b = program->n_bundles; b-- > 0;) {
        const MgBundle *bundle = &program->bundles[b];
        double *own = spare->pdata[b] = g_new(double, bundle->n_rows);
        for (guint32 k = 0; k < bundle->n_rows; k++) {
            own[k] = later[bundle->rows[k]];
            later[bundle->rows[k]] += bundle->uses[k] - find_least(bundle, k);
        }
    }
    for (gsize r = 0; r < program->n_rows; r++)
        most[r] = r == MG_ROW_COST ? g_high : program->rows[r].most;
    Listing listing = {{program, set, option, totals}, most, (double **)spare->pdata, node, 1};
    node[0] = start_at(&listing.walk);
    return list_all(&listing, job) ? g_steal_pointer(&set) : NULL;
}

static gboolean obeys(const Walk *walk, gsize b)
{
    const MgBundle *bundle = &walk->program->bundles[b];
    for (guint32 k = MG_FIRST_RULE_ROW; k < bundle->n_rows; k++)
        if (!mg_use_fits(walk->totals[bundle->rows[k]], walk->program->rows[bundle->rows[k]].most))
            return FALSE;
    return TRUE;
}

/* Takes the bundles towards `goal` in a random order, passing over the moves that break a row. With
 * few bundles some go astray, or the walks would soon have met all that they can. */
static void walk_towards(Walk *walk, guint32 node, const guint32 *goal, double g_low, double g_high,
                         GRand *random)
{
    gint32 count = (gint32)walk->program->n_bundles;
    gint32 stride = MAX(count / DOTS_PER_WALK, 1);
    double straying = count > 4 * DOTS_PER_WALK ? 0 : g_rand_double_range(random, 0, 0.3);
    for (gint32 tries = 0, moves = 0; tries < 2 * count; tries++) {
        gsize b = (gsize)g_rand_int_range(random, 0, count);
        guint32 from = walk->option[b];
        guint32 to = goal[b];
        if (straying > 0 && g_rand_double(random) < straying)
            to = (guint32)g_rand_int_range(
                random, 0, (gint32)MIN(walk->program->bundles[b].n_options, 2 * MAX(from, to) + 4));
        walk->work++;
        if (to == from)
            continue;
        move(walk, b, to);
        if (!obeys(walk, b)) {
            move(walk, b, from);
            continue;
        }
        node = record(walk, node, b, from);
        MgPoint total = get_total(walk);
        if (++moves % stride == 0 && total.g >= g_low && total.g <= g_high)
            mg_allocations_keep(walk->set, node, total);
    }
}

MgAllocations *mg_census_sample(MgProgram *program, const MgFrontier *frontier, double g_low,
                                double g_high, MgJob *job)
{
    MgAllocations *set = mg_allocations_new(program->n_items);
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(GPtrArray) corners = g_ptr_array_new_with_free_func(g_free);
    g_autofree guint32 *option = g_new0(guint32, program->n_bundles + 1);
    g_autofree MgUse *totals = g_new0(MgUse, program->n_rows);
    Walk walk = {program, set, option, totals};
    double far = 2 * g_high - mg_frontier_corner(frontier, 0)->total.g;
    for (gsize k = 0; k < frontier->corners->len; k++) {
        const MgFrontierCorner *corner = mg_frontier_corner(frontier, k);
        if ((k > 0 && corner[-1].total.g > far) ||
            !mg_program_encode(program, corner->level, option))
            break;
        g_ptr_array_add(corners, g_memdup2(option, (program->n_bundles + 1) * sizeof *option));
        guint32 root = mg_allocations_start(set, corner->level);
        if (corner->total.g <= g_high)
            mg_allocations_keep(set, root, corner->total);
    }
    while (corners->len > 0 && program->n_bundles > 0 && set->totals->len < SAMPLE_SIZE &&
           walk.work < MOST_WORK / 3 && mg_allocations_count_nodes(set) < MOST_NODES &&
           mg_job_check(job, NULL)) {
        /* The roots are the set's first nodes. */
        guint32 root = (guint32)g_rand_int_range(random, 0, (gint32)corners->len);
        const guint32 *goal = corners->pdata[g_rand_int_range(random, 0, (gint32)corners->len)];
        memcpy(option, corners->pdata[root], program->n_bundles * sizeof *option);
        mg_program_total(program, option, totals);
        walk_towards(&walk, root, goal, g_low, g_high, random);
    }
    return set;
}

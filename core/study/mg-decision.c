#include "study/mg-decision.h"

#include "solver/mg-tolerance.h"

typedef struct {
    guint32 item;                 /* the first */
    MgCombinations *combinations; /* or NULL */
} Entry;

/* The source of joined levels. */
typedef struct {
    MgSource source;
    MgProblem *problem;
    MgLevels *apart;
    Entry *entries;
    guint32 *owners; /* for each item */
} Joined;

static void clear_combinations(gpointer data)
{
    MgCombinations *combinations = data;
    g_free(combinations->items);
    g_array_unref(combinations->levels);
}

MgCombinations *mg_combinations_new(const guint32 *items, gsize n_items)
{
    MgCombinations *combinations = mg_shared_new(MgCombinations, clear_combinations);
    *combinations = (MgCombinations){n_items, g_memdup2(items, n_items * sizeof *items),
                                     g_array_new(FALSE, FALSE, sizeof(guint32))};
    return combinations;
}

void mg_combinations_add(MgCombinations *combinations, const guint32 *levels)
{
    g_array_append_vals(combinations->levels, levels, (guint)combinations->n_items);
}

static guint32 own_level(const MgCombinations *combinations, gsize level, gsize i)
{
    return g_array_index(combinations->levels, guint32, level * combinations->n_items + i);
}

/* `evaluator` is optional. */
static MgPoint find_point(const Joined *joined, MgEvaluator *evaluator, gsize item, guint32 level)
{
    const MgItemLevels *known = &joined->apart->items[item];
    if (level < known->count)
        return known->points[level];
    g_autoptr(MgEvaluator) own = evaluator ? NULL : mg_evaluator_new(joined->problem);
    MgPoint point = {NAN, NAN};
    mg_evaluator_get(evaluator ? evaluator : own, item,
                     mg_problem_get_x(joined->problem, item, level), &point);
    return point;
}

static gboolean fill(const MgSource *source, gpointer evaluator, gsize index, gsize wanted,
                     MgTabulation *out, GError **error)
{
    const Joined *joined = (const Joined *)source;
    const MgSource *apart = &joined->problem->source;
    const MgCombinations *combinations = joined->entries[index].combinations;
    if (!combinations)
        return apart->fill(apart, evaluator, joined->entries[index].item, wanted, out, error);
    for (gsize level = 0; level < combinations->levels->len / combinations->n_items; level++) {
        MgSum g = {0};
        MgSum f = {0};
        for (gsize i = 0; i < combinations->n_items; i++) {
            guint32 item = combinations->items[i];
            MgPoint point = find_point(joined, evaluator, item, own_level(combinations, level, i));
            mg_sum_add(&g, point.g);
            mg_sum_add(&f, point.f);
            out->flags |= joined->apart->items[item].flags & MG_ITEM_UNEVEN;
        }
        MgPoint total = {mg_sum_get(g), mg_sum_get(f)};
        g_array_append_val(out->points, total);
    }
    return TRUE;
}

static gpointer begin(const MgSource *source)
{
    return mg_evaluator_new(((const Joined *)source)->problem);
}

static const char *name(const MgSource *source, gsize index)
{
    const Joined *joined = (const Joined *)source;
    return mg_table_get_name(joined->problem->items, joined->entries[index].item);
}

/* Only an item by itself is ever open. */
static gboolean probe(const MgSource *source, gpointer evaluator, gsize index, gsize level,
                      MgPoint first, MgPoint *point)
{
    const Joined *joined = (const Joined *)source;
    const MgSource *apart = &joined->problem->source;
    return apart->probe(apart, evaluator, joined->entries[index].item, level, first, point);
}

static void clear_joined(gpointer data)
{
    Joined *joined = data;
    for (gsize i = 0; i < joined->source.n_items; i++)
        mg_unref(joined->entries[i].combinations);
    g_free(joined->entries);
    g_free(joined->owners);
    mg_unref(joined->apart);
    mg_unref(joined->problem);
}

static void place_decisions(Joined *joined, const GPtrArray *joints)
{
    gsize n_items = joined->problem->n_items;
    g_autofree MgCombinations **joint_of = g_new0(MgCombinations *, n_items);
    g_autofree gboolean *is_placed = g_new0(gboolean, n_items);
    for (guint k = 0; k < joints->len; k++) {
        MgCombinations *joint = joints->pdata[k];
        for (gsize i = 0; i < joint->n_items; i++)
            joint_of[joint->items[i]] = joint;
    }
    for (guint32 item = 0; item < n_items; item++) {
        if (is_placed[item])
            continue;
        guint32 index = joined->owners[item] = (guint32)joined->source.n_items++;
        const MgCombinations *joint = joint_of[item];
        joined->entries[index] = (Entry){item, mg_ref(joint)};
        for (gsize i = 0; joint && i < joint->n_items; i++) {
            joined->owners[joint->items[i]] = index;
            is_placed[joint->items[i]] = TRUE;
        }
    }
}

MgLevels *mg_decisions_join(const MgProblem *problem, const MgLevels *apart,
                            const GPtrArray *joints, MgJob *job, GError **error)
{
    Joined *joined = mg_shared_new(Joined, clear_joined);
    *joined = (Joined){{0, begin, (GDestroyNotify)mg_evaluator_free, fill, name, probe},
                       mg_ref(problem),
                       mg_ref(apart),
                       g_new(Entry, problem->n_items),
                       g_new(guint32, problem->n_items)};
    place_decisions(joined, joints);
    MgLevels *levels = mg_levels_new(&joined->source, job, error);
    mg_unref(joined);
    if (levels) {
        /* Terms that cancel within a combination have left their rounding in it. */
        levels->above =
            (MgPoint){MAX(levels->above.g, apart->above.g), MAX(levels->above.f, apart->above.f)};
        levels->below =
            (MgPoint){MAX(levels->below.g, apart->below.g), MAX(levels->below.f, apart->below.f)};
    }
    return levels;
}

static const Joined *get_joined(const MgLevels *levels)
{
    return levels->source && levels->source->fill == fill ? (const Joined *)levels->source : NULL;
}

gboolean mg_decisions_are_joined(const MgLevels *levels)
{
    return get_joined(levels) != NULL;
}

const MgLevels *mg_decisions_get_apart(const MgLevels *levels)
{
    const Joined *joined = get_joined(levels);
    return joined ? joined->apart : levels;
}

gsize mg_decisions_find_owner(const MgLevels *levels, gsize item)
{
    const Joined *joined = get_joined(levels);
    return joined ? joined->owners[item] : item;
}

const MgItemLevels *mg_decisions_get_item_levels(const MgLevels *levels, gsize item)
{
    const Joined *joined = get_joined(levels);
    gsize owner = mg_decisions_find_owner(levels, item);
    return joined && joined->entries[owner].combinations ? &joined->apart->items[item]
                                                         : &levels->items[owner];
}

gssize mg_decisions_find_uneven(const MgProblem *problem, const MgLevels *levels)
{
    for (gsize item = 0; levels->uneven_item >= 0 && item < problem->n_items; item++)
        if (mg_decisions_get_item_levels(levels, item)->flags & MG_ITEM_UNEVEN)
            return (gssize)item;
    return -1;
}

MgPoint *mg_decisions_sum_plan(const MgLevels *levels, const MgPlan *plan)
{
    MgPoint *points = g_new(MgPoint, levels->n_items + 1);
    for (gsize j = 0; j < levels->n_items; j++) {
        MgDecision decision = mg_decision_get(plan->problem, levels, j);
        MgSum g = {0};
        MgSum f = {0};
        for (gsize i = 0; i < decision.n_items; i++) {
            MgPoint point = plan->points[mg_decision_get_item(&decision, i)];
            mg_sum_add(&g, point.g);
            mg_sum_add(&f, point.f);
        }
        points[j] = mg_problem_flip_point(plan->problem, (MgPoint){mg_sum_get(g), mg_sum_get(f)});
    }
    return points;
}

MgDecision mg_decision_get(const MgProblem *problem, const MgLevels *levels, gsize index)
{
    const Joined *joined = get_joined(levels);
    Entry entry = joined ? joined->entries[index] : (Entry){(guint32)index};
    return (MgDecision){entry.combinations ? entry.combinations->n_items : 1, entry.combinations,
                        problem, levels, entry.item};
}

gsize mg_decision_get_item(const MgDecision *decision, gsize i)
{
    return decision->combinations ? decision->combinations->items[i] : decision->item;
}

gsize mg_decision_find_item(const MgDecision *decision, gsize item)
{
    gsize low = 0;
    for (gsize high = decision->n_items - 1; low < high;) {
        gsize middle = low + (high - low) / 2;
        if (mg_decision_get_item(decision, middle) < item)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

gint64 mg_decision_get_x(const MgDecision *decision, guint32 level, gsize i)
{
    const MgCombinations *combinations = decision->combinations;
    return mg_problem_get_x(decision->problem, mg_decision_get_item(decision, i),
                            combinations ? own_level(combinations, level, i) : level);
}

MgPoint mg_decision_get_point(const MgDecision *decision, guint32 level, gsize i)
{
    const MgCombinations *combinations = decision->combinations;
    if (!combinations)
        return mg_decisions_get_item_levels(decision->levels, decision->item)->points[level];
    return find_point((const Joined *)decision->levels->source, NULL, combinations->items[i],
                      own_level(combinations, level, i));
}

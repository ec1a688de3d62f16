/* A large step that the prices take only in part keeps the floor low and the greedy moves poor. So
 * the core is halved at such a step, and each half priced afresh, the lowest first. */
#include "solver/rules/mg-pursuit-private.h"

#include <string.h>

#define ROOT G_MAXUINT32

enum {
    MOST_SHIFTS = 1 << 15,
    MOST_HALVES = 1000,
    OPTIONS_IN_ALL_HALVES = 3000000,
    LISTING_WORK = 300000,
    NARROWING = 4, /* of the gap, after which a smaller core pays */
};

/* A step is taken in part if its reduced cost is this small beside its size. */
static const double tied = 1e-7;

/* One of the core's bundles keeps its options from `first` up to `end`. */
typedef struct {
    guint32 whole; /* the half that this is half of */
    guint32 bundle, first, end;
    double bound;
    gboolean is_open;
} Half;

typedef struct {
    MgPursuit *pursuit;
    /* The bundles with shifts, then two that sum the others' positive and negative uses. */
    GArray *bundles;
    GArray *owners;     /* of guint32: the program's bundle for each of the first */
    GPtrArray *options; /* for each of them, the program's numbers of its options */
    GArray *halves;
    gsize n_options;

    MgPursuit part; /* of the half in hand */
    guint32 *first; /* each bundle's first option in it */
} Core;

static void clear_uses(gpointer data)
{
    g_free(((MgBundle *)data)->uses);
}

/* Takes the shifts of one bundle, by rising option. */
static void add_bundle(Core *core, const MgShift *shifts, guint32 count)
{
    guint32 b = shifts->change.bundle;
    const MgBundle *whole = &core->pursuit->program->bundles[b];
    MgBundle bundle = {count + 1, whole->n_rows, .rows = whole->rows,
                       .uses = g_new(double, (gsize)(count + 1) * whole->n_rows)};
    guint32 *options = g_new(guint32, count + 1);
    guint32 place = 0;
    while (place < count && shifts[place].change.option < core->pursuit->base[b])
        place++;
    for (guint32 i = 0; i <= count; i++) {
        options[i] = i == place ? core->pursuit->base[b] : shifts[i - (i > place)].change.option;
        memcpy(bundle.uses + (gsize)i * bundle.n_rows, mg_bundle_uses(whole, options[i]),
               bundle.n_rows * sizeof(double));
    }
    g_array_append_val(core->bundles, bundle);
    g_array_append_val(core->owners, b);
    g_ptr_array_add(core->options, options);
    core->n_options += count + 1;
}

/* The signs are kept apart, since rounding is forgiven by the size of the terms. */
static void add_settled(Core *core, guint32 *all_rows)
{
    const MgProgram *program = core->pursuit->program;
    g_autofree MgSum *sums = g_new0(MgSum, 2 * program->n_rows);
    for (guint32 b = 0, next = 0; b < program->n_bundles; b++) {
        const MgBundle *bundle = &program->bundles[b];
        const double *uses = mg_bundle_uses(bundle, core->pursuit->base[b]);
        gboolean is_in_core =
            next < core->owners->len && g_array_index(core->owners, guint32, next) == b;
        next += is_in_core;
        for (guint32 k = 0; !is_in_core && k < bundle->n_rows; k++)
            mg_sum_add(&sums[2 * bundle->rows[k] + (uses[k] < 0)], uses[k]);
    }
    for (guint32 sign = 0; sign < 2; sign++) {
        MgBundle bundle = {1, (guint32)program->n_rows, .rows = all_rows,
                           .uses = g_new(double, program->n_rows)};
        for (guint32 row = 0; row < program->n_rows; row++) {
            all_rows[row] = row;
            bundle.uses[row] = mg_sum_get(sums[2 * row + sign]);
        }
        g_array_append_val(core->bundles, bundle);
    }
}

static Half *get_half(const Core *core, guint32 number)
{
    return &g_array_index(core->halves, Half, number);
}

static void enter(Core *core, guint32 number)
{
    MgProgram *program = core->part.program;
    memcpy(program->bundles, core->bundles->data, program->n_bundles * sizeof(MgBundle));
    memset(core->first, 0, program->n_bundles * sizeof *core->first);
    for (; get_half(core, number)->whole != ROOT; number = get_half(core, number)->whole) {
        const Half *half = get_half(core, number);
        MgBundle *bundle = &program->bundles[half->bundle];
        if (bundle->n_options <= half->end - half->first)
            continue;
        bundle->uses += (gsize)half->first * bundle->n_rows;
        bundle->n_options = half->end - half->first;
        core->first[half->bundle] = half->first;
    }
    /* The best so far may lie outside the half; only its value is wanted. */
    memset(core->part.best, 0, program->n_bundles * sizeof(guint32));
    memcpy(core->part.price, core->pursuit->price, program->n_rows * sizeof(double));
    core->part.total = core->pursuit->total;
    core->part.value = core->pursuit->value;
    core->part.size = core->pursuit->size;
}

/* Returns whether the half's best is no better than the pursuit's now. */
static gboolean hand_back(const Core *core)
{
    MgPursuit *pursuit = core->pursuit;
    if (core->part.value >= pursuit->value)
        return TRUE;
    g_autofree guint32 *option =
        g_memdup2(pursuit->base, (pursuit->program->n_bundles + 1) * sizeof *option);
    for (guint b = 0; b < core->owners->len; b++)
        option[g_array_index(core->owners, guint32, b)] =
            ((const guint32 *)core->options->pdata[b])[core->first[b] + core->part.best[b]];
    return mg_pursuit_offer(pursuit, option);
}

/* The largest step that is taken in part; its bundle is past the core's if there is none. */
static MgChange choose_step(const MgPursuit *part)
{
    MgChange chosen = {ROOT};
    double largest = 0;
    for (guint32 b = 0; b < part->program->n_bundles; b++) {
        const MgBundle *bundle = &part->program->bundles[b];
        const double *base = mg_bundle_uses(bundle, part->base[b]);
        for (guint32 option = 0; option < bundle->n_options; option++) {
            double size = 0;
            double cost = 0;
            for (guint32 k = 0; k < bundle->n_rows; k++) {
                double delta = mg_bundle_uses(bundle, option)[k] - base[k];
                size += part->price[bundle->rows[k]] * fabs(delta);
                cost += part->worth[bundle->rows[k]] * delta;
            }
            if (size > largest && cost <= tied * size) {
                chosen = (MgChange){b, option};
                largest = size;
            }
        }
    }
    return chosen;
}

/* Returns a value that nothing in the half is below, if it cannot be halved; else infinity. */
static double search_half(Core *core, guint32 number)
{
    MgPursuit *part = &core->part;
    get_half(core, number)->is_open = FALSE;
    enter(core, number);
    if (!mg_pursuit_price(part) || mg_pursuit_get_gap(part) <= 0)
        return INFINITY;
    mg_pursuit_repair(part);
    double cleared =
        part->effort.kind == MG_EFFORT_HALVES ? 0 : mg_pursuit_list_together(part, LISTING_WORK);
    double bound =
        MAX(part->floor + MIN(cleared, mg_pursuit_get_gap(part)), get_half(core, number)->bound);
    if (!hand_back(core))
        return bound;
    if (cleared >= mg_pursuit_get_gap(part))
        return INFINITY;
    MgChange step = choose_step(part);
    if (step.bundle == ROOT)
        return bound;
    guint32 first = core->first[step.bundle];
    guint32 middle = first + (step.option + part->base[step.bundle] + 1) / 2;
    guint32 end = first + part->program->bundles[step.bundle].n_options;
    Half halves[] = {{number, step.bundle, first, middle, bound, TRUE},
                     {number, step.bundle, middle, end, bound, TRUE}};
    g_array_append_vals(core->halves, halves, 2);
    return INFINITY;
}

static guint32 find_lowest(const Core *core)
{
    guint32 lowest = ROOT;
    for (guint32 i = 0; i < core->halves->len; i++)
        if (get_half(core, i)->is_open &&
            (lowest == ROOT || get_half(core, i)->bound < get_half(core, lowest)->bound))
            lowest = i;
    return lowest;
}

/* Returns how far above the floor nothing in the core is better than the best. */
static double search_halves(Core *core)
{
    const MgPursuit *pursuit = core->pursuit;
    double first_gap = mg_pursuit_get_gap(pursuit);
    double stuck = INFINITY;
    gsize most = MIN(OPTIONS_IN_ALL_HALVES / (core->n_options + 1), MOST_HALVES);
    g_array_append_vals(core->halves, &(Half){ROOT, .bound = pursuit->floor, .is_open = TRUE}, 1);
    for (gsize done = 0;; done++) {
        guint32 next = find_lowest(core);
        double open = next == ROOT ? INFINITY : get_half(core, next)->bound - pursuit->floor;
        double gap = mg_pursuit_get_gap(pursuit);
        if (open >= gap || done == most || gap < first_gap / NARROWING ||
            mg_pursuit_is_near_enough(pursuit, MIN(open, stuck)) ||
            mg_effort_is_over(&pursuit->effort))
            return MIN(open, stuck);
        double bound = search_half(core, next);
        stuck = MIN(stuck, bound - pursuit->floor);
    }
}

static double halve_core(MgPursuit *pursuit)
{
    gsize n_rows = pursuit->program->n_rows;
    double below = mg_pursuit_get_gap(pursuit);
    g_autoptr(GArray) shifts = mg_pursuit_list_shifts(pursuit, MOST_SHIFTS, &below);
    g_autoptr(GArray) bundles = g_array_new(FALSE, FALSE, sizeof(MgBundle));
    g_autoptr(GArray) owners = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autoptr(GArray) halves = g_array_new(FALSE, FALSE, sizeof(Half));
    g_autoptr(GPtrArray) options = g_ptr_array_new_with_free_func(g_free);
    g_autofree guint32 *all_rows = g_new(guint32, n_rows);
    Core core = {pursuit, bundles, owners, options, halves};
    g_array_set_clear_func(bundles, clear_uses);
    mg_shifts_sort_by_bundle(shifts);
    const MgShift *all = (const MgShift *)shifts->data;
    for (guint first = 0, end = 1; first < shifts->len; first = end++) {
        while (end < shifts->len && all[end].change.bundle == all[first].change.bundle)
            end++;
        add_bundle(&core, all + first, end - first);
    }
    add_settled(&core, all_rows);

    gsize count = bundles->len;
    g_autofree MgBundle *narrowed = g_new(MgBundle, count);
    g_autofree double *vectors = g_new0(double, 3 * n_rows);
    g_autofree guint32 *numbers = g_new0(guint32, 3 * (count + 1));
    MgProgram program = *pursuit->program;
    program.bundles = narrowed;
    program.n_bundles = count;
    core.part =
        (MgPursuit){&program, pursuit->question,          pursuit->effort,      pursuit->most,
                    vectors,  vectors + n_rows,           vectors + 2 * n_rows, pursuit->totals,
                    numbers,  .best = numbers + count + 1};
    core.first = numbers + 2 * (count + 1);
    double cleared = search_halves(&core);
    return MIN(cleared, below);
}

double mg_pursuit_halve(MgPursuit *pursuit)
{
    double cleared = 0;
    for (double gap = INFINITY; pursuit->best && mg_pursuit_get_gap(pursuit) < gap / NARROWING &&
                                cleared < mg_pursuit_get_gap(pursuit) &&
                                !mg_pursuit_is_near_enough(pursuit, cleared);) {
        gap = mg_pursuit_get_gap(pursuit);
        double further = halve_core(pursuit);
        cleared = MAX(cleared, further);
    }
    return cleared;
}

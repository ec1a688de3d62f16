#include "solver/rules/mg-program.h"

#include <string.h>

enum {
    /* The step between the last two then says how every use goes on, a count included. */
    FEWEST_LEVELS = 3,
    GRAIN_DIGITS = 10,
};

void mg_bundle_clear(MgBundle *bundle)
{
    g_free(bundle->rows);
    g_free(bundle->uses);
    g_free(bundle->members);
    g_free(bundle->levels);
    *bundle = (MgBundle){0};
}

static gboolean owns_points(const MgProgram *program, gsize item)
{
    return program->items[item].points != program->limits->levels->items[item].points;
}

void mg_program_free(MgProgram *program)
{
    for (gsize b = 0; b < program->n_bundles; b++)
        mg_bundle_clear(&program->bundles[b]);
    for (gsize j = 0; j < program->n_items; j++)
        if (owns_points(program, j))
            g_free((gpointer)program->items[j].points);
    if (program->worker)
        program->limits->levels->source->end(program->worker);
    mg_unref(program->limits);
    g_free(program->bundles);
    g_free(program->rows);
    g_free(program->items);
    g_free(program->prices);
    g_free(program);
}

/* Makes options of the levels that the item has gained. */
static void add_options(const MgProgram *program, MgBundle *bundle)
{
    const MgLimits *limits = program->limits;
    guint32 j = bundle->members[0];
    const MgItemLevels *item = &program->items[j];
    bundle->uses = g_renew(double, bundle->uses, (gsize)item->count * bundle->n_rows);
    for (guint32 level = bundle->n_options; level < item->count; level++) {
        double *uses = bundle->uses + (gsize)level * bundle->n_rows;
        MgPoint point = item->points[level];
        uses[MG_ROW_COST] = point.g;
        uses[MG_ROW_LOSS] = point.f;
        for (guint32 k = MG_FIRST_RULE_ROW; k < bundle->n_rows; k++)
            uses[k] = limits->use(limits, program->rows[bundle->rows[k]].limit, j, level, point);
    }
    bundle->n_options = item->count;
}

void mg_program_deepen(MgProgram *program, MgBundle *bundle, guint32 count)
{
    const MgLimits *limits = program->limits;
    const MgSource *source = limits->levels->source;
    guint32 j = bundle->members[0];
    MgItemLevels *item = &program->items[j];
    if (!bundle->goes_on || count <= item->count)
        return;
    if (!program->worker && source && source->begin)
        program->worker = source->begin(source);
    guint32 all = limits->count_levels(limits, j);
    count = MIN(count, all);
    MgPoint *points = g_new(MgPoint, count);
    memcpy(points, item->points, item->count * sizeof *points);
    guint32 added = limits->compute(limits, program->worker, j, item->count, count - item->count,
                                    points + item->count);
    for (guint32 level = item->count; level < item->count + added; level++)
        program->is_uneven |= points[level].f + MG_FIT * fabs(points[0].f) <
                              bundle->least_loss - MG_FIT * fabs(bundle->least_loss);
    if (owns_points(program, j))
        g_free((gpointer)item->points);
    item->points = points;
    item->count += added;
    program->n_added += added;
    bundle->goes_on = item->count == count && count < all;
    add_options(program, bundle);
}

static double find_least_loss(const MgItemLevels *item)
{
    double least = item->flags & MG_ITEM_OPEN ? mg_item_far(item).f : INFINITY;
    if (isnan(least))
        return -INFINITY;
    for (guint32 level = 0; level < item->count; level++)
        least = MIN(least, item->points[level].f);
    return least;
}

static void add_rows(MgProgram *program, const double *most)
{
    const MgLimits *limits = program->limits;
    program->rows = g_new0(MgRow, MG_FIRST_RULE_ROW + limits->count);
    program->rows[MG_ROW_COST].most = program->rows[MG_ROW_LOSS].most = INFINITY;
    program->n_rows = MG_FIRST_RULE_ROW;
    for (gsize r = 0; r < limits->count; r++) {
        if (most[r] == INFINITY)
            continue;
        program->rows[program->n_rows++] = (MgRow){r, most[r]};
        for (gsize i = 0; i < limits->limits[r].n_items; i++)
            program->bundles[limits->limits[r].items[i]].n_rows++;
    }
    for (MgBundle *bundle = program->bundles; bundle < program->bundles + program->n_bundles;
         bundle++) {
        bundle->rows = g_new(guint32, MG_FIRST_RULE_ROW + bundle->n_rows);
        bundle->rows[MG_ROW_COST] = MG_ROW_COST;
        bundle->rows[MG_ROW_LOSS] = MG_ROW_LOSS;
        bundle->n_rows = MG_FIRST_RULE_ROW;
    }
    for (guint32 row = MG_FIRST_RULE_ROW; row < program->n_rows; row++) {
        const MgLimit *limit = &limits->limits[program->rows[row].limit];
        for (gsize i = 0; i < limit->n_items; i++) {
            MgBundle *bundle = &program->bundles[limit->items[i]];
            bundle->rows[bundle->n_rows++] = row;
        }
    }
}

static void add_items(MgProgram *program)
{
    const MgLimits *limits = program->limits;
    for (guint32 j = 0; j < program->n_items; j++) {
        const MgItemLevels *item = &program->items[j];
        MgBundle *bundle = &program->bundles[j];
        bundle->n_members = 1;
        bundle->members = g_memdup2(&j, sizeof j);
        bundle->goes_on = limits->count_levels && limits->count_levels(limits, j) > item->count;
        bundle->least_loss = find_least_loss(item);
        add_options(program, bundle);
        mg_program_deepen(program, bundle, FEWEST_LEVELS);
    }
}

typedef struct {
    double unit; /* a power of ten; 0 once a use is no multiple of it */
    guint64 divisor;
} Grain;

static void divide(Grain *grain, double use)
{
    double units = fabs(use) / grain->unit;
    double whole = rint(units);
    if (!(fabs(units - whole) <= MG_NOISE / 8 * units)) {
        grain->unit = 0;
        return;
    }
    for (guint64 rest = (guint64)whole; rest && grain->divisor != 1;) {
        guint64 next = grain->divisor % rest;
        grain->divisor = rest;
        rest = next;
    }
}

static void find_grains(MgProgram *program)
{
    g_autofree Grain *grains = g_new0(Grain, program->n_rows);
    const MgBundle *end = program->bundles + program->n_bundles;
    for (const MgBundle *bundle = program->bundles; bundle < end; bundle++)
        for (guint32 option = 0; option < bundle->n_options; option++)
            for (guint32 k = 0; k < bundle->n_rows; k++) {
                Grain *grain = &grains[bundle->rows[k]];
                grain->unit = MAX(grain->unit, fabs(mg_bundle_uses(bundle, option)[k]));
            }
    for (Grain *grain = grains; grain < grains + program->n_rows; grain++)
        grain->unit = grain->unit > 0 ? pow(10, ceil(log10(grain->unit)) - GRAIN_DIGITS) : 0;
    for (const MgBundle *bundle = program->bundles; bundle < end; bundle++) {
        gboolean is_curved = program->items[bundle->members[0]].flags & MG_ITEM_CURVED_COST;
        for (guint32 k = 0; k < bundle->n_rows; k++) {
            Grain *grain = &grains[bundle->rows[k]];
            if (bundle->goes_on && (is_curved || k == MG_ROW_LOSS))
                grain->unit = 0;
            /* Further levels go on by the same step, which the first few show. */
            guint32 count = bundle->goes_on ? FEWEST_LEVELS : bundle->n_options;
            for (guint32 option = 0; option < count && grain->unit > 0; option++)
                divide(grain, mg_bundle_uses(bundle, option)[k]);
        }
    }
    for (gsize r = 0; r < program->n_rows; r++)
        program->rows[r].grain = grains[r].unit * (double)grains[r].divisor;
}

MgProgram *mg_program_new(const MgLimits *limits, const double *most, guint32 most_options)
{
    const MgLevels *levels = limits->levels;
    MgProgram *program = g_new0(MgProgram, 1);
    program->limits = mg_ref(limits);
    program->n_items = program->n_bundles = levels->n_items;
    program->items = g_memdup2(levels->items, levels->n_items * sizeof(MgItemLevels));
    program->bundles = g_new0(MgBundle, levels->n_items + 1);
    program->is_uneven = levels->uneven_item >= 0;
    add_rows(program, most);
    add_items(program);
    mg_program_tie(program, most_options);
    find_grains(program);
    program->prices = g_new0(double, program->n_rows);
    return program;
}

guint32 *mg_program_decode(const MgProgram *program, const guint32 *option)
{
    guint32 *level = g_new0(guint32, program->n_items + 1);
    for (gsize b = 0; b < program->n_bundles; b++) {
        const MgBundle *bundle = &program->bundles[b];
        for (guint32 m = 0; m < bundle->n_members; m++)
            level[bundle->members[m]] = mg_bundle_level(bundle, option[b], m);
    }
    return level;
}

static guint32 find_option(const MgBundle *bundle, const guint32 *level)
{
    if (!bundle->levels)
        return level[bundle->members[0]];
    for (guint32 option = 0; option < bundle->n_options; option++) {
        guint32 m = 0;
        while (m < bundle->n_members &&
               mg_bundle_level(bundle, option, m) == level[bundle->members[m]])
            m++;
        if (m == bundle->n_members)
            return option;
    }
    return bundle->n_options;
}

gboolean mg_program_encode(MgProgram *program, const guint32 *level, guint32 *option)
{
    for (gsize b = 0; b < program->n_bundles; b++) {
        MgBundle *bundle = &program->bundles[b];
        option[b] = find_option(bundle, level);
        if (option[b] < MG_MAX_STEPS / 10 - MIN(program->n_added, MG_MAX_STEPS / 10))
            mg_program_deepen(program, bundle, option[b] + 1);
        if (option[b] >= bundle->n_options)
            return FALSE;
    }
    return TRUE;
}

void mg_program_total(const MgProgram *program, const guint32 *option, MgUse *totals)
{
    memset(totals, 0, program->n_rows * sizeof *totals);
    for (gsize b = 0; b < program->n_bundles; b++) {
        const MgBundle *bundle = &program->bundles[b];
        const double *uses = mg_bundle_uses(bundle, option[b]);
        for (guint32 k = 0; k < bundle->n_rows; k++)
            mg_use_add(&totals[bundle->rows[k]], uses[k]);
    }
}

gboolean mg_program_goes_on(const MgProgram *program)
{
    for (gsize b = 0; b < program->n_bundles; b++)
        if (program->bundles[b].goes_on)
            return TRUE;
    return FALSE;
}

MgLevels *mg_program_new_item_levels(const MgProgram *program, GError **error)
{
    if (program->n_added == 0)
        return mg_ref(program->limits->levels);
    g_autofree guint32 *counts = g_new(guint32, program->n_items + 1);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(MgPoint));
    for (gsize j = 0; j < program->n_items; j++) {
        counts[j] = program->items[j].count;
        g_array_append_vals(points, program->items[j].points, counts[j]);
    }
    return mg_levels_new_from_arrays(program->n_items, counts, (MgPoint *)points->data, error);
}

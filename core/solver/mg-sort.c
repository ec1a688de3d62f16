#include "solver/mg-sort-private.h"
#include "solver/mg-tolerance.h"

#include <stdlib.h>

enum {
    FEW_STEPS = 24,
    MAX_DIGIT_BITS = 12,
};

static void insert_each(const MgStep *from, MgStep *to, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        MgStep step = from[i];
        gsize place = i;
        for (; place > 0 && to[place - 1].quotient < step.quotient; place--)
            to[place] = to[place - 1];
        to[place] = step;
    }
}

/* Deals the steps into about as many piles as there are steps, over the keys that occur. */
static void deal(MgStep *steps, MgStep *scratch, gsize count)
{
    guint64 lowest = G_MAXUINT64;
    guint64 highest = 0;
    for (gsize i = 0; i < count; i++) {
        lowest = MIN(lowest, mg_sort_key(steps[i].quotient));
        highest = MAX(highest, mg_sort_key(steps[i].quotient));
    }
    if (lowest == highest)
        return;

    int digit_bits = MIN((int)g_bit_storage(count), MAX_DIGIT_BITS);
    int shift = MAX(64 - __builtin_clzll(highest - lowest) - digit_bits, 0);
    gsize n_piles = ((highest - lowest) >> shift) + 1;
    guint32 ends[(1 << MAX_DIGIT_BITS) + 1];
    memset(ends, 0, (n_piles + 1) * sizeof *ends);
    for (gsize i = 0; i < count; i++)
        ends[((highest - mg_sort_key(steps[i].quotient)) >> shift) + 1]++;
    for (gsize pile = 1; pile < n_piles; pile++)
        ends[pile] += ends[pile - 1];
    for (gsize i = 0; i < count; i++)
        scratch[ends[(highest - mg_sort_key(steps[i].quotient)) >> shift]++] = steps[i];

    for (gsize pile = 0, begin = 0; pile < n_piles; begin = ends[pile++])
        if (ends[pile] - begin > FEW_STEPS)
            deal(scratch + begin, steps + begin, ends[pile] - begin);
    insert_each(scratch, steps, count);
}

void mg_sort_steps(MgStep *steps, gsize count)
{
    if (count <= FEW_STEPS) {
        insert_each(steps, steps, count);
        return;
    }
    g_autofree MgStep *scratch = g_new(MgStep, count);
    deal(steps, scratch, count);
}

/* Sorts by item, keeping each item's steps in their order, with the same radix sort. */
static void sort_by_item(MgStep *steps, gsize count)
{
    g_autofree MgStep *original = g_memdup2(steps, count * sizeof *steps);
    for (gsize i = 0; i < count; i++)
        steps[i] = (MgStep){.quotient = G_MAXUINT32 - steps[i].item, .from = (guint32)i};
    mg_sort_steps(steps, count);
    for (gsize i = 0; i < count; i++)
        steps[i] = original[steps[i].from];
}

double mg_step_noise(const MgLevels *levels, const MgStep *step)
{
    MgPoint from = levels->items[step->item].points[step->from];
    MgPoint to = levels->items[step->item].points[step->to];
    return MG_NOISE / 2 *
           ((fabs(from.f) + fabs(to.f)) / (from.f - to.f) +
            (fabs(from.g) + fabs(to.g)) / (to.g - from.g));
}

static gboolean are_tied(const MgLevels *levels, const MgStep *a, const MgStep *b)
{
    return a->quotient == b->quotient ||
           (mg_is_tied(a->quotient, b->quotient) &&
            a->quotient - b->quotient <=
                b->quotient * (mg_step_noise(levels, a) + mg_step_noise(levels, b)) / 2);
}

void mg_sort_ties(const MgLevels *levels, MgStep *steps, gsize count)
{
    for (gsize first = 0, end = 1; first < count; first = end++) {
        gboolean in_order = TRUE;
        for (; end < count && are_tied(levels, &steps[first], &steps[end]); end++)
            in_order = in_order && steps[end - 1].item <= steps[end].item;
        if (!in_order)
            sort_by_item(steps + first, end - first);
    }
}

#include "study/items/mg-shape-check.h"

#include "solver/mg-tolerance.h"

enum {
    LEVELS_FOR_ALL = 400000, /* shared out among the items */
    FEWEST_LEVELS = 16,
    MOST_LEVELS = 20000,
};

typedef struct {
    MgPointFunc get;
    gpointer data;
    double floor;
    GArray *best; /* of MgPoint: those that no earlier level beats, by rising g */
} Check;

static gboolean is_finite(MgPoint point)
{
    return isfinite(point.f) && isfinite(point.g);
}

/* The first level may be a pole, and a constant in f is no reason to overlook a gain. */
double mg_shape_find_floor(MgPointFunc get, gpointer data)
{
    double second = get(data, 1).f;
    double floor = fmin(1e-12 * fabs(second), 1e-9 * fabs(second - get(data, 2).f));
    return isfinite(floor) ? floor : 0;
}

gboolean mg_shape_bends(MgPoint before, MgPoint middle, MgPoint after, double floor)
{
    if (!(before.g < middle.g && middle.g < after.g))
        return FALSE;
    double quotient = (before.f - after.f) / (after.g - before.g);
    double height = middle.f - before.f + quotient * (middle.g - before.g);
    double size =
        MAX(fabs(before.f), fabs(after.f)) + fabs(quotient) * MAX(fabs(before.g), fabs(after.g));
    return height > 2 * MG_ROUNDING * size + MAX(floor, 1e-10 * fabs(before.f - after.f));
}

/* Whether one of the best levels so far is as cheap and as good. */
static gboolean is_beaten(const Check *check, MgPoint point)
{
    const MgPoint *best = (const MgPoint *)check->best->data;
    guint low = 0;
    for (guint high = check->best->len; low < high;) {
        guint middle = (low + high) / 2;
        if (best[middle].g <= point.g + MG_ROUNDING * fabs(point.g))
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 && best[low - 1].f <= point.f + MG_ROUNDING * fabs(point.f) + check->floor;
}

/* Goes through the levels below `end`, each `growth` times the one before or else the next. */
static MgShapeSeen walk(Check *check, double growth, gsize end, gsize *level)
{
    GArray *best = g_array_set_size(check->best, 0);
    MgPoint before = {NAN, NAN};
    MgPoint middle = before;
    for (*level = 0; *level < end; *level = MAX(*level + 1, (gsize)(*level * growth))) {
        MgPoint point = check->get(check->data, *level);
        if (!is_finite(point))
            continue;
        if (best->len == 0) {
            g_array_append_val(best, point);
            middle = point;
            continue;
        }
        MgPoint *last = &g_array_index(best, MgPoint, best->len - 1);
        if (point.f >= last->f - MG_ROUNDING * fabs(last->f) - check->floor) {
            gboolean is_free_gain = best->len == 1 && point.f < last->f;
            if (point.g < last->g && !is_free_gain && !is_beaten(check, point))
                return MG_SEEN_FALLING_COST;
        } else if (best->len == 1 && point.g <= last->g && middle.g <= last->g &&
                   middle.f <= last->f) {
            *last = point;
        } else if (point.g <= last->g || mg_shape_bends(before, middle, point, check->floor) ||
                   mg_shape_bends(*last, middle, point, check->floor) ||
                   middle.f > last->f + MG_ROUNDING * fabs(last->f) + check->floor) {
            return MG_SEEN_BENT;
        } else {
            g_array_append_val(best, point);
        }
        before = middle;
        middle = point;
    }
    return MG_SEEN_CONVEX;
}

MgShapeSeen mg_shape_check(MgPointFunc get, gpointer data, gsize n_items, gsize *level)
{
    gsize share = CLAMP(LEVELS_FOR_ALL / n_items, FEWEST_LEVELS, MOST_LEVELS);
    g_autoptr(GArray) best = g_array_sized_new(FALSE, FALSE, sizeof(MgPoint), (guint)share);
    Check check = {get, data, mg_shape_find_floor(get, data), best};
    MgShapeSeen seen = walk(&check, 1, share, level);
    double growth = MAX(pow(MG_MAX_STEPS, 1 / (double)share), 1.02);
    return seen ? seen : walk(&check, growth, MG_MAX_STEPS, level);
}

gboolean mg_shape_resumes(MgPointFunc get, gpointer data, MgPoint last, gsize level)
{
    double noise = 2 * MG_ROUNDING * fabs(last.f) + mg_shape_find_floor(get, data);
    for (; level < MG_MAX_STEPS; level *= 2)
        if (last.f - get(data, level).f > noise)
            return TRUE;
    return FALSE;
}

/* A draw's critical quotient is near that of the table's own values. Steps far above it are taken
 * and those far below are not, so the selection is handed only the few in between. */
#include "solver/mg-selection.h"
#include "solver/mg-tolerance.h"
#include "study/items/mg-problem-private.h"
#include "study/risk/mg-shortcut-private.h"

enum {
    LOOK_AHEAD = 4,     /* levels beyond the plan's that are worked out at first */
    MANY_ITEMS = 2000,  /* from here on, the draws of items apart nearly cancel */
    MOST_VALUES = 4096, /* of x for one item; the long way is better at more */
    N_ATTEMPTS = 3,
};

/* The steps whose quotients lie between `low` and `high`, for the items that have any. */
typedef struct {
    const MgShortcut *shortcut;
    double low, high;
    gint64 *x;  /* each item's level before those steps */
    MgSum g, f; /* of the items that have none */
    guint32 *items, *counts;
    gsize n_open, n_points, capacity;
    MgPoint *points;
    gboolean has_above, has_below; /* some step lies outside on that side */
} Bracket;

static void bracket_clear(Bracket *bracket)
{
    g_free(bracket->items);
    g_free(bracket->counts);
    g_free(bracket->points);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Bracket, bracket_clear)

static MgPoint *add_open(Bracket *bracket, gsize item, gsize count)
{
    if (bracket->n_points + count > bracket->capacity) {
        bracket->capacity = 2 * (bracket->n_points + count);
        bracket->points = g_renew(MgPoint, bracket->points, bracket->capacity);
    }
    bracket->items[bracket->n_open] = (guint32)item;
    bracket->counts[bracket->n_open++] = (guint32)count;
    bracket->n_points += count;
    return bracket->points + bracket->n_points - count;
}

/* Takes the item's levels from `first` to `last`, whose losses lie `step` apart. */
static void add_levels(Bracket *bracket, const MgDrawnItem *drawn, gsize item, const double *losses,
                       gint64 first, gint64 last)
{
    const MgItemSpec *spec = &bracket->shortcut->ranges->problem->specs[item];
    bracket->x[item] = mg_spec_get_x(spec, (gsize)first);
    if (first == last) {
        mg_sum_add(&bracket->g,
                   mg_shortcut_get_cost(bracket->shortcut, drawn, item, bracket->x[item]));
        mg_sum_add(&bracket->f, losses[first * spec->step]);
        return;
    }
    MgPoint *points = add_open(bracket, item, (gsize)(last - first + 1));
    for (gint64 level = first; level <= last; level++)
        points[level - first] = (MgPoint){
            mg_shortcut_get_cost(bracket->shortcut, drawn, item, mg_spec_get_x(spec, (gsize)level)),
            losses[level * spec->step]};
}

static gboolean add_item(Bracket *bracket, MgPick pick, gsize item, gint64 near_x)
{
    const MgItemSpec *spec = &bracket->shortcut->ranges->problem->specs[item];
    MgDrawnItem drawn;
    if (!mg_shortcut_draw(bracket->shortcut, pick, item, &drawn) || !(drawn.unit_cost > 0))
        return FALSE;
    gint64 step = spec->step;
    double cost = drawn.unit_cost * (double)step;
    double losses[MOST_VALUES];
    for (gint64 reach = near_x - spec->lowest + LOOK_AHEAD * step;; reach *= 2) {
        gint64 end = MIN(reach, spec->highest - spec->lowest);
        if (end >= MOST_VALUES)
            return FALSE;
        mg_shortcut_fill(bracket->shortcut, &drawn, spec->lowest, (gsize)end + 1, losses);
        gint64 first = 0;
        gint64 last = 0;
        gint64 at = 0;
        for (; at + step <= end && losses[at] - losses[at + step] >= bracket->low * cost;
             at += step, last++)
            first += losses[at] - losses[at + step] > bracket->high * cost;
        if (at + step > end && end == reach)
            continue;
        bracket->has_above |= first > 0;
        bracket->has_below |= at + step <= end && losses[at] > losses[at + step];
        add_levels(bracket, &drawn, item, losses, first, last);
        return isfinite(losses[0]) && isfinite(losses[at]);
    }
}

/* Returns 0 with the answer, or else whether the critical quotient lies above or below. */
static int select_within(Bracket *bracket, MgGoal goal, MgPoint *total)
{
    gsize n_open = bracket->n_open;
    *add_open(bracket, 0, 1) = (MgPoint){mg_sum_get(bracket->g), mg_sum_get(bracket->f)};
    g_autoptr(MgLevels) levels =
        mg_levels_new_from_arrays(n_open + 1, bracket->counts, bracket->points, NULL);
    g_autoptr(MgSelection) selection =
        levels ? mg_select_efficient(levels, goal, NULL, NULL) : NULL;
    if (!selection || !selection->level)
        return goal.kind == MG_GOAL_BUDGET ? 1 : -1;
    gboolean takes_any = FALSE;
    gboolean takes_all = TRUE;
    for (gsize i = 0; i < n_open; i++) {
        guint32 item = bracket->items[i];
        takes_any |= selection->level[i] > 0;
        takes_all &= selection->level[i] + 1 == bracket->counts[i];
        bracket->x[item] +=
            selection->level[i] * bracket->shortcut->ranges->problem->specs[item].step;
    }
    *total = selection->total;
    if (goal.kind == MG_GOAL_TARGET)
        return !takes_any && bracket->has_above;
    return goal.kind == MG_GOAL_BUDGET && takes_all && bracket->has_below ? -1 : 0;
}

gboolean mg_shortcut_solve(const MgShortcut *self, MgPick pick, MgGoal goal, const MgPlan *near,
                           double quotient, gint64 *x, MgPoint *total)
{
    gsize n_items = near->problem->n_items;
    double width = n_items < MANY_ITEMS || mg_ranges_have_together(self->ranges) ? 3 : 1.15;
    double low = quotient / width;
    double high = quotient * width;
    for (int attempt = 0; attempt < N_ATTEMPTS && low > 0 && isfinite(high); attempt++) {
        g_auto(Bracket) bracket = {self,
                                   low,
                                   high,
                                   x,
                                   .items = g_new(guint32, n_items + 1),
                                   .counts = g_new(guint32, n_items + 1)};
        for (gsize item = 0; item < n_items; item++)
            if (!add_item(&bracket, pick, item, near->x[item]))
                return FALSE;
        int side = select_within(&bracket, goal, total);
        if (side == 0)
            return TRUE;
        width *= 8;
        low /= side < 0 ? width : 1;
        high *= side > 0 ? width : 1;
    }
    return FALSE;
}

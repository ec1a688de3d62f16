#include "study/risk/mg-holding.h"

#include "models/mg-placement.h"
#include "solver/mg-tolerance.h"
#include "study/mg-result.h"
#include "study/sites/mg-sites.h"

static void clear_holding(gpointer data)
{
    MgHolding *self = data;
    mg_unref(self->ranges);
    mg_unref(self->shortcut);
    g_array_unref(self->levels);
    g_free(self->first);
    g_free(self->changes);
    g_free(self->ends);
    g_free(self->stock);
    g_free(self->first_stock);
}

static MgHeldLevel *level_at(const MgHolding *self, gsize index)
{
    return &g_array_index(self->levels, MgHeldLevel, index);
}

static void place_stock(MgHolding *self, const MgSites *sites)
{
    gsize n_levels = self->levels->len;
    self->first_stock = g_new0(gsize, n_levels + 1);
    for (gsize i = 0; i < n_levels; i++)
        self->first_stock[i + 1] =
            self->first_stock[i] + sites->parts[level_at(self, i)->item].n_bases;
    self->stock = g_new(gint64, self->first_stock[n_levels] + 1);
    g_autofree double *backorders = g_new(double, sites->n_bases + 1);
    for (gsize i = 0; i < n_levels; i++)
        mg_part_place(&sites->parts[level_at(self, i)->item], level_at(self, i)->x,
                      self->stock + self->first_stock[i], backorders);
}

/* `changes` are MgItemChanges in their order. Takes `ends`. */
static MgHolding *new_holding(const MgRanges *ranges, const MgShortcut *shortcut,
                              const MgPlan *start, const GArray *changes, gsize *ends,
                              gsize n_plans)
{
    gsize n_items = start->problem->n_items;
    MgHolding *self = mg_shared_new(MgHolding, clear_holding);
    *self = (MgHolding){mg_ref(ranges),
                        mg_ref(shortcut),
                        g_array_new(FALSE, FALSE, sizeof(MgHeldLevel)),
                        g_new0(gsize, n_items + 1),
                        n_plans,
                        g_new(gsize, changes->len + 1)};
    self->ends = ends;
    g_array_set_size(self->levels, (guint)n_items + changes->len);
    for (guint i = 0; i < changes->len; i++)
        self->first[g_array_index(changes, MgItemChange, i).item + 1]++;
    g_autofree gsize *latest = g_new0(gsize, n_items);
    for (gsize item = 0; item < n_items; item++) {
        self->first[item + 1] += self->first[item] + 1;
        latest[item] = self->first[item];
        *level_at(self, latest[item]) = (MgHeldLevel){start->x[item], (guint32)item};
    }
    for (guint i = 0; i < changes->len; i++) {
        MgItemChange change = g_array_index(changes, MgItemChange, i);
        self->changes[i] = ++latest[change.item];
        *level_at(self, self->changes[i]) = (MgHeldLevel){change.to, (guint32)change.item};
    }
    if (start->problem->sites)
        place_stock(self, start->problem->sites);
    return self;
}

MgHolding *mg_holding_new(const MgRanges *ranges, const MgShortcut *shortcut, const MgPlan *plan)
{
    g_autoptr(GArray) none = g_array_new(FALSE, FALSE, sizeof(MgItemChange));
    return new_holding(ranges, shortcut, plan, none, g_new0(gsize, 1), 1);
}

MgHolding *mg_holding_new_on_curve(const MgRanges *ranges, const MgShortcut *shortcut,
                                   const MgStudy *study, gsize n_points)
{
    g_autoptr(MgPlan) start = mg_result_new_plan(study, 0);
    g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(MgItemChange));
    gsize *ends = g_new0(gsize, n_points);
    for (gsize step = 0; step + 1 < n_points; step++) {
        g_autoptr(GArray) some = mg_result_list_changes(study, step);
        ends[step + 1] = g_array_append_vals(changes, some->data, some->len)->len;
    }
    return new_holding(ranges, shortcut, start, changes, ends, n_points);
}

/* An infinite loss is counted apart, so that it can be taken off again. */
typedef struct {
    MgSum g, f;
    gssize n_infinite, n_broken, n_short;
} Total;

static inline void add(Total *total, const MgOutcome *level, int sign)
{
    gboolean is_finite = isfinite(level->point.f);
    mg_sum_add(&total->g, sign * level->point.g);
    mg_sum_add(&total->f, is_finite ? sign * level->point.f : 0);
    total->n_infinite += is_finite ? 0 : sign;
    total->n_broken += level->is_broken ? sign : 0;
    total->n_short += level->is_short ? sign : 0;
}

void mg_holding_sum(const MgHolding *self, const MgOutcome *levels, MgOutcome *plans)
{
    Total total = {0};
    for (gsize item = 0; item < self->ranges->problem->n_items; item++)
        add(&total, &levels[self->first[item]], 1);
    for (gsize plan = 0, i = 0; plan < self->n_plans; plan++) {
        for (; i < self->ends[plan]; i++) {
            add(&total, &levels[self->changes[i] - 1], -1);
            add(&total, &levels[self->changes[i]], 1);
        }
        plans[plan] =
            (MgOutcome){{mg_sum_get(total.g), total.n_infinite ? INFINITY : mg_sum_get(total.f)},
                        total.n_broken > 0,
                        total.n_short > 0};
    }
}

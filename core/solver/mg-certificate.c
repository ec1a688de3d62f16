#include "solver/mg-certificate.h"

#include "solver/mg-tolerance.h"

static gboolean ends_at_plan(const MgItemLevels *item, gsize index, gpointer plan)
{
    return item->points[item->count - 1].g <= ((const MgPoint *)plan)[index].g;
}

/* The ratios that rounding leaves possible. */
typedef struct {
    double low, high;
} Leeway;

static void compare_level(MgCertificate *found, Leeway *leeway, MgPoint own, MgPoint other,
                          gsize item, guint32 level)
{
    double noise = mg_noise(own.f - other.f, MAX(fabs(own.f), fabs(other.f)));
    double cost_noise = mg_noise(own.g - other.g, MAX(fabs(own.g), fabs(other.g)));
    double gain = fabs(own.f - other.f) > noise ? own.f - other.f : 0;
    double cost = fabs(other.g - own.g) > cost_noise ? other.g - own.g : 0;
    if (cost >= 0 && gain > 0) {
        leeway->low = MAX(leeway->low, (gain - noise) / (cost + cost_noise));
        if (gain / cost > found->ratio_low) {
            found->ratio_low = gain / cost;
            found->raise_item = (gssize)item;
            found->raise_level = level;
        }
    } else if (cost < 0) {
        double loss = gain < 0 ? -gain : 0;
        leeway->high = MIN(leeway->high, (loss + noise) / (-cost - cost_noise));
        if (loss / -cost < found->ratio_high) {
            found->ratio_high = loss / -cost;
            found->lower_item = (gssize)item;
            found->lower_level = level;
        }
    }
}

gboolean mg_certify(const MgLevels *levels, const MgPoint *plan, MgCertificate *certificate,
                    MgJob *job, GError **error)
{
    g_autoptr(MgLevels) deep =
        mg_levels_deepen_while(levels, ends_at_plan, (gpointer)plan, MG_MAX_STEPS, job, error);
    if (!deep)
        return FALSE;

    MgCertificate found = {.ratio_high = INFINITY, .raise_item = -1, .lower_item = -1};
    Leeway leeway = {0, INFINITY};
    for (gsize j = 0; j < deep->n_items; j++)
        for (guint32 level = 0; level < deep->items[j].count; level++)
            compare_level(&found, &leeway, plan[j], deep->items[j].points[level], j, level);

    found.is_efficient =
        found.ratio_high > 0 && isfinite(found.ratio_low) && leeway.low <= leeway.high;
    found.is_undecided = found.is_efficient && deep->uneven_item >= 0;
    found.is_efficient &= !found.is_undecided;
    if (found.is_efficient)
        found.ratio_low = MIN(found.ratio_low, found.ratio_high);
    *certificate = found;
    return TRUE;
}

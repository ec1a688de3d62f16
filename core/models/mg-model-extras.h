/* What a model in closed form may add to its `span` and `fill`. `values` are as for those. */
#pragma once

#include "models/mg-engine.h"

/* How well one item does by itself. It never gets worse as x rises. */
typedef struct {
    const char *name;     /* untranslated */
    gboolean is_share;    /* and so better when higher; any other is better when lower */
    gboolean is_duration; /* `at` gives it in the rate's period */
    double (*at)(const double *values, gint64 x);
    /* Optional: how much the item counts in the mean over all items. */
    double (*weight)(const double *values);
} MgItemMeasure;

/* Each is optional. */
struct MgModelExtras {
    const MgItemMeasure *item_measure;
    gboolean x_is_money;
    /* Changes the shape from convex, for an item that is not. */
    void (*shape)(const double *values, MgShape *shape);
    /* How many units are paid for at level x, where the shape has a cost of its own. */
    double (*paid_units)(const double *values, gint64 x);
    /* What f is multiplied by. */
    double (*factor)(const double *values);
    /* As `fill`, for the draws: quicker, but its last digits may depend on `count`. FALSE if it
     * cannot do these values. */
    gboolean (*fill_quickly)(const double *values, gint64 first, gsize count, double *f);

    /* Of queues. */
    double (*load)(const double *values);
    /* Whether nothing arrives, so that the item needs neither staff nor times. */
    gboolean (*is_idle)(const double *values);
    /* The fewest staff that the item's own cap on occupancy allows; NaN if it has none. */
    double (*least_allowed)(const double *values);
    /* f with no more staff than the load; it may be infinite. */
    double (*overloaded)(const double *values);
};

/* Returns (transfer none) the model's extras, which are empty if it has none. */
const MgModelExtras *mg_model_get_extras(const MgModel *model);

/* Returns (transfer none) the measure that `each` is in, or NULL. */
const MgItemMeasure *mg_model_get_item_measure(const MgModel *model);

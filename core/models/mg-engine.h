/* How a model computes an item's levels. Models in closed form share one engine, which calls their
 * `span` and `fill`; the others have their own. Callers ask for traits, and never compare names. */
#pragma once

#include "models/mg-model.h"
#include "models/mg-pipelines.h"
#include "project/mg-project.h"

typedef enum {
    MG_TRAIT_TYPED = 1 << 0,    /* every item has a table of its own */
    MG_TRAIT_FORMULAS = 1 << 1, /* f and g are the settings' formulas, over any columns */
    MG_TRAIT_BUILT_IN = 1 << 2, /* f has a meaning and a direction of its own */
    MG_TRAIT_SITES = 1 << 3,    /* the table has a row for each part and site; an item is a part */
} MgTrait;

typedef enum {
    MG_SHAPE_CONVEX,          /* with a cost that rises evenly */
    MG_SHAPE_TAKEN_AS_CONVEX, /* it is listed if it has a max, and tested otherwise */
    MG_SHAPE_LEVELLING,       /* any shape, but its cost rises and f never passes `limit` */
} MgShapeKind;

typedef struct {
    MgShapeKind kind;
    double limit;          /* in the model's sign */
    gboolean has_own_cost; /* g is not unit_cost·x */
} MgShape;

/* An engine at work, on one item at a time and in one thread. */
typedef struct {
    const MgModel *model;
    const MgSettings *settings;
    const MgTable *items;
    const MgPart *parts; /* for each item, of a model with sites */
    gpointer state;      /* the engine's own */

    /* The item in hand. */
    gsize item;
    double values[MG_MAX_INPUTS];
    double unit_cost;
} MgCalculator;

struct MgEngine {
    guint traits; /* MgTrait */
    /* Optional: makes and frees `state`. Fails with a sentence if the settings are wrong. */
    gboolean (*open)(MgCalculator *self, GError **error);
    GDestroyNotify close;
    /* Whether it reads that column of the items, beside the model's inputs. */
    gboolean (*reads)(const MgCalculator *self, int column);
    /* Turns to the item in hand. Returns NULL, or (transfer none) why it has no levels. */
    const char *(*take)(MgCalculator *self, MgSpan *span, MgShape *shape);
    /* Writes f at `count` levels that lie `step` apart. They do not depend on `count`. */
    void (*fill)(MgCalculator *self, gint64 first, gint64 step, gsize count, double *f);
    /* g at level x, where the shape has a cost of its own. */
    double (*cost)(MgCalculator *self, gint64 x);
};

extern const MgEngine mg_closed_form_engine;
extern const MgMeasure mg_availability_measure;

/* Takes NULL. */
gboolean mg_model_has(const MgModel *model, MgTrait trait);

/* The same of the settings' model. */
gboolean mg_settings_have(const MgSettings *settings, MgTrait trait);

/* Returns (transfer none) the first model that has the trait. */
const MgModel *mg_model_with(MgTrait trait);

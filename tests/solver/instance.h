/* Small random problems, with every allocation listed in whole numbers so that the tests' own
 * arithmetic is exact. The solver sees the same numbers times a unit, such as 0.1 or 1e-12. */
#pragma once

#include "solver/mg-curve.h"

enum {
    MOST_ITEMS = 6,
    MOST_LEVELS = 5
};

typedef struct {
    gint64 g, f;
} Whole;

typedef enum {
    SHAPE_ANY,         /* any order, with free and negative costs and repeated points */
    SHAPE_FALLING,     /* g rises and f falls, convex or not */
    SHAPE_CONVEX,      /* the note's assumptions */
    SHAPE_EQUAL_STEPS, /* those of its section 5 */
    N_SHAPES
} Shape;

typedef struct {
    guint32 seed;
    GRand *random;
    Shape shape;
    gboolean is_large; /* its differences lose so many digits that a tie may go unseen */
    gsize n_items;
    guint32 counts[MOST_ITEMS];
    Whole values[MOST_ITEMS][MOST_LEVELS];
    MgPoint unit;
    Whole *totals; /* of every allocation */
    gsize n_totals;
    Whole least, most;
    MgLevels *levels;
    MgCurve *curve; /* the whole of it */
} Instance;

typedef void (*Property)(Instance *instance);

void report_seed_on_failure(guint32 seed);

/* Registers a test of the property on many instances. A failure prints the seed. */
void add_property(const char *path, Property property);

/* Builds `levels` and `curve` afresh in other units. */
void instance_set_unit(Instance *instance, MgPoint unit);

gint64 instance_draw(Instance *instance, gint64 low, gint64 high);
void instance_draw_levels(Instance *instance, guint32 *level);

Whole instance_total(const Instance *instance, const guint32 *level);
Whole instance_curve_point(const Instance *instance, gsize k);

/* Asserts that `point` is in the instance's units, up to rounding, and returns it in whole ones. */
Whole instance_unscale(const Instance *instance, MgPoint point);

/* A budget or a target, and the largest whole total that meets it. Some cannot be met. */
MgGoal instance_draw_goal(Instance *instance, MgGoalKind kind, gint64 *limit);

/* The best f for a budget or g for a target, by trying everything; G_MAXINT64 if there is none. */
gint64 instance_optimum(const Instance *instance, MgGoalKind kind, gint64 limit);

/* Returns (transfer full) the corners of the hull, anticlockwise from the lowest on the left. */
GArray *wrap(const Whole *points, gsize count, gint64 budget);

static inline gboolean whole_equal(Whole a, Whole b)
{
    return a.g == b.g && a.f == b.f;
}

/* Positive if c is to the left of the line from a to b. */
static inline gint64 turn(Whole a, Whole b, Whole c)
{
    return (b.g - a.g) * (c.f - a.f) - (b.f - a.f) * (c.g - a.g);
}

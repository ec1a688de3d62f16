/* Small random problems under limits, with every allocation listed in whole numbers. The solver
 * sees the same numbers times a unit for each row. */
#pragma once

#include "instance.h"
#include "solver/rules/mg-limits.h"

enum {
    MOST_RULED_ITEMS = 14,
    MOST_LIMITS = 7,
};

typedef struct {
    Whole total;
    guint broken; /* a bit for each limit */
} Listed;

typedef struct {
    MgLimits limits;
    guint32 seed;
    GRand *random;
    gsize n_items;
    guint32 counts[MOST_RULED_ITEMS];
    Whole values[MOST_RULED_ITEMS][MOST_LEVELS];
    gint64 uses[MOST_LIMITS][MOST_RULED_ITEMS][MOST_LEVELS];
    gint64 whole_most[MOST_LIMITS];
    double most[MOST_LIMITS], use_unit[MOST_LIMITS];
    guint32 members[MOST_LIMITS][MOST_RULED_ITEMS];
    MgLimit list[MOST_LIMITS];
    MgPoint unit;
    GArray *all;     /* of Listed */
    GArray *obeying; /* of Whole, by rising g and then f */
} RuledInstance;

/* Registers a test of the property on `count` instances, or many more if thorough. */
void add_ruled_property(const char *path, void (*property)(RuledInstance *), guint count);

Listed ruled_judge(const RuledInstance *instance, const guint32 *level);
Whole ruled_unscale(const RuledInstance *instance, MgPoint point);

/* A budget or a target near the total of some allocation, and the same in whole numbers. */
MgGoal ruled_draw_goal(RuledInstance *instance, MgGoalKind kind, gint64 *limit);

/* The best f for a budget or g for a target; G_MAXINT64 if there is none. */
gint64 ruled_optimum(const RuledInstance *instance, MgGoalKind kind, gint64 limit);

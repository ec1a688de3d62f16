/* One item's lower hull: the levels that marginal allocation visits. */
#pragma once

#include "solver/mg-levels.h"

typedef enum {
    MG_ROLE_ON_HULL,
    MG_ROLE_ABOVE_HULL, /* a step jumps over it; only the exact search uses it */
    MG_ROLE_DOMINATED,  /* another level is as cheap and as good */
} MgLevelRole;

typedef struct {
    guint32 level;
    double quotient; /* of the step that arrives here; infinite for the start */
} MgCorner;

/* Start from {0}. It can be built again and again, and keeps its memory. */
typedef struct {
    MgCorner *corners; /* the start, then one for each step; quotients never rise */
    gsize n_corners;

    /* Private. */
    guint32 *order;
    gsize capacity;
} MgHull;

void mg_hull_build(MgHull *hull, const MgItemLevels *item);
void mg_hull_clear(MgHull *hull);

/* The same hull, but of the steps that share a quotient only the last is kept. */
void mg_hull_build_edges(MgHull *hull, const MgItemLevels *item);

/* Whether no level is above its item's hull, and every step costs the same. */
gboolean mg_levels_have_equal_steps(const MgLevels *levels);

/* Writes the role of each of the item's levels. */
void mg_hull_roles(const MgItemLevels *item, MgLevelRole *roles);

/* Writes the item's levels by rising g, and by rising f among equally dear ones. */
void mg_item_sort_levels(const MgItemLevels *item, guint32 *order);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgHull, mg_hull_clear)

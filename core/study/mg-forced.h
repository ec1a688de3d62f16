/* What it costs to force items in or out. Shared and read-only. */
#pragma once

#include "study/mg-study.h"

typedef struct {
    gsize item;
    double price; /* how much better the optimum is with the item free: in f; in g for a target */
} MgForcedItem;

typedef struct MgForced {
    GArray *items;      /* of MgForcedItem, the dearest first; some may have had no time */
    gsize count;        /* of the items that are forced */
    double price;       /* with all of them free */
    gboolean is_proved; /* every price is exact */
} MgForced;

/* Returns (transfer none) it once the study has MG_PART_FORCED. NULL if no item is forced, for a
 * ratio, for a large problem or a depot, and if no allocation meets the goal. */
const MgForced *mg_result_get_forced(const MgStudy *study);

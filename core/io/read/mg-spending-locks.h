/* Rule "locked": channels that a column of yes and no holds at today's spending. */
#pragma once

#include "io/read/mg-layout.h"

/* Keeps such a column from being taken for another role. */
void mg_spending_locks_find(MgLayout *layout);

/* Whether the rule has dealt with that column, and whether a cell there marks its channel. */
gboolean mg_spending_locks_reads(const MgLayout *layout, gsize index);
gboolean mg_spending_says_locked(MgCell cell);

/* Sets the min and the max of those channels to 100%. */
void mg_spending_locks_apply(const MgLayout *layout, MgTable *items);

/* Rules "remarks", "moves" and "unused-remarks": what a channel's row says in words about how far
 * its spending may go from today's, such as "Contract, locked" or "-10% / +40%". */
#pragma once

#include "io/read/mg-layout.h"

/* Keeps a column of such limits from being read as numbers. */
void mg_spending_remarks_find(MgLayout *layout);

/* Whether the items are channels with today's spending, whose bounds the sheet may set. */
gboolean mg_spending_takes_moves(const MgLayout *layout, const MgTable *items);

/* Sets the bounds that it can read, with a question, and quotes the remarks that it cannot. */
void mg_spending_remarks_apply(MgLayout *layout, MgProject *project);

/* With a row per level, a name typed two ways splits an item in two. */
#pragma once

#include "io/read/mg-reading.h"

/* Gives a notice for the first two names that differ only in case, in how their letters are
 * encoded, or by a closing full stop. They stay two items, since that may be meant. */
void mg_lookalikes_mention(const MgTable *items, const MgReading *reading);

/* Columns that play no part, though they single out some items as a rule would. They are known by
 * their shape, since no list of words can know every way to say "locked". */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "unused-columns". */
void mg_idle_columns_ask(MgLayout *layout, const MgProject *project);

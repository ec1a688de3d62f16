/* A budget or a service level that stands around the table. */
#pragma once

#include "io/read/mg-stated-limit.h"

/* Rule "goal". It is taken only if the options ask for that, since a script names its own. */
void mg_stated_goal_apply(MgLayout *layout, MgProject *project, GArray *statements,
                          const GArray *limits);

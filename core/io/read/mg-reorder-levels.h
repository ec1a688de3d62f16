/* Rule "min-max": in a storeroom's list, Min and Max are often today's reorder levels. As bounds
 * they would hold the plan to the policy that it is meant to judge. */
#pragma once

#include "io/read/mg-layout.h"

/* Asks about them once the model and the roles are known. They stay bounds unless declined. */
void mg_reorder_levels_ask(MgLayout *layout);

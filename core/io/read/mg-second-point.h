/* Rule "second-point": a column such as "Revenue at +20% spend" gives each channel's elasticity. */
#pragma once

#include "io/read/mg-layout.h"

/* Adds the column of elasticities, if such columns and today's result give them. */
void mg_second_point_take(MgLayout *layout);

/* Returns (transfer none) the first such column, whether or not it was taken; or NULL. */
const MgColumn *mg_second_point_find(const MgLayout *layout);

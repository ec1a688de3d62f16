/* The day's calls stand above the table, and each row has its share of them. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "profile". */
void mg_day_profile_spread(MgLayout *layout);

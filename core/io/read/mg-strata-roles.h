/* Roles in a survey's table of strata. */
#pragma once

#include "io/read/mg-layout.h"

/* Tells the sample from the population, and works out a missing standard deviation. */
void mg_strata_roles_prepare(MgLayout *layout);

/* Demand for spares, worked out from the mean time between failures. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "mtbf". It works the demand out only for a table that has a lead time and no demand. */
void mg_failures_derive_demand(MgLayout *layout);

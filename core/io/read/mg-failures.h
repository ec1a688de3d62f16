/* Demand for spares, worked out from the mean time between failures. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "mtbf". It works the demand out only for a table that has a lead time and no demand. */
void mg_failures_derive_demand(MgLayout *layout);

/* To a question for the demand, adds what a time between failures needs beside it. */
void mg_failures_advise(MgLayout *layout, MgFinding *question);

/* Units of time that the headers do not state. */
#pragma once

#include "io/read/mg-layout.h"

/* Rules "interval", "same-unit" and "unit:KEY". Sets how each column of times or rates is read. */
void mg_times_decide(MgLayout *layout);

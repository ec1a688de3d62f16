/* Units of time that the headers do not state. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "answer_within", before the model is chosen: a call forecast without a target time. */
void mg_times_add_target(MgLayout *layout);

/* Rules "clock:KEY", "interval" and "unit:KEY". Sets how each column of times or rates is read. */
void mg_times_decide(MgLayout *layout);

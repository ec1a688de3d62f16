/* Rule "answer_within": the time in which the calls of a forecast are to be answered. */
#pragma once

#include "io/read/mg-layout.h"

/* Before the model is chosen: finds its column, or adds one with the user's answer. */
void mg_answer_time_add(MgLayout *layout);

/* Only the window asks: on the command line, a queue without a target is a model of its own. */
void mg_answer_time_offer(MgLayout *layout);

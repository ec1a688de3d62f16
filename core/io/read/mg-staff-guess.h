/* Today's staff, where no header says so. */
#pragma once

#include "io/read/mg-layout.h"

/* Takes a bare "Agents" beside a queue's inputs for today's staff, with a question. */
void mg_staff_guess(MgLayout *layout);

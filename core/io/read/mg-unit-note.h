/* A line around a list of projects that gives the unit of its money: "All amounts in $000". */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "unit-note": gives that unit to the project's costs and benefits, unless they have a scale
 * or another currency. No number changes. */
void mg_unit_note_apply(MgLayout *layout, MgProject *project);

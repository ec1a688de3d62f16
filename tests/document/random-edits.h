/* Changes such as a user might make, wise or not. */
#pragma once

#include "fixture.h"

/* Makes one edit of the items, levels, settings, scenarios, pins, view or goal. It may turn out to
 * change nothing. */
void edit_at_random(MgDocument *document, GRand *random);

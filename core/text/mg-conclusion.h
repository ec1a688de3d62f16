#pragma once

#include "study/mg-study.h"

/* Returns (transfer full) what the chosen allocation achieves, in a line for the title of a slide:
 * "Stock worth €187,950 raises availability to 95.03%, from 83.97% today". */
char *mg_conclusion_state(const MgStudy *study);

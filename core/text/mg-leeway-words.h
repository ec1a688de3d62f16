#pragma once

#include "study/risk/mg-leeway.h"

/* Returns (transfer full) "Before Pump leaves 2, its demand rate can fall 18% to 0.041 (then 1) or
 * rise 44% to 0.072 (then 3)." */
char *mg_words_leeway(const MgStudy *study, const MgLeeway *leeway);

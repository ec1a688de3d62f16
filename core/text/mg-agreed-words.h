#pragma once

#include "study/mg-study.h"

/* Returns (transfer full) the agreed plan's figures in the base and in the scenario, and those of
 * the new best plan; NULL unless the study has an agreed plan. */
char *mg_words_agreed(const MgStudy *study);

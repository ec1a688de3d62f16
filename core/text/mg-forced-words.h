/* What it costs to force items in or out, in sentences. */
#pragma once

#include "study/mg-study.h"

/* Returns (transfer full) "Forcing 3 items in lowers NPV by £390. Alone: Roof £210, …"; NULL if
 * mg_result_get_forced() has nothing. */
char *mg_words_forced(const MgStudy *study);

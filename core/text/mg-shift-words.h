/* Who gains and who loses between two plans. Each function returns (transfer full) plain text, or
 * NULL if there is nothing to say. */
#pragma once

#include "study/mg-shift.h"
#include "study/mg-study.h"

/* "Gearbox (+1), Pump (+2) and 5 more": `most` names, by the money that moves. */
char *mg_words_gainers(const MgPlan *from, const MgPlan *to, gsize most);
char *mg_words_losers(const MgPlan *from, const MgPlan *to, gsize most);

/* A sentence on the money that is added and the money that is freed, never netted alone. */
char *mg_words_money_moved(const MgStudy *study, const MgPlan *from, const MgPlan *to);

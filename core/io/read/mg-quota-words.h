/* Words that say how many of some projects are to be chosen. */
#pragma once

#include "project/mg-quota.h"

/* Adds what "Exactly one of P5, P6" says to `quotas`, with the grid's rows. Adds nothing and
 * returns FALSE unless every word is understood. `index` is that of mg_mentions_index(). */
gboolean mg_quota_read_sentence(GHashTable *index, const char *text, GArray *quotas);

/* Sets the bounds that a header such as "Choose exactly one" gives each set under it. */
gboolean mg_quota_read_header(const char *header, MgQuota *quota);

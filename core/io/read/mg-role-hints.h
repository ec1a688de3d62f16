/* Headers that mean a role only in the right company. "Volume" is the calls beside a handle time,
 * and "Spend" the cost beside a benefit, so these are consulted only for a role that is vacant. */
#pragma once

#include <glib.h>

#define MG_SPENDING_WORDS "spend spending budget investment ausgaben dépense*"

typedef enum {
    MG_HINT_NONE,
    MG_HINT_WORD,  /* a word of the header suggests the role: worth a question */
    MG_HINT_USUAL, /* the header, but for units and words such as "average", is a usual one */
} MgHint;

/* `name` is a normalised header. */
MgHint mg_hint_rate(const char *name, const char *key);

/* Returns the strongest hint that the name gives of any role. */
MgHint mg_hint_rate_any(const char *name);

/* Whether that hint is MG_HINT_USUAL. It is quick to deny, for every cell that may be a header. */
gboolean mg_hint_is_usual(const char *name);

/* Whether the name is like "unplanned_shrinkage" or "sickness", and not that of the whole. */
gboolean mg_hint_is_part_of_shrinkage(const char *name);

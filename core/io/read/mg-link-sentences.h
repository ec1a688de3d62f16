/* Rules for items, written out as sentences. */
#pragma once

#include "io/read/mg-mentions.h"

/* Adds what "P2 cannot start without P4" or "At most one of P5, P6" says to `links`, of MgRowLink,
 * and returns the kind of rule. Adds nothing and returns MG_TIE_NONE unless every word is
 * understood. */
MgTie mg_link_sentence_read(GHashTable *index, const char *text, GArray *links);

/* Columns that tie items down or to each other, under headers that do not say so outright. */
#pragma once

#include "io/read/mg-layout.h"

typedef enum {
    MG_TIE_NONE,
    MG_TIE_REQUIRES,
    MG_TIE_REQUIRED_BY,
    MG_TIE_EXCLUDES,
    MG_TIE_ONE_OF, /* the items whose cells are alike */
    MG_TIE_ALL_OF,
    MG_TIE_MANDATORY,
} MgTie;

/* Rules "mandatory", "requires", "excludes", "links:LABEL" and "exclusive-sets". They go by the
 * header, and by what the cells hold: yes and no, labels, or other items. */
void mg_links_find(MgLayout *layout);

/* What a column without a role was concluded to say. */
MgTie mg_links_get_tie(const MgLayout *layout, gsize index);

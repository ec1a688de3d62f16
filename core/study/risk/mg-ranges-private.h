#pragma once

#include "study/risk/mg-ranges.h"

/* Fills in the term's `own` from its columns of ends. */
void mg_ranges_read_ends(const MgRanges *ranges, MgRangeTerm *term);

/* Fails unless every end is a number on its side of the value, and within the input's domain. */
gboolean mg_ranges_check(const MgRanges *ranges, GError **error);

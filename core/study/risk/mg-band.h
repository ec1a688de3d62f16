#pragma once

#include "study/analyses/mg-analysis.h"
#include "study/mg-result-risk.h"
#include "study/risk/mg-ranges.h"

/* Returns (transfer full) the band up to the end of the chart, with more draws than `earlier`. It
 * starts from `ranges` if that is NULL. */
MgBand *mg_band_refine(MgWork *work, const MgBand *earlier, const MgRanges *ranges);

/* Whether it has all its draws. */
gboolean mg_band_is_whole(const MgBand *band);

/* Whether it was made for the costs that the study's chart shows. */
gboolean mg_band_fits(const MgBand *band, const MgStudy *study);

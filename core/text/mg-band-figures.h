/* The band as charts and sheets show it. */
#pragma once

#include "study/mg-result-risk.h"
#include "text/mg-rows.h"

/* Whether the study has a band in which the costs vary and the results do not. */
gboolean mg_band_is_of_costs(const MgStudy *study);

/* The spread of the point's result as it is shown: f, or the measure. */
MgSpread mg_band_get_result(const MgStudy *study, const MgBandPoint *point);

/* Returns (transfer full) a row for each point of the band, which the study must have: "g" and
 * "result" as planned, then "result_p10", "result_p50", "result_p90" and the same for "g" as far as
 * they vary, without digits that the draws cannot support. */
MgRows *mg_rows_new_band(const MgStudy *study);

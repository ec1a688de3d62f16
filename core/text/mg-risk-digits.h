/* Figures from the draws as text. Each returns (transfer full). */
#pragma once

#include "study/mg-result-risk.h"

typedef struct {
    const char *unit; /* may be NULL */
    gboolean is_share;
} MgSpreadUnit;

char *mg_spread_format(const MgSpread *spread, double value, MgSpreadUnit unit);

/* From the 10th to the 90th percentile: "93–96%", "€410 to €470" or "2.1 or worse". */
char *mg_spread_format_span(const MgSpread *spread, MgSpreadUnit unit);

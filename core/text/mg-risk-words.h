/* The risk in sentences, with no digit that the draws cannot support. Each function that takes a
 * study returns (transfer full) plain text, or NULL if it has no risk yet. */
#pragma once

#include "base/mg-format.h"
#include "study/mg-result-risk.h"

/* "Availability 93–96% in 8 cases of 10; a 71% chance of meeting the target" */
char *mg_risk_headline(const MgStudy *study);

/* The band near the efficient point, for those who cannot see it. It needs only the band. */
char *mg_risk_describe_band(const MgStudy *study);

/* That the ranges are the user's own, what they are, and how many draws were made and failed. */
char *mg_risk_basis(const MgStudy *study);

/* Only the draws that failed or were not solved; also NULL if there are none. */
char *mg_risk_failures(const MgStudy *study);

/* How many items' levels are firm, and the closest calls; also NULL until a draw is solved. */
char *mg_risk_firmness(const MgStudy *study);

/* What perfect knowledge would have gained; also NULL until a draw is solved. */
char *mg_risk_regret(const MgStudy *study);

/* The cheapest efficient plan that is so sure of the target; also NULL without a target. */
char *mg_risk_sure_plan(const MgStudy *study, double confidence);

/* The column, or the f or g of typed levels, without its unit. It needs no risk. */
char *mg_risk_name_input(const MgStudy *study, const char *key);

/* "Demand rate of Pump", or "Demand rate, all together" */
char *mg_risk_name_driver(const MgStudy *study, const MgDriver *driver);

/* One of the spread's figures, without the digits that other draws would change. */
double mg_spread_round(const MgSpread *spread, double value);

/* A share of so many draws: "71%", or "over 99%". */
MgNumberText mg_risk_format_chance(double share, gsize n_draws);

/* Whether an item's level is the same in enough of the draws' own answers to be called firm, or,
 * if it is money, near enough. A draw must have been solved. */
gboolean mg_risk_is_firm(const MgRisk *risk, gsize item);

/* A figure to sort by, which is lowest for the closest call. */
double mg_risk_rate_firmness(const MgRisk *risk, gsize item);

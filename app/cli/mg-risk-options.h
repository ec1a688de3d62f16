/* The options that put ranges on the inputs. */
#pragma once

#include "project/mg-project.h"

typedef struct {
    GArray *ranges;                 /* of MgInputRange, with the columns as they were typed */
    double draws, seed, confidence; /* NaN if not given */
} MgRiskOptions;

void mg_risk_options_init(MgRiskOptions *options);
void mg_risk_options_clear(MgRiskOptions *options);

/* Returns (transfer full) the group "risk", which parses into `options`; they must outlive it. */
GOptionGroup *mg_risk_options_new_group(MgRiskOptions *options);

/* Puts them into a project that was just opened. Fails with MG_ERROR_USAGE. */
gboolean mg_risk_options_apply(const MgRiskOptions *options, MgProject *project, GError **error);

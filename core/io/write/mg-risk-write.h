/* What `marginal-cli risk` prints. The study must have a risk. `confidence` is that of the sure
 * plan, which only a target has. */
#pragma once

#include "io/write/mg-lines.h"
#include "study/mg-study.h"

gboolean mg_json_write_risk(FILE *stream, const MgStudy *study, double confidence, MgJob *job,
                            GError **error);
gboolean mg_text_write_risk(FILE *stream, const MgStudy *study, double confidence, MgJob *job,
                            GError **error);

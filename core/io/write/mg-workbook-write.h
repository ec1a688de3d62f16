/* The xlsx workbook: Summary, Allocation, Curve and Inputs, with a native chart. */
#pragma once

#include "study/mg-study.h"

/* Replaces the file. The study must have a chosen allocation, its pins, and `n_points` points of
 * the curve. If a sheet could not hold all of something, `note` gets (transfer full) sentences that
 * say so; they are in the Summary too. */
gboolean mg_workbook_write(const char *path, const MgStudy *study, gsize n_points, char **note,
                           MgJob *job, GError **error);

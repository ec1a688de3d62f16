#pragma once

#include "solver/mg-cloud.h"

/* Returns (transfer full) a cloud with no dots yet. */
MgCloud *mg_cloud_new_empty(const MgCurve *curve, double g_high);

/* Prepares mg_cloud_outline(), once the dots are there. */
void mg_cloud_prepare_outline(MgCloud *cloud);

#pragma once

#include "solver/mg-cloud.h"

/* Prepares mg_cloud_outline(), once the dots are there. */
void mg_cloud_prepare_outline(MgCloud *cloud);

#include "library/mg-deprecated.h"

GArray *mg_cloud_rope(const MgCloud *cloud, double budget, double g_low, int resolution)
{
    return mg_cloud_outline(cloud, budget, g_low, resolution);
}

/* The chosen allocation item by item, or the one that was clicked on the chart. */
#pragma once

#include "results/mg-page.h"

#define MG_TYPE_ALLOCATION_PAGE (mg_allocation_page_get_type())
G_DECLARE_FINAL_TYPE(MgAllocationPage, mg_allocation_page, MG, ALLOCATION_PAGE, MgPage)

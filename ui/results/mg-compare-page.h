/* The chosen allocation beside today's plan and the pins, and the verdict on today's plan. */
#pragma once

#include "results/mg-page.h"

#define MG_TYPE_COMPARE_PAGE (mg_compare_page_get_type())
G_DECLARE_FINAL_TYPE(MgComparePage, mg_compare_page, MG, COMPARE_PAGE, MgPage)

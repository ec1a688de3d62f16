/* The table of quotients that the method cancels from, with a row for each item. */
#pragma once

#include "results/mg-page.h"

#define MG_TYPE_QUOTIENTS_PAGE (mg_quotients_page_get_type())
G_DECLARE_FINAL_TYPE(MgQuotientsPage, mg_quotients_page, MG, QUOTIENTS_PAGE, MgPage)

/* Where the money goes now, and how the mix shifts as the budget grows. */
#pragma once

#include "results/mg-page.h"

#define MG_TYPE_SPENDING_PAGE (mg_spending_page_get_type())
G_DECLARE_FINAL_TYPE(MgSpendingPage, mg_spending_page, MG, SPENDING_PAGE, MgPage)

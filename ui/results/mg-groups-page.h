/* Subtotals by group. */
#pragma once

#include "results/mg-page.h"

#define MG_TYPE_GROUPS_PAGE (mg_groups_page_get_type())
G_DECLARE_FINAL_TYPE(MgGroupsPage, mg_groups_page, MG, GROUPS_PAGE, MgPage)

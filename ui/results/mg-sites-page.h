/* The chosen plan of a depot and its bases: a grid of parts by sites, or each site's totals. */
#pragma once

#include "results/mg-page.h"

#define MG_TYPE_SITES_PAGE (mg_sites_page_get_type())
G_DECLARE_FINAL_TYPE(MgSitesPage, mg_sites_page, MG, SITES_PAGE, MgPage)

/* The report's section on where the stock of a depot and its bases stands. */
#pragma once

#include "export/mg-pages.h"
#include "study/mg-study.h"

/* Each adds nothing unless the study's problem has sites. */
void mg_report_add_site_totals(MgPages *pages, const MgStudy *study);
void mg_report_add_site_grid(MgPages *pages, const MgStudy *study);

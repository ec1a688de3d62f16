/* The report's section on where the stock of a depot and its bases stands. */
#pragma once

#include "export/mg-pages.h"
#include "study/mg-study.h"

/* Each adds nothing unless the study's problem has sites. */
void mg_report_add_site_totals(MgPages *pages, const MgStudy *study);
void mg_report_add_site_grid(MgPages *pages, const MgStudy *study);

/* Leaves a depot's list of changes the columns that fit a page beside what to do. */
void mg_report_narrow_orders(MgRows *changes);

/* What the ranges on the inputs add to the slide and the report. Without a risk, nothing. */
#pragma once

#include "export/mg-pages.h"

/* Draws the headline, the tornado and whose the ranges are in the right part of `box`, and returns
 * the width that is left for the chart. */
double mg_slide_draw_risk(cairo_t *cr, PangoContext *context, const MgStudy *study, MgTheme theme,
                          MgBox box);

/* Adds the headline, as a paragraph under the decision. */
void mg_report_add_risk_headline(MgPages *pages, const MgStudy *study);

/* Adds the section "How sure is it?". */
void mg_report_add_risk(MgPages *pages, const MgStudy *study);

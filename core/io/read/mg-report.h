/* Tells the user how a grid was read: as notices, in the project, and in the preview. */
#pragma once

#include "io/read/mg-layout.h"

/* Closes the questions that have been answered. If there is a `project`, the findings that matter
 * become notices, and its remarks. */
void mg_report_findings(MgLayout *layout, MgProject *project);

/* Moves the findings into `preview`. */
void mg_report_preview(MgLayout *layout, MgPreview *preview);

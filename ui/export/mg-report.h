/* The report, for a PDF file or a printer. The study must be prepared for MG_EXPORT_REPORT. */
#pragma once

#include "export/mg-export.h"
#include "export/mg-pages.h"

/* Returns (transfer full) the pages, which borrow the study. */
MgPages *mg_report_new(const MgStudy *study, const MgExportOptions *options);

/* Writes the PDF. `note` gets NULL, or (transfer full) a sentence on items that are not listed. */
gboolean mg_report_write(FILE *stream, const MgStudy *study, const MgExportOptions *options,
                         char **note, MgJob *job, GError **error);

/* Every file that Marginal hands over, through one call for the window and the command line. */
#pragma once

#include "io/write/mg-csv-write.h"

typedef enum {
    MG_EXPORT_ALLOCATION, /* CSV, as are the next three */
    MG_EXPORT_CURVE,
    MG_EXPORT_STEPS,
    MG_EXPORT_SITES,
    MG_EXPORT_CHANGES,
    MG_EXPORT_JSON,
    MG_EXPORT_WORKBOOK,
    MG_EXPORT_REPORT,
    MG_EXPORT_CHART_PNG,
    MG_EXPORT_CHART_SVG,
    MG_EXPORT_CHART_PDF,
    MG_EXPORT_PROJECT,
} MgExportKind;

typedef struct {
    double width, height;
} MgExportSize;

#define MG_SLIDE_WIDE ((MgExportSize){1920, 1080})
#define MG_SLIDE_STANDARD ((MgExportSize){1440, 1080})
#define MG_PAPER_A4 ((MgExportSize){595.28, 841.89})
#define MG_PAPER_LETTER ((MgExportSize){612, 792})

/* What a meeting saw before the chosen plan. Both are for the same items, and either may be NULL.
 */
typedef struct {
    MgPlan *opening;
    MgPlan *previous; /* before the last move */
    char **answers;   /* a paragraph on each item that was asked about; may be NULL */
} MgEarlierPlans;

/* Zero gives the usual for each. */
typedef struct {
    MgExportKind kind;
    MgCsvDialect csv;
    MgExportSize slide;     /* in pixels; a PDF has two to a point */
    gboolean is_dark;       /* of a slide */
    MgExportSize paper;     /* in points; the locale's unless set */
    MgEarlierPlans earlier; /* borrowed; the report compares with them */
} MgExportOptions;

/* Finds the kind by its name ("curve", "chart"), by the path's extension, or by both; either may be
 * NULL. Fails with MG_ERROR_USAGE. */
gboolean mg_export_find_kind(const char *name, const char *path, MgExportKind *kind,
                             GError **error);

/* Returns (transfer none) the extension, without a dot. */
const char *mg_export_get_extension(MgExportKind kind);

gboolean mg_export_is_chart(MgExportKind kind);

/* Returns (transfer full) the study with all that the kind shows. Each exact search may take
 * `seconds`. Fails with the study's refusal if no allocation meets the goal. */
MgStudy *mg_export_prepare(const MgStudy *study, MgExportKind kind, double seconds, MgJob *job,
                           GError **error);

/* Replaces the file by an export of a prepared study, or leaves it as it was. `note` gets NULL, or
 * (transfer full) sentences on what did not fit. */
gboolean mg_export_write(const MgStudy *study, const MgExportOptions *options, const char *path,
                         char **note, MgJob *job, GError **error);

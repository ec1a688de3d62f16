/* Private: what the ranges on the inputs add to a workbook. */
#pragma once

#include "io/write/mg-book.h"

typedef struct MgBookRisk MgBookRisk;

/* Returns (transfer full) the texts and tables, or NULL if the study has no risk. It borrows the
 * study, and is made before the book is opened, while numbers are still worded for the user. */
MgBookRisk *mg_book_risk_new(const MgStudy *study);
void mg_book_risk_free(MgBookRisk *risk);

/* Adds the sheets "Risk", with the tornado, "Band" and "Firmness", and the band's edges to `chart`.
 */
gboolean mg_book_add_risk(MgBook *book, const MgBookRisk *risk, lxw_chart *chart);

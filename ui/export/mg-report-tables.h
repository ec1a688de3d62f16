/* The report's tables, with their headings and captions. */
#pragma once

#include "export/mg-pages.h"
#include "study/mg-study.h"

#define MG_REPORT_BODY ((MgTextStyle){10})
#define MG_REPORT_NOTE ((MgTextStyle){8.5})

/* Takes the text. */
void mg_report_add_paragraph(MgPages *pages, char *text);

/* The room that a table needs where it starts. A short one stays on one page. */
double mg_report_find_table_room(const MgRows *rows, double lines_a_row);

/* Returns (transfer full) a sentence if the listing is too long for the report, or else NULL. */
char *mg_report_describe_unlisted(const MgRows *listing);

/* Both take the rows. */
void mg_report_add_allocation(MgPages *pages, MgRows *rows);
void mg_report_add_change_list(MgPages *pages, MgRows *taken);

void mg_report_add_pins(MgPages *pages, const MgStudy *study);

/* Adds nothing without rules or forced items. */
void mg_report_add_rules(MgPages *pages, const MgStudy *study);

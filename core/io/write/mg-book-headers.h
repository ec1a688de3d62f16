/* The headers of a workbook's Inputs, which people read and the importer must understand. */
#pragma once

#include "text/mg-rows.h"

/* Titles each column that is headed by a role's key with the user's own header, or else with plain
 * words, wherever a trial shows that the table is then read just the same. */
void mg_book_restore_headers(MgRows *inputs);

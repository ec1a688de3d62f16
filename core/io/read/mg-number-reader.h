/* Numbers as people and spreadsheets write them: "1.250,50 €", "($1,200)", "12 %", "−4e3". */
#pragma once

#include "project/mg-cell.h"

/* Reads all of `text`, which is UTF-8, with `decimal` ('.' or ',') as the decimal mark. Thousands
 * separators must stand where they belong, so "1,5" is no number when the mark is '.'. */
gboolean mg_number_read(const char *text, char decimal, double *value);

/* Reads an amount in short: "304k", "$1.2M", "5 k€", "1,2 Mio. €". With `decimal` 0, the amount's
 * own mark is taken unless three digits follow it. */
gboolean mg_number_read_scaled(const char *text, char decimal, double *value);

/* Whether `text` is digits that a number would not keep: 0042, or more than 15 of them. */
gboolean mg_number_is_code(const char *text);

/* What the user typed or pasted into a numeric cell, read in their locale. A decimal point is
 * also accepted where it can mean nothing else ("1.5" in German), and so are "304k" and
 * "=10*38000". Anything that is not clearly a
 * number gives a text cell that borrows `text`; white space alone gives a blank. */
MgCell mg_cell_from_typing(const char *text);

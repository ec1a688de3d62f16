/* Keeps a user's text from being run as a formula by the spreadsheet it is pasted or opened in.
 * Only text is escaped: the number -5 is written as it is. */
#pragma once

#include <glib.h>

#define MG_CELL_ESCAPE '\''

/* Whether `text` must be written after one MG_CELL_ESCAPE: it starts with = + - @, a tab or a
 * carriage return, perhaps after apostrophes of its own, which would otherwise be taken for an
 * escape. */
gboolean mg_cell_escape_is_needed(const char *text);

/* Returns (transfer none) `text` past its escape, or `text` itself if it has none. */
const char *mg_cell_escape_skip(const char *text);

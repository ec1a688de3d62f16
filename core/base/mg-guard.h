/* Keeps a user's text from being run as a formula by the spreadsheet it is pasted or opened in.
 * Only text is guarded: the number -5 is written as it is. */
#pragma once

#include <glib.h>

#define MG_GUARD '\''

/* Whether `text` must be written after one MG_GUARD: it starts with = + - @, a tab or a carriage
 * return, perhaps after apostrophes of its own, which would otherwise be taken for a guard. */
gboolean mg_guard_is_needed(const char *text);

/* Returns (transfer none) `text` past its guard, or `text` itself if it has none. */
const char *mg_guard_skip(const char *text);

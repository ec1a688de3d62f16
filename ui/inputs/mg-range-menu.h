/* The part of a header's menu that says how far the column may be out. */
#pragma once

#include "common/mg-pane.h"

/* Fills `section` for the column, or empties it if `key` is NULL, and gives `pane` the actions. */
void mg_range_menu_fill(MgPane *pane, GMenu *section, const char *key, const char *title);

/* Returns (transfer full) the column's ranges in short, such as "±30%"; "" if it has none. */
char *mg_range_mark(const MgProject *project, const char *key);

/* Adds a line on each of the column's ranges to a tooltip. */
void mg_range_explain(const MgProject *project, const char *key, GString *tooltip);

/* The files that were opened or saved lately, kept in the desktop's own list. */
#pragma once

#include <glib.h>

void mg_recent_add(const char *path);

/* Returns (transfer full) the paths of a few that still exist, the latest first. */
GStrv mg_recent_list(void);

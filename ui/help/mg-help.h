/* The manual, which is built into the program, and the About window. */
#pragma once

#include <adwaita.h>

/* Shows the one help window. `page` is the base name of a file in docs/, such as "files" or
 * "files#headers"; NULL, or a page that is not there, gives the first. `parent` may be NULL. */
void mg_help_show(GtkWindow *parent, const char *page);

void mg_about_show(GtkWindow *parent);

/* The keyboard's shortcuts: one list that binds them, labels the menus and fills their window. */
#pragma once

#include <gtk/gtk.h>

/* They come after the focused widget's own keys, so Ctrl+Z in a cell's editor stays there. */
void mg_shortcuts_install(GtkWidget *window);

/* Returns (transfer none) the first accelerator of a detailed action name, or NULL. */
const char *mg_shortcuts_find(const char *action);

void mg_shortcuts_show(GtkWindow *parent);

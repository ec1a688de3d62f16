/* The page that a window starts at. Its buttons run the window's actions. */
#pragma once

#include <gtk/gtk.h>

/* Returns (transfer floating) the page. */
GtkWidget *mg_welcome_new(void);

/* Returns (transfer full) a menu of the examples. */
GMenu *mg_welcome_list_examples(void);

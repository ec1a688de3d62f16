/* Private: what the widget classes of this folder share. */
#pragma once

#include <gtk/gtk.h>

/* `name` is a file of this folder, less ".ui". */
void mg_import_class_set_template(gpointer class, const char *name);

/* Adds a signal whose argument, if `with_text`, is a string. */
guint mg_import_class_add_signal(gpointer class, const char *name, gboolean with_text);

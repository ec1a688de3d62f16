/* A headline figure under its name. The name may be shortened; the value never is. */
#pragma once

#include <gtk/gtk.h>

#define MG_TYPE_HEADLINE (mg_headline_get_type())
G_DECLARE_FINAL_TYPE(MgHeadline, mg_headline, MG, HEADLINE, GtkBox)

/* `change` is a line under the value, or NULL for no such line. */
void mg_headline_show(MgHeadline *self, const char *name, const char *value, const char *change);

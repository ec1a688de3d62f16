/* A headline figure under its name. The name may be shortened; the value never is. */
#pragma once

#include <gtk/gtk.h>

#define MG_TYPE_FIGURE (mg_figure_get_type())
G_DECLARE_FINAL_TYPE(MgFigure, mg_figure, MG, FIGURE, GtkBox)

/* `change` is a line under the value, or NULL for no such line. */
void mg_figure_show(MgFigure *self, const char *name, const char *value, const char *change);

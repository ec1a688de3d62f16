/* A drop-down list whose entries each stand for a text value, one of which may be NULL.
 *
 * Properties: "title" names it for screen readers, and is shown above it if "shows-title".
 * Signal: "chosen", with the value, for the user's choices only. */
#pragma once

#include <gtk/gtk.h>

#define MG_TYPE_CHOICE (mg_choice_get_type())
G_DECLARE_FINAL_TYPE(MgChoice, mg_choice, MG, CHOICE, GtkBox)

void mg_choice_clear(MgChoice *self);

/* Does nothing if the value is listed already. */
void mg_choice_add(MgChoice *self, const char *value, const char *label);

/* Selects the value, adding it if need be. */
void mg_choice_select(MgChoice *self, const char *value);

/* A drop-down list whose entries each stand for a text value. */
#pragma once

#include <gtk/gtk.h>

/* Called for the user's choices only. `value` is NULL for the first entry. */
typedef void (*MgChoiceFunc)(GtkWidget *choice, const char *value, gpointer data);

/* Returns (transfer floating) a list with one entry. `name` is for screen readers. */
GtkWidget *mg_choice_new(const char *name, const char *first_title, MgChoiceFunc chosen,
                         gpointer data);

/* Does nothing if the value is listed already. */
void mg_choice_add(GtkWidget *choice, const char *value, const char *title);

/* Selects the value, adding it if need be. */
void mg_choice_select(GtkWidget *choice, const char *value);

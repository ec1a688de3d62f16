/* Small builders for the widgets that recur. Each returns (transfer floating) its widget, and shows
 * text as it is, never as markup. */
#pragma once

#include "plot/mg-theme.h"

#include <adwaita.h>

/* As gtk_widget_init_template(). It also names icon buttons after their tooltips, and drops the
 * arrows of menus where they cannot be drawn. */
void mg_widget_init_template(gpointer widget);

/* `classes` are style classes with spaces between them, or NULL. */
GtkWidget *mg_box_new(GtkOrientation orientation, int spacing, const char *classes);
GtkWidget *mg_label_new(const char *text, const char *classes);

/* A label that is shortened, or wraps, rather than widen its parent. */
GtkWidget *mg_short_label_new(const char *classes);
GtkWidget *mg_wrapped_label_new(const char *classes);

/* Text of a fixed number of lines, which can change without moving anything else. */
GtkWidget *mg_caption_new(guint n_lines, const char *classes);

/* `action` is a detailed action name, or NULL. The tooltip also names the button. */
GtkWidget *mg_icon_button_new(const char *icon, const char *tooltip, const char *action);
GtkWidget *mg_entry_new(const char *name, int width_in_characters);

/* Returns `child`. */
GtkWidget *mg_box_add(GtkWidget *box, GtkWidget *child);

/* Hides the other pages, since screen readers would find them behind the top one. */
void mg_stack_show_only(GtkStack *stack, GtkWidget *shown);

void mg_widget_set_name(GtkWidget *widget, const char *name);
void mg_widget_set_class(GtkWidget *widget, const char *class, gboolean is_set);

/* Both do nothing if the text is the same, so they can be called on every frame. NULL is "". A
 * label that is shortened gets the whole text as its tooltip. */
void mg_label_set(GtkWidget *label, const char *text);
void mg_entry_set(GtkWidget *entry, const char *text);

/* Takes `labels`. A long list can be searched. */
void mg_drop_down_fill(GtkWidget *drop_down, GtkStringList *labels);

/* Calls `func` when Enter is pressed in the entry or the focus leaves it. */
void mg_entry_on_done(GtkWidget *entry, GCallback func, gpointer data);

/* Adds actions to the widget under `prefix`. Returns (transfer none) their map. */
GActionMap *mg_widget_add_actions(GtkWidget *widget, const char *prefix,
                                  const GActionEntry *entries, int n_entries, gpointer data);
void mg_action_enable(GActionMap *map, const char *name, gboolean is_enabled);

/* Returns (transfer none) a new last section of the menu. */
GMenu *mg_menu_add_section(GMenu *menu, const char *label);

/* Adds an entry whose label is a user's text, and so has no mnemonic. Takes `target`, if any. */
void mg_menu_add_text(GMenu *menu, const char *text, const char *action, GVariant *target);

/* The widget's font and the desktop's colours. The family is never freed. */
MgTheme mg_theme_of(GtkWidget *widget);

/* Draws the widget again whenever the desktop's colours change. */
void mg_widget_follow_colours(GtkWidget *widget);

/* Questions and messages. Nothing is called back once the window has closed. */
#pragma once

#include "common/mg-dialog.h"

/* `response` is the id of the button. */
typedef void (*MgResponseFunc)(const char *response, gpointer data);

/* Returns (transfer none) a dialog over the widget's window; add buttons, then present it. It has
 * a "cancel" button if it has a callback. */
AdwMessageDialog *mg_dialog_new(GtkWidget *near, const char *heading, const char *body,
                                MgResponseFunc func, gpointer data);

/* A suggested button is also the default. */
void mg_dialog_add(AdwMessageDialog *dialog, const char *id, const char *label,
                   AdwResponseAppearance appearance);

void mg_dialog_tell(GtkWidget *near, const char *heading, const char *body);

typedef void (*MgTextFunc)(const char *text, gpointer data);

/* Asks for one line that is not blank. `verb` labels the button. */
void mg_dialog_ask_text(GtkWidget *near, const char *heading, const char *body, const char *verb,
                        const char *initial, MgTextFunc func, gpointer data);

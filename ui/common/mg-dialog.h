/* The base of every message dialog. Its heading is the window's "title"; below that come the
 * properties "text" and "content". Closing it gives the response "cancel".
 *
 * Leave AdwMessageDialog's own "heading" empty. Libadwaita 1.7 keeps a second, unwrapped label for
 * it and measures that for sizes that it does not fit, of which GTK 4.18 warns. */
#pragma once

#include <adwaita.h>

#define MG_TYPE_DIALOG (mg_dialog_get_type())
G_DECLARE_DERIVABLE_TYPE(MgDialog, mg_dialog, MG, DIALOG, AdwMessageDialog)

/* Signal "answered", with the response: at most once, and never once the parent has closed. */
struct _MgDialogClass {
    AdwMessageDialogClass parent_class;
    void (*answered)(MgDialog *self, const char *response);
};

/* Both take NULL for none. */
void mg_dialog_set_text(MgDialog *self, const char *text);
void mg_dialog_set_content(MgDialog *self, GtkWidget *content);

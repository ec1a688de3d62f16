/* The base of the small forms that a dialog shows to change the project. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_FORM (mg_form_get_type())
G_DECLARE_DERIVABLE_TYPE(MgForm, mg_form, MG, FORM, MgPane)

struct _MgFormClass {
    MgPaneClass parent_class;

    /* Makes the change in a copy of the project. It may fail without an error while the form is
     * only incomplete. */
    gboolean (*apply)(MgForm *self, MgProject *project, GError **error);
};

/* Shows the form (transfer floating) over the window of `near`. The heading also names the undo
 * step, and is never freed. */
void mg_form_present(MgForm *self, GtkWidget *near, const char *heading, const char *body);

/* Tries the form out, and says under it what is wrong. For its fields' signals. */
void mg_form_check(MgForm *self);

/* Returns (transfer none) the constant or formula that fills a role's column, or "". */
const char *mg_form_get_filling(const MgProject *project, const char *key);

/* Sets it, and adds the column if need be. Blank text takes it away, and the column too if nothing
 * is typed there. */
gboolean mg_form_fill_column(MgProject *project, const char *key, const char *formula,
                             GError **error);

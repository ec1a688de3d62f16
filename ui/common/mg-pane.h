/* The base of every pane: a box that shows a workspace.
 *
 * Its "workspace" property is set once, after construction. In a template it is bound:
 *
 *   <object class="MgFigures">
 *     <property name="workspace" bind-source="MgWindow" bind-property="workspace"
 *               bind-flags="sync-create"/>
 *   </object>
 *
 * The pane holds a reference to the workspace, and stops following it on leaving its window. */
#pragma once

#include "common/mg-workspace.h"

#define MG_TYPE_PANE (mg_pane_get_type())
G_DECLARE_DERIVABLE_TYPE(MgPane, mg_pane, MG, PANE, GtkBox)

struct _MgPaneClass {
    GtkBoxClass parent_class;

    /* Called once, when the workspace is set and the panes bound to this one have it. Optional. */
    void (*bind)(MgPane *self, MgWorkspace *workspace);

    /* Called when the pane comes on screen, and on every change while it is there. Optional. */
    void (*refresh)(MgPane *self);

    /* Refreshes whenever it is in a window, for a pane that shows and hides itself. */
    gboolean follows_while_hidden;
};

/* Returns (transfer none) the workspace of `pane`, an MgPane; NULL until it is set. */
MgWorkspace *mg_pane_get_workspace(gpointer pane);
void mg_pane_set_workspace(MgPane *self, MgWorkspace *workspace);

/* Each returns (transfer none) what the workspace's function of that name does. */
MgDocument *mg_pane_get_document(gpointer pane);
const MgProject *mg_pane_get_project(gpointer pane);
const MgStudy *mg_pane_get_study(gpointer pane);

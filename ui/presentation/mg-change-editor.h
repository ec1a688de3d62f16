/* One change of an assumption: what, for which items, and by how much.
 *
 * Signals, without arguments: "changed", and "activate" when Enter is pressed. */
#pragma once

#include "common/mg-workspace.h"

#define MG_TYPE_CHANGE_EDITOR (mg_change_editor_get_type())
G_DECLARE_FINAL_TYPE(MgChangeEditor, mg_change_editor, MG, CHANGE_EDITOR, GtkBox)

/* Lists the project's columns, groups and items; of thousands of items, only `selected`. */
void mg_change_editor_fill(MgChangeEditor *self, const MgProject *project, MgItemId selected);

/* Returns whether what is typed is a change. Its texts last until the editor is filled again. */
gboolean mg_change_editor_read(MgChangeEditor *self, MgChange *change);

/* Puts its fields below each other, for a narrow place. */
void mg_change_editor_stack(MgChangeEditor *self);

gboolean mg_change_editor_is_blank(MgChangeEditor *self);
void mg_change_editor_clear(MgChangeEditor *self);

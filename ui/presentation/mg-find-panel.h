/* Finds an item, says why it has its level, and forces it in or out, with the price of that. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_FIND_PANEL (mg_find_panel_get_type())
G_DECLARE_FINAL_TYPE(MgFindPanel, mg_find_panel, MG, FIND_PANEL, MgPane)

/* What the screen says already, which the panel then leaves out. */
void mg_find_panel_set_caption(MgFindPanel *self, const char *caption);

/* Returns (transfer none) a paragraph on each item that was asked about, or NULL if none was. */
char **mg_find_panel_get_answers(MgFindPanel *self);
void mg_find_panel_forget_answers(MgFindPanel *self);

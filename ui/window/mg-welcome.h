/* The page that a window starts at. Its buttons run the window's actions. */
#pragma once

#include <adwaita.h>

#define MG_TYPE_WELCOME (mg_welcome_get_type())
G_DECLARE_FINAL_TYPE(MgWelcome, mg_welcome, MG, WELCOME, AdwBin)

/* Adds an entry for each example. */
void mg_welcome_list_examples(GMenu *menu);

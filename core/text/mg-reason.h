/* Why an item has the level that it has. */
#pragma once

#include "study/mg-level-list.h"

/* Returns (transfer full) a sentence on why the item has its level in the study's chosen answer.
 * The study has one, and is of the level list's inputs. */
char *mg_level_list_explain(const MgLevelList *level_list, const MgStudy *study);

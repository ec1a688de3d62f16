/* Links and must-dos in the notes around a list of projects. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "noted-links": obeys each row of `statements`, of MgStatement, that is wholly understood. */
void mg_link_notes_apply(MgLayout *layout, MgProject *project, GArray *statements);

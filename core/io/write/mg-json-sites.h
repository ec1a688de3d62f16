/* The members that a part has in JSON when it is stocked at a depot and its bases. */
#pragma once

#include "study/sites/mg-stocking.h"

/* Appends `depot` and `sites` to an open object that has members already. */
void mg_json_append_sites(GString *json, const MgStocking *stocking, gsize part);
